#include "lutc/lang/compile_band.h"

#include "lutc/lang/rows.h"
#include "lutc/pack/pack.h"

#include <string.h>

static void read_waiver(Band *band, const Statement *statement) {
    Context *context = band->context;
    const char *reason = statement->value->literal.text;
    Rule rule = RULE_COUNT;
    if (!rule_find(statement->name, &rule)) {
        StringList known = {0};
        for (size_t i = 0; i < RULE_COUNT; i++) {
            if (rule_info((Rule)i)->waivable) {
                *LIST_PUSH(context->arena, &known) = rule_info((Rule)i)->name;
            }
        }
        hint_choices(context,
                     report(context, RULE_UNKNOWN_NAME, statement->name_place, "there is no rule `%s`",
                            statement->name),
                     statement->name, &known);
    } else if (!rule_info(rule)->waivable) {
        hint(context,
             report(context, RULE_SYNTAX, statement->name_place, "`%s` cannot be waived", statement->name),
             "only rules about a waveform or its bands can");
    } else if (reason[strspn(reason, " \t")] == '\0') {
        report(context, RULE_SYNTAX, statement->value->place, "a waiver needs a reason");
    } else {
        *LIST_PUSH(context->arena, &band->table->waivers) = (Waiver){rule, reason, statement->place};
    }
}

/* Innermost first, so that the nearest reason is the one shown. */
static void read_waivers(Band *band) {
    for (size_t i = band->block_count; i-- > 0;) {
        LIST_EACH (const Statement, statement, band->blocks[i]) {
            if (statement->kind == STATEMENT_ALLOW && !statement->is_broken) {
                read_waiver(band, statement);
            }
        }
    }
}

/* An empty range is an error unless it is waived, as in the source of an image that has one. */
static void read_range(Band *band, const Statement *statement) {
    Table *table = band->table;
    Setting setting;
    table->band = statement->name;
    table->band_place = statement->place;
    if (statement->is_broken || !scope_read(&band->scope, "a band's edge", statement->value, &setting) ||
        !setting_temperatures(band->context, &setting, &table->range)) {
        return;
    }
    if (table->range.low_sixteenths >= table->range.high_sixteenths &&
        table_waiver(table, RULE_BAND_UNREACHABLE) == NULL) {
        hint(band->context,
             report(band->context, RULE_RANGE, setting.place, "no temperature is in %s",
                    range_format(band->context->arena, table->range)),
             "a band covers LOW < T <= HIGH, so the lower edge comes first");
    }
}

/* A band's own `rows` take the place of the waveform's. */
static RowsBlocks find_rows_blocks(const Band *band) {
    RowsBlocks blocks = {0};
    for (size_t i = band->block_count; i-- > 0 && blocks.count == 0;) {
        LIST_EACH (const Statement, statement, band->blocks[i]) {
            if (statement->kind == STATEMENT_ROWS) {
                LIST_PUSH(band->context->arena, &blocks)->statement = statement;
            }
        }
    }
    return blocks;
}

static const LutLayout *default_layout(const Chip *chip, const RowsBlocks *blocks) {
    for (size_t i = 0; i < chip->layout_count; i++) {
        if (chip->layouts[i]->for_red && columns_name_red(blocks)) {
            return chip->layouts[i];
        }
    }
    return chip->layouts[0];
}

static uint8_t unused_rate_code(Band *band) {
    Rate rate = band->rate;
    Setting setting;
    if (band->table->layout->rate_per_group && band->written_for->rates == band->table->chip->rates &&
        scope_setting(&band->scope, "unused_rate", &setting)) {
        rate_read(band, &setting, &rate);
    }
    return rate.code;
}

