#include "lutc/lang/defines.h"

#include "lutc/lang/compile_band.h"
#include "lutc/lang/language.h"

#include <string.h>

Block defines_parse(Context *context, const StringList *defines) {
    Block block = {0};
    LIST_EACH (const char *const, define, defines) {
        Source *source = ARENA_NEW(context->arena, Source);
        *source = (Source){"-D", *define, strlen(*define)};
        const size_t errors = context->error_count;
        const Block parsed = parse_source(context, source);
        if (parsed.count == 1 && parsed.items[0].kind == STATEMENT_SET) {
            *LIST_PUSH(context->arena, &block) = parsed.items[0];
        } else if (context->error_count == errors) {
            report(context, RULE_SYNTAX, (Place){source, 1, 1}, "expected NAME=VALUE");
        }
    }
    return block;
}

bool language_read_value(Context *context, const char *name, const char *text, Setting *setting) {
    Scope scope = {.context = context};
    const Expression *expression = parse_embedded_value(context, text, NO_PLACE);
    return expression != NULL && scope_read(&scope, name, expression, setting);
}

static void note_unknown_rate(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    Band *band = state;
    band->has_broken_rate |= table_frame_ticks(band->table, phase->drive.rate_code) == 0;
}

/* For codes of unknown meaning the rate says what they mean; otherwise it changes the table. */
static void apply_rate(Band *band, const Setting *setting) {
    Table *table = band->table;
    for (size_t i = 0; i < table->played.count && table->chip->rates != NULL; i++) {
        steps_visit(&table->played.items[i].steps, note_unknown_rate, band);
    }
    if (band->has_broken_rate && setting->value.kind != VALUE_CODE) {
        setting_integer(band->context, setting, UNIT_MILLIHERTZ, SLOWEST_MILLIHERTZ, FASTEST_MILLIHERTZ,
                        &table->stated_millihertz);
    } else if (rate_read(band, setting, &band->rate)) {
        rate_apply(band, band->rate);
        lut_set_rate(&table->lut, table->layout, band->rate.code);
        table->played =
            table->has_lut ? lut_timelines(band->context->arena, &table->lut, table->layout) : table->played;
    }
}

/* The same bytes, read another way. */
static void change_layout(Band *band) {
    Table *table = band->table;
    const LutLayout *layout = layout_chosen(band, table->chip);
    Bytes bytes;
    if (layout != NULL && layout != table->layout && table->has_lut &&
        table_encode(band->context, table, false, &bytes)) {
        const size_t tail_bytes = table->tail_bytes;
        table->layout = layout;
        table_decode(band->context->arena, table, bytes);
        table->tail_bytes = tail_bytes;
        memset(table->row_names, 0, sizeof table->row_names);
        table_set_meaning(table, table->meaning);
    }
}

/* The commands that a sequence had are sent again with the new values. */
static void update_sequence(Band *band, const Registers *before) {
    Table *table = band->table;
    Arena *arena = band->context->arena;
    const Chip *chip = table->chip;
    Sequence *updated = ARENA_NEW(arena, Sequence);
    LIST_EACH (const Action, original, table->sequences[SEQUENCE_INIT]) {
        Action *action = LIST_PUSH(arena, updated);
        *action = *original;
        if (action->kind != ACTION_COMMAND || action->data.length == 0) {
            continue;
        }
        const LutSegment *segment = layout_segment(table->layout, action->command);
        if (segment != NULL && table->has_lut && action->data.length == segment->length) {
            table_encode(band->context, table, false, &action->data);
            action->data = segment_bytes(segment, action->data);
        } else if (action->data.length <= MAX_REGISTER_BYTES) {
            Registers sent = {0};
            registers_write(&sent, action->command, 0, action->data, NO_PLACE);
            for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
                if (field_code(field, before) != field_code(field, &table->registers)) {
                    field_set(field, &sent, field_code(field, &table->registers), NO_PLACE);
                }
            }
            action->data = chip_register_bytes(arena, chip, &sent, action->command, action->data.length);
        }
    }
    table->sequences[SEQUENCE_INIT] = updated;
}

bool language_apply_defines(Context *context, const StringList *defines, Project *project) {
    const size_t errors = context->error_count;
    if (defines->count == 0 || project->tables.count == 0) {
        return true;
    }
    const Block nothing = {0};
    Compilation compilation = {
        .context = context, .file = &nothing, .defines = defines_parse(context, defines)};
    Scope scope = {.context = context};
    scope_add_defines(&scope, &compilation.defines);
    compile_panel(&compilation, &scope);

    const Chip **chips = ARENA_ARRAY(context->arena, const Chip *, project->tables.count);
    for (size_t i = 0; i < project->tables.count; i++) {
        Table *table = project->tables.items[i];
        Band band = {.context = context,
                     .scope = scope,
                     .table = table,

                     .written_for = table->chip};
        const Registers before = table->registers;
        Setting rate;
        chips[i] = table->chip;
        table->panel = compilation.panel != NULL ? compilation.panel : table->panel;
        change_layout(&band);
        settings_apply_fields(&band);
        settings_apply_options(&band);
        if (scope_setting(&scope, "rate", &rate)) {
            apply_rate(&band, &rate);
        }
        if (table->sequences[SEQUENCE_INIT] != NULL) {
            update_sequence(&band, &before);
        }
    }
    settings_check_names(&scope, chips, project->tables.count, &compilation.variables);
    return context->error_count == errors;
}
