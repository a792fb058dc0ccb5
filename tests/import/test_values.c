/* The parsers of single cells. */
#include <string.h>

#include "import/cells/datetime.h"
#include "import/cells/header.h"
#include "import/cells/route.h"
#include "import/formats/cell_format.h"
#include "support/test.h"

static void reads_lengths(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double value;
        bool in_seconds;
    } cases[] = {
        {"90", 90, false},
        {"1,5", 1.5, false},
        {"0,750", 0.75, false},
        {".5", 0.5, false},
        {"1,234.5", 1234.5, false},
        {"1.234,5", 1234.5, false},
        {"1 234,5", 1234.5, false},
        {"1\u00a0234", 1234, false},
        {"1'234'567", 1234567, false},
        {"1,234,567", 1234567, false},
        {"1234,567", 1234.567, false},
        {"1.500E+03", 1500, false},
        {"25e-1", 2.5, false},
        {"-5", -5, false},
        {"1.5 h", 5400, true},
        {"1,5 Std.", 5400, true},
        {"1h30m", 5400, true},
        {"1h30", 5400, true},
        {"1 hour, 30 minutes", 5400, true},
        {"1:30", 5400, true},
        {"01:30:00", 5400, true},
        {"26:00:30.5", 93630.5, true},
        {"0 days 01:30:00", 5400, true},
        {"PT1H30M", 5400, true},
        {"2 días", 172800, true},
        {"45 s", 45, true},
    };
    const Vocabulary *vocabulary = vocabulary_shared();
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Number number;
        if (!number_parse_length(vocabulary, cases[i].text, DECIMAL_UNKNOWN, &number) ||
            (double)number.value / (double)FIXED_ONE != cases[i].value || number.ambiguous ||
            number.in_seconds != cases[i].in_seconds)
            fail_msg("'%s' is misread", cases[i].text);
    }
}

static void refuses_what_is_no_length(void **state) {
    (void)state;
    static const char *const texts[] = {"",      "2O",  "1.2.3", "1,23,4", "1 2",   "NaN",   "inf",
                                        "1:75",  "1:5", "30m1h", "h",      "5 kg",  "10-20", "~5",
                                        "#REF!", "1e",  "P1M",   "0x10",   "1,5.2", "-",     "."};
    const Vocabulary *vocabulary = vocabulary_shared();
    Number number;
    for (int i = 0; i < COUNT_OF(texts); i++)
        if (number_parse_length(vocabulary, texts[i], DECIMAL_UNKNOWN, &number))
            fail_msg("'%s' is accepted", texts[i]);
}

static void a_mark_settles_thousands(void **state) {
    Number number;
    (void)state;
    assert_true(number_parse("1,500", DECIMAL_POINT, &number) && number.ambiguous);
    assert_true(number.value == 1500 * FIXED_ONE);
    assert_true(number_parse("1,500", DECIMAL_COMMA, &number));
    assert_true(2 * number.value == 3 * FIXED_ONE);
    assert_true(number_parse("1e400", DECIMAL_POINT, &number) && number.value == FIXED_HUGE);
    assert_true(fixed_multiply(FIXED_HUGE, FIXED_HUGE) == FIXED_HUGE);
}

static void reads_dates(void **state) {
    (void)state;
    static const struct {
        const char *text;
        int seconds;
    } cases[] = {
        {"2027-03-21", -1},
        {"2027/3/21", -1},
        {"21.03.2027", -1},
        {"3/21/2027", -1},
        {"21/3/27", -1},
        {"21-Mar-27", -1},
        {"21MAR2027", -1},
        {"Sun, 21st March 2027", -1},
        {"March 21, 2027", -1},
        {"21. März 2027", -1},
        {"21 de marzo de 2027", -1},
        {"2027-03-21T14:30", 52200},
        {"3/21/2027 2:30 PM", 52200},
        {"3/21/2027 12:05 a.m.", 300},
        {"3/21/2027 12\u202fPM", 43200},
        {"2027-03-21 14:30:00.000", 52200},
        {"21.03.2027, 14:30 Uhr", 52200},
    };
    const Vocabulary *vocabulary = vocabulary_shared();
    DateTime datetime;
    for (int i = 0; i < COUNT_OF(cases); i++)
        if (!datetime_parse(vocabulary, cases[i].text, DATES_UNKNOWN, &datetime) ||
            datetime.ambiguous ||
            date_to_days(datetime.date) != date_to_days((Date){2027, 3, 21}) ||
            datetime.seconds != cases[i].seconds)
            fail_msg("'%s' is misread", cases[i].text);
    assert_true(datetime_parse(vocabulary, "2027-10-31 02:30:00-03:30", DATES_UNKNOWN, &datetime));
    assert_int_equal(datetime.offset, -12600);
    assert_true(datetime_parse(vocabulary, "3/1/2027", DATES_MDY, &datetime) && datetime.ambiguous);
    assert_int_equal(datetime.date.month, 3);
    assert_true(datetime_parse(vocabulary, "27-03-04", DATES_UNKNOWN, &datetime) &&
                datetime.ambiguous);
    assert_true(datetime_from_number(46458 * FIXED_ONE + FIXED_ONE / 4, &datetime));
    assert_int_equal(date_to_days(datetime.date), date_to_days((Date){2027, 3, 12}));
    assert_int_equal(datetime.seconds, 6 * HOUR);
    static const char *const others[] = {"1.5", "soon", "3/2027", "2027-03-21 25:00", "1 2 2027"};
    for (int i = 0; i < COUNT_OF(others); i++)
        assert_false(datetime_parse(vocabulary, others[i], DATES_UNKNOWN, &datetime));
}

