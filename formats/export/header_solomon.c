/* The C header for a Solomon controller. */
#include "formats/export/c_header.h"
#include "formats/export/waveform_commands.h"
#include "formats/export/writers.h"
#include "lutc/chips/solomon/family.h"

typedef struct {
    const char *name;
    uint8_t opcode;
    bool is_optional; /* comes with a member has_NAME */
} Member;

typedef LIST(Member) MemberList;

static const Member all_members[] = {
    {"end_option", SOLOMON_END_OPTION, false},
    {"gate_voltage", SOLOMON_GATE_VOLTAGE, false},
    {"source_voltage", SOLOMON_SOURCE_VOLTAGE, false},
    {"vcom", SOLOMON_VCOM, true},
    {"dummy_lines", SOLOMON_DUMMY_LINES, true},
    {"line_time", SOLOMON_LINE_TIME, true},
    {"border", SOLOMON_BORDER, true},
    {"vcom_control", SOLOMON_VCOM_CONTROL, true},
};

static MemberList members_for(Arena *arena, const TableList *tables) {
    const Chip *chip = tables->items[0]->chip;
    const Field *vgh = chip_field_with_role(chip, FIELD_GATE_RAIL);
    MemberList members = {0};
    bool vcom_swings = false;
    LIST_EACH (Table *const, table, tables) {
        vcom_swings |= solomon_needs_vcom_control(*table);
    }
    for (size_t i = 0; i < COUNT_OF(all_members); i++) {
        Member member = all_members[i];
        member.is_optional |= member.opcode == vgh->command && !scale_lists(vgh->scale, vgh->reset_code);
        if (chip_command(chip, member.opcode) != NULL &&
            (member.opcode != SOLOMON_VCOM_CONTROL || vcom_swings)) {
            *LIST_PUSH(arena, &members) = member;
        }
    }
    return members;
}

static size_t member_bytes(const Chip *chip, const Member *member) {
    return chip_command(chip, member->opcode)->usual_bytes;
}

static void add_type(const Output *output, const Chip *chip, const MemberList *members) {
    Text body = {.arena = output->out->arena};
    text_printf(&body, "    const uint8_t *lut; /* for command 0x%02X */\n    uint16_t lut_bytes;\n",
                SOLOMON_WRITE_LUT);
    LIST_EACH (const Member, member, members) {
        const size_t bytes = member_bytes(chip, member);
        if (member->is_optional) {
            text_printf(&body, "    uint8_t has_%s;\n", member->name);
        }
        text_printf(&body, "    uint8_t %s%s; /* for command 0x%02X */\n", member->name,
                    bytes > 1 ? arena_printf(body.arena, "[%zu]", bytes) : "", member->opcode);
    }
    text_add(&body,
             "    uint8_t update_control; /* for command 0x22, before 0x20; it does not load the OTP */\n");
    c_header_add_setting_type(output, text_string(&body));
}

static const char loader_start[] =
    "/* Sends a LUT and its voltages as a unit. Call it again after a reset, or an update that loaded the "
    "OTP. */\n"
    "static inline void @_load(const @_setting *setting,\n"
    "        void (*send)(uint8_t command, const uint8_t *data, uint16_t length)) {\n" C_HEADER_IF_IN_FLASH;

static void add_loader(const Output *output, const Table *table, const MemberList *members) {
    const Chip *chip = table->chip;
    Text *out = output->out;
    c_header_add_template(output, loader_start);
    text_printf(out,
                "    uint8_t copy[%zu];\n"
                "    const uint8_t *lut = (const uint8_t *)memcpy_P(copy, setting->lut, sizeof copy);\n"
                "#else\n"
                "    const uint8_t *lut = setting->lut;\n"
                "#endif\n"
                "    send(0x%02X, lut, setting->lut_bytes);\n",
                table->layout->lut_bytes, SOLOMON_WRITE_LUT);
    LIST_EACH (const Member, member, members) {
        const size_t bytes = member_bytes(chip, member);
        const char *call = arena_printf(out->arena, "send(0x%02X, %ssetting->%s, %zu);", member->opcode,
                                        bytes > 1 ? "" : "&", member->name, bytes);
        if (member->is_optional) {
            text_printf(out, "    if (setting->has_%s) {\n        %s\n    }\n", member->name, call);
        } else {
            text_printf(out, "    %s\n", call);
        }
    }
    text_add(out, "}\n\n");
}

static void add_member_value(Text *values, const Table *table, const Member *member, Bytes sent) {
    Arena *arena = values->arena;
    const bool is_sent = sent.length > 0;
    const Bytes data = is_sent ? sent
                               : chip_register_bytes(arena, table->chip, &table->registers, member->opcode,
                                                     member_bytes(table->chip, member));
    text_add(values, "        ");
    if (member->is_optional) {
        text_add(values, is_sent ? "1, " : "0, ");
    }
    text_add(values, data.length > 1 ? "{" : "");
    for (size_t i = 0; i < data.length; i++) {
        text_printf(values, "%s0x%02X", i > 0 ? ", " : "", data.data[i]);
    }
    text_add(values, data.length > 1 ? "}, " : ", ");
    if (is_sent) {
        code_comment(values, COMMENT_BLOCK, "%s", code_describe_command(arena, table, member->opcode));
    } else {
        code_comment(values, COMMENT_BLOCK, "%s is not set, and is not sent", member->name);
    }
}

/* Writes the table's array, and gives the initialisers of its members; NULL after an error. */
static const char *add_table(const Output *output, const Table *table, const char *name,
                             const MemberList *members) {
    Text values = {.arena = output->out->arena};
    Sequence commands = {0};
    Bytes bytes;
    if (!table_encode(output->context, table, output->options->with_voltages, &bytes) ||
        !waveform_commands(output->context, table, &commands)) {
        return NULL;
    }
    const char *array = arena_printf(values.arena, "%s_lut_%s", c_header_prefix(output), name);
    code_table_comment(output->out, COMMENT_BLOCK, table);
    text_printf(output->out, "static const uint8_t %s[%zu] %s = {\n", array, bytes.length,
                c_header_storage(output));
    code_add_table_lines(output->out, C_STYLE, table, bytes);
    text_add(output->out, "};\n\n");

    text_printf(&values, "        %s, %zu,\n", array, table->layout->lut_bytes);
    LIST_EACH (const Member, member, members) {
        add_member_value(&values, table, member, waveform_command_data(&commands, member->opcode));
    }
    text_printf(&values, "        0x%02X, /* update control */\n", table->chip->update_control(table));
    return text_string(&values);
}

bool output_solomon_header(const Output *output) {
    Arena *arena = output->out->arena;
    const TableList *tables = &output->project->tables;
    const CodeNames *names = code_names(arena, output->project);
    const MemberList members = members_for(arena, tables);
    const char **values = ARENA_ARRAY(arena, const char *, tables->count);
    c_header_open(output);
    add_type(output, tables->items[0]->chip, &members);
    for (size_t i = 0; i < tables->count; i++) {
        values[i] = add_table(output, tables->items[i], names[i].table, &members);
        if (values[i] == NULL) {
            return false;
        }
    }
    c_header_add_lookups(output, names, values);
    add_loader(output, tables->items[0], &members);
    c_header_close(output);
    return true;
}
