#include "lutc/model/parallel_rows.h"

typedef struct {
    RowSet rows;
    unsigned levels;
} LevelSearch;

static void note_levels(void *state, const Step *phase, uint64_t total_frames) {
    LevelSearch *search = state;
    (void)total_frames;
    for (size_t row = 0; row < MAX_ROWS; row++) {
        search->levels |= ((unsigned)search->rows >> row & 1U) << phase->drive.levels[row];
    }
}

unsigned timelines_levels(const Timelines *timelines, RowSet rows) {
    LevelSearch search = {0};
    for (size_t i = 0; i < timelines->count; i++) {
        search.rows = rows & timelines->items[i].rows;
        steps_visit(&timelines->items[i].steps, note_levels, &search);
    }
    return search.levels;
}

uint64_t table_run_limit(const Table *table) {
    enum { TWO_FULLEST_TRACKS = 6400000, WITHOUT_A_LUT = 200000 };
    return table->has_lut ? TWO_FULLEST_TRACKS : WITHOUT_A_LUT;
}

/* Lays the rows that never change over the phases of the one timeline that does. */
typedef struct {
    Step steady;
    PhaseVisitor *visit;
    void *state;
} Overlay;

static void add_levels(Drive *drive, const Drive *other) {
    for (size_t row = 0; row < MAX_ROWS; row++) {
        drive->levels[row] |= other->levels[row];
    }
}

static void visit_overlaid(void *state, const Step *phase, uint64_t total_frames) {
    const Overlay *overlay = state;
    Step whole = *phase;
    add_levels(&whole.drive, &overlay->steady.drive);
    overlay->visit(overlay->state, &whole, total_frames);
}

static bool visit_run_by_run(Arena *scratch, const Timelines *timelines, RowSet rows, uint64_t run_limit,
                             const Overlay *overlay) {
    Player *player = player_start(scratch, timelines, rows);
    Run run;
    for (uint64_t runs = 0; player_next(player, &run); runs++) {
        if (runs == run_limit) {
            return false;
        }
        overlay->visit(overlay->state, &(Step){.count = run.frames, .drive = run.drive}, run.frames);
    }
    return true;
}

static bool visit_rows(Arena *scratch, const Table *table, const Timelines *timelines, RowSet rows,
                       Overlay *overlay) {
    const uint64_t frames = timelines_frames(timelines);
    const Timeline *changing = NULL;
    for (const Timeline *line = timelines->items; line < timelines->items + timelines->count; line++) {
        if ((line->rows & rows) == 0 ||
            timelines_levels(timelines, line->rows & rows) <= 1U << LEVEL_GROUND) {
            continue;
        }
        const StepList steps = steps_simplified(scratch, &line->steps, rows);
        if (steps.count == 1 && !steps.items[0].is_repeat && steps.items[0].count == frames) {
            const Drive earlier = overlay->steady.drive;
            overlay->steady = steps.items[0];
            add_levels(&overlay->steady.drive, &earlier);
        } else if (changing == NULL) {
            changing = line;
        } else {
            return visit_run_by_run(scratch, timelines, rows, table_run_limit(table), overlay);
        }
    }
    uint64_t visited_frames = 0;
    if (changing != NULL) {
        steps_visit(&changing->steps, visit_overlaid, overlay);
        visited_frames = steps_frames(&changing->steps);
    }
    if (overlay->steady.count > visited_frames) {
        overlay->visit(overlay->state, &overlay->steady, overlay->steady.count - visited_frames);
    }
    return true;
}

bool table_visit_rows_in_parallel(Arena *arena, const Table *table, const Timelines *timelines, RowSet rows,
                                  PhaseVisitor *visit, void *state) {
    for (const Timeline *line = timelines->items; line < timelines->items + timelines->count; line++) {
        if ((line->rows & rows) == rows) {
            steps_visit(&line->steps, visit, state);
            return true;
        }
    }
    Arena scratch = {.on_exhausted = arena->on_exhausted};
    const bool is_whole =
        visit_rows(&scratch, table, timelines, rows, &(Overlay){.visit = visit, .state = state});
    arena_release(&scratch);
    return is_whole;
}
