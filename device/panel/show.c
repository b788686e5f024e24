#include "device/panel/show.h"

#include "analysis/rules/rules.h"
#include "device/panel/factory.h"
#include "device/panel/setup.h"

enum { MOST_UPDATES = 2, FACTORY_WHITE_CODE = 1 };

typedef struct {
    Sequence picture;
    int codes[PIXEL_CLASSES];
} PlannedUpdate;

/* From a reset to deep sleep, with one table. */
typedef struct {
    const Table *table;
    Timing timing;
    Sequence sequences[SEQUENCE_KINDS];
    PlannedUpdate updates[MOST_UPDATES];
    size_t update_count;
} Pass;

typedef struct {
    Pass clearing; /* has no table if the panel is not cleared */
    Pass drawing;
} BandPlan;

struct ShowPlan {
    BandPlan *bands;
    size_t band_count;
};

/* As indexes into the palette. */
typedef struct {
    PictureSize size;
    Palette palette;
    const uint8_t *white;
    const uint8_t *start; /* or NULL */
    const uint8_t *end;
} Pictures;

static bool plan_pass(Context *context, const Table *table, Pass *pass) {
    pass->table = table;
    pass->timing = timing_measure(context->arena, table, OWN_UPDATE_CONTROL);
    pass->timing.has_time &= table->has_lut;
    pass->timing.has_busy &= table->has_lut;
    if (!setup_sequence(context, table, &pass->sequences[SEQUENCE_INIT]) ||
        !table_sequence(context, table, SEQUENCE_REFRESH, &pass->sequences[SEQUENCE_REFRESH]) ||
        !table_sequence(context, table, SEQUENCE_SLEEP, &pass->sequences[SEQUENCE_SLEEP])) {
        return false;
    }
    /* A source's own sequence may lack the last wait, and sleep must not cut the update short. */
    Sequence *refresh = &pass->sequences[SEQUENCE_REFRESH];
    if (refresh->count == 0 || refresh->items[refresh->count - 1].kind != ACTION_WAIT) {
        sequence_add(context->arena, refresh, ACTION_WAIT, NULL);
    }
    return true;
}

static void plan_update(Arena *arena, const Pictures *pictures, const uint8_t *old, const uint8_t *new,
                        Pass *pass) {
    const size_t count = (size_t)pictures->size.width * pictures->size.height;
    const Shade *shades = pictures->palette.shades;
    const uint8_t *start = pictures->start != NULL ? pictures->start : pictures->white;
    PlannedUpdate *update = &pass->updates[pass->update_count++];
    uint8_t *codes = ARENA_ARRAY(arena, uint8_t, count);
    for (size_t i = 0; i < PIXEL_CLASSES; i++) {
        update->codes[i] = NO_PIXELS;
    }
    for (size_t i = 0; i < count; i++) {
        codes[i] = pass->table->meaning == ROWS_TRANSITIONS
                       ? (uint8_t)(2 * shades[old[i]].code + shades[new[i]].code)
                       : shades[new[i]].code;
        update->codes[RAM_CODES * start[i] + pictures->end[i]] = codes[i];
    }
    panel_family(pass->table->chip->family)
        ->write_frame(arena, pass->table, (Frame){pictures->size, codes}, &update->picture);
}

static bool plan_clearing(Context *context, const Table *table, const Pictures *drawn, Pass *pass) {
    Pictures white = {.size = drawn->size, .white = drawn->white, .end = drawn->white};
    white.palette.shades[drawn->palette.white].code = FACTORY_WHITE_CODE;
    if (!plan_pass(context, factory_table(context->arena, table), pass)) {
        return false;
    }
    plan_update(context->arena, &white, white.white, white.white, pass);
    return true;
}

