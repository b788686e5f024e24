/* Frames, time and impulse of the real tables, against the figures of a separate implementation. */
#include "tests/support/support.h"

#include <jansson.h>
#include <math.h>
#include <string.h>

enum { FILE_NAME, CHIP, FRAMES = 4, WAVEFORM_MS, NET_VMS, CLEAN, COLUMNS };

static void assert_number(const char *file, const json_t *number, double expected) {
    /* The index has six significant digits. */
    if (!json_is_number(number) || fabs(json_number_value(number) - expected) > 1e-5 * fabs(expected)) {
        fail_msg("%s: %g, not %g", file, json_number_value(number), expected);
    }
}

static void check_row(char *const cells[COLUMNS]) {
    const char *file = cells[FILE_NAME];
    const char *path = shared_path(arena_printf(test_arena(), "corpus/%s", file));
    json_t *root = json_loads(run("lutc check --json --chip %s '%s'", cells[CHIP], path).out, 0, NULL);
    const json_t *table = json_array_get(json_object_get(root, "tables"), 0);
    assert_number(file, json_object_get(table, "frames"), strtod(cells[FRAMES], NULL));
    if (cells[WAVEFORM_MS][0] != '\0') {
        assert_number(file, json_object_get(table, "waveform_ms"), strtod(cells[WAVEFORM_MS], NULL));
    }
    char *nets = cells[NET_VMS];
    for (size_t row = 0; row < 4 && cells[NET_VMS][0] != '\0'; row++) {
        assert_number(file, json_array_get(json_object_get(table, "net_vms"), row), strtod(nets, &nets));
    }
    json_decref(root);
    if (cells[CLEAN][0] != '\0') {
        run_ok("lutc check --strict --chip %s --rows %s '%s'", cells[CHIP], cells[CLEAN], path);
    }
}

static void figures_equal_the_index(void **state) {
    (void)state;
    char *text = arena_printf(test_arena(), "%s", read_text(shared_path("corpus/index.tsv")));
    char *rest = NULL;
    size_t checked = 0;
    strtok_r(text, "\n", &rest);
    for (char *line = NULL; (line = strtok_r(NULL, "\n", &rest)) != NULL;) {
        char *cells[COLUMNS];
        for (size_t i = 0; i < COLUMNS; i++) {
            cells[i] = line;
            line += strcspn(line, "\t");
            *line++ = '\0';
        }
        if (cells[FRAMES][0] != '\0') {
            check_row(cells);
            checked++;
        }
    }
    assert_true(checked >= 74);
}

static void finds_the_ported_drivers_wrong_count(void **state) {
    (void)state;
    const char *good = shared_path("corpus/tables/ssd1680/waveshare_2in9_v2_ws_20_30.hex");
    const char *bad = shared_path("corpus/tables/ssd1680/waveshare_epd2in9_v2_ws_20_30.hex");
    assert_contains(run_finding(1, "dc-balance", "lutc check --strict '%s'", bad).err, "-3000 Vms");
    const Outcome outcome = run("lutc diff '%s' '%s'", good, bad);
    assert_int_equal(outcome.status, 1);
    const char *cause = strstr(outcome.out, "cause");
    assert_non_null(cause);
    assert_contains(cause, "repeat count of group 0");
    assert_lacks(cause + 1, "cause");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(figures_equal_the_index),
        cmocka_unit_test(finds_the_ported_drivers_wrong_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
