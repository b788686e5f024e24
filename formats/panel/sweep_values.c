/* A range with a step, or a list:

       push=200ms..400ms    50ms
       vcom=-1V..-2V        0.2V
       end=normal,hold
*/
#include "formats/panel/sweep_values.h"

#include "lutc/lang/language.h"

#include <string.h>

static bool read_value(Arena *arena, const char *text, ValueKind kind, Value *value) {
    Context unreported = {.arena = arena};
    Setting setting;
    if (!language_read_value(&unreported, "--vary", text, &setting) || setting.value.kind != kind) {
        return false;
    }
    *value = setting.value;
    return true;
}

static bool fail(Context *context, const char *fault) {
    hint(context, report(context, RULE_USAGE, NO_PLACE, "%s", fault),
         "write --vary push=200ms..400ms --step 50ms, or --vary push=200ms,300ms,500ms");
    return false;
}

static bool read_range(Context *context, const char *range_text, const char *step_text, StringList *values) {
    Arena *arena = context->arena;
    Context unreported = {.arena = arena};
    Value range;
    Value step;
    Quantity left;
    if (!read_value(arena, range_text, VALUE_RANGE, &range) ||
        !quantity_combine(&unreported, NO_PLACE, '-', range.second, range.number, &left)) {
        return fail(context,
                    arena_printf(arena, "`%s` is not a range of two numbers with the same unit", range_text));
    }
    if (step_text == NULL || !read_value(arena, step_text, VALUE_NUMBER, &step) ||
        step.number.numerator == 0 || memcmp(step.number.powers, left.powers, sizeof left.powers) != 0) {
        return fail(context, "a range needs a --step that is not zero, in the range's unit");
    }
    const bool falls = left.numerator < 0;
    const char towards_end = falls == (step.number.numerator < 0) ? '+' : '-';
    Value value = {.kind = VALUE_NUMBER, .number = range.number};
    while (values->count <= LIMIT_TRIALS && (falls ? left.numerator <= 0 : left.numerator >= 0)) {
        *LIST_PUSH(arena, values) = value_format(arena, &value);
        if (!quantity_combine(&unreported, NO_PLACE, towards_end, value.number, step.number, &value.number) ||
            !quantity_combine(&unreported, NO_PLACE, '-', range.second, value.number, &left)) {
            return fail(context, "the numbers of --vary and --step are too large");
        }
    }
    return true;
}

static bool read_list(Context *context, const char *text, const char *step_text, StringList *values) {
    if (step_text != NULL) {
        return fail(context, "--step goes with a range, not with a list");
    }
    for (const char *at = text; at != NULL; at = strchr(at, ',') != NULL ? strchr(at, ',') + 1 : NULL) {
        at += strspn(at, " ");
        const char *item = arena_copy(context->arena, at, strcspn(at, ","));
        Value value;
        if (item[0] == '\0') {
            return fail(context, "a value in --vary is empty");
        }
        *LIST_PUSH(context->arena, values) = read_value(context->arena, item, VALUE_NUMBER, &value)
                                                 ? value_format(context->arena, &value)
                                                 : item;
    }
    return true;
}

static const char *heading_for(Arena *arena, const char *text) {
    Value value;
    const bool is_number = read_value(arena, text, VALUE_NUMBER, &value);
    if (is_number && quantity_has_unit(value.number, UNIT_NS)) {
        return "drive_ms";
    }
    return is_number && quantity_has_unit(value.number, UNIT_FRAMES) ? "drive_frames" : "value";
}

bool sweep_values_read(Context *context, const char *vary, const char *step, SweepValues *values) {
    const char *equals = strchr(vary, '=');
    if (equals == NULL || equals == vary) {
        return fail(context, "--vary takes NAME=FROM..TO or NAME=VALUE,VALUE");
    }
    *values = (SweepValues){.name = arena_copy(context->arena, vary, strcspn(vary, " ="))};
    if (!(strstr(equals, "..") != NULL ? read_range : read_list)(context, equals + 1, step,
                                                                 &values->values)) {
        return false;
    }
    if (values->values.count > LIMIT_TRIALS) {
        report(context, RULE_USAGE, NO_PLACE, "a sweep may have %d trials at most; take a larger --step",
               LIMIT_TRIALS);
        return false;
    }
    values->heading = heading_for(context->arena, values->values.items[0]);
    return true;
}
