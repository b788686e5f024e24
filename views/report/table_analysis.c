/* The first half of table_section.h: what a table does. */
#include "views/report/table_section.h"

#include "views/report/html.h"

#include <math.h>

const char *verdict_class(Verdict verdict) {
    static const char *const classes[] = {
        [VERDICT_BALANCED] = "good", [VERDICT_UNBALANCED] = "error", [VERDICT_UNKNOWN] = "warning"};
    return classes[verdict];
}

static void add_figures(Text *out, const Figures *figures) {
    Arena *arena = out->arena;
    const Table *table = figures->table;
    const Timing *timing = &figures->timing;
    HTML(out, "<dl><dt>For</dt><dd>$</dd>\n<dt>Plays</dt><dd>$</dd>\n", figures_setting_text(arena, figures),
         figures_time_text(arena, figures));
    if (timing->has_time && timing->frames > 0) {
        const char *control = timing->update_control >= 0 ? arena_printf(arena, ", with 0x22 set to 0x%02X",
                                                                         (unsigned)timing->update_control)
                                                          : "";
        HTML(out, "<dt>BUSY</dt><dd>$$</dd>\n", timing_parts_format(arena, timing), control);
    }
    if (timing->has_charge) {
        const int64_t rated_uas = table->panel->rated_charge_uas;
        HTML(out, "<dt>Charge</dt><dd>$ $ mAs$</dd>\n", timing->has_busy ? "about" : "over",
             format_ratio(arena, timing->charge_uas, 1000, 1),
             rated_uas > 0 ? arena_printf(arena, "; the panel is rated at %s",
                                          format_quantity(arena, rated_uas, UNIT_UAS))
                           : "");
    }
    if (table->has_lut) {
        text_printf(out, "<dt>Groups</dt><dd>%zu of %zu</dd>\n", lut_groups_used(&table->lut, table->layout),
                    table->layout->group_count);
    }
    text_add(out, "</dl>\n");
}

static void add_loop(Text *out, const Figures *figures, const LoopBalance *loop) {
    Arena *arena = out->arena;
    const Balance *balance = &figures->balance;
    if (loop->state != IMPULSE_KNOWN) {
        HTML(out, "<tr><td>$</td><td colspan=\"4\" class=\"prose\">unknown: $</td></tr>\n", loop->name,
             impulse_obstacle(loop->state));
        return;
    }
    Text rows = {.arena = arena};
    for (size_t i = 0; i < loop->loop.updates; i++) {
        text_add_item(&rows, ", ", figures_net_text(arena, figures, loop->loop.rows[i]));
    }
    const Verdict verdict = loop->is_past_tolerance ? VERDICT_UNBALANCED : VERDICT_BALANCED;
    const char *fix = loop->is_past_tolerance ? balance_fix(arena, figures->table, balance, loop) : NULL;
    HTML(out, "<tr><td>$</td><td>$</td><td>$</td><td>$</td>", loop->name, text_string(&rows),
         impulse_format(arena, &balance->impulses, loop->net, loop->loop.updates),
         impulse_format(arena, &balance->impulses, loop->net * DRIFT_UPDATES, loop->loop.updates));
    HTML(out, "<td class=\"prose\"><span class=\"tag $\">$</span> $</td></tr>\n", verdict_class(verdict),
         verdict_name(verdict), fix != NULL ? fix : "");
}

static void add_balance(Text *out, const Figures *figures) {
    const Balance *balance = &figures->balance;
    HTML(out, "<h3>DC balance</h3>\n<p>Rows are read as $. The tolerance is $ per update.</p>\n",
         rows_meaning_name(figures->table->meaning),
         impulse_format(out->arena, &balance->impulses, balance->tolerance, 1));
    html_open_table(out, arena_printf(out->arena, "Loop|Net of its rows|Each update|After %d updates|Verdict",
                                      DRIFT_UPDATES));
    for (size_t i = 0; i < balance->loop_count; i++) {
        add_loop(out, figures, &balance->loops[i]);
    }
    html_close_table(out);
}

static void add_lightness_cell(Text *out, double lightness) {
    const long grey = lround(255 * lightness);
    text_printf(out, "<td><span class=\"swatch\" style=\"background:rgb(%ld,%ld,%ld)\"></span>%.1f</td>",
                grey, grey, grey, lightness * GREY_STEPS);
}

static void add_lightness(Text *out, const Figures *figures) {
    const Table *table = figures->table;
    const InkPrediction prediction = figures->prediction;
    text_add(out, "<h3>Predicted lightness</h3>\n");
    if (prediction.obstacle != NULL) {
        HTML(out, "<p>No prediction: $.</p>\n", prediction.obstacle);
        return;
    }
    text_printf(out, "<p>In grey steps, from 0 (black) to %d (white). ", GREY_STEPS);
    HTML(out, "$</p>\n", ink_caveat(out->arena, figures->ink));
    const bool has_two_starts = table->meaning == ROWS_TARGETS;
    html_open_table(out, has_two_starts ? "Row|Starting from white|Starting from black" : "Row|Lightness");
    for (const RowLightness *row = prediction.rows; row < prediction.rows + prediction.count; row++) {
        HTML(out, "<tr><td>$</td>", row->name);
        add_lightness_cell(out, row->from_white);
        if (has_two_starts) {
            add_lightness_cell(out, row->from_black);
        }
        text_add(out, "</tr>\n");
    }
    html_close_table(out);
}

void section_add_analysis(Text *out, const Figures *figures, const char *picture) {
    add_figures(out, figures);
    html_add_picture(out, picture);
    if (figures->timing.frames > 0) {
        add_balance(out, figures);
    }
    if (figures->ink != NULL && figures->timing.frames > 0) {
        add_lightness(out, figures);
    }
}
