/* Printed source builds back to the same table, on every chip. */
#include "tests/support/sources.h"

#include "lutc/chips/registry.h"
#include "lutc/lang/language.h"

static const char *print(const Project *project, PrintStyle style) {
    Text text = {.arena = test_arena()};
    assert_true(language_print(test_context(), project, style, &text));
    return text_string(&text);
}

/* Sparse tables have the unused groups and dead fields that dense ones lack. */
static void random_bytes_come_back_exactly(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (size_t round = 0; round < 30 * chip_count(); round++) {
        const Chip *chip = chip_at(round % chip_count());
        const LutLayout *layout = chip->layouts[random_below(&seed, (uint32_t)chip->layout_count)];
        const size_t length = layout->lut_bytes + layout->tail_bytes;
        const uint32_t sparseness = 1U << random_below(&seed, 7);
        Table *table = table_new(test_arena(), chip, layout, "a \"name\" */", NO_PLACE);
        uint8_t *bytes = ARENA_ARRAY(test_arena(), uint8_t, length);
        lut_clear(&table->lut, layout, 0);
        layout->encode(&table->lut, &table->registers, bytes);
        for (size_t i = 0; i < length; i++) {
            bytes[i] ^= (uint8_t)(random_below(&seed, sparseness) == 0 ? random_below(&seed, 256) : 0);
        }
        table_decode(test_arena(), table, (Bytes){bytes, length});
        const Table *rebuilt = compile_one(print(&(Project){.tables = {&table, 1, 1}}, PRINT_EXACT));
        assert_string_equal(rebuilt->waveform, table->waveform);
        assert_memory_equal(encode_ok(rebuilt, true).data, bytes, length);
    }
}

static void bands_keep_what_differs_and_share_the_rest(void **state) {
    (void)state;
    const Project project = compile_ok("vcom = -1 V\npanel own { current = 3 mA }\n" IN_WAVEFORM(
        "allow dc-balance \"a \\\"test\\\"\"\nlet n = 3\nband cold 0 C .. 10.5 C { vsl = -12 V; n = 6; slot "
        "= 4 }\n"
        "band warm 10.5 C .. 40 C\nrows black white red { go: phase n frames VSH1 VSL VSH2 }"));
    for (PrintStyle style = PRINT_EXACT; style <= PRINT_WRITTEN; style++) {
        const char *source = print(&project, style);
        const Project again = compile_ok(source);
        assert_contains(source, "rows black white red {");
        assert_int_equal(again.tables.count, 2);
        for (size_t i = 0; i < again.tables.count; i++) {
            assert_memory_equal(encode_ok(again.tables.items[i], true).data,
                                encode_ok(project.tables.items[i], true).data, 159);
        }
        const Table *cold = again.tables.items[0];
        assert_int_equal(cold->range.high_sixteenths, 168);
        assert_int_equal(cold->slot, 4);
        assert_int_equal(cold->panel->current_ua, 3000);
        assert_string_equal(cold->waivers.items[0].reason, "a \"test\"");
    }
}

static void a_table_that_breaks_a_rule_decodes_with_a_waiver(void **state) {
    (void)state;
    /* The VCOM row plays code 3, and VSH2 (15 V) is above VSH1 (9 V). */
    const uint8_t bytes[159] = {[48] = 0xC0, [60] = 2,     [144] = 0x22, 0x22, 0x22, 0x22, 0x22,
                                0x22,        [153] = 0x22, 0x17,         0x23, 0x41, 0x32, 0x30};
    write_bytes("found.bin", (Bytes){bytes, sizeof bytes});
    run_finding(1, "vcom-level", "lutc check found.bin");
    run_ok("lutc decode found.bin -o found.wave && lutc build found.wave --with-voltages -o again.bin && cmp "
           "found.bin again.bin");
    assert_contains(read_text("found.wave"), "allow voltage-order");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_bytes_come_back_exactly),
        cmocka_unit_test(bands_keep_what_differs_and_share_the_rest),
        cmocka_unit_test(a_table_that_breaks_a_rule_decodes_with_a_waiver),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
