/* Each language's words, dates and encodings, and that they do not clash. */
#include <iconv.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#include "import/cells/datetime.h"
#include "import/cells/header.h"
#include "support/order_files.h"

/* In each, job 1 is due on 12 March 2027 and job 2 is cancelled. The week has five days of 8 h. */
static const struct {
    const char *encoding, *machine, *header, *length, *due, *yes, *no, *calendar;
} languages[] = {
    {"Windows-1250", "Piła", "Zlecenie;Operacja;Maszyna;Czas [godz.];Termin;Anulowane", "1,5 godz.",
     "12 marca 2027 r.", "tak", "nie", "Dni;Od;Do\npon.-pt.;6:00;14:00\n"},
    {"Windows-1250", "Řezačka", "Zakázka;Operace;Stroj;Čas (hod);Termín;Zrušeno", "1,5 hod",
     "12. 3. 2027", "ano", "ne", "Den;Od;Do\npondělí až pátek;6:00;14:00\n"},
    {"Windows-1254", "Taşlama", "İş Emri;Operasyon;Tezgah;Süre (saat);Teslim Tarihi;İptal", "90 dk",
     "12 Mart 2027 Cuma", "evet", "hayır", "Gün;Başlangıç;Bitiş\nPzt-Cum;06:00;14:00\n"},
    {"Windows-1252", "Frees é", "Werkorder;Bewerking;Werkplek;Duur (uur);Leverdatum;Vervallen",
     "1,5 uur", "12 mrt 2027", "ja", "nee", "Dag;Van;Tot\nma t/m vr;6.00 uur;14.00 uur\n"},
    {"Windows-1252", "Såg", "Tillverkningsorder;Opnr;Maskin;Tid (tim);Leveransdatum;Makulerad",
     "1,5 tim", "den 12 mars 2027", "ja", "nej", "Dag;Från;Till\nmån-fre;kl. 06:00;kl. 14:00\n"},
    {"Windows-1251", "Пила", "Заказ;Операция;Станок;Время, ч;Срок;Отменён", "1 ч 30 мин",
     "12 марта 2027 г.", "да", "нет", "Дни;Начало;Конец\nПн-Пт;6:00;14:00\n"},
    {"GB18030", "锯床", "订单号;工序号;设备;工时（小时）;交期;是否取消", "90分钟", "2027年3月12日",
     "是", "否", "星期;开始时间;结束时间\n周一至周五;上午6:00;下午2:00\n"},
    {"Big5", "鋸床", "工單號;工序;機台;工時(小時);交貨日期;作廢", "1.5小時", "民國116年3月12日",
     "是", "否", "星期;開始時間;結束時間\n週一至週五;6點;14點\n"},
    {"CP932", "ソー", "製番;工程;設備名;加工時間（時間）;納期;削除フラグ", "1時間30分",
     "令和9年3月12日", "はい", "いいえ", "曜日;始業;終業\n月～金;6時;午後2時\n"},
    {"CP949", "선반", "작업지시번호;공정;설비명;작업시간(시간);납기일;삭제여부", "1시간 30분",
     "2027년 3월 12일", "예", "아니오", "요일;시작시간;종료시간\n월~금;오전 6:00;오후 2:00\n"},
    {"Windows-1252", "Säge", "Auftrag;Vorgang;Maschine;Dauer (Std);Termin;Gelöscht", "1,5 Std.",
     "12. März 2027", "ja", "nein", "Tage;Von;Bis\nMo Di Mi Do Fr;6 Uhr;14:00 Uhr\n"},
    {"Windows-1252", "Scie à eau", "OF;Opération;Machine;Durée (heures);Délai;Annulé", "1h30",
     "12 mars 2027", "oui", "non", "Jours;Début;Fin\nlundi au vendredi;6h00;14h00\n"},
    {"Windows-1252", "Unità", "Commessa;Fase;Macchina;Durata (ore);Scadenza;Annullato", "90 minuti",
     "12 marzo 2027", "sì", "no", "Giorni;Dalle;Alle\nlunedì-venerdì;6:00;14:00\n"},
    {"Windows-1252", "Cizaña", "Orden;Operación;Máquina;Duración (horas);Plazo;Anulado",
     "90 minutos", "12 de marzo de 2027", "sí", "no",
     "Días;Desde;Hasta\nlunes a viernes;6:00;14:00\n"},
    {"Windows-1252", "Furação", "Ordem;Operação;Máquina;Duração (horas);Prazo;Excluído",
     "90 minutos", "12 de março de 2027", "sim", "não", "Dias;Início;Fim\ndias úteis;6:00;14:00\n"},
};

static utf8proc_int32_t as_it_is(utf8proc_int32_t letter) {
    return letter;
}

static const char *in_case(Arena *arena, const char *text,
                           utf8proc_int32_t (*change)(utf8proc_int32_t)) {
    char *changed = arena_alloc(arena, 2 * strlen(text) + 1, 1);
    for (char *out = changed; *text;) {
        utf8proc_int32_t letter;
        text += utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &letter);
        out += utf8proc_encode_char(change(letter), (utf8proc_uint8_t *)out);
    }
    return changed;
}

