#include "lutc/model/value.h"

#include "lutc/base/unit_words.h"

#include <inttypes.h>
#include <string.h>

#define VOLTS                                                                                                \
    { [BASE_VOLT] = 1 }
#define SECONDS                                                                                              \
    { [BASE_SECOND] = 1 }
#define HERTZ                                                                                                \
    { [BASE_SECOND] = -1 }
#define FRAMES                                                                                               \
    { [BASE_FRAME] = 1 }
#define CELSIUS                                                                                              \
    { [BASE_CELSIUS] = 1 }
#define AMPERES                                                                                              \
    { [BASE_AMPERE] = 1 }
#define CHARGE                                                                                               \
    { [BASE_AMPERE] = 1, [BASE_SECOND] = 1 }
#define IMPULSE                                                                                              \
    { [BASE_VOLT] = 1, [BASE_SECOND] = 1 }

typedef struct {
    Quantity one;
    const char *kind;
    const char *example;
} UnitInfo;

static const UnitInfo units[] = {
    [UNIT_COUNT] = {{1, 1, {0}}, "a plain number", "4"},
    [UNIT_MV] = {{1, 1000, VOLTS}, "a voltage", "15 V"},
    [UNIT_NS] = {{1, 1000000000, SECONDS}, "a time", "200 ms"},
    [UNIT_MILLIHERTZ] = {{1, 1000, HERTZ}, "a rate", "50 Hz"},
    [UNIT_CELSIUS] = {{1, 1, CELSIUS}, "a temperature", "25 C"},
    [UNIT_SIXTEENTHS] = {{1, 16, CELSIUS}, "a temperature", "25 C"},
    [UNIT_FRAMES] = {{1, 1, FRAMES}, "a number of frames", "4 frames"},
    [UNIT_UA] = {{1, 1000000, AMPERES}, "a current", "3 mA"},
    [UNIT_UAS] = {{1, 1000000, CHARGE}, "a charge", "20 mAs"},
    [UNIT_MVMS] = {{1, 1000000, IMPULSE}, "an impulse", "300 Vms"},
};

/* The unit that each measure of unit_words.h is converted to. */
static const struct {
    Measure measure;
    Quantity one;
} measures[] = {
    {MEASURE_MV, {1, 1000, VOLTS}},   {MEASURE_MS, {1, 1000, SECONDS}},   {MEASURE_FRAMES, {1, 1, FRAMES}},
    {MEASURE_HZ, {1, 1, HERTZ}},      {MEASURE_CELSIUS, {1, 1, CELSIUS}}, {MEASURE_MA, {1, 1000, AMPERES}},
    {MEASURE_MAS, {1, 1000, CHARGE}}, {MEASURE_VMS, {1, 1000, IMPULSE}},
};

static bool same_powers(Quantity first, Quantity second) {
    return memcmp(first.powers, second.powers, sizeof first.powers) == 0;
}

