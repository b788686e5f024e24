/* Drop-in command lists for Adafruit_EPD and bb_epaper. */
#include "formats/export/command_lists.h"

#include "formats/export/code_text.h"
#include "formats/export/library_limits.h"
#include "formats/export/waveform_commands.h"
#include "formats/export/writers.h"
#include "lutc/chips/solomon/family.h"

#include <inttypes.h>
#include <string.h>

/* The size of the buffer that the library copies an entry to. */
enum { ADAFRUIT_LONGEST_ENTRY = 250 };
/* bb_epaper takes lengths from 0xFC up for actions. */
enum { BB_LONGEST_ENTRY = 0xFB };

/* `framing` is what stands before the data. */
static void add_entry(Text *out, const Table *table, const Action *action, const char *framing) {
    text_printf(out, "    %s", framing);
    const LutSegment *segment = layout_segment(table->layout, action->command);
    if (segment != NULL && action->data.length == segment->length) {
        uint8_t lut[MAX_LUT_BYTES] = {0};
        memcpy(lut + segment->offset, action->data.data, segment->length);
        text_add(out, "\n");
        code_add_lut_lines(out, C_STYLE, table, (Bytes){lut, sizeof lut}, segment->offset,
                           segment->offset + segment->length);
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

const char *adafruit_list_name(const Output *output) {
    return output->options->name != NULL ? output->options->name : "custom_lut";
}

/* A wait entry waits for BUSY, and then for its count in milliseconds. */
static void add_adafruit_wait(Text *out, const Action *action) {
    uint32_t left_ms = action->kind == ACTION_DELAY ? action->amount : 0;
    do {
        const uint32_t step_ms = left_ms < UINT8_MAX ? left_ms : UINT8_MAX;
        text_printf(out, "    0x%02X, %" PRIu32 ",  /* wait */\n", ADAFRUIT_WAIT, step_ms);
        left_ms -= step_ms;
    } while (left_ms > 0);
}

bool adafruit_list_write(const Output *output, const Sequence *commands, const char *guide) {
    const Table *table = output->project->tables.items[0];
    Text *out = output->out;
    code_banner(output, COMMENT_BLOCK);
    code_comment_lines(out, COMMENT_BLOCK, guide);
    code_table_comment(out, COMMENT_BLOCK, table);
    text_printf(out, "static const uint8_t %s[] = {\n", adafruit_list_name(output));
    LIST_EACH (const Action, action, commands) {
        if (action->kind == ACTION_WAIT || action->kind == ACTION_DELAY) {
            add_adafruit_wait(out, action);
        } else if (action->kind != ACTION_COMMAND) {
            continue;
        } else if (action->command < ADAFRUIT_END && action->data.length <= ADAFRUIT_LONGEST_ENTRY) {
            add_entry(out, table, action,
                      arena_printf(out->arena, "0x%02X, %zu,", action->command, action->data.length));
        } else {
            report(output->context, RULE_UNSUPPORTED, action->place,
                   "an entry of Adafruit_EPD has a command below 0x%02X and at most %d data bytes",
                   ADAFRUIT_END, ADAFRUIT_LONGEST_ENTRY);
            return false;
        }
    }
    text_printf(out, "    0x%02X,\n};\n", ADAFRUIT_END);
    return true;
}

bool output_solomon_adafruit(const Output *output) {
    static const char *const chips_with_lists[] = {"ssd1680", "ssd1680a", "ssd1681",
                                                   "ssd1683", "ssd1677",  NULL};
    Context *context = output->context;
    const Table *table = output->project->tables.items[0];
    Sequence commands = {0};
    if (!waveform_commands(context, table, &commands)) {
        return false;
    }
    if (!string_is_among(table->chip->name, chips_with_lists)) {
        hint(context,
             table_report(
                 context, table, RULE_LIBRARY_LIMIT, table->place,
                 "Adafruit_EPD's driver for the %s ignores _epd_lut_code, and runs a waveform of its own",
                 table->chip->name),
             "override powerUp() as the comment in the output says");
        library_check_old_picture(context, table, "Adafruit_EPD never sends that",
                                  "use a waveform with a LUT row for each new colour");
        return adafruit_list_write(
            output, &commands,
            arena_printf(context->arena,
                         "In a subclass's powerUp(), after that of the driver: EPD_commandList(%s);",
                         adafruit_list_name(output)));
    }
    library_check_old_picture(
        context, table, "Adafruit_EPD never writes that to RAM 0x26",
        "in a subclass's update(), first send the picture that the panel shows with command 0x26");
    return adafruit_list_write(
        output, &commands,
        arena_printf(context->arena,
                     "In a subclass's begin(): _epd_lut_code = %s; _display_update_val = 0x%02X;",
                     adafruit_list_name(output), table->chip->update_control(table)));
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
                 "Set _bbep.pInitFast = %s, and call refresh(REFRESH_FAST). The other updates load the OTP.",
                 name);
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
