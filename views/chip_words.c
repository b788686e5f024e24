#include "views/chip_words.h"

#include <inttypes.h>

static const char *describe_span(Arena *arena, const Span *span, Unit unit) {
    const int64_t steps = (span->last_code - span->first_code) / (span->code_step > 0 ? span->code_step : 1);
    const char *first = format_quantity(arena, span->first_value, unit);
    const char *last = format_quantity(arena, span->first_value + steps * span->value_step, unit);
    const int64_t step = span->value_step < 0 ? -span->value_step : span->value_step;
    if (steps <= 1 || step == 0) {
        return steps == 0 || step == 0 ? first : arena_printf(arena, "%s, %s", first, last);
    }
    return unit == UNIT_COUNT && step == 1
               ? arena_printf(arena, "%s to %s", first, last)
               : arena_printf(arena, "%s to %s by %s", first, last, format_quantity(arena, step, unit));
}

/* A span that only gives more codes to one value adds nothing. */
static bool repeats_value(const Scale *scale, const Span *span) {
    uint32_t code = 0;
    return (span->first_code == span->last_code || span->value_step == 0) &&
           scale_code(scale, span->first_value, &code) && code != span->first_code;
}

/* Spans that share an end and have one step of value read as one, however their codes step. Moves `index` to
   the last of them. Only the values of the result have a meaning. */
static Span join_spans(const Scale *scale, size_t *index) {
    Span joined = scale->spans[*index];
    while (*index + 1 < scale->span_count &&
           scale->spans[*index + 1].first_code == scale->spans[*index].last_code &&
           scale->spans[*index + 1].value_step == joined.value_step) {
        const Span *next = &scale->spans[++*index];
        joined.last_code += (next->last_code - next->first_code) / next->code_step * joined.code_step;
    }
    return joined;
}

const char *describe_values(Arena *arena, const Scale *scale, unsigned width) {
    if (scale == NULL) {
        return arena_printf(arena, "0 to %" PRIu64, (UINT64_C(1) << width) - 1);
    }
    Text values = {.arena = arena};
    for (size_t i = 0; i < scale->span_count; i++) {
        const bool is_repeat = repeats_value(scale, &scale->spans[i]);
        const Span span = join_spans(scale, &i);
        if (!is_repeat) {
            text_add_item(&values, ", ", describe_span(arena, &span, scale->unit));
        }
    }
    for (size_t i = 0; i < scale->choice_count; i++) {
        if (same_word(scale_format(arena, scale, scale->choices[i].code), scale->choices[i].word)) {
            text_add_item(&values, ", ", scale->choices[i].word);
        }
    }
    return text_string(&values);
}

const char *describe_default(Arena *arena, const Field *field) {
    const uint32_t code = field->has_default ? field->default_code : field->reset_code;
    int64_t value = 0;
    if (field->no_safe_default) {
        return NULL;
    }
    return field->scale != NULL && scale_value(field->scale, code, &value)
               ? format_quantity(arena, value, field->scale->unit)
               : field_format(arena, field, code);
}
