/* Changes from the picture, as changes to the text. */
#include "formats/edit/edits.h"
#include "formats/edit/length_comments.h"
#include "tests/support/sources.h"

#include <string.h>

typedef struct {
    SourceMap map;
    Figures figures;
    Place place;
} Subject;

/* The first table of a source, and the place at which `phase` starts in it. */
static Subject subject_of(const char *text, const char *phase) {
    const Project project = compile_ok(text);
    return (Subject){source_map_of(test_arena(), project.source),
                     figures_measure(test_arena(), project.tables.items[0], OWN_UPDATE_CONTROL, NULL),
                     place_at(project.source, (size_t)(strstr(text, phase) - text))};
}

/* The edited text; or the text pointed at, in brackets, and the message. */
static const char *outcome_of(const Subject *subject, SourceEdit edit) {
    const char *text = subject->map.source->text;
    if (edit.replacements.count == 0) {
        return arena_printf(test_arena(), "[%.*s] %s", (int)(edit.look_at.end - edit.look_at.start),
                            text + edit.look_at.start, edit.message);
    }
    return source_edited(&subject->map, &edit)->text;
}

static const char *with_length(const char *text, const char *phase, uint64_t frames) {
    const Subject subject = subject_of(text, phase);
    return outcome_of(&subject, edit_length(&subject.map, &subject.figures, subject.place, frames));
}

static const char *with_level(const char *text, const char *phase, size_t row, uint8_t level) {
    const Subject subject = subject_of(text, phase);
    return outcome_of(&subject, edit_level(&subject.map, &subject.figures, subject.place, row, level));
}

static const char *balanced(const char *text) {
    const Subject subject = subject_of(text, "");
    return outcome_of(&subject, edit_balance(&subject.map, &subject.figures));
}

/* A frame at 50 Hz is 20 ms. */
static void a_length_keeps_its_unit_and_its_neighbours(void **state) {
    (void)state;
    assert_string_equal(with_length(IN_ROWS("\"größe\":  phase\t80ms  VSL VSH1 # 80 ms"), "\"g", 7),
                        IN_ROWS("\"größe\":  phase\t140ms  VSL VSH1 # 80 ms"));
    assert_string_equal(with_length(IN_ROWS("phase 0.2 s VSL VSL"), "phase", 3),
                        IN_ROWS("phase 0.06 s VSL VSL"));
    assert_string_equal(with_length(IN_ROWS("phase 2 frames VSL VSL; phase 1 frame VSS VSS"), "phase 1", 5),
                        IN_ROWS("phase 2 frames VSL VSL; phase 5 frames VSS VSS"));
    assert_string_equal(with_length(IN_ROWS("phase 0x10 frames VSL VSL"), "phase", 1),
                        IN_ROWS("phase 1 frame VSL VSL"));
}

static void every_length_in_ms_compiles_to_those_frames(void **state) {
    (void)state;
    for (unsigned hertz = 25; hertz <= 175; hertz += 25) {
        const char *text = arena_printf(test_arena(), "rate = %u Hz\n" IN_ROWS("phase 40 ms VSL VSL"), hertz);
        for (uint64_t frames = 1; frames < 300; frames += 13) {
            assert_int_equal(
                steps_frames(&compile_one(with_length(text, "phase", frames))->played.items[0].steps),
                frames);
        }
    }
}

static void a_computed_length_is_pointed_at(void **state) {
    (void)state;
    assert_contains(
        with_length(
            IN_WAVEFORM(
                "let t = 40 ms\nband cold 0 C .. 9 C { t = 80 ms }\nrows black white { phase t VSL VSL }"),
            "phase", 9),
        "[t = 80 ms] this length is `t`");
    assert_contains(with_length(IN_ROWS("phase 2 * 40 ms VSL VSL"), "phase", 9),
                    "[2 * 40 ms] this length is an expression");
    assert_contains(with_length(IN_ROWS("balance\nphase 40 ms VSL VSL"), "balance", 9),
                    "[balance] `balance` works this pulse out");
}

/* LUT0 is black and LUT1 is white, whatever the order of the columns. */
static void a_level_goes_into_the_column_of_its_row(void **state) {
    (void)state;
    assert_string_equal(
        with_level(IN_WAVEFORM("rows white black { phase 2 frames vsl  vsh1 }"), "phase", 0, 3),
        IN_WAVEFORM("rows white black { phase 2 frames vsl  VSH2 }"));
    assert_contains(with_level(IN_ROWS("phase 2 frames VSL VSL"), "phase", 4, 1), "no column for vcom");
}

static void balance_is_added_before_the_first_phase(void **state) {
    (void)state;
    assert_string_equal(balanced(IN_ROWS("  # draw\n  phase 9 frames VSL VSH1")),
                        IN_ROWS("  # draw\n  balance\n  phase 9 frames VSL VSH1"));
    assert_string_equal(balanced(IN_WAVEFORM("rows black white { phase 9 frames VSL VSH1 }")),
                        IN_WAVEFORM("rows black white { balance; phase 9 frames VSL VSH1 }"));
}

static void pinned_groups_can_be_edited_and_balanced(void **state) {
    (void)state;
    const char *pinned = IN_ROWS("group 0 {\nphase 4 frames VSL VSH1\nphase 9 frames VSH1 VSL\n}");
    assert_contains(with_length(pinned, "phase 9", 4), "phase 4 frames VSL VSH1\nphase 4 frames VSH1 VSL\n");
    /* 9 - 4 = 5 frames of compensation. */
    assert_int_equal(steps_frames(&compile_one(balanced(pinned))->played.items[0].steps), 5 + 4 + 9);
}

static void comments_that_an_edit_would_outdate_are_removed(void **state) {
    (void)state;
    assert_string_equal(
        without_length_comments(
            test_arena(),
            "group 0 {  # 1 frame\nphase 1 frame VSL  # 13.3 ms\n # 5 ms\nvsl = -15 V  # 2 rails\n"),
        "group 0 {\nphase 1 frame VSL\n # 5 ms\nvsl = -15 V  # 2 rails\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_length_keeps_its_unit_and_its_neighbours),
        cmocka_unit_test(every_length_in_ms_compiles_to_those_frames),
        cmocka_unit_test(a_computed_length_is_pointed_at),
        cmocka_unit_test(a_level_goes_into_the_column_of_its_row),
        cmocka_unit_test(balance_is_added_before_the_first_phase),
        cmocka_unit_test(pinned_groups_can_be_edited_and_balanced),
        cmocka_unit_test(comments_that_an_edit_would_outdate_are_removed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
