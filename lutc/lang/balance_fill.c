/* A stroke lengthens the scan, which a VCOM mismatch acts on, and moves later phases against a power row. So
   the effect of one frame is measured on the whole table, and the lengths are corrected until they settle. */
#include "lutc/lang/balance_fill.h"

#include "lutc/model/impulse.h"

#include <string.h>

DECLARE_RULE(
    RULE_BALANCE_ADDED, .name = "balance-added", .severity = SEVERITY_NOTE, .waivable = true,
    .summary = "what a `balance` statement stands for",
    .what = "A `balance` statement was turned into these compensation pulses, for this band.",
    .why = "They are real drive: they take time and move the ink, so their place in the waveform matters.",
    .fix = "Nothing. Put `balance` ahead of the shaking or drawing phases if its compensation pulses would "
           "spoil the picture.");

typedef struct {
    Arena *arena;
    const Table *table;
    RowSet rows;
    Step *statement;
    uint64_t most_frames;
    UpdateLoops loops;
    Stroke strokes[RAM_CODES];       /* one for each loop */
    bool is_out_of_reach[RAM_CODES]; /* the loop needs a stroke on a row of another block */
    ImpulseState obstacle;
} Filling;

/* The strokes start together, so a phase ends wherever one of them does. */
static void write_strokes(Filling *filling) {
    Step *statement = filling->statement;
    statement->body.count = 0;
    for (uint64_t start = 0;;) {
        Step phase = {.drive = statement->drive, .label = statement->label, .place = statement->place};
        uint64_t end = UINT64_MAX;
        for (const Stroke *stroke = filling->strokes; stroke < filling->strokes + RAM_CODES; stroke++) {
            if (stroke->frames > start) {
                phase.drive.levels[stroke->row] = (uint8_t)stroke->level;
                end = stroke->frames < end ? stroke->frames : end;
            }
        }
        if (end == UINT64_MAX) {
            return;
        }
        phase.count = end - start;
        *LIST_PUSH(filling->arena, &statement->body) = phase;
        start = end;
    }
}

static Wide measure_loop(Filling *filling, size_t loop, Impulses *impulses) {
    write_strokes(filling);
    *impulses = impulses_measure(filling->arena, filling->table, &filling->table->written);
    Wide net = 0;
    const ImpulseState state = loop_net(impulses, filling->loops.items[loop], &net);
    if (state != IMPULSE_KNOWN) {
        filling->obstacle = state;
    }
    return net;
}

/* Gives whether the stroke's length changed. */
static bool correct_stroke(Filling *filling, size_t loop) {
    Stroke *stroke = &filling->strokes[loop];
    Impulses impulses;
    const Wide net = measure_loop(filling, loop, &impulses);
    if (stroke->frames == 0) {
        *stroke = loop_opposing_stroke(&impulses, filling->loops.items[loop], net);
    }
    filling->is_out_of_reach[loop] = net != 0 && (filling->rows >> stroke->row & 1) == 0;
    if (net == 0 || filling->obstacle != IMPULSE_KNOWN || filling->is_out_of_reach[loop]) {
        return false;
    }
    const uint64_t frames = stroke->frames++;
    const Wide gain = measure_loop(filling, loop, &impulses) - net;
    /* Half a frame rounds towards no change, so that the corrections come to rest. */
    const Wide steps = gain == 0 ? 0 : (2 * wide_abs(net) + wide_abs(gain) - 1) / (2 * wide_abs(gain));
    const Wide wanted = (Wide)frames + ((net < 0) == (gain < 0) ? -steps : steps);
    if (wanted < 0) {
        stroke->frames = 0;
    } else if (wanted > (Wide)filling->most_frames) {
        stroke->frames = filling->most_frames;
    } else {
        stroke->frames = (uint64_t)wanted;
    }
    return stroke->frames != frames;
}

static void report_strokes(Context *context, const Filling *filling, uint64_t runs) {
    Arena *arena = context->arena;
    Text added = {.arena = arena};
    const char *lines[RAM_CODES] = {0};
    for (size_t i = 0; i < filling->loops.count; i++) {
        lines[i] = stroke_format(arena, filling->table, filling->strokes[i]);
        /* One column can drive two rows. */
        size_t first = 0;
        while (strcmp(lines[first], lines[i]) != 0) {
            first++;
        }
        if (first == i && filling->strokes[i].frames > 0) {
            text_add_item(&added, ", ", lines[i]);
        }
    }
    Diagnostic *note = table_report(context, filling->table, RULE_BALANCE_ADDED, filling->statement->place,
                                    "`balance` in `%s` adds %s%s", table_title(arena, filling->table),
                                    added.length > 0 ? text_string(&added) : "nothing",
                                    added.length > 0 && runs > 1 ? ", each time that it runs" : "");
    for (size_t i = 0; i < filling->loops.count; i++) {
        if (filling->loops.items[i].updates == 2 && filling->is_out_of_reach[i]) {
            hint(context, note,
                 "the weaker transition, %s, is not in this block; a `balance` in its own block lengthens it",
                 table_row_name(filling->table, filling->strokes[i].row));
        }
    }
}

bool balance_fill(Context *context, const Table *table, RowSet rows, Step *statement, uint64_t runs) {
    enum { MOST_PASSES = 12 };
    Filling filling = {.arena = context->arena,
                       .table = table,
                       .rows = rows,
                       .statement = statement,
                       .most_frames = LIMIT_FRAMES / runs + 1,
                       .loops = update_loops(table->layout, table->meaning)};
    bool changed = true;
    for (unsigned pass = 0; changed && pass < MOST_PASSES && filling.obstacle == IMPULSE_KNOWN; pass++) {
        changed = false;
        for (size_t loop = 0; loop < filling.loops.count; loop++) {
            changed |= correct_stroke(&filling, loop);
        }
    }
    write_strokes(&filling);
    const char *title = table_title(context->arena, table);
    if (filling.obstacle != IMPULSE_KNOWN) {
        hint(context,
             report(context, RULE_UNSUPPORTED, statement->place,
                    "`balance` cannot be worked out for `%s`: %s", title, impulse_obstacle(filling.obstacle)),
             filling.obstacle == IMPULSE_TOO_LONG
                 ? "put the power row in the same `rows` block"
                 : "give rails in volts and rates in Hz, or write the balancing phases out");
    } else if (timelines_frames(&table->written) > LIMIT_FRAMES) {
        report(context, RULE_LIMIT, statement->place, "with its `balance`, `%s` runs more than %s", title,
               format_quantity(context->arena, (int64_t)LIMIT_FRAMES, UNIT_FRAMES));
    } else {
        report_strokes(context, &filling, runs);
        return true;
    }
    statement->body.count = 0;
    return false;
}
