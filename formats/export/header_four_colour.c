/* The C header for a four-colour controller. */
#include "formats/export/code_text.h"
#include "formats/export/header_steps.h"
#include "formats/export/writers.h"

static void add_guide(Text *out, const Table *table) {
    const Chip *chip = table->chip;
    code_comment_lines(
        out, COMMENT_BLOCK,
        "Run init, send the picture with command 0x10, then run refresh and sleep.\n"
        "The rails stay up until sleep, and only a reset ends it, so start again with init.\n");
    const bool is_inverted = field_code(chip_field(chip, "pixel_codes"), &table->registers) == 0;
    Text colours = {.arena = out->arena};
    for (unsigned code = 0; code < RAM_CODES; code++) {
        text_add_item(&colours, ", ",
                      arena_printf(out->arena, "%u %s", code,
                                   chip->colours[is_inverted ? RAM_CODES - 1 - code : code]));
    }
    code_comment(out, COMMENT_BLOCK, "A pixel is 2 bits, the leftmost in bits 7:6: %s.",
                 text_string(&colours));
    if (table->is_cascade) {
        const bool is_described = table->panel != NULL && table->panel->picture_split != NULL;
        code_comment_lines(
            out, COMMENT_BLOCK,
            "Two chips share CS and BUSY. Command 0xA2 routes what follows: 0 both, 1 master, 2 slave.\n");
        code_comment_lines(
            out, COMMENT_BLOCK,
            is_described
                ? table->panel->picture_split
                : "Each takes its own part of the picture; which part depends on the panel's wiring.");
    }
    text_add(out, "\n");
}

bool output_four_colour_header(const Output *output) {
    return header_steps_write(output, add_guide);
}