static const char *route_text(Arena *arena, const char *route) {
    Job job = {0};
    Error error;
    if (!route_parse(arena, &(TimeScale){0}, route, &job, &error))
        return text_format(arena, "%s", error.message);
    TextList parts = {0};
    for (int i = 0; i < job.operations.count; i++)
        for (int k = 0; k < job.operations.items[i].demands.count; k++) {
            Demand demand = job.operations.items[i].demands.items[k];
            *LIST_PUSH(arena, &parts) =
                text_format(arena, "%d %s %g", i + 1, demand.workplace, (double)demand.work / 1e9);
        }
    return text_join(arena, &parts, "; ");
}

static void reads_routes(void **state) {
    assert_string_equal(route_text(*state, "M7[8] -> Big mill (20)"), "1 M7 8; 2 Big mill 20");
    assert_string_equal(route_text(*state, "7:8,4:20"), "1 7 8; 2 4 20");
    assert_string_equal(route_text(*state, "A:1,5,B:2"), "1 A 1.5; 2 B 2");
    assert_string_equal(route_text(*state, "A|B:9,C:1|D:2"), "1 A 9; 1 B 9; 2 C 1; 2 D 2");
    assert_contains(route_text(*state, "A:5,B"), "is not a route");
    assert_contains(route_text(*state, "A:-5"), "not a length");
    assert_contains(route_text(*state, "A:5m"), "plain time");
    assert_contains(route_text(*state, "A:1e30"), "too long");
}

static void a_dotted_date_is_no_time_of_day(void **state) {
    int seconds;
    (void)state;
    assert_false(datetime_parse_time("21.03.2027", &seconds));
    assert_true(datetime_parse_time("21.03", &seconds));
    assert_int_equal(seconds, 21 * HOUR + 3 * MINUTE);
}

static void knows_the_headers_of_real_files(void **state) {
    static const char *const headers[ROLE_END] = {
        [ROLE_JOB] = "JobId,job_number,Work Order,Orden,Pedido,Ordem,Fertigungsauftrag",
        [ROLE_OP] = "OperationId,Operation No.,Vorgang,Vorgangsnummer",
        [ROLE_SEQUENCE] = "OperationSequence,Secuencia,Sequência",
        [ROLE_MACHINE] = "Workstation,ResourceID,Usable_Machines,Centro trabalho,Arbeitsplatz",
        [ROLE_DURATION] = "Processing Time,Expected Duration,Duración,Duração,TiempoProceso",
        [ROLE_SETUP] = "Setup Time,Rüstzeit",
        [ROLE_UNIT_TIME] = "per_unit_time,Dauer pro Einheit",
        [ROLE_QUANTITY] = "Qty,Pieces,OrderQty,RunQty,Cantidad,Quantidade,Menge",
        [ROLE_RELEASE] = "Release Date,Ready Time,Start Date",
        [ROLE_DUE] = "Due Date,Deadline,Data-base fim,Fälligkeitsdatum",
        [ROLE_PRODUCT] = "Item,PartNum,skuid,job_code,Producto,Material,Artikel",
    };
    const Vocabulary *vocabulary = vocabulary_shared();
    for (Role role = 0; role < ROLE_END; role++) {
        TextList texts = {0};
        route_split_at(*state, headers[role] ? headers[role] : "", ",", &texts);
        for (int i = 0; i < texts.count; i++)
            if (header_read(vocabulary, texts.items[i], strlen(texts.items[i])).ranks[role] ==
                NO_RANK)
                fail_msg("'%s' is no %s", texts.items[i], role_names[role]);
    }
}