static void write_encoded(Scratch *scratch, const char *name, const char *encoding,
                          const char *text) {
    char bytes[1024] = "";
    char *in = (char *)text;
    char *out = bytes;
    size_t left = strlen(text);
    size_t room = sizeof bytes - 1;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &in, &left, &out, &room), 0);
    iconv_close(converter);
    scratch_write(scratch, name, bytes);
}

static bool reads_shop(Scratch *scratch, int index, const char *encoding,
                       utf8proc_int32_t (*change)(utf8proc_int32_t)) {
    Arena *arena = scratch->arena;
    const char *machine = languages[index].machine;
    const char *due = languages[index].due;
    const char *orders = text_format(
        arena, "%s\n1;10;%s;2;%s;%s\n1;20;%s;%s;%s;%s\n2;10;%s;1;%s;%s\n", languages[index].header,
        machine, due, languages[index].no, machine, languages[index].length, due,
        languages[index].no, machine, due, languages[index].yes);
    unlink(scratch_path(scratch, "jsrpdb.db"));
    write_encoded(scratch, "a.csv", encoding, in_case(arena, orders, change));
    write_encoded(scratch, "b.csv", encoding, in_case(arena, languages[index].calendar, change));
    machine = in_case(arena, machine, change);
    bool right =
        scratch_run(scratch, "import a.csv b.csv") == 0 &&
        (text_equal(encoding, "UTF-8") ||
         strstr(scratch->err,
                text_format(arena, "a.csv is not UTF-8, so it was read as %s", encoding))) &&
        text_equal(order_files_routes(scratch),
                   text_format(arena, "1/10 %s:120, 1/20 %s:90", machine, machine)) &&
        strstr(scratch_sql(scratch, "select max(due) from jobs"), "2027-03-1") &&
        text_equal(scratch_sql(scratch, "select group_concat(distinct weekdays || ' ' || "
                                        "from_second || ' ' || to_second) from calendar_rule"),
                   "31 21600 50400");
    if (!right)
        print_error("%s in %s: %s%s\n", in_case(arena, languages[index].header, change), encoding,
                    scratch->out, scratch->err);
    return right;
}

static void a_shop_is_read_in_any_case_and_encoding(void **state) {
    int wrong = 0;
    for (int i = 0; i < COUNT_OF(languages); i++)
        wrong += !(reads_shop(*state, i, "UTF-8", as_it_is) &&
                   reads_shop(*state, i, "UTF-8", utf8proc_tolower) &&
                   reads_shop(*state, i, "UTF-8", utf8proc_toupper) &&
                   reads_shop(*state, i, languages[i].encoding, as_it_is));
    assert_int_equal(wrong, 0);
}

static void a_guess_yields_to_better_evidence(void **state) {
    Scratch *scratch = *state;
    scratch_write(scratch, "a.csv",
                  "Zlecenie;Maszyna;Czas\n1;Pi\xb3"
                  "a;2\n");
    assert_runs(scratch, "import a.csv --encoding windows-1252");
    assert_string_equal(order_files_routes(scratch), "1/1 Pi³a:2");
    assert_string_equal(
        order_files_import(scratch, "", "Job;Machine;Time;Termin;Data\n1;S\xf8m;2;;\n", NULL),
        "1/1 Søm:2");
    assert_contains(order_files_import(scratch, "",
                                       "Zlecenie;Maszyna;Czas\n1;Piła;2\n2;Piła;2\n3;Pi\xb3"
                                       "a;2\n",
                                       NULL),
                    "is not UTF-8");
}

static void no_word_has_two_values(void **state) {
    (void)state;
    const Vocabulary *vocabulary = vocabulary_shared();
    const Meaning *meanings = vocabulary->meanings.items;
    int clashes = 0;
    for (const Meaning *a = meanings; a < meanings + vocabulary->meanings.count; a++)
        for (int i = a->next; i >= 0 && a->group != WORD_COLUMN && a->group != WORD_SIGN;
             i = meanings[i].next)
            if (meanings[i].group == a->group && meanings[i].value != a->value &&
                (a->group != WORD_WEEKDAYS || meanings[i].rank == a->rank)) {
                print_error("group %d: a word is %d in file %d and %d in file %d\n", a->group,
                            a->value, a->language, meanings[i].value, meanings[i].language);
                clashes++;
            }
    assert_int_equal(clashes, 0);
}

static void letters_fold_to_what_people_take_for_the_same(void **state) {
    (void)state;
    static const char *const same[][2] = {
        {"PIŁA", "pila"},  {"İŞ EMRİ", "is emri"}, {"Salı", "SALI"},
        {"Ø Đ ß", "odss"}, {"ｼﾞｮﾌﾞ", "ジョブ"},    {"\u1109\u1165\u11af\u1107\u1175", "설비"}};
    for (int i = 0; i < COUNT_OF(same); i++)
        assert_true(header_same(same[i][0], same[i][1]));
    assert_false(header_same("バリ", "パリ"));
    assert_false(header_same("バリ", "ハリ"));
}

