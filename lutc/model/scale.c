/* The scale_ functions of registers.h: between codes and physical values. */
#include "lutc/model/registers.h"

#include <inttypes.h>

static const Choice on_off[] = {{0, "off"}, {1, "on"}};
const Scale scale_on_off = SCALE_OF_CHOICES(on_off);

static uint32_t code_step(const Span *span) {
    return span->code_step > 0 ? span->code_step : 1;
}

static bool look_up(const Scale *scale, uint32_t code, bool between_steps, int64_t *value) {
    for (size_t i = 0; i < scale->span_count; i++) {
        const Span *span = &scale->spans[i];
        const uint32_t offset = code - span->first_code;
        if (code >= span->first_code && code <= span->last_code &&
            (between_steps || offset % code_step(span) == 0)) {
            *value = span->first_value + span->value_step * offset / code_step(span);
            return true;
        }
    }
    return false;
}

bool scale_value(const Scale *scale, uint32_t code, int64_t *value) {
    return look_up(scale, code, false, value);
}

bool scale_interpolate(const Scale *scale, uint32_t code, int64_t *value) {
    return look_up(scale, code, false, value) || look_up(scale, code, true, value);
}

static int64_t last_step(const Span *span) {
    return (span->last_code - span->first_code) / code_step(span);
}

bool scale_code(const Scale *scale, int64_t value, uint32_t *code) {
    for (size_t i = 0; i < scale->span_count; i++) {
        const Span *span = &scale->spans[i];
        const Wide steps = span->value_step == 0 ? 0 : ((Wide)value - span->first_value) / span->value_step;
        if (steps >= 0 && steps <= last_step(span) && span->first_value + steps * span->value_step == value) {
            *code = span->first_code + (uint32_t)steps * code_step(span);
            return true;
        }
    }
    return false;
}

static const Choice *find_word(const Scale *scale, const char *word) {
    for (size_t i = 0; i < scale->choice_count; i++) {
        if (same_word(word, scale->choices[i].word)) {
            return &scale->choices[i];
        }
    }
    return NULL;
}

bool scale_has_word(const Scale *scale, const char *word) {
    return find_word(scale, word) != NULL;
}

bool scale_lists(const Scale *scale, uint32_t code) {
    for (size_t i = 0; i < scale->choice_count; i++) {
        if (scale->choices[i].code == code) {
            return true;
        }
    }
    int64_t value = 0;
    return scale_value(scale, code, &value);
}

const char *scale_format(Arena *arena, const Scale *scale, uint32_t code) {
    for (size_t i = 0; i < scale->choice_count; i++) {
        const Choice *choice = &scale->choices[i];
        if (choice->code == code && find_word(scale, choice->word) == choice) {
            return choice->word;
        }
    }
    int64_t value = 0;
    uint32_t written = 0;
    if (scale_value(scale, code, &value) && scale_code(scale, value, &written) && written == code) {
        return format_quantity(arena, value, scale->unit);
    }
    return arena_printf(arena, "code 0x%02" PRIX32, code);
}

static Wide distance(int64_t value, Wide halves) {
    return wide_abs(2 * (Wide)value - halves);
}

static void hint_two_nearest(Context *context, Diagnostic *error, const Scale *scale, Quantity quantity) {
    /* In halves of a unit: a value between two whole ones is nearer to both than to any other. */
    bool exact = false;
    const Wide whole = quantity_in(quantity, scale->unit, &exact);
    const Wide excess =
        (Wide)quantity.numerator * quantity_of(1, scale->unit).denominator - whole * quantity.denominator;
    const Wide wanted = 2 * whole + (excess > 0) - (excess < 0);
    int64_t nearest[2] = {0};
    size_t found = 0;
    for (size_t i = 0; i < scale->span_count; i++) {
        for (int64_t step = 0; step <= last_step(&scale->spans[i]); step++) {
            const int64_t value = scale->spans[i].first_value + step * scale->spans[i].value_step;
            if (found == 0 || distance(value, wanted) < distance(nearest[0], wanted)) {
                nearest[1] = nearest[0];
                nearest[0] = value;
                found++;
            } else if (value != nearest[0] &&
                       (found == 1 || distance(value, wanted) < distance(nearest[1], wanted))) {
                nearest[1] = value;
                found++;
            }
        }
    }
    const size_t smaller = found > 1 && wide_abs(nearest[1]) < wide_abs(nearest[0]) ? 1 : 0;
    const char *first = format_quantity(context->arena, nearest[smaller], scale->unit);
    const char *second = format_quantity(context->arena, nearest[1 - smaller], scale->unit);
    error->message =
        found > 1
            ? arena_printf(context->arena, "%s; the nearest are %s and %s", error->message, first, second)
            : arena_printf(context->arena, "%s; the only value is %s", error->message, first);
    uint32_t code = 0;
    if (exact && wide_abs(whole) < INT64_MAX && scale_code(scale, (int64_t)-whole, &code)) {
        hint(context, error, "is the sign right? It can make %s",
             format_quantity(context->arena, (int64_t)-whole, scale->unit));
    }
}

static bool read_number(Context *context, const Scale *scale, const Setting *setting, uint32_t *code) {
    if (!setting_has_unit(context, setting, scale->unit)) {
        return false;
    }
    bool exact = false;
    const Wide wanted = quantity_in(setting->value.number, scale->unit, &exact);
    if (exact && wide_abs(wanted) < INT64_MAX && scale_code(scale, (int64_t)wanted, code)) {
        return true;
    }
    Context draft = {.arena = context->arena};
    Diagnostic *error = report(&draft, RULE_RANGE, setting->value.place, "the chip cannot make %s = %s",
                               setting->name, value_format(context->arena, &setting->value));
    hint_two_nearest(&draft, error, scale, setting->value.number);
    report_again(context, error);
    return false;
}

bool scale_read(Context *context, const Scale *scale, unsigned width, const Setting *setting,
                uint32_t *code) {
    if (setting->value.kind == VALUE_CODE || scale == NULL) {
        Setting raw = *setting;
        raw.value.kind = raw.value.kind == VALUE_CODE ? VALUE_NUMBER : raw.value.kind;
        int64_t number = 0;
        const bool valid = setting_integer(context, &raw, UNIT_COUNT, 0, (INT64_C(1) << width) - 1, &number);
        *code = (uint32_t)number;
        return valid;
    }
    if (scale->choice_count == 0 || (scale->span_count > 0 && setting->value.kind == VALUE_NUMBER)) {
        return read_number(context, scale, setting, code);
    }
    const char **words = ARENA_ARRAY(context->arena, const char *, scale->choice_count + 1);
    for (size_t i = 0; i < scale->choice_count; i++) {
        words[i] = scale->choices[i].word;
    }
    size_t index = 0;
    const bool valid = setting_choice(context, setting, words, &index);
    *code = scale->choices[index].code;
    return valid;
}
