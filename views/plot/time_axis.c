#include "views/plot/time_axis.h"

#include <math.h>

static TimeAxis unit_for(double ticks) {
    const double seconds = ticks / (double)TICKS_PER_SECOND;
    if (seconds < 10) {
        return (TimeAxis){.unit = "ms", .unit_ticks = (double)TICKS_PER_SECOND / 1000};
    }
    if (seconds < 600) {
        return (TimeAxis){.unit = "s", .unit_ticks = (double)TICKS_PER_SECOND};
    }
    if (seconds < 36000) {
        return (TimeAxis){.unit = "min", .unit_ticks = (double)TICKS_PER_SECOND * 60};
    }
    return (TimeAxis){.unit = "h", .unit_ticks = (double)TICKS_PER_SECOND * 3600};
}

TimeAxis time_axis_for(const Figures *shown, size_t count) {
    bool has_time = true;
    double longest_ticks = 0;
    for (const Figures *figures = shown; figures < shown + count; figures++) {
        has_time &= figures->timing.has_time || figures->timing.frames == 0;
        longest_ticks = fmax(longest_ticks, (double)figures->timing.waveform_ticks);
    }
    TimeAxis axis = has_time ? unit_for(longest_ticks) : (TimeAxis){.unit = "frames"};
    for (const Figures *figures = shown; figures < shown + count; figures++) {
        axis.span.high = fmax(axis.span.high, time_axis_length(&axis, figures));
    }
    axis.span.high = axis.span.high > 0 ? axis.span.high : 1;
    return axis;
}

const char *time_axis_title(Arena *arena, const TimeAxis *axis) {
    return axis->unit_ticks > 0 ? arena_printf(arena, "Time (%s)", axis->unit)
                                : "Frames (the rate is not known)";
}

double time_axis_frame(const TimeAxis *axis, const Table *table, uint8_t rate_code) {
    return axis->unit_ticks > 0 ? (double)table_frame_ticks(table, rate_code) / axis->unit_ticks : 1;
}

double time_axis_steps(const TimeAxis *axis, const Table *table, const StepList *steps) {
    double length = 0;
    LIST_EACH (const Step, step, steps) {
        length +=
            (double)step->count * (step->is_repeat ? time_axis_steps(axis, table, &step->body)
                                                   : time_axis_frame(axis, table, step->drive.rate_code));
    }
    return length;
}

double time_axis_length(const TimeAxis *axis, const Figures *figures) {
    return axis->unit_ticks > 0 ? (double)figures->timing.waveform_ticks / axis->unit_ticks
                                : (double)figures->timing.frames;
}

double time_axis_pixel(const TimeAxis *axis) {
    return axis->span.high / PANE_WIDTH;
}
