#include "lutc/pack/pack.h"

#include "lutc/pack/merge.h"
#include "lutc/pack/search.h"

/* The effort spent on counting the groups that a misfit needs. A run that already has several errors makes
   do with a lower bound sooner. */
enum { COUNTING_WORK = 20000000, HASTY_COUNTING_WORK = 200000, ERRORS_BEFORE_HASTE = 8 };

/* "full/cold", or "row black of full/cold" where each row has its own groups. */
static const char *track_title(Arena *arena, const Table *table, size_t track) {
    const char *title = table_title(arena, table);
    return table->layout->timing_per_row
               ? arena_printf(arena, "row %s of %s", table_row_name(table, track), title)
               : title;
}

static Place band_place(const Table *table) {
    return table->band_place.source != NULL ? table->band_place : table->place;
}

static void report_capacity(Context *context, const Table *table, size_t track, const Route *route) {
    const LutLayout *layout = table->layout;
    Diagnostic *error =
        report(context, RULE_CAPACITY, band_place(table), "%s needs %s%zu groups, and the %s has %zu",
               track_title(context->arena, table, track), route->gave_up ? "at least " : "", route->groups,
               table->chip->name, layout->group_count);
    const size_t phases = layout->part_count * layout->part_phases;
    if (layout->max_group_runs == 1) {
        hint(context, error,
             "a group has %zu phase%s of up to %u frames and cannot repeat; drop or shorten some", phases,
             plural(phases), layout->max_frames[0]);
        return;
    }
    hint(context, error,
         "a group has %zu phases of up to %u frames%s and runs up to %u times; drop phases, or make them "
         "repeat exactly",
         phases, layout->max_frames[0], layout->rate_per_group ? " at one rate" : "", layout->max_group_runs);
    if (!layout->timing_per_row && table->written.count > 1) {
        hint(context, error,
             "all rows share one timing here, so a change in any rows block starts a new phase");
    }
}

static void fill_track(Packing *packing, const Route *route, Track *track) {
    for (size_t group = 0; group < route->groups; group++) {
        group_fill(packing, &route->plans[group], &track->groups[group]);
    }
}

/* Vendors make every row's track as long as the longest, and what a track drives once it has ended is not
   known. So a short one is filled out with ground if that fits. */
static bool pack_padded_track(Arena *scratch, Table *table, size_t track) {
    const RowSet rows = layout_track_rows(table->layout, track);
    const Timeline *own = timelines_of_row(&table->written, track);
    const uint64_t frames = timelines_frames(&table->written);
    if (frames == (own != NULL ? steps_frames(&own->steps) : 0)) {
        return false;
    }
    const Timeline *longest = table->written.items;
    while (steps_frames(&longest->steps) < frames) {
        longest++;
    }
    const Timelines padded = {{own != NULL ? *own : (Timeline){0},
                               {.rows = rows, .steps = steps_simplified(scratch, &longest->steps, 0)}},
                              2};
    StepList steps = {0};
    if (!timelines_merge(scratch, &padded, rows, &steps)) {
        return false;
    }
    Packing *packing = packing_new(scratch, table->layout, &steps);
    Route route;
    search_route(packing, 0, &route);
    if (route.gave_up || route.groups > table->layout->group_count) {
        return false;
    }
    fill_track(packing, &route, &table->lut.tracks[track]);
    return true;
}

static bool pack_track(Context *context, Arena *scratch, Table *table, size_t track) {
    const LutLayout *layout = table->layout;
    StepList steps = {0};
    if (!timelines_merge(scratch, &table->written, layout_track_rows(layout, track), &steps)) {
        hint(context,
             report(context, RULE_LIMIT, band_place(table),
                    "the rows blocks of %s drift against each other for too long to share one timing",
                    track_title(context->arena, table, track)),
             "these `repeat` blocks overlap in time, so give their bodies the same length");
        return false;
    }
    Packing *packing = packing_new(scratch, layout, &steps);
    Route route;
    search_route(packing, context->error_count < ERRORS_BEFORE_HASTE ? COUNTING_WORK : HASTY_COUNTING_WORK,
                 &route);
    if (route.groups > layout->group_count) {
        report_capacity(context, table, track, &route);
        return false;
    }
    if (route.gave_up) {
        hint(context,
             report(context, RULE_LIMIT, band_place(table), "%s has too many possible packings to search",
                    track_title(context->arena, table, track)),
             "place its phases yourself, with `group N { ... }` inside rows");
        return false;
    }
    fill_track(packing, &route, &table->lut.tracks[track]);
    return true;
}

bool pack_table(Context *context, Table *table, uint8_t idle_rate_code) {
    lut_clear(&table->lut, table->layout, idle_rate_code);
    bool ok = true;
    for (size_t track = 0; ok && track < layout_track_count(table->layout); track++) {
        /* Its own arena, so that hundreds of bands take no more memory than one. */
        Arena scratch = {.on_exhausted = context->arena->on_exhausted};
        ok = (table->layout->timing_per_row && pack_padded_track(&scratch, table, track)) ||
             pack_track(context, &scratch, table, track);
        arena_release(&scratch);
    }
    return ok;
}
