#include "analysis/timing.h"

#include "lutc/chips/solomon/opcodes.h"
#include "lutc/model/impulse.h"

static void add_measured_overheads(Arena *arena, const Panel *panel, Timing *timing) {
    const double stretch = panel->frame_stretch > 0 ? panel->frame_stretch - 1 : 0;
    const double stretch_ticks = stretch * (double)timing->waveform_ticks;
    const bool fits = stretch_ticks < 0x1p62 && stretch_ticks > -0x1p62;
    *LIST_PUSH(arena, &timing->overheads) =
        (Overhead){"panel's overhead", (int64_t)divide_rounded((Wide)panel->overhead_ns * TICKS_PER_US, 1000),
                   EVIDENCE_MEASURED};
    if (stretch != 0) {
        *LIST_PUSH(arena, &timing->overheads) = (Overhead){"frame stretch", fits ? (int64_t)stretch_ticks : 0,
                                                           fits ? EVIDENCE_MEASURED : EVIDENCE_UNKNOWN};
    }
}

static void add_overheads(Arena *arena, const Table *table, Timing *timing) {
    if (table->panel != NULL && table->panel->has_measured_timing) {
        add_measured_overheads(arena, table->panel, timing);
    } else if (table->chip->add_overheads != NULL) {
        const uint8_t update_control = timing->update_control < 0 ? 0 : (uint8_t)timing->update_control;
        table->chip->add_overheads(arena, table, update_control, &timing->overheads);
    } else {
        *LIST_PUSH(arena, &timing->overheads) = (Overhead){"power-up and power-down", 0, EVIDENCE_UNKNOWN};
    }
}

/* The margins are a choice, not a hardware fact: wide enough that a sound panel never meets them. A table
   with no LUT leaves the panel to its OTP waveform, which is slower in the cold than its rated time. */
static uint64_t choose_timeout_ms(const Table *table, const Timing *timing) {
    enum { KNOWN_SLACK_MS = 500, UNKNOWN_SLACK_MS = 3000, RATED_TIMES = 4, STEP_MS = 100 };
    Wide timeout_ms = 0;
    if (!table->has_lut && table->panel != NULL) {
        timeout_ms = (Wide)table->panel->rated_update_ms * RATED_TIMES;
    } else if (table->has_lut && timing->has_time) {
        timeout_ms = timing->busy_ticks * 5 / 4 / TICKS_PER_MS +
                     (timing->has_busy ? KNOWN_SLACK_MS : UNKNOWN_SLACK_MS);
    }
    return (uint64_t)((timeout_ms + STEP_MS - 1) / STEP_MS * STEP_MS);
}

static bool plays_waveform(const Timing *timing) {
    return timing->update_control < 0 || (timing->update_control & STEP_DISPLAY) != 0;
}

Timing timing_measure(Arena *arena, const Table *table, int update_control) {
    Timing timing = {.frames = timelines_frames(&table->played), .update_control = -1};
    timing.has_time = table->has_phases && timelines_ticks(table, &table->played, &timing.waveform_ticks);
    if (table->chip->update_control != NULL) {
        timing.update_control = update_control >= 0 ? update_control : table->chip->update_control(table);
    }
    add_overheads(arena, table, &timing);
    if (table->chip->has_initial_display && (timing.update_control & STEP_INITIAL_DISPLAY) != 0) {
        const bool is_known = timing.has_time && timing.waveform_ticks <= INT64_MAX;
        *LIST_PUSH(arena, &timing.overheads) =
            (Overhead){"initial display", is_known ? (int64_t)timing.waveform_ticks : 0,
                       is_known ? EVIDENCE_DATASHEET : EVIDENCE_UNKNOWN};
    }
    timing.has_busy = timing.has_time;
    timing.busy_ticks = plays_waveform(&timing) ? timing.waveform_ticks : 0;
    LIST_EACH (const Overhead, overhead, &timing.overheads) {
        timing.has_busy &= overhead->evidence != EVIDENCE_UNKNOWN;
        timing.busy_ticks += overhead->ticks;
    }
    timing.has_charge = timing.has_time && table->panel != NULL && table->panel->current_ua > 0;
    if (timing.has_charge) {
        timing.charge_uas = divide_rounded(timing.busy_ticks * table->panel->current_ua, TICKS_PER_SECOND);
    }
    timing.timeout_ms = choose_timeout_ms(table, &timing);
    return timing;
}

const char *timing_busy_format(Arena *arena, const Timing *timing) {
    if (!timing->has_time) {
        return "unknown";
    }
    return arena_printf(arena, "%s %s ms", timing->has_busy ? "about" : "over",
                        format_ratio(arena, timing->busy_ticks, TICKS_PER_MS, 0));
}

const char *timing_parts_format(Arena *arena, const Timing *timing) {
    Text parts = {.arena = arena};
    text_add(&parts, plays_waveform(timing) ? "waveform" : "no waveform (the display bit is clear)");
    LIST_EACH (const Overhead, overhead, &timing->overheads) {
        text_printf(&parts, " + %s", overhead->name);
        if (overhead->evidence != EVIDENCE_UNKNOWN) {
            text_printf(&parts, " %s", format_ticks(arena, overhead->ticks));
        }
        if (overhead->evidence >= EVIDENCE_INFERRED) {
            text_printf(&parts, " (%s)", evidence_name(overhead->evidence));
        }
    }
    return text_string(&parts);
}
