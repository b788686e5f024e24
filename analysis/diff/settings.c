/* Register fields in their units, and the rails of unlike chips. */
#include "analysis/diff/comparison.h"

#include "analysis/played.h"
#include "lutc/lang/otp_names.h"
#include "lutc/model/impulse.h"
#include "lutc/model/parallel_rows.h"

#include <inttypes.h>
#include <string.h>

/* What a code does, whichever code it is: several can mean one voltage. */
static const char *describe_code(Arena *arena, const Field *field, const Registers *registers) {
    const uint32_t code = field_code(field, registers);
    int64_t value = 0;
    if (field->no_safe_default && !field_is_set(field, registers)) {
        return "not set";
    }
    if (field->scale != NULL && scale_interpolate(field->scale, code, &value)) {
        return format_quantity(arena, value, field->scale->unit);
    }
    return field_format(arena, field, code);
}

/* Line timing acts only through the frame rate, which is compared with the phases. */
static bool has_effect(const Table *table, const Field *field) {
    const bool is_line_timing = field->role == FIELD_RATE && table->chip->rates == NULL &&
                                table->has_phases && table->chip->line_timing_ticks(table) > 0;
    return field->command < FIRST_UNSENT_REGISTER && !is_line_timing && table_plays_field(table, field);
}

static const char *describe_change(Comparison *comparison, const Field *field, int unit, bool *plays) {
    Arena *arena = comparison->arena;
    const char *values[SIDES];
    uint32_t codes[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        const Registers registers = table_unit_registers(comparison->tables[side], unit);
        values[side] = describe_code(arena, field, &registers);
        codes[side] = field_code(field, &registers);
    }
    *plays = strcmp(values[BEFORE], values[AFTER]) != 0;
    if (!*plays) {
        return codes[BEFORE] == codes[AFTER]
                   ? ""
                   : arena_printf(arena, "code 0x%02" PRIX32 " -> 0x%02" PRIX32 ", both %s", codes[BEFORE],
                                  codes[AFTER], values[AFTER]);
    }
    *plays = has_effect(comparison->tables[BEFORE], field) || has_effect(comparison->tables[AFTER], field);
    return arena_printf(arena, "%s -> %s%s", values[BEFORE], values[AFTER],
                        *plays || field->role == FIELD_RATE ? "" : ", which never runs");
}

static void compare_field(Comparison *comparison, const Field *field) {
    static const char *const unit_names[CASCADE_UNITS] = {"master ", "slave "};
    const char *changes[CASCADE_UNITS];
    bool plays[CASCADE_UNITS];
    for (int unit = 0; unit < CASCADE_UNITS; unit++) {
        changes[unit] = describe_change(comparison, field, unit, &plays[unit]);
    }
    const bool is_shared = strcmp(changes[CASCADE_MASTER], changes[CASCADE_SLAVE]) == 0;
    for (int unit = 0; unit < CASCADE_UNITS; unit++) {
        if (changes[unit][0] != '\0') {
            add_change(comparison, CHANGE_SETTING, plays[unit], "%s%s: %s", is_shared ? "" : unit_names[unit],
                       field->name, changes[unit]);
        }
    }
}

static void compare_played_rails(Comparison *comparison) {
    const Table *before = comparison->tables[BEFORE];
    const Table *after = comparison->tables[AFTER];
    const Rails rails[SIDES] = {before->chip->rails(before), after->chip->rails(after)};
    const RowSet power_rows = layout_rows_with_role(after->layout, ROW_POWER);
    const unsigned levels = timelines_levels(&after->played, (RowSet)~power_rows);
    const size_t modes = (timelines_levels(&after->played, power_rows) >> 1 & 1) != 0 ? POWER_MODES : 1;
    for (size_t mode = 0; mode < modes; mode++) {
        for (uint8_t level = LEVEL_HIGH; level < (uint8_t)LEVEL_COUNT; level++) {
            const char *volts[SIDES];
            for (size_t side = 0; side < SIDES; side++) {
                const Voltage voltage = rails[side].source[mode][level];
                volts[side] =
                    voltage.known ? format_quantity(comparison->arena, voltage.mv, UNIT_MV) : "unknown";
            }
            if ((levels >> level & 1) != 0 && strcmp(volts[BEFORE], volts[AFTER]) != 0) {
                add_change(comparison, CHANGE_SETTING, true, "%s%s: %s -> %s",
                           table_level_name(after, layout_source_row(after->layout, 0), level),
                           mode > 0 ? " in power mode 1" : "", volts[BEFORE], volts[AFTER]);
            }
        }
    }
}

