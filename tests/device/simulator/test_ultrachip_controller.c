/* The UltraChip controller in software, the guess of the chip, and what each family answers to reads. */
#include "tests/support/support.h"

#include "device/simulator/controller.h"
#include "lutc/chips/registry.h"

#define ROW(command, levels) command " " levels " 09 09 00 00 01 00 00 00 00 00 00\n"
#define COLOUR_ROWS ROW("20", "00") ROW("22", "60") ROW("23", "60") ROW("24", "90")
#define ROWS COLOUR_ROWS ROW("21", "60")
#define POWER_ON "reset\n04\nwait\n"
#define REFRESH "12\nwait\n"

static Outcome trace(const char *options, const char *commands) {
    write_text("in.seq", commands);
    return run("lutc trace in.seq %s", options);
}

static void each_finding_trips_and_has_a_near_miss(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"[lut-reloaded]", POWER_ON "00 1F\n" ROWS REFRESH, POWER_ON "00 3F\n" ROWS REFRESH},
        {"[lut-reloaded]", POWER_ON "00 3F\n" ROWS REFRESH "00 1F\n" REFRESH "00 3F\n" REFRESH,
         POWER_ON "00 3F\n" ROWS REFRESH "00 1F\n" REFRESH "00 3F\n" ROWS REFRESH},
        {"[lut-reloaded]", POWER_ON "00 1F\n" REFRESH "00 3F\n" COLOUR_ROWS REFRESH,
         POWER_ON "00 1F\n" REFRESH "00 2F\n" COLOUR_ROWS REFRESH},
        {"[lut-missing]", POWER_ON ROWS "00 3E\n00 3F\n" REFRESH, POWER_ON "00 3E\n00 3F\n" ROWS REFRESH},
        {"[program-mode]", POWER_ON "A0 A5\n" REFRESH, "reset\nA0 A5\n" POWER_ON REFRESH},
        {"[sent-while-busy]", POWER_ON "12\n02\n", POWER_ON "12\n71\nwait\n02\n"},
        {"[sent-while-busy]", POWER_ON "07 A5\n00 1F\n", POWER_ON "07 00\n00 1F\n"},
        {"[setting-overwritten]", POWER_ON "30 39\n30 3A\n" REFRESH, POWER_ON "00 3F\n" ROWS ROWS REFRESH},
        {"[command-length]", "22 60 09 09 00 00 01\n", ROW("22", "60")},
        {"[command-length]", "61 08 00 01\n13 00 00\n", "61 08 00 01\n13 00\n"},
        {"were not sent", POWER_ON "00 3F\n" COLOUR_ROWS REFRESH, POWER_ON "00 2F\n" COLOUR_ROWS REFRESH},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(trace("--chip uc8151c", cases[i][1]).err, cases[i][0]);
        assert_lacks(trace("--chip uc8151c", cases[i][2]).err, cases[i][0]);
    }
}

static void psr_chooses_the_source_and_the_colour_mode(void **state) {
    (void)state;
    assert_contains(trace("--chip uc8176", POWER_ON "00 3F\n" ROWS REFRESH).out, "black>white 0");
    assert_contains(trace("--chip uc8176", POWER_ON "00 2F\n" ROWS REFRESH).out, "red 0");
    assert_contains(trace("--chip uc8179", POWER_ON "E0 02\nE5 5A\n" REFRESH).out, "the forced 90 C");
    assert_lacks(trace("--chip uc8179", POWER_ON "E0 02\nE5 5A\nE0 00\n" REFRESH).out, "the forced 90 C");
    assert_contains(trace("--chip uc8253", "reset\n17 A5\n").out, "1 update");
    assert_contains(trace("--chip uc8151c", POWER_ON "61 08 00 01\n10 00\n13 00\n11\n").out, "1 update");
    assert_lacks(trace("--chip uc8151c", POWER_ON "61 08 00 01\n10 00\n11\n").out, "update 1");
}

static void the_chip_is_guessed_from_lengths_codes_and_groups(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"00 1F\n61 80 01 28\n04\n", "uc8151c"},
        {"00 1F\n61 80 01 28\n17 A5\n", "uc8151d"},
        {"00 1F\n61 01 90 01 2C\n30 3A\n", "uc8176"},
        {"00 1F\n50 29 07\n", "uc8179"},
        {"00 1F 0D\n61 F0 01 68\n", "uc8253"},
        {"00 3F\n61 01 90 01 2C\n22 01 8F 00 00 00 01 01 00 00 00 00 00 00 00\n", "uc8276"},
        {"00 0F 29\n61 01 90 01 2C\nE9 01\n04\nwait\n12 00\n", "hx8717"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(trace("", cases[i][0]).out, arena_printf(test_arena(), "on the %s", cases[i][1]));
    }
    write_text("in.seq", POWER_ON "00 3F\n61 80 01 28\n" ROWS REFRESH);
    assert_contains(last_line(run_ok("lutc check in.seq 2>&1")), "not a uc8151d");
    assert_lacks(run_ok("lutc check in.seq --chip uc8151c 2>&1"), "uc8151d");
}

