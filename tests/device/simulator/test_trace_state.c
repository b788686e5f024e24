/* What lutc's own sequences leave in the software controller, and the way through the OTP and back. */
#include "device/simulated_part.h"
#include "device/simulator/controller.h"
#include "formats/input/load.h"
#include "formats/otp/input.h"
#include "lutc/chips/registry.h"
#include "tests/device/simulator/trace_support.h"

#include <glob.h>
#include <stdlib.h>

static void take_all(Controller *controller, const Sequence *sequence) {
    LIST_EACH (const Action, action, sequence) {
        const Event event = event_of_action(action);
        controller_take(controller, &event);
    }
}

static void assert_holds(const Controller *controller, const Table *table, CascadeUnit unit) {
    const Chip *chip = table->chip;
    const Registers wanted = table_unit_registers(table, (int)unit);
    const Registers held = table_unit_registers(controller_table(test_arena(), controller, unit), (int)unit);
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command < FIRST_UNSENT_REGISTER && field_is_set(field, &wanted) &&
            field_code(field, &held) != field_code(field, &wanted)) {
            fail_msg("%s: %s is not as the source has it", table->waveform, field->name);
        }
    }
    Bytes lut = {0};
    assert_true(!table->has_lut || table_encode(test_context(), table, false, &lut));
    const Table *held_table = controller_table(test_arena(), controller, unit);
    Bytes held_lut = {0};
    assert_true(!held_table->has_lut || table_encode(test_context(), held_table, false, &held_lut));
    assert_true(same_bytes(held_lut, lut));
}

typedef struct {
    const Table *table;
    size_t updates;
} Expectation;

static void check_update(void *state, const Update *update) {
    Expectation *expected = state;
    const Table *table = expected->table;
    const Play *play = &update->plays[0];
    expected->updates++;
    assert_null(update->remark);
    assert_int_equal(play->source, table->has_lut ? LUT_SOURCE_REGISTER : LUT_SOURCE_OTP);
    if (table->has_lut) {
        assert_int_equal(play->figures.timing.frames, timelines_frames(&table->played));
        assert_ptr_equal(play->figures.table->layout, table->layout);
    }
}

static void replay_table(const Table *table) {
    Context context = {.arena = test_arena()};
    Expectation expected = {.table = table};
    Controller *controller = controller_start(&context, &(ControllerOptions){.chip = table->chip,
                                                                             .checks_balance = true,
                                                                             .on_update = check_update,
                                                                             .state = &expected});
    for (SequenceKind kind = SEQUENCE_INIT; kind < SEQUENCE_KINDS; kind++) {
        Sequence sequence = {0};
        assert_true(table_sequence(test_context(), table, kind, &sequence));
        take_all(controller, &sequence);
        assert_holds(controller, table, CASCADE_MASTER);
        assert_holds(controller, table, CASCADE_SLAVE);
    }
    controller_finish(controller);
    if (context.diagnostics.count > 0) {
        fail_msg("%s on the %s: %s", table->waveform, table->chip->name,
                 context.diagnostics.items[0]->message);
    }
    assert_int_equal(expected.updates, 1);
}

static void replay_source(const char *path, const InputOptions *options) {
    Project project;
    assert_true(input_load(test_context(), INPUT_AT(path), options, &project));
    LIST_EACH (Table *const, table, &project.tables) {
        /* Phases with no LUT format cannot be sent. */
        if ((*table)->has_lut || !(*table)->has_phases) {
            replay_table(*table);
        }
    }
}

static void every_sample_replays_without_a_finding(void **state) {
    (void)state;
    glob_t samples;
    assert_int_equal(glob(arena_printf(test_arena(), "%s/samples/*.wave", getenv("ROOT")), 0, NULL, &samples),
                     0);
    for (size_t i = 0; i < samples.gl_pathc; i++) {
        replay_source(samples.gl_pathv[i], &(InputOptions){0});
    }
    globfree(&samples);
}

static void every_solomon_chip_replays_without_a_finding(void **state) {
    (void)state;
    write_text("plain.wave", "chip = ssd1680\nvcom = code 0x30\nwaveform plain {\nrate = 50 Hz\n"
                             "rows black white {\nphase 5 frames VSL VSH1\nphase 5 frames VSH1 VSL\n}\n}\n");
    for (size_t i = 0; i < chip_count(); i++) {
        if (chip_at(i)->family == FAMILY_SOLOMON) {
            const char *gates = "gates=200";
            const StringList line_timing_needs = {&gates, chip_at(i)->rates == NULL, 1};
            replay_source(scratch_path("plain.wave"),
                          &(InputOptions){.chip = chip_at(i), .defines = line_timing_needs});
        }
    }
}