/* Of unlike chips, only what both have under one name and both inputs set can be compared. */
static void compare_namesakes(Comparison *comparison) {
    const Table *before = comparison->tables[BEFORE];
    const Table *after = comparison->tables[AFTER];
    for (const Field *field = before->chip->fields; field < before->chip->fields + before->chip->field_count;
         field++) {
        const Field *namesake = chip_field(after->chip, field->name);
        if (namesake == NULL || !field_is_set(field, &before->registers) ||
            !field_is_set(namesake, &after->registers) ||
            (after->has_phases && (field_rail_level(field) != LEVEL_GROUND || field->role == FIELD_RATE))) {
            continue;
        }
        const char *old_value = describe_code(comparison->arena, field, &before->registers);
        const char *new_value = describe_code(comparison->arena, namesake, &after->registers);
        if (strcmp(old_value, new_value) != 0) {
            add_change(comparison, CHANGE_SETTING, true, "%s: %s -> %s", field->name, old_value, new_value);
        }
    }
}

void compare_settings(Comparison *comparison) {
    const Table *before = comparison->tables[BEFORE];
    const Table *after = comparison->tables[AFTER];
    if (before->is_cascade != after->is_cascade) {
        add_change(comparison, CHANGE_SETTING, true, "chips: %s",
                   after->is_cascade ? "one -> a cascade of two" : "a cascade of two -> one");
    }
    if (before->chip != after->chip) {
        compare_played_rails(comparison);
        compare_namesakes(comparison);
        return;
    }
    for (size_t i = 0; i < before->chip->field_count; i++) {
        compare_field(comparison, &before->chip->fields[i]);
    }
}

/* Left out, the chip's VCOM cell gets the VCOM of the mode 1 waveform for 25 C. */
static const char *usual_vcom(Arena *arena, const Project *project) {
    enum { ROOM_SIXTEENTHS = 25 * 16 };
    const Table *table = otp_choice(arena, project, 1, ROOM_SIXTEENTHS);
    table = table != NULL ? table : project->tables.items[0];
    return describe_code(arena, chip_field_with_role(table->chip, FIELD_VCOM), &table->registers);
}

static const char *otp_value(Arena *arena, const Project *project, const char *name) {
    const OtpName known = otp_name_find(name);
    LIST_EACH (const Setting, setting, &project->otp) {
        if (strcmp(setting->name, name) == 0) {
            return value_format(arena, &setting->value);
        }
    }
    if (known == OTP_NAME_VCOM) {
        return usual_vcom(arena, project);
    }
    return known == OTP_NAME_PING_PONG || known == OTP_NAME_SPARE_VCOM ? "off" : "not set";
}

/* Ping-pong changes which row a pixel takes in mode 2, and the VCOM cell the voltage on every pixel. The rest
   of the block only labels the image. */
ChangeList compare_otp_blocks(Arena *arena, const Project *before, const Project *after) {
    Comparison comparison = {.arena = arena};
    for (size_t side = 0; side < SIDES; side++) {
        LIST_EACH (const Setting, setting, side == BEFORE ? &before->otp : &after->otp) {
            const char *old_value = otp_value(arena, before, setting->name);
            const char *new_value = otp_value(arena, after, setting->name);
            const OtpName name = otp_name_find(setting->name);
            const bool drives =
                name == OTP_NAME_PING_PONG || name == OTP_NAME_VCOM || name == OTP_NAME_SPARE_VCOM;
            if (strcmp(old_value, new_value) != 0) {
                add_change(&comparison, CHANGE_SETTING, drives && !same_word(old_value, new_value),
                           "%s: %s -> %s", setting->name, old_value, new_value);
            }
        }
    }
    return comparison.changes;
}
