#include "views/text/catalogue.h"

#include "lutc/chips/registry.h"
#include "views/chip_words.h"
#include "views/text/columns.h"

#include <inttypes.h>

enum { INDENT = 2 };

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

void chip_print_overview(Text *out, const Chip *chip) {
    Text aliases = {.arena = out->arena};
    for (const char *const *alias = chip->aliases; alias != NULL && *alias != NULL; alias++) {
        text_add_item(&aliases, ", ", *alias);
    }
    text_printf(out, "%s: %s\n", chip->name, chip->summary);
    if (aliases.length > 0) {
        text_printf(out, "  also named %s\n", text_string(&aliases));
    }
    for (size_t i = 0; i < chip->layout_count; i++) {
        const LutLayout *layout = chip->layouts[i];
        text_printf(out, "  layout %s%s: %zu bytes", layout->name,
                    chip->lut_is_unconfirmed ? " (unconfirmed)" : "", layout->lut_bytes);
        if (layout->tail_bytes > 0) {
            text_printf(out, ", or %zu with voltages", layout->lut_bytes + layout->tail_bytes);
        }
        text_printf(out, "; %zu groups%s\n", layout->group_count,
                    layout->timing_per_row ? " in each row" : "");
    }
    Columns facts = {.arena = out->arena, .indent = INDENT};
    for (const Fact *fact = chip->facts; fact < chip->facts + chip->fact_count; fact++) {
        COLUMNS_ROW(&facts, evidence_name(fact->evidence),
                    arena_printf(out->arena, "%s: %s", fact->topic, fact->remark));
    }
    columns_write(out, &facts);
    text_add(out, "\n");
}

static void print_levels(Text *out, const Chip *chip) {
    static const char *const roles[ROW_ROLES] = {"source rows", "vcom", "power"};
    Columns columns = {.arena = out->arena, .indent = INDENT};
    text_add(out, "Levels\n");
    for (size_t role = 0; role < ROW_ROLES; role++) {
        Text names = {.arena = out->arena};
        for (size_t level = 0; level < LEVEL_COUNT; level++) {
            if (chip->level_names[role][level] != NULL) {
                text_add_item(&names, " ", chip->level_names[role][level]);
            }
        }
        if (names.length > 0) {
            COLUMNS_ROW(&columns, roles[role], text_string(&names));
        }
    }
    columns_write(out, &columns);
}

static void add_setting(Columns *columns, const char *name, const char *summary, const char *values) {
    COLUMNS_ROW(columns, name, summary);
    COLUMNS_ROW(columns, "", values);
}

void chip_print_details(Text *out, const Chip *chip) {
    Arena *arena = out->arena;
    Columns settings = {.arena = arena, .indent = INDENT};
    Columns commands = settings;
    print_levels(out, chip);
    text_add(out, "\nSettings (each also takes `code 0x..`)\n");
    if (chip_field(chip, "rate") == NULL) {
        add_setting(&settings, "rate", "frame rate",
                    chip->rates != NULL ? describe_values(arena, chip->rates, 0)
                                        : "any that the line timing makes within 1 %");
    }
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        const char *unset = describe_default(arena, field);
        add_setting(&settings, field->name,
                    arena_printf(arena, "%s%s", field->summary, evidence_remark(arena, field->evidence)),
                    arena_printf(arena, "%s; %s%s", describe_values(arena, field->scale, field->width),
                                 unset != NULL ? "default " : "no default", unset != NULL ? unset : ""));
    }
    columns_write(out, &settings);
    text_add(out, "\nCommands, with their data bytes\n");
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        const CommandInfo *command = chip_command(chip, (uint8_t)opcode);
        if (command != NULL) {
            COLUMNS_ROW(
                &commands, arena_printf(arena, "0x%02X", opcode), command->name,
                describe_data(arena, command),
                arena_printf(arena, "%s%s", command->summary, evidence_remark(arena, command->evidence)));
        }
    }
    columns_write(out, &commands);
}

void panels_print(Text *out) {
    text_add(out, "Built-in panels, for `panel = NAME`\n");
    Columns columns = {.arena = out->arena, .indent = INDENT};
    for (size_t i = 0; i < panel_count(); i++) {
        const Panel *panel = panel_at(i);
        COLUMNS_ROW(&columns, panel->name, panel->chip_name,
                    arena_printf(out->arena, "%" PRIu32 " x %" PRIu32, panel->width, panel->height),
                    range_format(out->arena, panel->range), panel->summary);
    }
    columns_write(out, &columns);
    text_add(out, "\nNothing here has been tried on a panel by this project. `lutc chips NAME` lists a "
                  "chip's settings.\n");
}

const char *rule_waiver_text(Arena *arena, Rule rule) {
    const RuleInfo *info = rule_info(rule);
    return info->waivable
               ? arena_printf(
                     arena,
                     "Write `allow %s \"the reason\"` in the band, the waveform or the file. The finding is "
                     "then listed as a note with that reason.",
                     info->name)
               : "This rule cannot be waived.";
}

void rules_print(Text *out) {
    Columns columns = {.arena = out->arena};
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        const RuleInfo *info = rule_info(rule);
        COLUMNS_ROW(
            &columns, info->name,
            arena_printf(out->arena, "%s%s", severity_name(info->severity), info->error_in_otp ? "!" : ""),
            info->waivable ? "w" : "", info->summary);
    }
    columns_write(out, &columns);
    text_add(out, "\n!  an error in an OTP image\n"
                  "w  can be waived with: allow RULE \"reason\"\n"
                  "`lutc explain RULE` says why a rule matters and how to fix it.\n");
}

static void print_section(Text *out, const char *heading, const char *words) {
    text_printf(out, "\n%s\n%*s", heading, INDENT, "");
    text_add_wrapped(out, words, INDENT);
}

void rule_print_explanation(Text *out, Rule rule) {
    const RuleInfo *info = rule_info(rule);
    text_printf(out, "%s (%s%s): %s\n", info->name, severity_name(info->severity),
                info->error_in_otp ? "; error in OTP" : "", info->summary);
    print_section(out, "What it means", info->what);
    print_section(out, "Why it matters", info->why);
    print_section(out, "How to fix it", info->fix);
    print_section(out, "How to waive it", rule_waiver_text(out->arena, rule));
}