static void dates_are_read_as_each_country_writes_them(void **state) {
    (void)state;
    enum { NONE = -1, HALF_PAST_TWO = 14 * 3600 + 1800 };
    static const struct {
        const char *text;
        int seconds;
    } dates[] = {{"2027. 3. 12.", NONE},
                 {"2027/3/12(金)", NONE},
                 {"R9.3.12", NONE},
                 {"116年3月12日", NONE},
                 {"２０２７年３月１２日（金）", NONE},
                 {"piątek, 12 marca 2027", NONE},
                 {"12. března 2027", NONE},
                 {"12.03.2027r.", NONE},
                 {"12 MART 2027", NONE},
                 {"2027年3月12日 14時30分", HALF_PAST_TWO},
                 {"2027年3月12日星期五下午2点半", HALF_PAST_TWO},
                 {"2027/3/12 下午2:30", HALF_PAST_TWO},
                 {"2027. 3. 12. 오후 2:30:00", HALF_PAST_TWO},
                 {"12 mrt 2027 14.30 uur", HALF_PAST_TWO},
                 {"12 maart 2027 om 14u30", HALF_PAST_TWO},
                 {"2027-03-12 kl. 14:30", HALF_PAST_TWO},
                 {"12.03.2027 r., godz. 14:30", HALF_PAST_TWO},
                 {"12.03.2027 14:30 UHR", HALF_PAST_TWO}};
    DateTime read;
    for (int i = 0; i < COUNT_OF(dates); i++)
        if (!datetime_parse(vocabulary_shared(), dates[i].text, DATES_DMY, &read) ||
            read.date.year != 2027 || read.date.month != 3 || read.date.day != 12 ||
            read.seconds != dates[i].seconds)
            fail_msg("%s is misread", dates[i].text);
    assert_false(datetime_parse(vocabulary_shared(), "10年3月12日", DATES_DMY, &read));
    assert_false(datetime_parse_time("2時間", &read.seconds));
    assert_false(datetime_parse_time("8 uur", &read.seconds));
}

static void headers_without_spaces_are_cut_into_words(void **state) {
    static const OrderCase cases[] = {
        {"", "订单,设备,数量,每件工时(分钟)\nA,X,20件,2\n", NULL, "A/1 X:40", NULL},
        {"", "订单,设备,数量,工时（分钟／件）\nA,X,２０,2\n", NULL, "A/1 X:40", NULL},
        {"", "订单,设备,数量,每100件工时(小时)\nA,X,50,2\n", NULL, "A/1 X:60", NULL},
        {"", "订单,设备,数量,每小时产量\nA,X,50,25\n", NULL, "A/1 X:120", NULL},
        {"", "製番,設備,数量,1個当たり加工時間(分)\nA,X,20,2\n", NULL, "A/1 X:40", NULL},
        {"", "製番,設備,数量,時間当たり生産数\nA,X,50,25\n", NULL, "A/1 X:120", NULL},
        {"", "製番,設備,時間\nA,X,2\n", NULL, "A/1 X:2", NULL},
        {"", "製番,設備コード,予定加工時間【分】,区分\nA,X,2,a\n", NULL, "A/1 X:2", NULL},
        {"", "오더,설비,수량,개당 작업시간(초)\nA,X,20개,30\n", NULL, "A/1 X:10", NULL},
        {"", "오더,설비,수량,100개당 시간(분)\nA,X,50,30\n", NULL, "A/1 X:15", NULL},
        {"", "Zlecenie;Maszyna;Ilość;Tpz [min];Tj [min]\nA;X;20 szt.;5;2\n", NULL, "A/1 X:45",
         NULL},
        {"", "WO,WO Start,WO End,Machine,PT\nA,,,X,2\n", NULL, "A/1 X:2", NULL},
    };
    order_files_try(*state, cases, COUNT_OF(cases));
}

static void the_german_thursday_is_no_polish_to(void **state) {
    Scratch *scratch = *state;
    order_files_import(scratch, "", "job,machine,minutes\n1,X,10\n",
                       "Maschine;Mo;Di;Mi;Do;Fr\nX;6-14;6-14;6-14;6-12;6-14\n");
    assert_string_equal(
        scratch_sql(scratch, "select weekdays from calendar_rule where to_second = 43200"), "8");
    order_files_import(scratch, "", "job,machine,minutes\n1,X,10\n",
                       "Tage;Von;Bis\nMo Do Fr;6:00;14:00\n");
    assert_string_equal(scratch_sql(scratch, "select sum(weekdays) from calendar_rule"), "25");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_shop_is_read_in_any_case_and_encoding),
        SCRATCH_TEST(a_guess_yields_to_better_evidence),
        cmocka_unit_test(no_word_has_two_values),
        cmocka_unit_test(letters_fold_to_what_people_take_for_the_same),
        cmocka_unit_test(dates_are_read_as_each_country_writes_them),
        SCRATCH_TEST(headers_without_spaces_are_cut_into_words),
        SCRATCH_TEST(the_german_thursday_is_no_polish_to),
    };
    return RUN_TESTS(tests);
}