/* Packing goes ahead despite errors elsewhere, so that `capacity` is found in the same run. */
static void read_rows(Band *band, RowsBlocks *blocks, bool wants_lut) {
    Context *context = band->context;
    Table *table = band->table;
    columns_map(band, blocks);
    settings_apply_options(band);
    const size_t errors = context->error_count;
    if (pinned_form_is_used(blocks)) {
        pinned_form_read(band, blocks, unused_rate_code(band));
        rate_apply(band, band->rate);
    } else {
        if (!free_form_read(band, blocks) || band->has_broken_rate) {
            return;
        }
        rate_apply(band, band->rate);
        free_form_finish(band);
        if (band->written_for != table->chip) {
            retarget_check_rails(band);
        }
        table->played = table->written;
        if (!wants_lut || context->error_count > errors ||
            !pack_table(context, table, unused_rate_code(band))) {
            return;
        }
    }
    table->has_lut = wants_lut;
    table->played = lut_timelines(context->arena, &table->lut, table->layout);
    for (size_t i = 0; i < band->block_count && context->error_count == errors; i++) {
        pinned_form_read_strays(band, band->blocks[i]);
    }
}

/* The OTP waveform of such a chip runs at the line timing that the host sends. */
static bool otp_lacks_rate(const Table *table) {
    const Field *line_time = chip_field(table->chip, "line_time");
    return line_time != NULL && !layout_tail_has(table->layout, line_time->command) &&
           field_is_set(chip_field(table->chip, "gates"), &table->registers);
}

static void open_scope(Band *band, const Compilation *compilation, const Statement *waveform,
                       const Statement *band_statement) {
    const Block *const blocks[MAX_BLOCKS] = {&compilation->preset, &compilation->panel_settings,
                                             compilation->file, waveform != NULL ? &waveform->body : NULL,
                                             band_statement != NULL ? &band_statement->body : NULL};
    for (size_t i = 0; i < MAX_BLOCKS; i++) {
        if (blocks[i] != NULL) {
            band->blocks[band->block_count++] = blocks[i];
            scope_add_block(&band->scope, blocks[i]);
        }
    }
    scope_add_defines(&band->scope, &compilation->defines);
    settings_check_names(&band->scope, (const Chip *const[]){compilation->written_for, compilation->chip}, 2,
                         &compilation->variables);
}

Table *compile_band(const Compilation *compilation, const Statement *waveform,
                    const Statement *band_statement) {
    Context *context = compilation->context;
    const size_t errors = context->error_count;
    const Chip *chip = compilation->chip;
    Band band = {.context = context,
                 .scope = {.context = context},

                 .has_syntax_errors = compilation->has_syntax_errors,
                 .written_for = compilation->written_for};
    open_scope(&band, compilation, waveform, band_statement);

    RowsBlocks blocks = find_rows_blocks(&band);
    const LutLayout *named_layout = layout_chosen(&band, chip);
    Table *table =
        table_new(context->arena, chip, named_layout != NULL ? named_layout : default_layout(chip, &blocks),
                  waveform != NULL && waveform->name != NULL ? waveform->name : "registers",
                  waveform != NULL ? waveform->place : (Place){compilation->source, 1, 1});
    const LutLayout *written_layout = layout_written(&band);
    band.written_layout = written_layout != NULL ? written_layout : default_layout(band.written_for, &blocks);
    band.table = table;
    table->panel = compilation->panel;
    read_waivers(&band);
    if (band_statement != NULL) {
        read_range(&band, band_statement);
    }
    table->has_phases = blocks.count > 0;
    if (!table->has_phases) {
        settings_apply_block(&band, &compilation->otp_preset, NULL, &table->registers);
    }
    settings_apply_fields(&band);
    rate_find_default(&band);
    if (blocks.count > 0) {
        read_rows(&band, &blocks, !chip->lut_is_unconfirmed || named_layout != NULL);
    } else if (waveform != NULL && !compilation->has_syntax_errors) {
        hint(context,
             report(context, RULE_COLUMNS, table->band_place, "`%s` has no rows",
                    table_title(context->arena, table)),
             "add `rows black white { ... }` with its phases");
    } else {
        settings_apply_options(&band);
        if (scope_find(&band.scope, "rate") != NULL || otp_lacks_rate(table)) {
            rate_apply(&band, band.rate);
        }
    }
    if (table->has_lut || !table->has_phases || context->error_count == errors) {
        commands_apply(&band);
    }
    return context->error_count == errors ? table : NULL;
}
