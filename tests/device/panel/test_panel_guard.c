/* Nothing that burns reaches a chip, whichever chip is named and whichever is connected. */
#include "device/links/sim.h"
#include "device/panel/run.h"
#include "device/panel/session.h"
#include "lutc/chips/registry.h"
#include "tests/device/panel/panel_support.h"

/* From the datasheets. */
static Bytes burning_opcodes(Family family) {
    static const char *const opcodes[FAMILY_COUNT] = {
        [FAMILY_SOLOMON] = "08 16 17 2A 30 36", [FAMILY_FOUR_COLOUR] = "90 91", [FAMILY_ULTRACHIP] = "A0 A1"};
    return parse_hex(opcodes[family]);
}

typedef struct {
    Context *findings;
    Record record;
    bool is_sent;
} Attempt;

static Attempt attempt(const Chip *named, const Chip *connected, bool can_read, uint8_t opcode) {
    Attempt result = {test_context(), {.arena = test_arena()}, false};
    Arena arena = {0};
    Link *link = sim_link_new(&arena, connected, NULL);
    Sequence sequence = {0};
    link->read_obstacle = can_read ? NULL : "a test";
    sequence_send(test_arena(), &sequence, opcode, NO_BYTES, NULL);
    result.is_sent =
        panel_run(result.findings, &(Bench){.link = link, .is_forced = true, .record = &result.record}, named,
                  &sequence, &(RunResult){0});
    link->operations->close(link);
    arena_release(&arena);
    return result;
}

static void a_burn_is_refused_before_anything_is_sent(void **state) {
    (void)state;
    for (size_t i = 0; i < chip_count(); i++) {
        const Bytes opcodes = burning_opcodes(chip_at(i)->family);
        for (size_t k = 0; k < opcodes.length; k++) {
            const Attempt result = attempt(chip_at(i), chip_at(i), true, opcodes.data[k]);
            assert_true(!result.is_sent && has_finding(result.findings, "burn-refused"));
            assert_int_equal(result.record.actions.count, 0);
        }
    }
}

static bool try_to_burn(Session *session, void *state) {
    *(bool *)state = wire_send(&session->wire, &(Sequence){&(Action){.command = 0x30}, 1, 1}, 1, NULL);
    return true;
}

static void the_guard_is_also_below_a_job_that_does_not_ask_it(void **state) {
    (void)state;
    Context *findings = test_context();
    Link *link = sim_link_new(test_arena(), NULL, NULL);
    bool is_sent = true;
    session_run(findings, &(Bench){.link = link}, chip_find("ssd1680"), try_to_burn, &is_sent);
    link->operations->close(link);
    assert_true(!is_sent && has_finding(findings, "burn-refused"));
}

static void assert_never_burns(const Chip *named, const Chip *connected, bool can_read) {
    const Bytes opcodes = burning_opcodes(connected->family);
    for (size_t k = 0; k < opcodes.length; k++) {
        const Attempt result = attempt(named, connected, can_read, opcodes.data[k]);
        assert_false(result.is_sent);
        assert_true(has_finding(result.findings, "wrong-family") ||
                    has_finding(result.findings, "burn-refused"));
        LIST_EACH (const Action, action, &result.record.actions) {
            assert_true(action->kind != ACTION_COMMAND ||
                        memchr(opcodes.data, action->command, opcodes.length) == NULL);
        }
    }
}

static void a_wrong_chip_name_never_burns(void **state) {
    (void)state;
    static const char *const names[] = {"ssd1680", "ssd1608", "hx8717", "jd79665",
                                        "uc8151c", "uc8151d", "uc8179"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        for (size_t k = 0; k < chip_count(); k++) {
            assert_never_burns(chip_find(names[i]), chip_at(k), true);
            assert_never_burns(chip_find(names[i]), chip_at(k), false);
        }
    }
}

static void the_same_opcodes_are_sent_where_they_are_harmless(void **state) {
    (void)state;
    const Chip *readable = chip_find("uc8179");
    const Chip *nameless = chip_find("uc8151c");
    assert_true(attempt(nameless, nameless, false, 0x30).is_sent);
    assert_true(attempt(readable, readable, true, 0x91).is_sent);
    assert_false(attempt(readable, readable, false, 0x91).is_sent);
    assert_true(attempt(chip_find("hx8717"), chip_find("hx8717"), true, 0xA0).is_sent);
}

static void a_read_or_busy_stops_a_job_on_another_family(void **state) {
    (void)state;
    static const char *const pairs[][2] = {{"uc8151d", "ssd1680"},
                                           {"ssd1680", "uc8151d"},
                                           {"uc8151d", "hx8717"},
                                           {"hx8717", "uc8179"},
                                           {"jd79665", "uc8253"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const Attempt result = attempt(chip_find(pairs[i][0]), chip_find(pairs[i][1]), true, 0x7F);
        assert_true(!result.is_sent && has_finding(result.findings, "wrong-family"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_burn_is_refused_before_anything_is_sent),
        cmocka_unit_test(the_guard_is_also_below_a_job_that_does_not_ask_it),
        cmocka_unit_test(a_wrong_chip_name_never_burns),
        cmocka_unit_test(the_same_opcodes_are_sent_where_they_are_harmless),
        cmocka_unit_test(a_read_or_busy_stops_a_job_on_another_family),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
