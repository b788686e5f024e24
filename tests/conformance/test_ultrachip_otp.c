/* Real UltraChip dumps, against the figures of a separate implementation in slots.tsv. */
#include "analysis/timing.h"
#include "formats/otp/input.h"
#include "tests/support/support.h"

#include <stdlib.h>
#include <string.h>

enum { FILE_COLUMN, SLOT, ADDRESS, ABOVE_C, UP_TO_C, SETTINGS, HZ, VDHR_V, FRAMES, COLUMNS };

static const char *dump_path(const char *name) {
    return shared_path(arena_printf(test_arena(), "corpus/ultrachip/otp/%s", name));
}

static void check_slot(char *const *cells) {
    OtpImage image;
    assert_true(otp_input_read(test_context(), INPUT_AT(dump_path(cells[FILE_COLUMN])), &(OtpInputOptions){0},
                               &image));
    const long slot = strtol(cells[SLOT], NULL, 10);
    const long above = strcmp(cells[ABOVE_C], "-") == 0 ? -129 : strtol(cells[ABOVE_C], NULL, 10);
    for (long celsius = above + 1; celsius <= strtol(cells[UP_TO_C], NULL, 10); celsius++) {
        assert_int_equal(otp_select(&image, 1, (int32_t)(16 * celsius)), slot);
    }
    const Table *table = otp_slot_table(&image, (size_t)slot);
    int64_t millihertz = 0;
    int64_t mv = 0;
    assert_true(field_value(chip_field(image.chip, "rate"), &table->registers, &millihertz));
    assert_true(field_value(chip_field(image.chip, "vdhr"), &table->registers, &mv));
    assert_int_equal(millihertz, 1000 * strtol(cells[HZ], NULL, 10));
    assert_float_equal((float)mv / 1000, strtof(cells[VDHR_V], NULL), 0.001F);
    assert_int_equal(timing_measure(test_arena(), table, OWN_UPDATE_CONTROL).frames,
                     strtol(cells[FRAMES], NULL, 10));
}

static void every_slot_agrees_with_the_index(void **state) {
    (void)state;
    char *text = arena_printf(test_arena(), "%s", read_text(dump_path("slots.tsv")));
    size_t count = 0;
    for (char *line = strchr(text, '\n') + 1; *line != '\0'; count++) {
        char *cells[COLUMNS];
        for (size_t i = 0; i < COLUMNS; i++) {
            cells[i] = line;
            line += strcspn(line, "\t");
            *line++ = '\0';
        }
        line += strcspn(line, "\n") + 1;
        check_slot(cells);
    }
    assert_int_equal(count, 25);
}

static void whole_dumps_come_back_exactly(void **state) {
    (void)state;
    static const char *const names[] = {"uc8176_bw_repaired.bin", "uc8176_bwr_repaired.bin",
                                        "uc8179_hink_e0583a51.bin"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        run_ok(
            "lutc otp decode '%s' -o back.wave && lutc otp build back.wave -o back.bin && cmp back.bin '%s'",
            dump_path(names[i]), dump_path(names[i]));
    }
}

static void damaged_dumps_fail(void **state) {
    (void)state;
    static const char *const names[] = {"uc8176_bw_published.bin", "uc8176_bwr_published.bin"};
    static const char *const repairs[] = {
        "cat $D",
        "cat $D; printf '\\377\\377\\377\\377'",
        "cat $D; head -c 4 /dev/zero",
        "printf '\\245\\377\\377\\377'; cat $D",
        "printf '\\245'; tail -c +2 $D; printf '\\377\\377\\377\\377'",
    };
    for (size_t i = 0; i < COUNT_OF(names) * COUNT_OF(repairs); i++) {
        const Outcome outcome = run("cp '%s' published.bin; chmod u+w published.bin; D=published.bin; { %s; "
                                    "} > padded.bin; lutc otp verify padded.bin",
                                    dump_path(names[i / COUNT_OF(repairs)]), repairs[i % COUNT_OF(repairs)]);
        assert_int_equal(outcome.status, 1);
        assert_contains(last_line(outcome.out), "FAIL");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_slot_agrees_with_the_index),
        cmocka_unit_test(whole_dumps_come_back_exactly),
        cmocka_unit_test(damaged_dumps_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