/* False if the reduced fraction does not fit. */
static bool set_fraction(Quantity *quantity, Wide numerator, Wide denominator) {
    Wide divisor = wide_abs(denominator);
    for (Wide rest = wide_abs(numerator); rest != 0;) {
        const Wide next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    divisor = denominator < 0 ? -divisor : divisor;
    quantity->numerator = (int64_t)(numerator / divisor);
    quantity->denominator = (int64_t)(denominator / divisor);
    return wide_abs(numerator / divisor) <= INT64_MAX && denominator / divisor <= INT64_MAX;
}

Quantity quantity_of(int64_t value, Unit unit) {
    Quantity quantity = units[unit].one;
    set_fraction(&quantity, value, quantity.denominator);
    return quantity;
}

bool quantity_has_unit(Quantity quantity, Unit unit) {
    return same_powers(quantity, units[unit].one);
}

Wide quantity_in(Quantity quantity, Unit unit, bool *exact) {
    const Wide scaled = (Wide)quantity.numerator * units[unit].one.denominator;
    if (exact != NULL) {
        *exact = scaled % quantity.denominator == 0;
    }
    return divide_rounded(scaled, quantity.denominator);
}

static bool multiply_powers(Quantity *result, Quantity right, int sign) {
    enum { HIGHEST_POWER = 8 };
    for (size_t base = 0; base < BASE_COUNT; base++) {
        const int power = result->powers[base] + sign * right.powers[base];
        if (power > HIGHEST_POWER || power < -HIGHEST_POWER) {
            return false;
        }
        result->powers[base] = (int8_t)power;
    }
    return true;
}

bool quantity_combine(Context *context, Place place, char operation, Quantity left, Quantity right,
                      Quantity *result) {
    const Wide cross = (Wide)left.numerator * right.denominator;
    const Wide other_cross = (Wide)right.numerator * left.denominator;
    const Wide denominators = (Wide)left.denominator * right.denominator;
    bool fits = false;
    *result = left;
    if (operation == '*') {
        fits = set_fraction(result, (Wide)left.numerator * right.numerator, denominators) &&
               multiply_powers(result, right, 1);
    } else if (operation == '/') {
        if (other_cross == 0) {
            report(context, RULE_RANGE, place, "division by zero");
            return false;
        }
        fits = set_fraction(result, cross, other_cross) && multiply_powers(result, right, -1);
    } else if (same_powers(left, right)) {
        fits =
            set_fraction(result, operation == '+' ? cross + other_cross : cross - other_cross, denominators);
    } else {
        hint(context,
             report(context, RULE_UNIT, place, "`%c` joins %s and %s", operation, quantity_kind(left),
                    quantity_kind(right)),
             "give both sides the same kind of unit");
        return false;
    }
    if (!fits) {
        report(context, RULE_RANGE, place, "the result is too large or too fine to store exactly");
    }
    return fits;
}

bool quantity_find_unit(const char *name, Quantity *one) {
    const UnitWord *unit = unit_of_symbol(name);
    for (size_t i = 0; unit != NULL && i < COUNT_OF(measures); i++) {
        if (measures[i].measure == unit->measure) {
            *one = measures[i].one;
            return set_fraction(one, (Wide)one->numerator * unit->numerator,
                                (Wide)one->denominator * unit->denominator);
        }
    }
    return false;
}

const char *quantity_kind(Quantity quantity) {
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (same_powers(quantity, units[i].one)) {
            return units[i].kind;
        }
    }
    return "a mix of units";
}

static const char *quantity_format(Arena *arena, Quantity quantity) {
    enum { DECIMALS = 9 };
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        const char *symbol = unit_written_for(measures[i].measure)->symbol;
        Quantity one;
        if (quantity_find_unit(symbol, &one) && same_powers(quantity, one)) {
            const Wide scaled = (Wide)quantity.numerator * one.denominator;
            return arena_printf(arena, "%s %s", format_ratio(arena, scaled, quantity.denominator, DECIMALS),
                                symbol);
        }
    }
    return format_ratio(arena, quantity.numerator, quantity.denominator, DECIMALS);
}

const char *quote_string(Arena *arena, const char *string) {
    Text text = {.arena = arena};
    text_add(&text, "\"");
    for (const char *at = printable(arena, string); *at != '\0'; at++) {
        text_add(&text, *at == '"' || *at == '\\' ? "\\" : "");
        text_add_bytes(&text, at, 1);
    }
    text_add(&text, "\"");
    return text_string(&text);
}

