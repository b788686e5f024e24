/* Drop-in arrays of Solomon tables for Waveshare's drivers, GxEPD2, Zephyr and CircuitPython. */
#include "formats/export/code_text.h"
#include "formats/export/driver_arrays.h"
#include "formats/export/library_limits.h"
#include "formats/export/waveform_commands.h"
#include "formats/export/writers.h"
#include "lutc/chips/solomon/family.h"

#include <string.h>

/* The layout whose drivers these formats were read from. */
static const char usual_layout[] = "ssd1680";

static const char *name_or(const Output *output, const char *usual) {
    return output->options->name != NULL ? output->options->name : usual;
}

static bool has_usual_layout(const Table *table) {
    return strcmp(table->layout->name, usual_layout) == 0;
}

static void check_vcom_control(Context *context, const Table *table) {
    if (solomon_needs_vcom_control(table)) {
        table_report_as(
            context, table, SEVERITY_NOTE, RULE_LIBRARY_LIMIT, table->place,
            "VCOM swings in `%s`, so send 2B 04 63 from your own code; this output cannot carry it",
            table_title(context->arena, table));
    }
}

bool output_solomon_waveshare(const Output *output) {
    check_vcom_control(output->context, output->project->tables.items[0]);
    return driver_arrays_write(output, solomon_drivers, waveshare_library(output));
}

bool output_solomon_gxepd2(const Output *output) {
    check_vcom_control(output->context, output->project->tables.items[0]);
    return driver_arrays_write(output, solomon_drivers, output->options->with_voltages ? GXEPD2_4G : GXEPD2);
}

static bool is_partial(const Table *table) {
    return table->meaning == ROWS_TRANSITIONS || table->mode == 2;
}

static void check_zephyr(Context *context, const Table *table) {
    check_vcom_control(context, table);
    library_check_lost(context, table, ROLE_BIT(FIELD_END), "Zephyr never sends command 0x3F");
    if (!is_partial(table) && table->chip->update_control(table) != SOLOMON_RUN_MODE_1) {
        table_report(context, table, RULE_LIBRARY_LIMIT, table->place,
                     "`%s` needs 0x22 = 0x%02X, but Zephyr runs a full refresh with 0xC7",
                     table_title(context->arena, table), table->chip->update_control(table));
    } else if (!has_usual_layout(table)) {
        table_report_as(context, table, SEVERITY_NOTE, RULE_LIBRARY_LIMIT, table->place,
                        "this is the form of Zephyr's SSD1680 binding; check that yours has one for the %s",
                        table->chip->name);
    }
}

static bool add_zephyr_profile(const Output *output, const Table *table) {
    static const struct {
        const char *name;
        uint8_t opcode;
        bool is_cell;
    } properties[] = {
        {"gdv", SOLOMON_GATE_VOLTAGE, false},
        {"sdv", SOLOMON_SOURCE_VOLTAGE, false},
        {"vcom", SOLOMON_VCOM, true},
        {"border-waveform", SOLOMON_BORDER, true},
        {"dummy-line", SOLOMON_DUMMY_LINES, true},
        {"gate-line-width", SOLOMON_LINE_TIME, true},
    };
    Text *out = output->out;
    Sequence commands = {0};
    if (!waveform_commands(output->context, table, &commands)) {
        return false;
    }
    code_table_comment(out, COMMENT_BLOCK, table);
    text_printf(out, "%s {\n\tlut = [\n", is_partial(table) ? "partial" : "full");
    code_add_table_lines(out, (CodeStyle){COMMENT_BLOCK, BYTES_AS_PAIRS, "\t\t"}, table,
                         commands.items[0].data);
    text_add(out, "\t];\n");
    for (size_t i = 0; i < COUNT_OF(properties); i++) {
        const Bytes data = waveform_command_data(&commands, properties[i].opcode);
        if (data.length > 0) {
            text_printf(out, "\t%s = %s", properties[i].name, properties[i].is_cell ? "<0x" : "[");
            text_add_hex(out, data);
            text_add(out, properties[i].is_cell ? ">; " : "]; ");
            code_comment(out, COMMENT_BLOCK, "%s",
                         code_describe_command(out->arena, table, properties[i].opcode));
        }
    }
    text_add(out, "};\n");
    return true;
}