static bool draw_pictures(Context *context, const Table *table, const ShowOptions *options,
                          Pictures *pictures) {
    Arena *arena = context->arena;
    *pictures = (Pictures){.palette = table_palette(table)};
    if (!panel_family(table->chip->family)->picture_size(context, table, &pictures->size)) {
        return false;
    }
    pictures->white = pattern_draw(arena, PATTERN_WHITE, &pictures->palette, pictures->size);
    if (options->picture != NULL) {
        pictures->end = picture_draw(context, options->picture, &pictures->palette, pictures->size);
    } else {
        pictures->start = pattern_start(arena, options->pattern, &pictures->palette, pictures->size);
        pictures->end = pattern_draw(arena, options->pattern, &pictures->palette, pictures->size);
    }
    return pictures->end != NULL;
}

static bool guard_allows_pass(Context *context, FamilySet possible, const Pass *pass) {
    bool is_allowed = true;
    for (SequenceKind kind = SEQUENCE_INIT; kind < SEQUENCE_KINDS && is_allowed; kind++) {
        is_allowed = guard_allows(context, pass->table->chip, possible, &pass->sequences[kind]);
    }
    return is_allowed;
}

static bool plan_band(Context *context, const Table *table, const ShowOptions *options, BandPlan *band) {
    const bool clears = options->clearing == CLEAR_ALWAYS ||
                        (options->clearing == CLEAR_IF_NEEDED && table->meaning == ROWS_TRANSITIONS);
    Pictures pictures;
    if (!plan_pass(context, table, &band->drawing) ||
        !guard_allows_pass(context, FAMILY_BIT(table->chip->family), &band->drawing) ||
        !draw_pictures(context, table, options, &pictures)) {
        return false;
    }
    if (pictures.start != NULL) {
        plan_update(context->arena, &pictures, pictures.white, pictures.start, &band->drawing);
    }
    plan_update(context->arena, &pictures, pictures.start != NULL ? pictures.start : pictures.white,
                pictures.end, &band->drawing);
    return !clears || plan_clearing(context, table, &pictures, &band->clearing);
}

static const ShowPlan *plan_tables(Context *context, const Bench *bench, const Table *const *tables,
                                   size_t count, const ShowOptions *options) {
    ShowPlan *plan = ARENA_NEW(context->arena, ShowPlan);
    Context findings = {.arena = context->arena};
    *plan = (ShowPlan){ARENA_ARRAY(context->arena, BandPlan, count), count};
    for (size_t i = 0; i < count; i++) {
        if (!plan_band(context, tables[i], options, &plan->bands[i])) {
            return NULL;
        }
        check_table(&findings, tables[i]);
    }
    return protection_admits(context, bench, &findings) ? plan : NULL;
}

const ShowPlan *show_plan(Context *context, const Bench *bench, const Project *project,
                          const ShowOptions *options) {
    const size_t count = project->tables.count;
    if ((count == 0 || project_band_count(project, 0) != count) &&
        project_only_table(context, project) == NULL) {
        return NULL;
    }
    return plan_tables(context, bench, (const Table *const *)project->tables.items, count, options);
}

/* Of the bands that contain the temperature, the last, as the chip would choose. */
static const BandPlan *choose_band(Context *context, const ShowPlan *plan, const Identity *identity) {
    const char *temperature = format_quantity(context->arena, identity->sixteenths, UNIT_SIXTEENTHS);
    for (size_t i = plan->band_count; identity->has_temperature && i > 0; i--) {
        if (range_holds(plan->bands[i - 1].drawing.table->range, identity->sixteenths)) {
            return &plan->bands[i - 1];
        }
    }
    const Table *first = plan->bands[0].drawing.table;
    if (plan->band_count > 1) {
        hint(context,
             report(
                 context, RULE_AMBIGUOUS, first->place, "`%s` has %zu bands, and %s", first->waveform,
                 plan->band_count,
                 identity->has_temperature
                     ? arena_printf(context->arena, "none contains the chip's temperature of %s", temperature)
                     : "the chip's temperature cannot be read"),
             "choose one with --band or --temp");
        return NULL;
    }
    if (identity->has_temperature) {
        report(context, RULE_ASSUMED, first->band_place,
               "`%s` is for %s, and is run although the chip is at %s", table_title(context->arena, first),
               range_format(context->arena, first->range), temperature);
    }
    return &plan->bands[0];
}

