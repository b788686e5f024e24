#include "analysis/fit/ink.h"

#include "lutc/pack/merge.h"

#include <math.h>
#include <string.h>

static InkChange followed_by(InkChange first, InkChange second) {
    return (InkChange){first.keep * second.keep, first.add * second.keep + second.add};
}

static InkChange repeated(InkChange change, uint64_t runs) {
    InkChange total = INK_UNCHANGED;
    for (; runs > 0; runs /= 2, change = followed_by(change, change)) {
        total = runs % 2 == 1 ? followed_by(total, change) : total;
    }
    return total;
}

InkChange ink_drive(const InkModel *model, InkChange before, double darkening_ms) {
    const double keep = exp(-fabs(darkening_ms) / (darkening_ms > 0 ? model->darken_ms : model->whiten_ms));
    return followed_by(before, (InkChange){keep, darkening_ms > 0 ? 1 - keep : 0});
}

double ink_lightness(const InkModel *model, InkChange change, bool starts_black) {
    return 1 - pow(fmin(1, change.add + (starts_black ? change.keep : 0)), model->gamma);
}

typedef struct {
    const InkModel *model;
    const Table *table;
    Rails rails;
    size_t row;
    int vcom_row;
    int power_row;
    const char *obstacle;
} RowPlay;

static double darkening_ms(RowPlay *play, const Step *phase) {
    const uint8_t *levels = phase->drive.levels;
    const size_t mode = play->power_row >= 0 ? levels[play->power_row] % POWER_MODES : 0;
    const Voltage source = play->rails.source[mode][levels[play->row]];
    const Voltage swing =
        play->vcom_row >= 0 ? play->rails.vcom_swing[mode][levels[play->vcom_row]] : (Voltage){0, true};
    const int64_t frame_ticks = table_frame_ticks(play->table, phase->drive.rate_code);
    if (!source.known || !swing.known) {
        play->obstacle = "a level has no known voltage";
    } else if (frame_ticks == 0) {
        play->obstacle = "the frame rate is not known";
    }
    const double ms = ticks_to_ms((Wide)frame_ticks * phase->count);
    const double strength = (source.mv - swing.mv) / play->model->voltage_mv;
    return ms * (play->model->positive_darkens ? strength : -strength);
}

static InkChange play_steps(RowPlay *play, const StepList *steps) {
    InkChange change = INK_UNCHANGED;
    LIST_EACH (const Step, step, steps) {
        change = step->is_repeat ? followed_by(change, repeated(play_steps(play, &step->body), step->count))
                                 : ink_drive(play->model, change, darkening_ms(play, step));
    }
    return change;
}

/* VCOM and the power mode may keep their own time. */
static InkChange play_row(const Arena *arena, RowPlay *play) {
    const LutLayout *layout = play->table->layout;
    const RowSet rows = (RowSet)(1U << play->row | layout_rows_with_role(layout, ROW_VCOM) |
                                 layout_rows_with_role(layout, ROW_POWER));
    Arena scratch = {.on_exhausted = arena->on_exhausted};
    StepList steps = {0};
    if (!timelines_merge(&scratch, &play->table->played, rows, &steps)) {
        play->obstacle = "its rows keep different time for too long";
    }
    const InkChange change = play_steps(play, &steps);
    arena_release(&scratch);
    return change;
}

static const char *table_obstacle(Arena *arena, const InkModel *model, const Table *table) {
    if (!table->has_phases) {
        return "it has no phases";
    }
    if (!table->chip->high_drives_black && !model->states_polarity) {
        return "the film's polarity is not known; give `darkens = positive` or `negative` in the ink block";
    }
    if (model->has_range && (table->range.high_sixteenths <= model->range.low_sixteenths ||
                             table->range.low_sixteenths >= model->range.high_sixteenths)) {
        return arena_printf(arena, "the ink was measured for %s", range_format(arena, model->range));
    }
    return NULL;
}

/* A colour has no grey, and a column that drives two rows is predicted once. */
static bool is_predicted(const Table *table, const InkPrediction *prediction, size_t row) {
    const char *name = table_row_name(table, row);
    for (size_t earlier = 0; earlier < prediction->count; earlier++) {
        if (strcmp(prediction->rows[earlier].name, name) == 0) {
            return false;
        }
    }
    return table->layout->rows[row].role == ROW_SOURCE && !same_word(name, "red") &&
           !same_word(name, "yellow") && (table->written.count == 0 || table->row_names[row] != NULL);
}

InkPrediction ink_predict(Arena *arena, const InkModel *model, const Table *table) {
    InkPrediction prediction = {.obstacle = table_obstacle(arena, model, table)};
    if (prediction.obstacle != NULL) {
        return prediction;
    }
    const LutLayout *layout = table->layout;
    RowPlay play = {.model = model,
                    .table = table,
                    .rails = table->chip->rails(table),
                    .vcom_row = layout_find_role(layout, ROW_VCOM),
                    .power_row = layout_find_role(layout, ROW_POWER)};
    for (; play.row < layout->row_count; play.row++) {
        if (!is_predicted(table, &prediction, play.row)) {
            continue;
        }
        const InkChange change = play_row(arena, &play);
        if (play.obstacle != NULL) {
            return (InkPrediction){.obstacle = play.obstacle};
        }
        const bool is_transition = table->meaning == ROWS_TRANSITIONS;
        const bool was_black = __builtin_ctz(layout->rows[play.row].ram_codes) < 2;
        const double from_white = ink_lightness(model, change, is_transition && was_black);
        const double from_black = ink_lightness(model, change, !is_transition || was_black);
        prediction.rows[prediction.count++] = (RowLightness){
            play.row, table_row_name(table, play.row), from_white, from_black, (from_white + from_black) / 2};
    }
    return prediction;
}

const char *ink_caveat(Arena *arena, const InkModel *model) {
    return arena_printf(arena,
                        "The model's leave-one-out error is %.2f grey steps of %d (RMS). It does not predict "
                        "ghosting, and is valid only near the temperature of its readings.",
                        model->error_steps, GREY_STEPS);
}

double grey_steps_between(double measured, double predicted) {
    return (measured - predicted) * GREY_STEPS;
}
