/* `panel = NAME`, and the `panel` block that describes a panel or adds to a built-in one. */
#include "lutc/chips/registry.h"
#include "lutc/lang/compile_band.h"

#include <string.h>

enum { MOST_PIXELS = 65535, NS_PER_MS = 1000000 };

static void read_resolution(Context *context, const Setting *setting, Panel *panel) {
    int64_t sides[2] = {0};
    if (setting->value.kind != VALUE_SIZE) {
        hint(context,
             report(context, RULE_UNIT, setting->value.place, "resolution takes a width and a height"),
             "write it like `122 x 250`");
        return;
    }
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        const Value side = {.number = i == 0 ? setting->value.number : setting->value.second,
                            .place = setting->value.place};
        setting_integer(context, &(Setting){setting->name, side, setting->place}, UNIT_COUNT, 1, MOST_PIXELS,
                        &sides[i]);
    }
    panel->width = (uint32_t)sides[0];
    panel->height = (uint32_t)sides[1];
}

static void read_temperature(Context *context, const Setting *setting, Panel *panel) {
    panel->has_range = setting_temperatures(context, setting, &panel->range);
    if (panel->has_range && panel->range.low_sixteenths >= panel->range.high_sixteenths) {
        report(context, RULE_RANGE, setting->value.place, "the lower temperature comes first");
    }
}

static void read_stretch(Context *context, const Setting *setting, Panel *panel) {
    if (setting_real(context, setting, UNIT_COUNT, &panel->frame_stretch) &&
        (panel->frame_stretch < 0.1 || panel->frame_stretch > 10)) {
        report(context, RULE_RANGE, setting->value.place, "frame_stretch must be from 0.1 to 10");
    }
}

/* False for a setting that is not part of the description. */
static bool read_property(Context *context, const Setting *setting, Panel *panel) {
    const int64_t largest = INT64_C(1000000000000);
    int64_t rated_ns = 0;
    if (strcmp(setting->name, "resolution") == 0) {
        read_resolution(context, setting, panel);
    } else if (strcmp(setting->name, "temperature") == 0) {
        read_temperature(context, setting, panel);
    } else if (strcmp(setting->name, "current") == 0) {
        setting_integer(context, setting, UNIT_UA, 1, INT32_MAX, &panel->current_ua);
    } else if (strcmp(setting->name, "rated_charge") == 0) {
        setting_integer(context, setting, UNIT_UAS, 1, largest, &panel->rated_charge_uas);
    } else if (strcmp(setting->name, "rated_time") == 0) {
        setting_integer(context, setting, UNIT_NS, NS_PER_MS, largest, &rated_ns);
        panel->rated_update_ms = rated_ns / NS_PER_MS;
    } else if (strcmp(setting->name, "overhead") == 0) {
        panel->has_measured_timing =
            setting_integer(context, setting, UNIT_NS, 0, largest, &panel->overhead_ns);
    } else if (strcmp(setting->name, "frame_stretch") == 0) {
        read_stretch(context, setting, panel);
    } else if (strcmp(setting->name, "chip") == 0 && setting->value.text != NULL) {
        const Chip *chip = chip_require(context, setting->value.text, setting->value.place);
        panel->chip_name = chip != NULL ? chip->name : NULL;
    } else {
        return false;
    }
    return true;
}

static const Panel *describe(Compilation *compilation, Scope *scope, const Statement *block,
                             const Panel *base) {
    Context *context = compilation->context;
    Panel *panel = ARENA_NEW(context->arena, Panel);
    const char *name = block->name != NULL ? block->name : "panel";
    *panel = base != NULL ? *base : (Panel){.name = name, .summary = "described in the source"};
    LIST_EACH (const Statement, statement, &block->body) {
        Setting setting;
        if (scope_read_statement(scope, statement, &setting) && !read_property(context, &setting, panel)) {
            *LIST_PUSH(context->arena, &compilation->panel_settings) = *statement;
        }
    }
    if (panel->frame_stretch > 0 && !panel->has_measured_timing) {
        report(context, RULE_MISSING_SETTING, block->place,
               "frame_stretch needs the `overhead` that was measured with it");
    }
    panel->frame_stretch = panel->frame_stretch > 0 ? panel->frame_stretch : 1;
    return panel;
}

static const Statement *find_block(const Compilation *compilation) {
    const Statement *block = NULL;
    LIST_EACH (const Statement, statement, compilation->file) {
        if (statement->kind == STATEMENT_PANEL && block != NULL) {
            report(compilation->context, RULE_SYNTAX, statement->place,
                   "a file describes one panel, and this is a second");
        } else if (statement->kind == STATEMENT_PANEL) {
            block = statement;
        }
    }
    return block;
}

void compile_panel(Compilation *compilation, Scope *scope) {
    Context *context = compilation->context;
    const Statement *block = find_block(compilation);
    const char *described = block != NULL ? block->name : NULL;
    Setting setting;
    const Panel *base = described != NULL ? panel_find(described) : NULL;
    if (scope_setting(scope, "panel", &setting)) {
        const char *name =
            setting.value.text != NULL ? setting.value.text : value_format(context->arena, &setting.value);
        base = described != NULL && same_word(described, name)
                   ? base
                   : panel_require(context, RULE_UNKNOWN_NAME, name, setting.value.place);
    }
    compilation->panel = block != NULL ? describe(compilation, scope, block, base) : base;
}