static void streams_come_back_in_their_own_order(void **state) {
    (void)state;
    static const char *const streams[] = {
        POWER_ON "00 2F\n" COLOUR_ROWS REFRESH "02\n",
        COLOUR_ROWS "00 2F\n",
        POWER_ON "00 3F\n" ROWS ROW("25", "00") "30 3A\n" REFRESH "30 3C\n00 1F\n" REFRESH,
    };
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        write_text("in.seq", streams[i]);
        assert_contains(run_ok("lutc decode in.seq --chip uc8179 | tee in.wave"),
                        i < 2 ? " red" : "black>white");
        assert_string_equal(run_ok("lutc build in.wave -f seq | sed 's/ *#.*//' | grep ."), streams[i]);
    }
    /* The rate is that of the update, code 0xA, and not the one that is sent after it. */
    assert_contains(run_ok("lutc check in.wave"), "200 ms");
}

static void an_unknown_relative_is_called_that(void **state) {
    (void)state;
    const char *relative = "D2 3F\n00 4F\n61 50 80\n04\nwait\n13 00\n12\n";
    const Outcome outcome = trace("", relative);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "a relative of the UltraChip family");
    assert_lacks(outcome.out, "hx8717");
    assert_int_equal(trace("--chip uc8151c", relative).status, 0);
    assert_int_equal(trace("", "D2 3F\n00 1F\n61 80 01 28\n").status, 0);
}

/* A reset, then each command with its data, and a read after the last. The sensor is at -4.5 C. */
static const char *answer(const char *chip, const char *const *commands, uint32_t count) {
    const ControllerOptions options = {
        .chip = chip_find(chip), .has_sensor_reading = true, .sensor_sixteenths = -72};
    Controller *controller = controller_start(test_context(), &options);
    Sequence sequence = {0};
    Text hex = {.arena = test_arena()};
    sequence_add(test_arena(), &sequence, ACTION_RESET, NULL);
    for (; *commands != NULL; commands++) {
        const Bytes bytes = parse_hex(*commands);
        sequence_add(test_arena(), &sequence, ACTION_WAIT, NULL);
        sequence_send(test_arena(), &sequence, bytes.data[0], (Bytes){bytes.data + 1, bytes.length - 1},
                      NULL);
    }
    sequence_add(test_arena(), &sequence, ACTION_READ, NULL)->amount = count;
    LIST_EACH (const Action, action, &sequence) {
        const Event event = event_of_action(action);
        text_add_hex(&hex, controller_take(controller, &event).answer);
    }
    controller_finish(controller);
    return text_string(&hex);
}

#define COMMANDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static void reads_are_answered(void **state) {
    (void)state;
    assert_string_equal(answer("uc8151d", COMMANDS("70"), 2), "FF 0D");
    assert_string_equal(answer("uc8179", COMMANDS("70"), 7), "FF FF FF FF FF FF 0C");
    assert_string_equal(answer("uc8276", COMMANDS("70"), 2), "FF 07");
    assert_string_equal(answer("uc8176", COMMANDS("40"), 2), "FB 00");
    assert_string_equal(answer("uc8176", COMMANDS("41 07", "40"), 1), "02");
    assert_string_equal(answer("uc8176", COMMANDS("04", "91", "71"), 1), "45");
    assert_string_equal(answer("uc8176", COMMANDS("81"), 1), "");
    assert_string_equal(answer("hx8717", COMMANDS("70"), 3), "06 05 01");
    assert_string_equal(answer("hx8717", COMMANDS("40"), 2), "FB 00");
    assert_string_equal(answer("jd79665", COMMANDS("70"), 3), "");
    assert_string_equal(answer("ssd1680", COMMANDS("18 80", "22 A1", "20", "1B"), 2), "FB 80");
    /* The check value of CRC-16/CCITT-FALSE. */
    assert_string_equal(
        answer("ssd1683",
               COMMANDS("11 03", "24 31 32 33 34 35 36 37 38 39", "4E 00", "41 10 09 00", "34", "35"), 2),
        "29 B1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_finding_trips_and_has_a_near_miss),
        cmocka_unit_test(psr_chooses_the_source_and_the_colour_mode),
        cmocka_unit_test(the_chip_is_guessed_from_lengths_codes_and_groups),
        cmocka_unit_test(streams_come_back_in_their_own_order),
        cmocka_unit_test(an_unknown_relative_is_called_that),
        cmocka_unit_test(reads_are_answered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
