/* Drop-in arrays for Waveshare's drivers, GxEPD2, Zephyr and CircuitPython. */
#include "formats/export/code_text.h"
#include "formats/export/library_limits.h"
#include "formats/export/waveform_commands.h"
#include "formats/export/writers.h"
#include "lutc/chips/solomon/family.h"

#include <string.h>

DECLARE_RULE(
    RULE_LIBRARY_LIMIT, .name = "library-limit", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "a library cannot carry something that the waveform needs",
    .what = "The driver library that the output is for cannot carry something that the waveform needs.",
    .why = "The library would run the table with other settings than those that it was checked with.",
    .fix =
        "Send what the message names from your own code, or change the waveform to what the library sets.");

/* The layout whose drivers these formats were read from. */
static const char usual_layout[] = "ssd1680";

static const unsigned every_role = ~ROLE_BIT(FIELD_PLAIN);

static const char *name_or(const Output *output, const char *usual) {
    return output->options->name != NULL ? output->options->name : usual;
}

static bool has_usual_layout(const Table *table) {
    return strcmp(table->layout->name, usual_layout) == 0;
}

/* Drivers keep a tail in the array only where it holds all the rails. */
static bool tail_has_rails(const LutLayout *layout) {
    for (size_t i = 0; i < layout->tail_bytes; i++) {
        if (layout->tail[i].command == SOLOMON_GATE_VOLTAGE) {
            return true;
        }
    }
    return false;
}

static void check_outside_tail(Context *context, const Table *table, bool has_tail, const char *because) {
    const Chip *chip = table->chip;
    unsigned lost_roles = every_role;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count && has_tail; field++) {
        for (size_t i = 0; i < table->tail_bytes; i++) {
            lost_roles &=
                table->layout->tail[i].command == field->command ? ~ROLE_BIT(field->role) : every_role;
        }
    }
    library_check_lost(context, table, lost_roles, because);
}

bool output_waveshare(const Output *output) {
    Table table = *output->project->tables.items[0];
    const bool has_tail = tail_has_rails(table.layout);
    const bool is_python = same_word(output->options->extension, "py");
    const CodeStyle style = is_python ? PYTHON_STYLE : C_STYLE;
    const char *partial_name = is_python ? "WF_PARTIAL_2IN9" : "_WF_PARTIAL_2IN9";
    const char *usual_name = table.mode == 2 ? partial_name : "WS_20_30";
    const char *name = name_or(output, has_usual_layout(&table) ? usual_name : "lut");
    Bytes bytes;
    /* The loaders index the whole tail, however little of it the input had. */
    table.tail_bytes = table.layout->tail_bytes;
    if (!table_encode(output->context, &table, has_tail, &bytes)) {
        return false;
    }
    check_outside_tail(output->context, &table, has_tail, "Waveshare's array has no place for it");
    if (table.mode == 2 && has_usual_layout(&table)) {
        table_report_as(
            output->context, &table, SEVERITY_NOTE, RULE_LIBRARY_LIMIT, table.place,
            "Waveshare's 2.9 inch V2 and 2.66 inch partial loaders send the LUT without its voltages");
    }
    code_banner(output, style.comments);
    code_comment(output->out, style.comments, "%s",
                 is_python ? "Assign it to the driver's attribute of this name before init()."
                           : "Put it in place of the array of this name in the panel's .c file.");
    code_table_comment(output->out, style.comments, &table);
    if (is_python) {
        text_printf(output->out, "%s = [\n", name);
    } else {
        text_printf(output->out, "UBYTE %s[%zu] = {\n", name, bytes.length);
    }
    code_add_table_lines(output->out, style, &table, bytes);
    text_add(output->out, is_python ? "]\n" : "};\n");
    return true;
}

bool output_gxepd2(const Output *output) {
    Context *context = output->context;
    const Table *table = output->project->tables.items[0];
    const bool is_grey = output->options->with_voltages;
    const char *class_name =
        output->options->class_name != NULL ? output->options->class_name : "GxEPD2_290_T94_V2";
    Bytes bytes;
    if (!table_encode(context, table, is_grey, &bytes)) {
        return false;
    }
    check_outside_tail(context, table, is_grey, "GxEPD2 sends only the array");
    if (!is_grey && table->mode == 1 && !table->is_imported && table->chip->has_display_modes) {
        hint(context,
             table_report(
                 context, table, RULE_LIBRARY_LIMIT, table->place,
                 "`%s` is for display mode 1, but GxEPD2 runs this array in mode 2, as its partial update",
                 table_title(context->arena, table)),
             "its full refresh uses the OTP; --with-voltages writes the lut_4G array of GxEPD2_4G");
    }
    if (!has_usual_layout(table)) {
        table_report(
            context, table, RULE_LIBRARY_LIMIT, table->place,
            "this is the form of GxEPD2's SSD1680 drivers; some of its others want 0x32 as the first byte");
    }
    code_banner(output, COMMENT_BLOCK);
    code_comment(output->out, COMMENT_BLOCK, "Put it in place of this member in the panel's .cpp file.");
    code_table_comment(output->out, COMMENT_BLOCK, table);
    text_printf(output->out, "const unsigned char %s::%s[] PROGMEM = {\n", class_name,
                name_or(output, is_grey ? "lut_4G" : "lut_partial"));
    code_add_table_lines(output->out, C_STYLE, table, bytes);
    text_add(output->out, "};\n");
    return true;
}

static bool is_partial(const Table *table) {
    return table->meaning == ROWS_TRANSITIONS || table->mode == 2;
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
    library_check_lost(output->context, table, ROLE_BIT(FIELD_END), "Zephyr never sends command 0x3F");
    if (!is_partial(table) && table->chip->update_control(table) != SOLOMON_RUN_MODE_1) {
        table_report(output->context, table, RULE_LIBRARY_LIMIT, table->place,
                     "`%s` needs 0x22 = 0x%02X, but Zephyr runs a full refresh with 0xC7",
                     table_title(out->arena, table), table->chip->update_control(table));
    } else if (!has_usual_layout(table)) {
        table_report_as(output->context, table, SEVERITY_NOTE, RULE_LIBRARY_LIMIT, table->place,
                        "this is the form of Zephyr's SSD1680 binding; check that yours has one for the %s",
                        table->chip->name);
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
