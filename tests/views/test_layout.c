/* Where things land in a drawing. Expected places and impulses are worked out by hand. */
#include "tests/support/sources.h"
#include "views/plot/fit_drawing.h"
#include "views/plot/fold.h"
#include "views/plot/pictures.h"
#include "views/plot/running_impulse.h"

#include <math.h>
#include <string.h>

static Figures figures_from(const char *source) {
    return figures_measure(test_arena(), compile_one(source), OWN_UPDATE_CONTROL, NULL);
}

static Fold fold_of(const Figures *figures, size_t row) {
    const TimeAxis axis = time_axis_for(figures, 1);
    return fold_timeline(test_arena(), figures, timelines_of_row(&figures->timelines, row), &axis);
}

static RunningImpulse impulse_of(const Figures *figures, size_t row) {
    const TimeAxis axis = time_axis_for(figures, 1);
    return running_impulse(test_arena(), figures, row, &axis);
}

static void assert_near(double value, double expected) {
    if (!(fabs(value - expected) <= 1e-6 * fmax(1, fabs(expected)))) {
        fail_msg("%f is not %f", value, expected);
    }
}

static Interval caption_columns(const Caption *caption) {
    const double width = caption_width(caption->text, caption->font);
    const double left = caption->at.x - width * (caption->align == ALIGN_LEFT     ? 0
                                                 : caption->align == ALIGN_CENTRE ? 0.5
                                                                                  : 1);
    return (Interval){left, left + width};
}

static void assert_captions_apart(const Drawing *drawing) {
    assert_true(drawing->captions.count > 0);
    LIST_EACH (const Caption, one, &drawing->captions) {
        const Interval columns = caption_columns(one);
        if (columns.low < 0 || columns.high > DRAWING_WIDTH || one->at.y < 6 || one->at.y > drawing->height) {
            fail_msg("`%s` is cut off", one->text);
        }
        for (const Caption *other = drawing->captions.items; other < one; other++) {
            if (fabs(one->at.y - other->at.y) < (font_pixels(one->font) + font_pixels(other->font)) / 2 &&
                columns.low < caption_columns(other).high && caption_columns(other).low < columns.high) {
                fail_msg("`%s` overlaps `%s`", one->text, other->text);
            }
        }
    }
}

static void phases_take_their_time_at_each_rate(void **state) {
    (void)state;
    /* 200 ms, then 100 ms. */
    const Figures figures = figures_from(
        IN_ROWS("slow: phase 10 frames VSH1 VSL\nrate = 100 Hz\nfast: phase 10 frames VSL VSH1"));
    const Fold fold = fold_of(&figures, 0);
    assert_int_equal(fold.stretches.count, 2);
    assert_near(fold.stretches.items[0].right, PANE_LEFT + PANE_WIDTH * 2.0 / 3);
    assert_near(fold.stretches.items[1].right, PANE_RIGHT);
    assert_string_equal(fold.labels.items[1].text, "fast");
    assert_near(fold.labels.items[1].left, PANE_LEFT + PANE_WIDTH * 2.0 / 3);
}

static void a_coarse_repeat_is_drawn_run_by_run_and_labelled_once(void **state) {
    (void)state;
    const Figures figures =
        figures_from(IN_ROWS("repeat 5 {\nup: phase 1 frame VSH1 VSL\nphase 1 frame VSL VSH1\n}"));
    const Fold fold = fold_of(&figures, 0);
    assert_int_equal(fold.stretches.count, 10);
    assert_int_equal(fold.labels.count, 1);
    assert_int_equal(fold.brackets.count, 1);
    assert_false(fold.brackets.items[0].is_folded);
}

static void a_fine_repeat_is_folded_and_its_impulse_still_adds_up(void **state) {
    (void)state;
    const Figures figures =
        figures_from(IN_ROWS("repeat 65536 {\nphase 3 frames VSH1 VSL\nphase 2 frames VSL VSH1\n}"));
    const Fold fold = fold_of(&figures, 0);
    assert_int_equal(fold.stretches.count, 2);
    assert_true(fold.brackets.items[0].is_folded);
    assert_near(fold.brackets.items[0].right, PANE_RIGHT);

    /* A frame is 300 Vms. Each run leaves one, and the last peaks two above its end. */
    const RunningImpulse running = impulse_of(&figures, 0);
    const ImpulseSample last = running.samples.items[running.samples.count - 1];
    assert_true(running.samples.count <= PANE_WIDTH);
    assert_near(last.impulse, 65536 * 300.0);
    assert_near(last.swing.high, 65538 * 300.0);
}

static void running_impulse_takes_off_vcom_in_its_own_time(void **state) {
    (void)state;
    const Figures figures = figures_from("chip = ssd1683\nwaveform w {\nrate = 50 Hz\n"
                                         "rows black white { phase 10 frames VSH1 VSS }\n"
                                         "rows vcom { phase 4 frames VSL }\n}\n");
    /* 4 frames at 30 V, then 6 at 15 V. */
    const RunningImpulse running = impulse_of(&figures, layout_source_row(figures.table->layout, 0));
    assert_int_equal(running.samples.count, 3);
    assert_near(running.samples.items[1].time, 80);
    assert_near(running.samples.items[1].impulse, 2400);
    assert_near(running.samples.items[2].impulse, 4200);
}

static void a_phase_is_cut_where_the_power_mode_changes(void **state) {
    (void)state;
    const Figures figures = figures_from("chip = jd79665\nwaveform w {\nrate = 50 Hz\n"
                                         "rows black white { phase 8 frames VSN GND }\n"
                                         "rows power {\nphase 2 frames MODE0\nphase 6 frames MODE1\n}\n}\n");
    const LutLayout *layout = figures.table->layout;
    const Fold fold = fold_of(&figures, layout_source_row(layout, 0));
    assert_int_equal(fold.stretches.count, 2);
    assert_near(fold.stretches.items[0].right, PANE_LEFT + PANE_WIDTH / 4.0);
    assert_int_equal(fold.stretches.items[1].drive.levels[layout_find_role(layout, ROW_POWER)], 1);
}

