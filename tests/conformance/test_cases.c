/* Every row of cases/expected.tsv, and the example of the language's design page. */
#include "tests/support/support.h"

#include <stdlib.h>
#include <string.h>

static void check_result(const char *wanted, Outcome outcome, const char *command) {
    Arena *arena = test_arena();
    Rule rule = RULE_COUNT;
    if (rule_find(wanted, &rule)) {
        assert_contains(outcome.err, arena_printf(arena, "[%s]", wanted));
    } else if (strncmp(wanted, "the bytes of ", strlen("the bytes of ")) == 0) {
        const Bytes expected = parse_hex(
            read_text(shared_path(arena_printf(arena, "cases/%s", wanted + strlen("the bytes of ")))));
        assert_int_equal(parse_hex(outcome.out).length, expected.length);
        assert_memory_equal(parse_hex(outcome.out).data, expected.data, expected.length);
    } else if (strncmp(wanted, "slot ", strlen("slot ")) == 0) {
        const char *slot = strstr(outcome.out, "\"slot\": ");
        assert_non_null(slot);
        assert_int_equal(strtol(slot + strlen("\"slot\": "), NULL, 10),
                         strtol(wanted + strlen("slot "), NULL, 10));
    } else if (strncmp(wanted, "the word ", strlen("the word ")) == 0) {
        assert_contains(arena_printf(arena, "%s%s", outcome.out, outcome.err), wanted + strlen("the word "));
    } else {
        assert_string_equal(wanted, "one update, from the register, of 37 frames");
        assert_string_equal(
            run_ok("%s --json | python3 -c 'import json, sys\n"
                   "print([(u[\"lut_source\"], u[\"frames\"]) for u in json.load(sys.stdin)[\"updates\"]])'",
                   command),
            "[('register', 37)]\n");
    }
}

static void every_case_gives_its_result(void **state) {
    (void)state;
    char *rows = arena_printf(test_arena(), "%s", strchr(read_text(shared_path("cases/expected.tsv")), '\n'));
    size_t count = 0;
    for (const char *file = strtok(rows, "\t\n"); file != NULL; file = strtok(NULL, "\t\n"), count++) {
        const char *arguments = strtok(NULL, "\t");
        const long status = strtol(strtok(NULL, "\t"), NULL, 10);
        const char *wanted = strtok(NULL, "\n");
        const int before = (int)strcspn(arguments, "{");
        const char *command = arena_printf(test_arena(), "cd '%s' && lutc %.*s%s%s", shared_path("cases"),
                                           before, arguments, file, arguments + before + 2);
        const Outcome outcome = run("%s", command);
        if (outcome.status != status) {
            fail_msg("`%s` exited with %d:\n%s", command, outcome.status, outcome.err);
        }
        check_result(wanted, outcome, command);
    }
    assert_true(count > 50);
}

static void the_design_example_builds_as_it_stands(void **state) {
    (void)state;
    run_ok("awk '/^```/ { fence++; next } fence == 1' '%s' > example.wave && lutc build example.wave "
           "--strict -o example.h",
           shared_path("design/language.md"));
    assert_contains(run_ok("lutc check example.wave --json --waveform full --temp 10"), "\"frames\": 73,");
    assert_contains(run_ok("lutc check example.wave --json --waveform full --temp 10.1"), "\"frames\": 37,");
    assert_contains(run_ok("lutc check example.wave --json --waveform full --temp 45"), "\"frames\": 33,");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case_gives_its_result),
        cmocka_unit_test(the_design_example_builds_as_it_stands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
