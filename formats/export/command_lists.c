/* Drop-in command lists for Adafruit_EPD and bb_epaper. */
#include "formats/export/code_text.h"
#include "formats/export/waveform_commands.h"
#include "formats/export/writers.h"
#include "lutc/chips/solomon/family.h"

/* bb_epaper takes lengths from 0xFC up for actions. */
enum { BB_LONGEST_ENTRY = 0xFB };

/* `framing` is what stands before the data. */
static void add_entry(Text *out, const Table *table, const Action *action, const char *framing) {
    text_printf(out, "    %s", framing);
    if (action->command == SOLOMON_WRITE_LUT && action->data.length == table->layout->lut_bytes) {
        text_add(out, "\n");
        code_add_table_lines(out, C_STYLE, table, action->data);
        return;
    }
    const char *settings = code_describe_command(out->arena, table, action->command);
    const char *remark = settings[0] != '\0' ? settings : action->comment;
    text_add(out, action->data.length > 0 ? " " : "");
    code_add_bytes(out, BYTES_AS_NUMBERS, action->data);
    if (remark != NULL) {
        text_add(out, "  ");
        code_comment(out, COMMENT_BLOCK, "%s", remark);
    } else {
        text_add(out, "\n");
    }
}

bool output_adafruit(const Output *output) {
    const Table *table = output->project->tables.items[0];
    const char *name = output->options->name != NULL ? output->options->name : "custom_lut";
    Text *out = output->out;
    Sequence commands = {0};
    if (!waveform_commands(output->context, table, &commands)) {
        return false;
    }
    code_banner(output, COMMENT_BLOCK);
    code_comment(out, COMMENT_BLOCK,
                 "In a subclass's begin(): _epd_lut_code = %s; _display_update_val = 0x%02X;", name,
                 table->chip->update_control(table));
    code_table_comment(out, COMMENT_BLOCK, table);
    text_printf(out, "static const uint8_t %s[] = {\n", name);
    LIST_EACH (const Action, action, &commands) {
        add_entry(out, table, action,
                  arena_printf(out->arena, "0x%02X, %zu,", action->command, action->data.length));
    }
    text_add(out, "    0xFE,\n};\n");
    return true;
}

/* The list replaces the library's whole sequence, so it holds the panel's set-up too where that is known. */
static bool bb_commands(Context *context, const Table *table, Sequence *commands) {
    if (table->has_lut && table->sequences[SEQUENCE_INIT] == NULL &&
        registers_find(&table->registers, SOLOMON_PICTURE_WIDTH) != NULL) {
        return table_sequence(context, table, SEQUENCE_INIT, commands);
    }
    hint(
        context,
        table_report_as(
            context, table, SEVERITY_NOTE, RULE_LIBRARY_LIMIT, table->place,
            "this list replaces bb_epaper's whole sequence, so copy the panel's set-up entries to its start"),
        "with a `panel` or a `resolution` in the source, lutc writes them");
    const bool is_written = waveform_commands(context, table, commands);
    sequence_add(context->arena, commands, ACTION_WAIT, NULL);
    return is_written;
}

bool output_bb_epaper(const Output *output) {
    Context *context = output->context;
    const Table *table = output->project->tables.items[0];
    const char *name = output->options->name != NULL ? output->options->name : "custom_init";
    Text *out = output->out;
    Sequence commands = {0};
    if (!bb_commands(context, table, &commands)) {
        return false;
    }
    if (table->chip->update_control(table) != SOLOMON_RUN_MODE_1) {
        table_report(
            context, table, RULE_LIBRARY_LIMIT, table->place,
            "`%s` needs 0x22 = 0x%02X, but bb_epaper sends 0xC7 for a fast update, and for a partial one "
            "usually 0xFF, which loads the OTP over it",
            table_title(context->arena, table), table->chip->update_control(table));
    }
    code_banner(output, COMMENT_BLOCK);
    code_comment(out, COMMENT_BLOCK,
                 "Set _bbep.pInitFast = %s. The full and partial updates load the OTP over a LUT.", name);
    code_table_comment(out, COMMENT_BLOCK, table);
    text_printf(out, "const uint8_t %s[] PROGMEM = {\n", name);
    LIST_EACH (const Action, action, &commands) {
        if (action->kind == ACTION_WAIT) {
            text_add(out, "    BUSY_WAIT,\n");
        } else if (action->kind == ACTION_COMMAND && action->data.length < BB_LONGEST_ENTRY) {
            add_entry(out, table, action,
                      arena_printf(out->arena, "%zu, 0x%02X,", action->data.length + 1, action->command));
        } else if (action->kind == ACTION_COMMAND) {
            report(context, RULE_UNSUPPORTED, action->place,
                   "an entry of bb_epaper contains at most %d data bytes", BB_LONGEST_ENTRY - 1);
            return false;
        }
    }
    text_add(out, "    0,\n};\n");
    return true;
}