/* A refresh may also wait for a load or for the power; the update is the longest of its pulses. */
static BusyPulse longest_pulse(const Replies *replies) {
    BusyPulse longest = {.is_timed = true};
    bool last_is_timed = false;
    LIST_EACH (const Wait, wait, &replies->waits) {
        if (wait->pulse.has_pulsed) {
            last_is_timed = wait->pulse.is_timed;
            longest = !longest.has_pulsed || wait->pulse.microseconds >= longest.microseconds ? wait->pulse
                                                                                              : longest;
        }
    }
    longest.is_timed &= last_is_timed;
    return longest;
}

static bool run_pass(const Wire *wire, const Pass *pass, ImpulseSum *sum, BusyPulse *busy) {
    const uint32_t timeout_ms = update_timeout_ms(&pass->timing);
    if (!wire_send(wire, &pass->sequences[SEQUENCE_INIT], SETUP_TIMEOUT_MS, NULL)) {
        return false;
    }
    for (const PlannedUpdate *update = pass->updates; update < pass->updates + pass->update_count; update++) {
        Replies replies = {0};
        if (!wire_send(wire, &update->picture, SHORT_TIMEOUT_MS, NULL) ||
            !wire_send(wire, &pass->sequences[SEQUENCE_REFRESH], timeout_ms, &replies)) {
            return false;
        }
        *busy = longest_pulse(&replies);
        if (!busy->has_pulsed) {
            hint(wire->context,
                 report(wire->context, RULE_WIRING, NO_PLACE, "BUSY did not show the update with `%s`",
                        table_title(wire->context->arena, pass->table)),
                 "check the BUSY wire");
            return false;
        }
        impulse_sum_add(wire->context->arena, sum, pass->table, update->codes);
    }
    return wire_send(wire, &pass->sequences[SEQUENCE_SLEEP], SHORT_TIMEOUT_MS, NULL);
}

Shown show_run(Session *session, const ShowPlan *plan, ImpulseSum *sum) {
    const BandPlan *band = choose_band(session->wire.context, plan, &session->identity);
    Shown shown = {.identity = session->identity, .is_simulated = session->wire.bench->link->is_simulated};
    if (band == NULL || !guard_allows_pass(session->wire.context, session->wire.possible, &band->drawing)) {
        return shown;
    }
    shown.was_cleared = band->clearing.table != NULL;
    if ((!shown.was_cleared || run_pass(&session->wire, &band->clearing, sum, &shown.busy)) &&
        run_pass(&session->wire, &band->drawing, sum, &shown.busy)) {
        shown.table = band->drawing.table;
        shown.estimate = band->drawing.timing;
        /* Nothing says that a sleep sequence from an input switches the high voltages off. */
        session->is_asleep = shown.table->sequences[SEQUENCE_SLEEP] == NULL;
    }
    return shown;
}

typedef struct {
    const ShowPlan *plan;
    ImpulseSum *sum;
    Shown shown;
} ShowJob;

static bool run_job(Session *session, void *state) {
    ShowJob *job = state;
    job->shown = show_run(session, job->plan, job->sum);
    return job->shown.table != NULL;
}

static Shown run_plan(Context *context, const Bench *bench, const ShowPlan *plan, ImpulseSum *sum) {
    ImpulseSum unwanted = {0};
    ShowJob job = {.plan = plan, .sum = sum != NULL ? sum : &unwanted};
    if (plan == NULL || !session_run(context, bench, plan->bands[0].drawing.table->chip, run_job, &job)) {
        return (Shown){.is_simulated = bench->link->is_simulated};
    }
    return job.shown;
}

Shown panel_show_table(Context *context, const Bench *bench, const Table *table, const ShowOptions *options,
                       ImpulseSum *sum) {
    return run_plan(context, bench, plan_tables(context, bench, &table, 1, options), sum);
}

Shown panel_show(Context *context, const Bench *bench, const Project *project, const ShowOptions *options,
                 ImpulseSum *sum) {
    return run_plan(context, bench, show_plan(context, bench, project, options), sum);
}
