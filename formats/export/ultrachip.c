/* The C header and the drop-in arrays for an UltraChip controller. */
#include "formats/export/code_text.h"
#include "formats/export/command_lists.h"
#include "formats/export/driver_arrays.h"
#include "formats/export/header_steps.h"
#include "formats/export/library_limits.h"
#include "formats/export/writers.h"
#include "lutc/chips/ultrachip/family.h"

static bool white_is_one(const Table *table) {
    return ultrachip_code(table, "white_bit") != 0;
}

/* In black and white, the same bit makes the chip ignore the old picture. */
static bool has_alternate_planes(const Table *table) {
    return ultrachip_code(table, "alternate_planes") != 0;
}

static void add_guide(Text *out, const Table *table) {
    const char *set_bit = white_is_one(table) ? "white" : "black";
    code_comment_lines(out, COMMENT_BLOCK,
                       "Run init, send the two planes of the picture, then run refresh and sleep.\n"
                       "Only a reset ends the sleep, and it clears the LUT, so start again with init.\n");
    if (table->layout->for_red) {
        code_comment(out, COMMENT_BLOCK,
                     "Command 0x10 takes black and white, where 1 is %s; 0x13 takes red, where %s is red.",
                     set_bit, has_alternate_planes(table) ? "0" : "1");
    } else {
        code_comment(out, COMMENT_BLOCK,
                     "Command 0x10 takes the old picture%s, and 0x13 the new one; 1 is %s.",
                     has_alternate_planes(table) ? ", which is ignored" : "", set_bit);
    }
    code_comment(out, COMMENT_BLOCK, "A pixel is 1 bit, the leftmost in bit 7.");
    text_add(out, "\n");
}

bool output_ultrachip_header(const Output *output) {
    return header_steps_write(output, add_guide);
}

bool output_ultrachip_waveshare(const Output *output) {
    return driver_arrays_write(output, ultrachip_drivers, waveshare_library(output));
}

bool output_ultrachip_gxepd2(const Output *output) {
    return driver_arrays_write(output, ultrachip_drivers, GXEPD2);
}

static void check_resolution(Context *context, const Table *table) {
    static const char *const chips_whose_driver_sends_it[] = {"uc8151c", "uc8176", "uc8179", NULL};
    if (!string_is_among(table->chip->name, chips_whose_driver_sends_it) &&
        !ultrachip_is_set(table, "width") && !ultrachip_is_set(table, "preset_size")) {
        hint(context,
             table_report(
                 context, table, RULE_LIBRARY_LIMIT, table->place,
                 "`%s` has no resolution, and Adafruit_EPD's driver for the %s sends none besides this list",
                 table_title(context->arena, table), table->chip->name),
             "set `resolution` in the source");
    }
}

/* The library's buffer 0 goes to command 0x10 and its buffer 1 to 0x13. An inverted one has 0 for its colour.
 */
static const char *buffer_calls(Arena *arena, const Table *table) {
    const char *black_is_zero = white_is_one(table) ? "true" : "false";
    if (table->layout->for_red) {
        return arena_printf(arena, "setBlackBuffer(0, %s); setColorBuffer(1, %s);", black_is_zero,
                            has_alternate_planes(table) ? "true" : "false");
    }
    return arena_printf(arena, "setBlackBuffer(1, %s); setColorBuffer(0, %s);", black_is_zero, black_is_zero);
}

/* The list is the whole init sequence. Half of these drivers ignore _epd_lut_code, and the others send it
   after power on, which is late for the rails. */
bool output_ultrachip_adafruit(const Output *output) {
    Context *context = output->context;
    const Table *table = output->project->tables.items[0];
    Sequence commands = {0};
    Bytes lut;
    if (!table_encode(context, table, false, &lut) ||
        !table->chip->write_sequence(context, table, SEQUENCE_INIT, &commands)) {
        return false;
    }
    check_resolution(context, table);
    library_check_old_picture(
        context, table, "Adafruit_EPD's display() never sends that",
        "in a subclass's update(), first send the picture that the panel shows with command 0x10");
    return adafruit_list_write(
        output, &commands,
        arena_printf(context->arena,
                     "At the end of a subclass's begin(): _epd_init_code = %s; _epd_lut_code = NULL;\n"
                     "and, for the planes that this list expects: %s\n"
                     "It replaces the panel's own list, so the source must have the panel's scan direction "
                     "and booster.\n",
                     adafruit_list_name(output), buffer_calls(context->arena, table)));
}