#define BANDS_SOURCE                                                                                         \
    "chip = ssd1680\nvcom = -1.2 V\notp { user_id = 0xCA 0xFE 0x01 0x02 0x03 0x04 0x05 0x06 0x07 0x08 }\n"   \
    "waveform full {\nrate = 50 Hz\nlet push = 10 frames\n"                                                  \
    "band cold 0 C .. 20 C { push = 30 frames; vsh1 = 16 V; vsl = -16 V }\nband warm 20 C .. 50 C\n"         \
    "rows black white {\nphase push VSL VSH1\nphase push VSH1 VSL\n}\n}\n"                                   \
    "waveform quick {\nrate = 50 Hz\nband any 0 C .. 50 C\n"                                                 \
    "rows black>black black>white white>black white>white {\nphase 7 frames VSS VSL VSH1 VSS\n}\n}\n"

static PartAnswers run_on_part(OtpImage *part, const char *sequence_file) {
    Context context = {.arena = test_arena()};
    const Sequence sequence = sequence_of(run_ok("grep -v '^#' %s", sequence_file));
    const PartAnswers answers = simulated_part_run(&context, part, &sequence);
    assert_int_equal(context.diagnostics.count, 0);
    return answers;
}

static void an_image_is_programmed_read_back_and_verified(void **state) {
    (void)state;
    OtpImage part = otp_blank_part(test_arena(), chip_find("ssd1680"), 0);
    write_text("bands.wave", BANDS_SOURCE);
    run_ok("lutc otp build bands.wave -o image.bin && lutc otp sequence image.bin --only program -o "
           "rehearse.seq && lutc otp sequence image.bin --only program --burn -o burn.seq && lutc otp "
           "sequence image.bin "
           "--only read -o read.seq");

    run_on_part(&part, "rehearse.seq");
    write_bytes("blank.bin", run_on_part(&part, "read.seq").ram);
    run_finding(1, "readback-mismatch", "lutc otp verify image.bin --readback blank.bin");

    run_on_part(&part, "burn.seq");
    const Bytes dump = run_on_part(&part, "read.seq").ram;
    assert_int_equal(dump.length, 1 + 5832);
    assert_memory_equal(dump.data + 1, read_bytes("image.bin").data, 5832);
    write_bytes("dump.bin", dump);
    run_ok("lutc otp verify image.bin --readback dump.bin");
    assert_memory_equal(run_on_part(&part, "read.seq").user_id.data,
                        parse_hex("CA FE 01 02 03 04 05 06 07 08").data, 10);
    /* The third slot is in mode 2, and its bit follows the option's first byte and VCOM. */
    assert_int_equal(run_on_part(&part, "read.seq").options.data[2], 1 << 2);
}

static void the_whole_otp_sequence_traces_without_a_finding(void **state) {
    (void)state;
    write_text("bands.wave", BANDS_SOURCE);
    run_ok("lutc otp build bands.wave -o image.bin && lutc otp sequence image.bin --burn --burn-vcom -o "
           "whole.seq");
    assert_string_equal(rules_of(run_ok("lutc trace whole.seq --json")), "");
}

static void the_otp_is_searched_by_temperature_and_mode(void **state) {
    (void)state;
    write_text("bands.wave", BANDS_SOURCE);
    run_ok("lutc otp build bands.wave -o image.bin");
    write_text("use.seq",
               START UPDATE("F7") UPDATE("FF") "1A 14 00\n" UPDATE("D7") "1A 14 10\n" UPDATE("D7"));
    const char *json = run_ok("lutc trace use.seq --otp image.bin --json");
    assert_string_equal(of_updates(json, "frames"), "20 7 60 20");
    assert_string_equal(of_updates(json, "slot"), "1 2 0 1");
    assert_string_equal(rules_of(json), "");
    assert_contains(run_ok("lutc trace use.seq --otp image.bin"), "vsh1 = 16 V");
    assert_string_equal(of_updates(run_ok("lutc trace use.seq --otp image.bin --temp 5 --json"), "frames"),
                        "60 7 60 20");
    json = run_ok("lutc trace use.seq --otp image.bin --temp -5 --json");
    assert_string_equal(of_updates(json, "lut_source"), "none none otp otp");
    assert_string_equal(rules_of(json), "lut-missing lut-missing");
    run_finding(1, "unsupported", "lutc trace use.seq --otp image.bin --chip hx8717");
}

static void ram_follows_its_window_and_directions(void **state) {
    (void)state;
    write_text("ram.seq", START "44 02 01\n45 05 00 06 00\n11 06\n4E 02\n4F 05 00\n24 0A 0B 0C 0D\n"
                                "44 01 02\n11 03\n4E 01\n4F 05 00\n27\nread 5\n41 01\n27\nread 2\n");
    const char *text = run_ok("lutc trace ram.seq --chip ssd1680");
    assert_contains(text, "read 5 bytes: 00 0C 0A 0D 0B");
    assert_contains(text, "read 2 bytes: not known");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_sample_replays_without_a_finding),
        cmocka_unit_test(every_solomon_chip_replays_without_a_finding),
        cmocka_unit_test(an_image_is_programmed_read_back_and_verified),
        cmocka_unit_test(the_whole_otp_sequence_traces_without_a_finding),
        cmocka_unit_test(the_otp_is_searched_by_temperature_and_mode),
        cmocka_unit_test(ram_follows_its_window_and_directions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