static void reads_headers(void **state) {
    (void)state;
    static const struct {
        const char *text;
        Role role;
        int unit;
    } cases[] = {
        {"JobNum", ROLE_JOB, 0},
        {"Prod. Order No.", ROLE_JOB, 0},
        {"LOT_ID", ROLE_JOB, 0},
        {"OprSeq", ROLE_SEQUENCE, 0},
        {"OPERAÇÃO", ROLE_OP, 0},
        {"Work Orders/Work Center", ROLE_WORK_CENTER, 0},
        {"Dauer [h]", ROLE_DURATION, HOUR},
        {"duration（min）", ROLE_DURATION, MINUTE},
        {"time_in_mins", ROLE_DURATION, MINUTE},
        {"EstProdHours", ROLE_DURATION, HOUR},
        {"EstSetHours", ROLE_SETUP, HOUR},
        {"Std Time", ROLE_DURATION, 0},
        {"Time (min/pc)", ROLE_UNIT_TIME, MINUTE},
        {"Duration Per Unit (s)", ROLE_UNIT_TIME, 1},
        {"hours_per_unit", ROLE_UNIT_TIME, HOUR},
        {"Time (per 100)", ROLE_UNIT_TIME, 0},
        {"min/1,000 pcs", ROLE_UNIT_TIME, MINUTE},
        {"Machine hrs/pc", ROLE_UNIT_TIME, HOUR},
        {"pcs/h", ROLE_RATE, HOUR},
        {"FechaEntrega", ROLE_DUE, 0},
        {"Dt-base início", ROLE_RELEASE, 0},
        {"Weight (kg)", ROLE_IGNORE, 0},
    };
    const Vocabulary *vocabulary = vocabulary_shared();
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Header header = header_read(vocabulary, cases[i].text, strlen(cases[i].text));
        if (header.ranks[cases[i].role] >= RANK_DOUBTFUL || header.unit != cases[i].unit)
            fail_msg("'%s' is misread", cases[i].text);
    }
    static const char *const unknown[] = {"Std",       "Min Qty",     "Time (0.01 h)",
                                          "Lead time", "Qty per 100", "Setup per 100"};
    for (int i = 0; i < COUNT_OF(unknown); i++)
        assert_false(header_is_known(vocabulary, unknown[i], strlen(unknown[i])));
}

static void shows_a_workbooks_numbers(void **state) {
    static const struct {
        const char *code;
        double value;
        const char *text;
    } cases[] = {
        {"General", 0.1 + 0.2, "0.3"},
        {"0.00 \"days\"", 2, "2 days"},
        {"[Red]#,##0", 1500, "1500"},
        {"0000", 10, "0010"},
        {"[h]:mm", 1.0208333333333333, "24:30"},
        {"[h]:mm", 1.0208333333333333 + 1.0 / DAY, "24:30:01"},
        {"mm:ss.0", 0.5 / DAY, "0:00:00.500"},
        {"[$-407]d/m/yy\\ h:mm", 46458.604166666664, "2027-03-12 14:30:00"},
        {"mmm", 46458, "2027-03-12"},
    };
    (void)state;
    Arena *arena = arena_new();
    for (int i = 0; i < COUNT_OF(cases); i++) {
        CellFormat format = cell_format_of_code(arena, cases[i].code);
        CellText shown = format.look == SHOWN_AS_NUMBER
                             ? cell_format_number("", cases[i].value)
                             : cell_format_moment(format.look, cases[i].value, false);
        assert_string_equal(format.pattern ? cell_format_fill(format.pattern, shown.text).text
                                           : shown.text,
                            cases[i].text);
    }
    arena_free(arena);
    assert_string_equal(cell_format_moment(cell_format_of_id(14).look, 44996, true).text,
                        "2027-03-12");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_lengths),
        cmocka_unit_test(refuses_what_is_no_length),
        ARENA_TEST(a_mark_settles_thousands),
        cmocka_unit_test(reads_dates),
        ARENA_TEST(reads_routes),
        cmocka_unit_test(reads_headers),
        ARENA_TEST(knows_the_headers_of_real_files),
        ARENA_TEST(a_dotted_date_is_no_time_of_day),
        ARENA_TEST(shows_a_workbooks_numbers),
    };
    return RUN_TESTS(tests);
}
