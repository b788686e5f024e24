/* The frame rate of the older controllers: a frame lasts (gates + dummy lines) x the line time. */
#include "lutc/chips/solomon/family.h"

#include <inttypes.h>

DECLARE_RULE(
    RULE_ROUNDING, .name = "rounding", .severity = SEVERITY_NOTE, .waivable = true,
    .summary = "a time is not a whole number of frames, or a rate is not exact",
    .what = "A length in time is not a whole number of frames and was rounded to the nearest, halves up; or "
            "the chip's line timing makes a rate close to the one asked for.",
    .why = "The chip counts frames. Two lengths that cancel in milliseconds may not cancel after rounding.",
    .fix = "Give the length in frames, or as a multiple of the frame time.");

enum { NS_PER_US = 1000, MOST_DUMMY_LINES = 127, LINE_TIME_CODES = 16, TOLERANCE_PARTS = 100 };

typedef struct {
    uint32_t dummy_lines;
    uint32_t line_code;
    int64_t ticks;
} LineTiming;

/* 0 without a gate count, or for a code that is not listed. */
static int64_t frame_ticks(const Table *table, uint32_t dummy_lines, uint32_t line_code) {
    const Field *gates = chip_field(table->chip, "gates");
    int64_t gate_count = 0;
    int64_t line_ns = 0;
    if (!field_is_set(gates, &table->registers) || !field_value(gates, &table->registers, &gate_count) ||
        dummy_lines > MOST_DUMMY_LINES ||
        !scale_value(chip_field(table->chip, "line_time")->scale, line_code, &line_ns)) {
        return 0;
    }
    return (gate_count + dummy_lines) * (line_ns / NS_PER_US) * TICKS_PER_US;
}

/* Reset values do not serve: they differ between the parts that share a descriptor. */
int64_t solomon_line_timing_ticks(const Table *table) {
    const Field *dummy = chip_field(table->chip, "dummy_lines");
    const Field *line = chip_field(table->chip, "line_time");
    if (!field_is_set(dummy, &table->registers) || !field_is_set(line, &table->registers)) {
        return 0;
    }
    return frame_ticks(table, field_code(dummy, &table->registers), field_code(line, &table->registers));
}

/* In microhertz. */
static Wide rate_error(int64_t ticks, int64_t millihertz) {
    return wide_abs(divide_rounded((Wide)TICKS_PER_SECOND * 1000000, ticks) - (Wide)millihertz * 1000);
}

static bool is_close(int64_t ticks, int64_t millihertz) {
    return ticks > 0 && rate_error(ticks, millihertz) * TOLERANCE_PARTS <= (Wide)millihertz * 1000;
}

/* Of two equally near, the one with the longer line, which gives a pixel more time to charge. */
static LineTiming nearest_timing(const Table *table, int64_t millihertz) {
    LineTiming best = {0};
    for (uint32_t code = 0; code < LINE_TIME_CODES; code++) {
        for (uint32_t dummy = 0; dummy <= MOST_DUMMY_LINES; dummy++) {
            const int64_t ticks = frame_ticks(table, dummy, code);
            if (ticks > 0 &&
                (best.ticks == 0 || rate_error(ticks, millihertz) <= rate_error(best.ticks, millihertz))) {
                best = (LineTiming){dummy, code, ticks};
            }
        }
    }
    return best;
}

bool solomon_set_line_timing(Context *context, Table *table, int64_t millihertz, Place place) {
    Arena *arena = context->arena;
    const Field *dummy = chip_field(table->chip, "dummy_lines");
    const Field *line = chip_field(table->chip, "line_time");
    const char *wanted = format_quantity(arena, millihertz, UNIT_MILLIHERTZ);
    LineTiming timing = {field_code(dummy, &table->registers), field_code(line, &table->registers),
                         solomon_line_timing_ticks(table)};
    /* Values that were given, as a panel's maker gives them, stay if they make this rate. */
    const bool is_kept = is_close(timing.ticks, millihertz);
    const bool is_replaced =
        !is_kept && (field_is_set(dummy, &table->registers) || field_is_set(line, &table->registers));
    timing = is_kept ? timing : nearest_timing(table, millihertz);
    if (timing.ticks == 0) {
        return true;
    }
    if (!is_close(timing.ticks, millihertz)) {
        const Field *gates = chip_field(table->chip, "gates");
        report(context, RULE_RANGE, place,
               "with %s gates the %s cannot come within 1 %% of %s; the nearest is %s",
               field_format(arena, gates, field_code(gates, &table->registers)), table->chip->name, wanted,
               format_rate(arena, timing.ticks));
        return false;
    }
    if (!is_kept) {
        field_set(dummy, &table->registers, timing.dummy_lines, place);
        field_set(line, &table->registers, timing.line_code, place);
    }
    table_report(context, table, RULE_ROUNDING, place,
                 "for %s the line timing gives %s: dummy_lines = %" PRIu32 ", line_time = %s%s", wanted,
                 format_rate(arena, timing.ticks), timing.dummy_lines,
                 field_format(arena, line, timing.line_code),
                 is_replaced ? ", in place of the line timing that was given" : "");
    return true;
}
