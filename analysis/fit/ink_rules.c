/* ink_check of ink.h. */
#include "analysis/fit/ink.h"

#include <math.h>
#include <string.h>

DECLARE_RULE(RULE_GREY_ORDER, .name = "grey-order", .severity = SEVERITY_WARNING, .waivable = true,
             .summary = "the predicted greys are out of order",
             .what = "The model in the source's `ink` block predicts a darker-named grey to come out lighter "
                     "than its neighbour.",
             .why = "Gradients would show bands in the wrong order. The model is a rough one and says "
                    "nothing of ghosting.",
             .fix = "Lengthen or shorten the closing drive of one of the two, and confirm it on a panel.");

DECLARE_RULE(
    RULE_GREY_SPACING, .name = "grey-spacing", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "two predicted greys are too close",
    .what =
        "The model in the source's `ink` block predicts two greys to lie closer than `min_spacing_steps`.",
    .why = "They may look the same. The model's own error is shown beside its predictions.",
    .fix = "Move the closing drives of the two apart, and confirm it on a panel.");

/* Where a column's name puts it on the way from black to white. */
typedef enum { SHADE_BLACK, SHADE_DARK, SHADE_GREY, SHADE_LIGHT, SHADE_WHITE, SHADE_UNKNOWN } Shade;

/* A transition is named for the colour that it ends in. */
static const char *target_name(const RowLightness *row) {
    const char *arrow = strchr(row->name, '>');
    return arrow != NULL ? arrow + 1 : row->name;
}

static Shade shade_of(const RowLightness *row) {
    static const struct {
        const char *prefix;
        Shade shade;
    } names[] = {
        {"black", SHADE_BLACK}, {"dark", SHADE_DARK},   {"grey", SHADE_GREY},   {"gray", SHADE_GREY},
        {"mid", SHADE_GREY},    {"light", SHADE_LIGHT}, {"white", SHADE_WHITE},
    };
    const char *name = target_name(row);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (starts_with_letters(name, names[i].prefix)) {
            return names[i].shade;
        }
    }
    return SHADE_UNKNOWN;
}

static void check_pair(Context *context, const InkModel *model, const Table *table,
                       const RowLightness *darker, const RowLightness *lighter) {
    Arena *arena = context->arena;
    const double gap_steps = (lighter->lightness - darker->lightness) * GREY_STEPS;
    const bool order_is_known = shade_of(darker) < shade_of(lighter) && shade_of(lighter) != SHADE_UNKNOWN;
    Diagnostic *finding = NULL;
    if (order_is_known && gap_steps < -0.05) {
        finding = table_report(context, table, RULE_GREY_ORDER, table->place,
                               "in %s, %s is predicted lighter than %s: %.0f %% against %.0f %%",
                               table_title(arena, table), darker->name, lighter->name,
                               100 * darker->lightness, 100 * lighter->lightness);
    } else if (fabs(gap_steps) < model->min_spacing_steps) {
        finding = table_report(context, table, RULE_GREY_SPACING, table->place,
                               "in %s, %s and %s are predicted %.1f grey steps apart, under the %g wanted",
                               table_title(arena, table), darker->name, lighter->name, fabs(gap_steps),
                               model->min_spacing_steps);
    } else {
        return;
    }
    hint(context, finding, "lengthen or shorten the closing drive of one of them");
    hint(context, finding, "%s", ink_caveat(arena, model));
}

void ink_check(Context *context, const InkModel *model, const Table *table) {
    const InkPrediction prediction = ink_predict(context->arena, model, table);
    for (size_t i = 0; i < prediction.count; i++) {
        for (size_t j = i + 1; j < prediction.count; j++) {
            const RowLightness *first = &prediction.rows[i];
            const RowLightness *second = &prediction.rows[j];
            /* Rows called lut0 to lut3 may be meant to match. */
            if (table->row_names[first->row] == NULL || strncmp(first->name, "lut", 3) == 0 ||
                same_word(target_name(first), target_name(second))) {
                continue;
            }
            const bool in_order = shade_of(first) <= shade_of(second);
            check_pair(context, model, table, in_order ? first : second, in_order ? second : first);
        }
    }
}
