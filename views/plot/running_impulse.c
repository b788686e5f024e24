#include "views/plot/running_impulse.h"

#include "lutc/model/parallel_rows.h"

#include <math.h>

enum { LEAST_RUN_PIXELS = 4 };

/* What a stretch of the waveform adds, counted from its start. */
typedef struct {
    double length;
    double net;
    Interval swing;
} Piece;

typedef struct {
    Arena *arena;
    const Figures *figures;
    const TimeAxis *axis;
    size_t row;
    int vcom_row;
    int power_row;
    RunningImpulse result;
} Tracer;

static Piece level_piece(const Tracer *tracer, double length, int64_t mv) {
    const double unit_ms =
        tracer->axis->unit_ticks > 0 ? tracer->axis->unit_ticks * 1000 / (double)TICKS_PER_SECOND : 1;
    const double net =
        (double)(mv - tracer->figures->table->budgets.vcom_mismatch_mv) / 1000 * length * unit_ms;
    return (Piece){length, net, {fmin(0, net), fmax(0, net)}};
}

static Piece phase_piece(const Tracer *tracer, const Drive *drive, uint64_t frames) {
    const Figures *figures = tracer->figures;
    const uint8_t mode = tracer->power_row != NO_ROW ? drive->levels[tracer->power_row] : 0;
    int64_t mv = figures_voltage(figures, tracer->row, mode, drive->levels[tracer->row]).mv;
    if (tracer->vcom_row != NO_ROW) {
        mv -= figures_voltage(figures, (size_t)tracer->vcom_row, mode, drive->levels[tracer->vcom_row]).mv;
    }
    return level_piece(tracer,
                       (double)frames * time_axis_frame(tracer->axis, figures->table, drive->rate_code), mv);
}

static Piece repeated(Piece run, uint64_t runs) {
    const double drift = run.net * (double)(runs - 1);
    return (Piece){run.length * (double)runs,
                   run.net * (double)runs,
                   {run.swing.low + fmin(0, drift), run.swing.high + fmax(0, drift)}};
}

static Piece whole_piece(const Tracer *tracer, const StepList *steps) {
    Piece whole = {0};
    LIST_EACH (const Step, step, steps) {
        const Piece next = step->is_repeat ? repeated(whole_piece(tracer, &step->body), step->count)
                                           : phase_piece(tracer, &step->drive, step->count);
        whole.swing = (Interval){fmin(whole.swing.low, whole.net + next.swing.low),
                                 fmax(whole.swing.high, whole.net + next.swing.high)};
        whole.length += next.length;
        whole.net += next.net;
    }
    return whole;
}

/* Pieces that share a pixel share a sample. */
static void add_piece(Tracer *tracer, Piece piece) {
    const size_t count = tracer->result.samples.count;
    ImpulseSample *last = &tracer->result.samples.items[count - 1];
    ImpulseSample next = {last->time + piece.length,
                          last->impulse + piece.net,
                          {last->impulse + piece.swing.low, last->impulse + piece.swing.high}};
    if (count > 1 && next.time - last[-1].time < time_axis_pixel(tracer->axis)) {
        next.swing =
            (Interval){fmin(next.swing.low, last->swing.low), fmax(next.swing.high, last->swing.high)};
        *last = next;
    } else {
        *LIST_PUSH(tracer->arena, &tracer->result.samples) = next;
    }
}

static void add_steps(Tracer *tracer, const StepList *steps) {
    const double least_length = LEAST_RUN_PIXELS * time_axis_pixel(tracer->axis);
    LIST_EACH (const Step, step, steps) {
        if (!step->is_repeat) {
            add_piece(tracer, phase_piece(tracer, &step->drive, step->count));
            continue;
        }
        const Piece run = whole_piece(tracer, &step->body);
        for (uint64_t left = run.length > 0 ? step->count : 0; left > 0;) {
            const uint64_t runs = (uint64_t)fmin((double)left, ceil(least_length / run.length));
            if (runs == 1) {
                add_steps(tracer, &step->body);
            } else {
                add_piece(tracer, repeated(run, runs));
            }
            left -= runs;
        }
    }
}

static void add_run_by_run(Tracer *tracer, RowSet rows) {
    const Table *table = tracer->figures->table;
    Player *player = player_start(tracer->arena, &table->played, rows);
    Run run;
    for (uint64_t left = table_run_limit(table); !tracer->result.is_cut_short && player_next(player, &run);) {
        add_piece(tracer, phase_piece(tracer, &run.drive, run.frames));
        tracer->result.is_cut_short = --left == 0;
    }
}

RunningImpulse running_impulse(Arena *arena, const Figures *figures, size_t row, const TimeAxis *axis) {
    const LutLayout *layout = figures->table->layout;
    const Timelines *played = &figures->table->played;
    Tracer tracer = {.arena = arena,
                     .figures = figures,
                     .axis = axis,
                     .row = row,
                     .vcom_row = layout_find_role(layout, ROW_VCOM),
                     .power_row = layout_find_role(layout, ROW_POWER)};
    if (figures->balance.impulses.states[row] != IMPULSE_KNOWN) {
        return tracer.result;
    }
    *LIST_PUSH(arena, &tracer.result.samples) = (ImpulseSample){0};

    const RowSet rows = (RowSet)(1U << row | (RowSet)~layout_rows_with_role(layout, ROW_SOURCE));
    const Timeline *driving = NULL;
    size_t driving_count = 0;
    for (const Timeline *line = played->items; line < played->items + played->count; line++) {
        if (timelines_levels(played, line->rows & rows) > 1U << LEVEL_GROUND) {
            driving = line;
            driving_count++;
        }
    }
    if (driving_count > 1) {
        add_run_by_run(&tracer, rows);
    } else if (driving != NULL) {
        const StepList steps = steps_simplified(arena, &driving->steps, rows);
        add_steps(&tracer, &steps);
    }
    const double rest =
        time_axis_length(axis, figures) - tracer.result.samples.items[tracer.result.samples.count - 1].time;
    if (!tracer.result.is_cut_short && rest > time_axis_pixel(axis) / 100) {
        add_piece(&tracer, level_piece(&tracer, rest, 0));
    }
    return tracer.result;
}
