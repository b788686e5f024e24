/* Real UltraChip LUTs against the figures of a separate implementation, and real drivers' command streams. */
#include "tests/support/support.h"

#include "lutc/chips/registry.h"

#include <jansson.h>
#include <string.h>

enum { FILE_NAME, CHIP, FRAMES = 8, WAVEFORM_MS, FIRST_NET, COLUMNS = FIRST_NET + 4, SETS = 33 };
enum { STREAM_FAMILY = 1, STREAM_CHIP };

#define COMMANDS_ONLY "sed 's/ *#.*//' | grep ."

/* Calls `check` with the cells of each line after the headings. Gives the number of lines. */
static size_t for_each_line(const char *index, void (*check)(char *const cells[COLUMNS])) {
    char *text = arena_printf(test_arena(), "%s", read_text(shared_path(index)));
    char *rest = NULL;
    size_t count = 0;
    strtok_r(text, "\n", &rest);
    for (char *line = NULL; (line = strtok_r(NULL, "\n", &rest)) != NULL; count++) {
        char *cells[COLUMNS];
        for (size_t i = 0; i < COLUMNS; i++) {
            cells[i] = line;
            line += strcspn(line, "\t");
            if (*line != '\0') {
                *line++ = '\0';
            }
        }
        check(cells);
    }
    return count;
}

static void assert_number(const char *file, const json_t *number, const char *expected) {
    if (!json_is_number(number) || json_number_value(number) != strtod(expected, NULL)) {
        fail_msg("%s: %g, not %s", file, json_number_value(number), expected);
    }
}

static void check_set(char *const cells[COLUMNS]) {
    const char *file = cells[FILE_NAME];
    const char *path = shared_path(arena_printf(test_arena(), "corpus/ultrachip/%s", file));
    json_t *root = json_loads(run("lutc check --json --chip %s '%s'", cells[CHIP], path).out, 0, NULL);
    const json_t *tables = json_object_get(root, "tables");
    const json_t *table = json_array_get(tables, 0);
    assert_int_equal(json_array_size(tables), 1);
    assert_number(file, json_object_get(table, "frames"), cells[FRAMES]);
    assert_number(file, json_object_get(table, "waveform_ms"), cells[WAVEFORM_MS]);
    for (size_t row = 0; row < 4; row++) {
        assert_number(file, json_array_get(json_object_get(table, "net_vms"), row), cells[FIRST_NET + row]);
    }
    json_decref(root);
    assert_string_equal(
        run_ok("lutc decode --chip %s '%s' -o set.wave && lutc build set.wave -f seq | " COMMANDS_ONLY,
               cells[CHIP], path),
        run_ok("cat '%s' | " COMMANDS_ONLY, path));
    run_ok("lutc diff --chip %s '%s' set.wave", cells[CHIP], path);
}

static void every_set_gives_its_figures_and_comes_back_exactly(void **state) {
    (void)state;
    assert_int_equal(for_each_line("corpus/ultrachip/index.tsv", check_set), SETS);
}

static void check_stream(char *const cells[COLUMNS]) {
    const char *path = shared_path(arena_printf(test_arena(), "corpus/streams/%s", cells[FILE_NAME]));
    const Outcome outcome = run("lutc trace '%s' | head -1", path);
    const char *label = cells[STREAM_CHIP];
    const bool is_read = strstr(outcome.out, " on the uc8") != NULL;
    const bool is_relative = strstr(outcome.err, "a relative of the UltraChip family") != NULL;
    const bool is_supported = chip_find(label) != NULL || chip_find_shared(label) != NULL;
    if (strcmp(cells[STREAM_FAMILY], "ultrachip") != 0) {
        assert_false(is_read || is_relative);
    } else if (is_read == is_relative || (label[0] != '\0' && is_read != is_supported)) {
        fail_msg("%s, labelled `%s`: %s%s", cells[FILE_NAME], label, outcome.out, outcome.err);
    }
}

static void every_stream_is_read_as_its_family_or_called_a_relative(void **state) {
    (void)state;
    assert_true(for_each_line("corpus/streams/index.tsv", check_stream) > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_set_gives_its_figures_and_comes_back_exactly),
        cmocka_unit_test(every_stream_is_read_as_its_family_or_called_a_relative),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