bool output_zephyr(const Output *output) {
    const TableList *tables = &output->project->tables;
    const bool is_full_and_partial =
        tables->count == 2 && is_partial(tables->items[0]) != is_partial(tables->items[1]);
    if (!is_full_and_partial && project_only_table(output->context, output->project) == NULL) {
        return false;
    }
    LIST_EACH (Table *const, entry, tables) {
        check_zephyr(output->context, *entry);
    }
    code_banner(output, COMMENT_BLOCK);
    code_comment(output->out, COMMENT_BLOCK,
                 "Put it inside the display's node, whose compatible is \"solomon,%s\".",
                 tables->items[0]->chip->name);
    LIST_EACH (Table *const, entry, tables) {
        if (!add_zephyr_profile(output, *entry)) {
            return false;
        }
    }
    return true;
}

static void check_circuitpython(Context *context, const Table *table, bool has_vcom) {
    const char *title = table_title(context->arena, table);
    library_check_lost(context, table,
                       ROLE_BIT(FIELD_GATE_RAIL) | ROLE_BIT(FIELD_HIGH_RAIL) | ROLE_BIT(FIELD_LOW_RAIL),
                       "CircuitPython fixes VGH at 20 V, VSH1 at 15 V and VSL at -15 V");
    check_vcom_control(context, table);
    library_check_lost(context, table, ROLE_BIT(FIELD_END), "CircuitPython never sends command 0x3F");
    if (table->mode == 2) {
        table_report(context, table, RULE_LIBRARY_LIMIT, table->place,
                     "`%s` is for display mode 2, which CircuitPython does not use", title);
    }
    if (!has_vcom) {
        hint(context,
             table_report(
                 context, table, RULE_LIBRARY_LIMIT, table->place,
                 "`%s` has no vcom, and CircuitPython then sends its own, code 0x36, for every panel", title),
             "set it in the source, or pass -D vcom=VALUE");
    }
    if (table->meaning == ROWS_TARGETS &&
        (same_word(table_row_name(table, 0), "white") || same_word(table_row_name(table, 3), "black"))) {
        table_report(context, table, RULE_LIBRARY_LIMIT, table->place,
                     "CircuitPython uses lut0 for black and lut3 for white, so `%s` would show a negative",
                     title);
    }
}

bool output_circuitpython(const Output *output) {
    const Table *table = output->project->tables.items[0];
    const char *name = name_or(output, "LUT");
    Text *out = output->out;
    Bytes lut;
    if (!has_usual_layout(table)) {
        hint(output->context,
             report(output->context, RULE_UNSUPPORTED, table->place,
                    "CircuitPython's custom_lut takes an %s table, and this one is for the %s", usual_layout,
                    table->chip->name),
             "-f python works for every chip");
        return false;
    }
    if (!table_encode(output->context, table, false, &lut)) {
        return false;
    }
    const Field *vcom = chip_field_with_role(table->chip, FIELD_VCOM);
    const Field *vsh2 = chip_field_with_role(table->chip, FIELD_SECOND_RAIL);
    check_circuitpython(output->context, table, field_is_set(vcom, &table->registers));
    code_banner(output, COMMENT_HASH);
    code_table_comment(out, COMMENT_HASH, table);
    text_printf(out, "%s = (\n", name);
    code_add_table_lines(out, (CodeStyle){COMMENT_HASH, BYTES_AS_LITERAL, "    "}, table, lut);
    text_printf(
        out, ")\n\n# SSD1680(bus, width=..., height=..., **%s_OPTIONS); add grayscale=True for four greys.\n",
        name);
    text_printf(out, "%s_OPTIONS = dict(custom_lut=%s, ", name, name);
    if (field_is_set(vcom, &table->registers)) {
        text_printf(out, "vcom=0x%02X, ", (unsigned)field_code(vcom, &table->registers));
    }
    text_printf(out, "vsh2=0x%02X)\n", (unsigned)field_code(vsh2, &table->registers));
    return true;
}
