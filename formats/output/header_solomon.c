/* The C header for a Solomon controller. */
#include "formats/output/c_header.h"
#include "formats/output/waveform_commands.h"
#include "formats/output/writers.h"
#include "lutc/chips/solomon.h"

typedef struct {
    const char *name;
    uint8_t opcode;
    bool is_optional; /* comes with a member has_NAME */
} Member;

static const Member all_members[] = {
    {"end_option", SOLOMON_END_OPTION, false},
    {"gate_voltage", SOLOMON_GATE_VOLTAGE, false},
    {"source_voltage", SOLOMON_SOURCE_VOLTAGE, false},
    {"vcom", SOLOMON_VCOM, true},
    {"dummy_lines", SOLOMON_DUMMY_LINES, true},
    {"line_time", SOLOMON_LINE_TIME, true},
    {"border", SOLOMON_BORDER, true},
};

/* 0 if the chip has no such command. */
static size_t member_bytes(const Chip *chip, const Member *member) {
    const CommandInfo *command = chip_command(chip, member->opcode);
    return command != NULL ? command->usual_bytes : 0;
}

static void add_type(const Output *output, const Chip *chip) {
    Text members = {.arena = output->out->arena};
    text_printf(&members, "    const uint8_t *lut; /* for command 0x%02X */\n    uint16_t lut_bytes;\n",
                chip->lut_command);
    for (const Member *member = all_members; member < all_members + COUNT_OF(all_members); member++) {
        const size_t bytes = member_bytes(chip, member);
        if (bytes > 0 && member->is_optional) {
            text_printf(&members, "    uint8_t has_%s;\n", member->name);
        }
        if (bytes > 0) {
            text_printf(&members, "    uint8_t %s%s; /* for command 0x%02X */\n", member->name,
                        bytes > 1 ? arena_printf(members.arena, "[%zu]", bytes) : "", member->opcode);
        }
    }
    text_add(&members,
             "    uint8_t update_control; /* for command 0x22, before 0x20; it does not load the OTP */\n");
    c_header_add_setting_type(output, text_string(&members));
}

static void add_loader(const Output *output, const Chip *chip) {
    const char *prefix = c_header_prefix(output);
    Text *out = output->out;
    text_printf(out,
                "/* Sends a LUT and its voltages as a unit. Call it again after a reset, or an update that "
                "loaded the OTP. */\n"
                "static inline void %s_load(const %s_setting *setting,\n"
                "        void (*send)(uint8_t command, const uint8_t *data, uint16_t length)) {\n"
                "    send(0x%02X, setting->lut, setting->lut_bytes);\n",
                prefix, prefix, chip->lut_command);
    for (const Member *member = all_members; member < all_members + COUNT_OF(all_members); member++) {
        const size_t bytes = member_bytes(chip, member);
        const char *call = arena_printf(out->arena, "send(0x%02X, %ssetting->%s, %zu);", member->opcode,
                                        bytes > 1 ? "" : "&", member->name, bytes);
        if (bytes > 0 && member->is_optional) {
            text_printf(out, "    if (setting->has_%s) {\n        %s\n    }\n", member->name, call);
        } else if (bytes > 0) {
            text_printf(out, "    %s\n", call);
        }
    }
    text_add(out, "}\n\n");
}

static void add_member_value(Text *values, const Table *table, const Member *member, Bytes data) {
    if (data.length == 0) {
        text_printf(values, "        0, 0x00, /* %s is not set, and is not sent */\n", member->name);
        return;
    }
    text_printf(values, "        %s%s", member->is_optional ? "1, " : "", data.length > 1 ? "{" : "");
    for (size_t i = 0; i < data.length; i++) {
        text_printf(values, "%s0x%02X", i > 0 ? ", " : "", data.data[i]);
    }
    text_add(values, data.length > 1 ? "}, " : ", ");
    code_comment(values, COMMENT_BLOCK, "%s", code_describe_command(values->arena, table, member->opcode));
}

/* Writes the table's array, and gives the initialisers of its members; NULL after an error. */
static const char *add_table(const Output *output, const Table *table, const char *name) {
    Text values = {.arena = output->out->arena};
    Sequence commands = {0};
    Bytes bytes;
    if (!table_encode(output->context, table, output->options->with_voltages, &bytes) ||
        !waveform_commands(output->context, table, &commands)) {
        return NULL;
    }
    const char *array = arena_printf(values.arena, "%s_lut_%s", c_header_prefix(output), name);
    code_table_comment(output->out, COMMENT_BLOCK, table);
    text_printf(output->out, "static const uint8_t %s[%zu] = {\n", array, bytes.length);
    code_add_table_lines(output->out, C_STYLE, table, bytes);
    text_add(output->out, "};\n\n");

    text_printf(&values, "        %s, %zu,\n", array, table->layout->lut_bytes);
    for (const Member *member = all_members; member < all_members + COUNT_OF(all_members); member++) {
        if (member_bytes(table->chip, member) > 0) {
            add_member_value(&values, table, member, waveform_command_data(&commands, member->opcode));
        }
    }
    text_printf(&values, "        0x%02X, /* update control */\n", table->chip->update_control(table));
    return text_string(&values);
}

bool output_solomon_header(const Output *output) {
    Arena *arena = output->out->arena;
    const TableList *tables = &output->project->tables;
    const CodeNames *names = code_names(arena, output->project);
    const char **members = ARENA_ARRAY(arena, const char *, tables->count);
    c_header_open(output);
    add_type(output, tables->items[0]->chip);
    for (size_t i = 0; i < tables->count; i++) {
        members[i] = add_table(output, tables->items[i], names[i].table);
        if (members[i] == NULL) {
            return false;
        }
    }
    c_header_add_lookups(output, names, members);
    add_loader(output, tables->items[0]->chip);
    c_header_close(output);
    return true;
}
