#include "support/order_files.h"

#include <string.h>
#include <unistd.h>
#include <zip.h>

const char *order_files_routes(Scratch *scratch) {
    return scratch_sql(
        scratch,
        "select group_concat(step, ', ') from (select o.job || '/' || o.op || ' ' || "
        "(select group_concat(machine || ':' || format('%%.10g', duration), '|') from "
        "(select * from alternatives a where a.job = o.job and a.op = o.op order by choice)) step "
        "from operations o order by o.job, o.position)");
}

const char *order_files_import(Scratch *scratch, const char *flags, const char *a, const char *b) {
    unlink(scratch_path(scratch, "jsrpdb.db"));
    scratch_write(scratch, "a.csv", a);
    if (b)
        scratch_write(scratch, "b.csv", b);
    if (scratch_run(scratch, "import a.csv %s %s", b ? "b.csv" : "", flags) == 0)
        return order_files_routes(scratch);
    assert_false(scratch_exists(scratch, "jsrpdb.db"));
    return scratch->err;
}

const char *order_files_cells(Arena *arena, const Sheet *sheet) {
    TextList rows = {0};
    for (int r = 0; r < sheet->rows.count; r++) {
        TextList cells = {0};
        for (int i = 0; i < sheet->rows.items[r].count; i++)
            *LIST_PUSH(arena, &cells) = row_text(&sheet->rows.items[r], i);
        *LIST_PUSH(arena, &rows) =
            text_format(arena, "%d:%s", sheet->rows.items[r].line, text_join(arena, &cells, "¦"));
    }
    return text_join(arena, &rows, " ");
}

void order_files_zip(Scratch *scratch, const char *name, const char *const *parts) {
    zip_t *zip = zip_open(scratch_path(scratch, name), ZIP_CREATE | ZIP_TRUNCATE, NULL);
    assert_non_null(zip);
    for (; *parts; parts += 2)
        assert_true(zip_file_add(zip, parts[0],
                                 zip_source_buffer(zip, parts[1], strlen(parts[1]), 0), 0) >= 0);
    assert_int_equal(zip_close(zip), 0);
}

void order_files_workbook(Scratch *scratch, const char *name, const char *first,
                          const char *second) {
    static const char relations[] =
        "<Relationships><Relationship Id='a' Type='x/worksheet' Target='one.xml'/>"
        "<Relationship Id='b' Type='x/worksheet' Target='/xl/two.xml'/>"
        "<Relationship Id='c' Type='x/styles' Target='styles.xml'/></Relationships>";
    static const char sheets[] = "<workbook><sheets><sheet name='One' r:id='a'/><sheet name='Two' "
                                 "r:id='b'/></sheets></workbook>";
    static const char styles[] =
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/></numFmts>"
        "<fonts><font><strike val='0'/></font><font><strike/></font></fonts><cellXfs>"
        "<xf numFmtId='0' fontId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='0' "
        "fontId='1'/></cellXfs></styleSheet>";
    const char *parts[] = {
        "xl/workbook.xml",
        sheets,
        "xl/_rels/workbook.xml.rels",
        relations,
        "xl/styles.xml",
        styles,
        "xl/one.xml",
        text_format(scratch->arena, "<worksheet>%s</worksheet>", first),
        "xl/two.xml",
        text_format(scratch->arena, "<worksheet>%s</worksheet>", second ? second : ""),
        NULL};
    order_files_zip(scratch, name, parts);
}

void order_files_try(Scratch *scratch, const OrderCase *cases, int count) {
    int wrong = 0;
    for (const OrderCase *at = cases; at < cases + count; at++) {
        const char *read = order_files_import(scratch, at->flags, at->a, at->b);
        if ((at->routes ? !text_equal(read, at->routes) : scratch->status != 1) ||
            (at->says ? !strstr(scratch->err, at->says) : *scratch->err)) {
            print_error("%s%s\nis read as %s\n%s\n", at->a, at->b ? at->b : "", read,
                        scratch->status ? "" : scratch->err);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}
