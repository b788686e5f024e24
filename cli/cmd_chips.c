/* lutc chips: what is supported, and how well each part is known. */
#include "cli/commands.h"
#include "lutc/chips/registry.h"

#include <inttypes.h>

enum { NAME_COLUMN = 12, SETTING_COLUMN = 24, EVIDENCE_COLUMN = 21 };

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

static const char *describe_values(Arena *arena, const Scale *scale, unsigned width) {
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

/* NULL where there is none. */
static const char *describe_default(Arena *arena, const Field *field) {
    const uint32_t code = field->has_default ? field->default_code : field->reset_code;
    int64_t value = 0;
    if (field->no_safe_default) {
        return NULL;
    }
    return field->scale != NULL && scale_value(field->scale, code, &value)
               ? format_quantity(arena, value, field->scale->unit)
               : field_format(arena, field, code);
}

static const char *describe_data(Arena *arena, const CommandInfo *command) {
    if (command->read_bytes > 0) {
        return command->read_bytes == ANY_LENGTH ? "reads"
                                                 : arena_printf(arena, "reads %u", command->read_bytes);
    }
    if (command->max_bytes == ANY_LENGTH) {
        return "any";
    }
    return command->min_bytes == command->max_bytes
               ? arena_printf(arena, "%u", command->max_bytes)
               : arena_printf(arena, "%u to %u", command->min_bytes, command->max_bytes);
}

static const char *evidence_remark(Arena *arena, Evidence evidence) {
    return evidence == EVIDENCE_DATASHEET ? "" : arena_printf(arena, " [%s]", evidence_name(evidence));
}

static void print_overview(Text *out, const Chip *chip) {
    Text aliases = {.arena = out->arena};
    for (const char *const *alias = chip->aliases; alias != NULL && *alias != NULL; alias++) {
        text_add_item(&aliases, ", ", *alias);
    }
    text_printf(out, "%s: %s\n", chip->name, chip->summary);
    if (aliases.length > 0) {
        text_printf(out, "  also named %s\n", text_string(&aliases));
    }
    for (size_t i = 0; i < chip->layout_count; i++) {
        const Layout *layout = chip->layouts[i];
        text_printf(out, "  layout %s%s: %zu bytes", layout->name,
                    chip->lut_is_unconfirmed ? " (unconfirmed)" : "", layout->lut_bytes);
        if (layout->tail_bytes > 0) {
            text_printf(out, ", or %zu with voltages", layout->lut_bytes + layout->tail_bytes);
        }
        text_printf(out, "; %zu groups%s\n", layout->group_count,
                    layout->timing_per_row ? " in each row" : "");
    }
    for (const Fact *fact = chip->facts; fact < chip->facts + chip->fact_count; fact++) {
        text_add(out, "  ");
        text_add_padded(out, evidence_name(fact->evidence), EVIDENCE_COLUMN);
        text_printf(out, "%s: %s\n", fact->topic, fact->remark);
    }
    text_add(out, "\n");
}

static void print_levels(Text *out, const Chip *chip) {
    static const char *const roles[ROW_ROLES] = {"source rows", "vcom", "power"};
    text_add(out, "Levels\n");
    for (size_t role = 0; role < ROW_ROLES; role++) {
        Text names = {.arena = out->arena};
        for (size_t level = 0; level < LEVEL_COUNT; level++) {
            if (chip->level_names[role][level] != NULL) {
                text_add_item(&names, " ", chip->level_names[role][level]);
            }
        }
        if (names.length > 0) {
            text_add(out, "  ");
            text_add_padded(out, roles[role], SETTING_COLUMN);
            text_printf(out, "%s\n", text_string(&names));
        }
    }
}

static void print_setting(Text *out, const char *name, const char *summary, const char *values) {
    text_add(out, "  ");
    text_add_padded(out, name, SETTING_COLUMN);
    text_printf(out, "%s\n  %*s%s\n", summary, SETTING_COLUMN, "", values);
}

static void print_details(Text *out, const Chip *chip) {
    Arena *arena = out->arena;
    print_levels(out, chip);
    text_add(out, "\nSettings (each also takes `code 0x..`)\n");
    if (chip_field(chip, "rate") == NULL) {
        print_setting(out, "rate", "frame rate",
                      chip->rates != NULL ? describe_values(arena, chip->rates, 0)
                                          : "any that the line timing makes within 1 %");
    }
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        const char *unset = describe_default(arena, field);
        print_setting(out, field->name,
                      arena_printf(arena, "%s%s", field->summary, evidence_remark(arena, field->evidence)),
                      arena_printf(arena, "%s; %s%s", describe_values(arena, field->scale, field->width),
                                   unset != NULL ? "default " : "no default", unset != NULL ? unset : ""));
    }
    text_add(out, "\nCommands, with their data bytes\n");
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        const CommandInfo *command = chip_command(chip, (uint8_t)opcode);
        if (command != NULL) {
            text_printf(out, "  0x%02X  ", opcode);
            text_add_padded(out, command->name, SETTING_COLUMN);
            text_add_padded(out, describe_data(arena, command), NAME_COLUMN);
            text_printf(out, "%s%s\n", command->summary, evidence_remark(arena, command->evidence));
        }
    }
}

