#include "formats/panel/sweep.h"

#include "formats/csv_cell.h"
#include "formats/input/load.h"
#include "formats/panel/sweep_values.h"
#include "lutc/base/files.h"

typedef struct {
    const SweepRequest *request;
    SweepValues values;
    const ShowPlan *plans[LIMIT_TRIALS];
    const Chip *chip;
    Sweep *sweep;
} SweepJob;

/* Empty where the waveform has several rates. */
static const char *rate_cell(Arena *arena, const Shown *shown) {
    const int64_t frame_ticks =
        table_frame_ticks(shown->table, shown->table->lut.tracks[0].groups[0].rate_code);
    const bool has_one_rate = shown->estimate.has_time && frame_ticks > 0 &&
                              shown->estimate.waveform_ticks == (Wide)shown->estimate.frames * frame_ticks;
    return has_one_rate ? format_ratio(arena, TICKS_PER_SECOND, frame_ticks, 3) : "";
}

static void add_number(Text *out, bool is_known, Wide numerator, Wide denominator) {
    text_printf(out, ",%s", is_known ? format_ratio(out->arena, numerator, denominator, 3) : "");
}

static void add_row(Text *out, const Sweep *sweep, const Trial *trial) {
    const Shown *shown = &trial->shown;
    text_printf(out, "%zu,", (size_t)(trial - sweep->trials.items) + 1);
    csv_add_text(out, sweep->name);
    text_add(out, ",");
    csv_add_text(out, trial->value);
    add_number(out, shown->estimate.has_time, shown->estimate.waveform_ticks, TICKS_PER_MS);
    text_printf(out, ",%s", rate_cell(out->arena, shown));
    add_number(out, shown->busy.is_timed, shown->busy.microseconds, 1000);
    add_number(out, shown->estimate.has_busy, shown->estimate.busy_ticks, TICKS_PER_MS);
    add_number(out, shown->identity.has_temperature, shown->identity.sixteenths, 16);
    add_number(out, true, trial->impulse_mv_ticks, (Wide)1000 * TICKS_PER_MS);
    text_printf(out, ",%s,\n", shown->is_simulated ? "simulated" : "panel");
}

Bytes sweep_csv(Arena *arena, const Sweep *sweep) {
    Text out = {.arena = arena};
    text_printf(
        &out,
        "trial,variable,%s,waveform_ms,rate_hz,busy_ms,estimate_ms,temperature_c,net_impulse_vms,origin,"
        "lightness\n",
        sweep->heading);
    LIST_EACH (const Trial, trial, &sweep->trials) {
        add_row(&out, sweep, trial);
    }
    return text_bytes(&out);
}

static bool plan_trial(Context *context, const Bench *bench, Input source, size_t index, SweepJob *job) {
    Arena *arena = context->arena;
    const char *define = arena_printf(arena, "%s=%s", job->values.name, job->values.values.items[index]);
    InputOptions options = job->request->input;
    Context findings = {.arena = arena};
    Project project;
    options.defines = (StringList){0};
    LIST_EACH (const char *const, other, &job->request->input.defines) {
        *LIST_PUSH(arena, &options.defines) = *other;
    }
    *LIST_PUSH(arena, &options.defines) = define;
    if (input_load(&findings, source, &options, &project)) {
        const Chip *chip = project.tables.items[0]->chip;
        if (job->chip != NULL && job->chip != chip) {
            report(&findings, RULE_USAGE, NO_PLACE, "a sweep cannot change the chip");
        }
        job->chip = chip;
        job->plans[index] = show_plan(&findings, bench, &project, &job->request->show);
    }
    /* Each trial has its own copy of the source, so its notes would be listed once for each. */
    LIST_EACH (Diagnostic *const, finding, &findings.diagnostics) {
        if ((*finding)->severity != SEVERITY_NOTE) {
            (*finding)->message = arena_printf(arena, "with %s: %s", define, (*finding)->message);
        }
        if (index == 0 || (*finding)->severity != SEVERITY_NOTE) {
            report_again(context, *finding);
        }
    }
    return findings.error_count == 0;
}

static bool run_job(Session *session, void *state) {
    const SweepJob *job = state;
    const SweepRequest *request = job->request;
    Context *context = session->wire.context;
    Sweep *sweep = job->sweep;
    Action rest = {.kind = ACTION_DELAY, .amount = request->rest_ms};
    for (size_t i = 0; i < sweep->planned; i++) {
        if (i > 0 && rest.amount > 0 &&
            !wire_send(&session->wire, &(Sequence){&rest, 1, 1}, SHORT_TIMEOUT_MS, NULL)) {
            return false;
        }
        const Shown shown = show_run(session, job->plans[i], &sweep->sum);
        if (shown.table == NULL) {
            return false;
        }
        *LIST_PUSH(context->arena, &sweep->trials) =
            (Trial){job->values.values.items[i], shown, impulse_sum_worst(&sweep->sum)};
        if (request->csv_path != NULL &&
            !files_write(context, &(OutputFile){request->csv_path, sweep_csv(context->arena, sweep)}, 1)) {
            return false;
        }
        if (request->on_trial != NULL) {
            request->on_trial(request->state, sweep);
        }
    }
    return true;
}

bool panel_sweep(Context *context, const Bench *bench, const SweepRequest *request, Sweep *sweep) {
    SweepJob job = {.request = request, .sweep = sweep};
    Bytes content;
    *sweep = (Sweep){0};
    if (!sweep_values_read(context, request->vary, request->step, &job.values) ||
        !input_read(context, request->source, &content)) {
        return false;
    }
    *sweep =
        (Sweep){.name = job.values.name, .heading = job.values.heading, .planned = job.values.values.count};
    for (size_t i = 0; i < sweep->planned; i++) {
        if (!plan_trial(context, bench, (Input){request->source.path, &content}, i, &job)) {
            return false;
        }
    }
    return session_run(context, bench, job.chip, run_job, &job);
}