const char *value_format(Arena *arena, const Value *value) {
    Text text = {.arena = arena};
    switch (value->kind) {
    case VALUE_NUMBER:
        if (value->is_hex && value->number.denominator == 1 && value->number.numerator >= 0) {
            return arena_printf(arena, "0x%02" PRIX64, (uint64_t)value->number.numerator);
        }
        return quantity_format(arena, value->number);
    case VALUE_CODE:
        return arena_printf(arena, "code 0x%02" PRIX64, (uint64_t)value->number.numerator);
    case VALUE_WORD:
        return value->text;
    case VALUE_STRING:
        return quote_string(arena, value->text);
    case VALUE_SIZE:
    case VALUE_RANGE:
        return arena_printf(arena, "%s %s %s", quantity_format(arena, value->number),
                            value->kind == VALUE_SIZE ? "x" : "..", quantity_format(arena, value->second));
    case VALUE_BYTES:
        for (size_t i = 0; i < value->bytes.length; i++) {
            text_printf(&text, "%s0x%02X", i > 0 ? " " : "", value->bytes.data[i]);
        }
        break;
    }
    return text_string(&text);
}

bool setting_has_unit(Context *context, const Setting *setting, Unit unit) {
    const Value *value = &setting->value;
    if (value->kind == VALUE_NUMBER && quantity_has_unit(value->number, unit)) {
        return true;
    }
    const char *given = value->kind == VALUE_NUMBER
                            ? quantity_kind(value->number)
                            : arena_printf(context->arena, "`%s`", value_format(context->arena, value));
    Diagnostic *error = report(context, value->kind == VALUE_WORD ? RULE_UNKNOWN_NAME : RULE_UNIT,
                               value->place, "%s takes %s, not %s", setting->name, units[unit].kind, given);
    hint(context, error, "write it like `%s`%s", units[unit].example,
         value->kind == VALUE_WORD ? ", or declare the variable with `let`" : "");
    return false;
}

bool setting_integer(Context *context, const Setting *setting, Unit unit, int64_t least, int64_t greatest,
                     int64_t *result) {
    if (!setting_has_unit(context, setting, unit)) {
        return false;
    }
    Arena *arena = context->arena;
    bool exact = false;
    const Wide value = quantity_in(setting->value.number, unit, &exact);
    if (value < least && greatest >= INT32_MAX) {
        report(context, RULE_RANGE, setting->value.place, "%s must be at least %s, not %s", setting->name,
               format_quantity(arena, least, unit), value_format(arena, &setting->value));
        return false;
    }
    if (value < least || value > greatest) {
        report(context, RULE_RANGE, setting->value.place, "%s must be from %s to %s, not %s", setting->name,
               format_quantity(arena, least, unit), format_quantity(arena, greatest, unit),
               value_format(arena, &setting->value));
        return false;
    }
    if (!exact) {
        hint(context,
             report(context, RULE_RANGE, setting->value.place,
                    "%s goes in steps of %s, and %s lies between two", setting->name,
                    format_quantity(arena, 1, unit), value_format(arena, &setting->value)),
             "the nearest is %s", format_quantity(arena, (int64_t)value, unit));
        return false;
    }
    *result = (int64_t)value;
    return true;
}

bool setting_real(Context *context, const Setting *setting, Unit unit, double *result) {
    if (!setting_has_unit(context, setting, unit)) {
        return false;
    }
    const Quantity number = setting->value.number;
    *result = (double)number.numerator * (double)units[unit].one.denominator / (double)number.denominator;
    return true;
}

bool setting_flag(Context *context, const Setting *setting, bool *result) {
    static const char *const words[] = {"off", "on", NULL};
    size_t index = 0;
    if (!setting_choice(context, setting, words, &index)) {
        return false;
    }
    *result = index == 1;
    return true;
}

bool setting_choice(Context *context, const Setting *setting, const char *const *words, size_t *index) {
    const Value *value = &setting->value;
    const char *given = value->kind == VALUE_STRING ? value->text : value_format(context->arena, value);
    Text known = {.arena = context->arena};
    for (size_t i = 0; words[i] != NULL; i++) {
        if (same_word(given, words[i])) {
            *index = i;
            return true;
        }
        text_add_item(&known, ", ", words[i]);
    }
    hint(context,
         report(context, value->kind == VALUE_WORD ? RULE_UNKNOWN_NAME : RULE_RANGE, value->place,
                "%s cannot be `%s`", setting->name, given),
         "choose from: %s", text_string(&known));
    return false;
}
