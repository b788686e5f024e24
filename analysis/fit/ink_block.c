/* ink_read of ink.h. */
#include "analysis/fit/ink.h"

#include <string.h>

typedef struct {
    const char *name;
    Unit unit;
    bool is_required;
    double scale; /* from `unit` to the model's */
    size_t offset;
} Figure;

static const Figure figures[] = {
    {"darken_time", UNIT_NS, true, 1e-6, offsetof(InkModel, darken_ms)},
    {"whiten_time", UNIT_NS, true, 1e-6, offsetof(InkModel, whiten_ms)},
    {"gamma", UNIT_COUNT, true, 1, offsetof(InkModel, gamma)},
    {"voltage", UNIT_MV, true, 1, offsetof(InkModel, voltage_mv)},
    {"error_steps", UNIT_COUNT, true, 1, offsetof(InkModel, error_steps)},
    {"min_spacing_steps", UNIT_COUNT, false, 1, offsetof(InkModel, min_spacing_steps)},
};

static bool read_figure(Context *context, const Setting *setting, const Figure *figure, InkModel *model) {
    double value = 0;
    if (!setting_real(context, setting, figure->unit, &value)) {
        return false;
    }
    if (value <= 0) {
        report(context, RULE_RANGE, setting->value.place, "%s must be above zero", figure->name);
        return false;
    }
    value *= figure->scale;
    memcpy((char *)model + figure->offset, &value, sizeof value);
    return true;
}

static bool read_polarity(Context *context, const Setting *setting, InkModel *model) {
    static const char *const words[] = {"positive", "negative", NULL};
    size_t index = 0;
    model->states_polarity = setting_choice(context, setting, words, &index);
    model->positive_darkens = index == 0;
    return model->states_polarity;
}

static bool read_setting(Context *context, const Setting *setting, InkModel *model) {
    if (strcmp(setting->name, "darkens") == 0) {
        return read_polarity(context, setting, model);
    }
    if (strcmp(setting->name, "temperature") == 0) {
        model->has_range = setting_temperatures(context, setting, &model->range);
        return model->has_range;
    }
    StringList known = {0};
    for (const Figure *figure = figures; figure < figures + COUNT_OF(figures); figure++) {
        if (strcmp(setting->name, figure->name) == 0) {
            return read_figure(context, setting, figure, model);
        }
        *LIST_PUSH(context->arena, &known) = figure->name;
    }
    *LIST_PUSH(context->arena, &known) = "darkens";
    *LIST_PUSH(context->arena, &known) = "temperature";
    hint_choices(
        context,
        report(context, RULE_UNKNOWN_NAME, setting->place, "an ink block has no '%s'", setting->name),
        setting->name, &known);
    return false;
}

static bool is_given(const SettingList *settings, const char *name) {
    LIST_EACH (const Setting, setting, settings) {
        if (strcmp(setting->name, name) == 0) {
            return true;
        }
    }
    return false;
}

bool ink_read(Context *context, const SettingList *settings, InkModel *model) {
    if (settings->count == 0) {
        return false;
    }
    *model = (InkModel){.min_spacing_steps = 2, .positive_darkens = true, .place = settings->items[0].place};
    bool ok = true;
    LIST_EACH (const Setting, setting, settings) {
        ok = read_setting(context, setting, model) && ok;
    }
    Text missing = {.arena = context->arena};
    for (const Figure *figure = figures; figure < figures + COUNT_OF(figures); figure++) {
        if (figure->is_required && !is_given(settings, figure->name)) {
            text_add_item(&missing, ", ", figure->name);
        }
    }
    if (ok && missing.length > 0) {
        hint(context,
             report(context, RULE_MISSING_SETTING, model->place, "the ink block lacks %s",
                    text_string(&missing)),
             "`lutc fit ink` prints a whole block from measured lightness");
    }
    return ok && missing.length == 0;
}