static const char *random_name(uint64_t *seed) {
    Text name = {.arena = test_arena()};
    text_add(&name, "n");
    for (uint32_t left = random_below(seed, 6) == 0 ? 60 : random_below(seed, 10); left > 0; left--) {
        text_add_byte(&name, (uint8_t) "Wmia_8"[random_below(seed, 6)]);
    }
    return text_string(&name);
}

static const char *random_source(uint64_t *seed) {
    static const char *const levels[] = {"VSS", "VSH1", "VSL", "VSH2"};
    Text source = {.arena = test_arena()};
    text_printf(&source, "chip = ssd1680\nwaveform %s {\n", random_name(seed));
    for (uint32_t band = 0, low = 0, count = 2 + random_below(seed, 8); band < count; band++) {
        const uint32_t high = low + 1 + random_below(seed, 12);
        text_printf(&source, "band %s%u %u C .. %u C\n", random_name(seed), band, low, high);
        low = high;
    }
    text_printf(&source, "rows %s0=lut0 %s1=lut1 {\n", random_name(seed), random_name(seed));
    for (uint32_t group = 0, count = 1 + random_below(seed, 10); group < count; group++) {
        text_printf(&source, "repeat %u {\n", 1 + random_below(seed, random_below(seed, 2) ? 4 : 250));
        for (uint32_t phase = 0; phase < 2; phase++) {
            text_printf(&source, "%s%u%u: phase %u frames %s %s\n", random_name(seed), group, phase,
                        1 + random_below(seed, random_below(seed, 4) ? 4 : 250),
                        levels[random_below(seed, 4)], levels[random_below(seed, 4)]);
        }
        text_add(&source, "}\n");
    }
    text_add(&source, "}\n}\n");
    return text_string(&source);
}

static void no_caption_overlaps_or_is_cut_off(void **state) {
    (void)state;
    uint64_t seed = 9;
    for (int round = 0; round < 40; round++) {
        const Project project = compile_ok(random_source(&seed));
        const FiguresList shown = project_figures(test_arena(), &project, OWN_UPDATE_CONTROL);
        Drawing *drawing = drawing_new(test_arena());
        draw_waveform(drawing, shown.items, 1);
        draw_waveform(drawing, shown.items, 2);
        draw_impulse(drawing, shown.items, 2);
        draw_temperature(drawing, random_name(&seed), &shown);
        draw_map(drawing, random_name(&seed), &shown);
        assert_captions_apart(drawing);
    }
}

static const Caption *caption_at_height(const Drawing *drawing, const char *text, double y) {
    LIST_EACH (const Caption, caption, &drawing->captions) {
        if (strcmp(caption->text, text) == 0 && (isnan(y) || caption->at.y == y)) {
            return caption;
        }
    }
    fail_msg("no caption `%s`", text);
    return drawing->captions.items;
}

static void the_map_shows_gaps_and_the_later_band_winning(void **state) {
    (void)state;
    const Project project =
        compile_ok(IN_WAVEFORM("band a 0 C .. 30 C\nband b 10 C .. 30 C\nband c 40 C .. 48 C\n" SOME_ROWS));
    const FiguresList shown = project_figures(test_arena(), &project, OWN_UPDATE_CONTROL);
    Drawing *drawing = drawing_new(test_arena());
    draw_map(drawing, "bands", &shown);
    /* The axis runs from -1 C to 49 C, and each name stands in the middle of what it wins. */
    const double ruler = caption_at_height(drawing, "Mode 1 selects", NAN)->at.y;
    assert_near(caption_at_height(drawing, "a", ruler)->at.x, PANE_LEFT + PANE_WIDTH * 6.0 / 50);
    assert_near(caption_at_height(drawing, "b", ruler)->at.x, PANE_LEFT + PANE_WIDTH * 21.0 / 50);
    assert_near(caption_at_height(drawing, "none", ruler)->at.x, PANE_LEFT + PANE_WIDTH * 36.0 / 50);
}

static void a_fit_survives_one_point_and_values_that_are_not_finite(void **state) {
    (void)state;
    Point readings[] = {{5, 5}, {NAN, 1}};
    Point curve[] = {{5, 5}, {6, INFINITY}, {7, NAN}};
    const FitSeries series = {.readings = {readings, 2, 2}, .curve = {curve, 3, 3}};
    const Drawing *drawing =
        fit_drawing(test_arena(), &(FitPicture){"fit", NULL, "x", "y", "miss", &series, 1});
    assert_captions_apart(drawing);
    LIST_EACH (const Layer, layer, &drawing->layers) {
        LIST_EACH (const Path, path, &layer->paths) {
            LIST_EACH (const Point, point, path) {
                assert_true(isfinite(point->x) && isfinite(point->y));
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(phases_take_their_time_at_each_rate),
        cmocka_unit_test(a_coarse_repeat_is_drawn_run_by_run_and_labelled_once),
        cmocka_unit_test(a_fine_repeat_is_folded_and_its_impulse_still_adds_up),
        cmocka_unit_test(running_impulse_takes_off_vcom_in_its_own_time),
        cmocka_unit_test(a_phase_is_cut_where_the_power_mode_changes),
        cmocka_unit_test(no_caption_overlaps_or_is_cut_off),
        cmocka_unit_test(the_map_shows_gaps_and_the_later_band_winning),
        cmocka_unit_test(a_fit_survives_one_point_and_values_that_are_not_finite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