static void print_panels(Text *out) {
    text_add(out, "Built-in panels, for `panel = NAME`\n");
    for (size_t i = 0; i < panel_count(); i++) {
        const Panel *panel = panel_at(i);
        text_add(out, "  ");
        text_add_padded(out, panel->name, EVIDENCE_COLUMN);
        text_add_padded(out, panel->chip_name, NAME_COLUMN);
        text_printf(out, "%" PRIu32 " x %" PRIu32 ", %s: %s\n", panel->width, panel->height,
                    range_format(out->arena, panel->range), panel->summary);
    }
    text_add(out, "\nNothing here has been tried on a panel by this project. `lutc chips NAME` lists a "
                  "chip's settings.\n");
}

static json_t *settings_json(Arena *arena, const Chip *chip) {
    json_t *settings = json_array();
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        json_array_append_new(
            settings, json_pack("{ss ss ss ss? ss}", "name", field->name, "summary", field->summary, "values",
                                describe_values(arena, field->scale, field->width), "default",
                                describe_default(arena, field), "evidence", evidence_name(field->evidence)));
    }
    return settings;
}

static json_t *length_json(uint16_t length) {
    return length == ANY_LENGTH ? json_null() : json_integer(length);
}

static json_t *commands_json(const Chip *chip) {
    json_t *commands = json_array();
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        const CommandInfo *command = chip_command(chip, (uint8_t)opcode);
        if (command != NULL) {
            json_array_append_new(commands, json_pack("{si ss ss so so so ss}", "opcode", (int)opcode, "name",
                                                      command->name, "summary", command->summary, "min_bytes",
                                                      length_json(command->min_bytes), "max_bytes",
                                                      length_json(command->max_bytes), "read_bytes",
                                                      length_json(command->read_bytes), "evidence",
                                                      evidence_name(command->evidence)));
        }
    }
    return commands;
}

static json_t *chip_json(Arena *arena, const Chip *chip) {
    json_t *aliases = json_array();
    json_t *layouts = json_array();
    json_t *facts = json_array();
    for (const char *const *alias = chip->aliases; alias != NULL && *alias != NULL; alias++) {
        json_array_append_new(aliases, json_string(*alias));
    }
    for (size_t i = 0; i < chip->layout_count; i++) {
        const Layout *layout = chip->layouts[i];
        json_array_append_new(layouts, json_pack("{ss si si si sb}", "name", layout->name, "lut_bytes",
                                                 (int)layout->lut_bytes, "tail_bytes",
                                                 (int)layout->tail_bytes, "groups", (int)layout->group_count,
                                                 "unconfirmed", chip->lut_is_unconfirmed));
    }
    for (const Fact *fact = chip->facts; fact < chip->facts + chip->fact_count; fact++) {
        json_array_append_new(facts, json_pack("{ss ss ss}", "topic", fact->topic, "evidence",
                                               evidence_name(fact->evidence), "remark", fact->remark));
    }
    return json_pack("{ss ss so so so so so}", "name", chip->name, "summary", chip->summary, "aliases",
                     aliases, "layouts", layouts, "facts", facts, "settings", settings_json(arena, chip),
                     "commands", commands_json(chip));
}

static json_t *panels_json(void) {
    json_t *panels = json_array();
    for (size_t i = 0; i < panel_count(); i++) {
        const Panel *panel = panel_at(i);
        json_array_append_new(panels, json_pack("{ss ss ss si si}", "name", panel->name, "summary",
                                                panel->summary, "chip", panel->chip_name, "width",
                                                (int)panel->width, "height", (int)panel->height));
    }
    return panels;
}

static void run_chips(Invocation *invocation) {
    const Chip *named = NULL;
    if (invocation->operands.count > 0) {
        named = chip_require(invocation->context, invocation->operands.items[0], NO_PLACE);
        if (named == NULL) {
            return;
        }
    }
    json_t *chips = invocation->json != NULL ? json_array() : NULL;
    for (size_t i = 0; i < (named != NULL ? 1 : chip_count()); i++) {
        const Chip *chip = named != NULL ? named : chip_at(i);
        print_overview(&invocation->out, chip);
        if (chips != NULL) {
            json_array_append_new(chips, chip_json(invocation->context->arena, chip));
        }
    }
    if (named != NULL) {
        print_details(&invocation->out, named);
    } else {
        print_panels(&invocation->out);
    }
    if (chips != NULL) {
        json_object_set_new(invocation->json, "chips", chips);
        json_object_set_new(invocation->json, "panels", panels_json());
    }
}

const Command command_chips = {
    .name = "chips",
    .operands = "[CHIP]",
    .max_operands = 1,
    .summary = "list the controllers and panels, and how well each is known",
    .description =
        "Says for each controller which parts rest on its datasheet, on someone's measurement or on "
        "inference. With a name, it lists that chip's levels, its settings with their values, and its "
        "commands.",
    .example = "lutc chips\nlutc chips ssd1680",
    .run = run_chips,
};
