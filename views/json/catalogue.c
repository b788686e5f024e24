#include "views/json/catalogue.h"

#include "lutc/chips/registry.h"
#include "views/chip_words.h"
#include "views/text/catalogue.h"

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

json_t *chip_json(Arena *arena, const Chip *chip) {
    json_t *aliases = json_array();
    json_t *layouts = json_array();
    json_t *facts = json_array();
    for (const char *const *alias = chip->aliases; alias != NULL && *alias != NULL; alias++) {
        json_array_append_new(aliases, json_string(*alias));
    }
    for (size_t i = 0; i < chip->layout_count; i++) {
        const LutLayout *layout = chip->layouts[i];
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

json_t *panels_json(void) {
    json_t *panels = json_array();
    for (size_t i = 0; i < panel_count(); i++) {
        const Panel *panel = panel_at(i);
        json_array_append_new(panels, json_pack("{ss ss ss si si}", "name", panel->name, "summary",
                                                panel->summary, "chip", panel->chip_name, "width",
                                                (int)panel->width, "height", (int)panel->height));
    }
    return panels;
}

static json_t *rule_json(Rule rule) {
    const RuleInfo *info = rule_info(rule);
    return json_pack("{ss ss sb sb ss}", "name", info->name, "severity", severity_name(info->severity),
                     "error_in_otp", info->error_in_otp, "waivable", info->waivable, "summary",
                     info->summary);
}

json_t *rules_json(void) {
    json_t *rules = json_array();
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        json_array_append_new(rules, rule_json(rule));
    }
    return rules;
}

json_t *rule_explanation_json(Arena *arena, Rule rule) {
    const RuleInfo *info = rule_info(rule);
    json_t *object = rule_json(rule);
    json_object_update_new(object, json_pack("{ss ss ss ss}", "what", info->what, "why", info->why, "mend",
                                             info->fix, "waive", rule_waiver_text(arena, rule)));
    return object;
}
