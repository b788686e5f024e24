/* Both ways of reading a row give the same cells. */
#include "tests/support/support.h"

#include "formats/csv.h"

static void cells_lose_their_quotes_padding_and_look_alikes(void **state) {
    (void)state;
    static const struct {
        const char *line;
        const char *cells;
    } rows[] = {
        {"1,2.5,,x,,", "1|2.5||x"},
        {" a , \"b, \"\"c\"\"\" ,=\"007\"", "a|b, \"c\"|007"},
        {"\u30000x40\u00A0,\u22121.2\u202FV,１２,a\u200Bb", "0x40|-1.2 V|12|ab"},
        {"'0x40,'CLK',it's", "0x40|CLK|it's"},
        {"\"a\"b,c", "\"a\"b|c"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        CsvReader reader = csv_start(test_arena(), test_source(rows[i].line), ',');
        CsvRow row;
        CsvLine line;
        Text whole = {.arena = test_arena()};
        Text streamed = {.arena = test_arena()};
        assert_true(csv_next_row(&reader, &row));
        csv_split_line(arena_printf(test_arena(), "%s", rows[i].line), ',', &line);
        assert_int_equal(line.count, row.cells.count);
        for (size_t cell = 0; cell < line.count; cell++) {
            text_add_item(&whole, "|", row.cells.items[cell].text);
            text_add_item(&streamed, "|", line.cells[cell]);
        }
        assert_string_equal(text_string(&whole), rows[i].cells);
        assert_string_equal(text_string(&streamed), rows[i].cells);
    }
}

static void every_reader_takes_a_full_width_space(void **state) {
    (void)state;
    run_ok("lutc new a.wave && lutc build a.wave --band room -o a.hex && for f in csv seq txt h; do lutc "
           "build a.wave --band room -o a.$f && "
           "sed 's/,0x/, 0x/; s/ /\u3000/g' a.$f > b.$f && lutc build b.$f --chip ssd1680 -f hex | cmp - "
           "a.hex || exit 1; done");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cells_lose_their_quotes_padding_and_look_alikes),
        cmocka_unit_test(every_reader_takes_a_full_width_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
