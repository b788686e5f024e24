/* The built-in panels, with the figures of their makers' manuals. */
#include "lutc/chips/registry.h"

#define CELSIUS_RANGE(low, high) .has_range = true, .range = {16 * (low), 16 * (high)}

static const Panel panels[] = {
    {
        .name = "mde0213b1s",
        .summary = "MDE0213B1S-BW, 2.13 inch",
        .chip_name = "ssd1680",
        .width = 122,
        .height = 250,
        CELSIUS_RANGE(0, 50),
        .current_ua = 3000,
        .rated_charge_uas = 20000,
    },
    {
        .name = "aez122250a00",
        .summary = "AEZ122250A00, 2.13 inch",
        .chip_name = "ssd1680",
        .width = 122,
        .height = 250,
        CELSIUS_RANGE(0, 50),
        .current_ua = 3500,
        .rated_update_ms = 3000,
    },
    {
        .name = "gdeh0154d27",
        .summary = "GDEH0154D27-T, 1.54 inch",
        .chip_name = "ssd1608",
        .width = 200,
        .height = 200,
        CELSIUS_RANGE(0, 50),
        .current_ua = 4000,
        .rated_charge_uas = 23000,
        .otp_preset = "dummy_lines = 27; line_time = 88 us\n",
    },
    {
        .name = "waveshare_5in79g",
        .summary = "Waveshare 5.79 inch (G), four colours on two chips",
        .chip_name = "hx8717",
        .width = 792,
        .height = 272,
        CELSIUS_RANGE(0, 40),
        .current_ua = 13800,
        .rated_update_ms = 26000,
        .preset = "resolution = 396 x 272\n"
                  "gate_scan = down; end_frame = off; border = floating\n"
                  "strength_a = 8; strength_b = 8; strength_c = 8; booster_byte4 = 0\n"
                  "off_time_a = 270 ns; off_time_b = 270 ns; off_time_c = 270 ns\n"
                  "master { source_shift = left }\n"
                  "slave { source_shift = right }\n",
        .picture_split =
            "The picture is 792 x 272. Each chip takes 396 columns: 99 bytes a row, 26928 in all.\n"
            "Columns 0 to 395 go to the slave (A2 02, then 10), 396 to 791 to the master (A2 01, then 10).\n"
            "Columns are not mirrored. Rows are folded: send 0, 271, 1, 270 and so on to 135, 136.\n"
            "That is Waveshare's order, for the panel's own source_shift settings. Drivers that swap those\n"
            "also swap the halves and send 271, 0, 270, 1: the same picture turned round (inferred).\n",
    },
};

size_t panel_count(void) {
    return COUNT_OF(panels);
}

const Panel *panel_at(size_t index) {
    return &panels[index];
}

const Panel *panel_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(panels); i++) {
        if (same_word(name, panels[i].name)) {
            return &panels[i];
        }
    }
    return NULL;
}

const Panel *panel_require(Context *context, Rule rule, const char *name, Place place) {
    const Panel *panel = panel_find(name);
    if (panel == NULL) {
        StringList known = {0};
        for (size_t i = 0; i < panel_count(); i++) {
            *LIST_PUSH(context->arena, &known) = panel_at(i)->name;
        }
        Diagnostic *error = report(context, rule, place, "`%s` is not a built-in panel", name);
        hint_choices(context, error, name, &known);
        hint(context, error, "a source can describe its own in a `panel NAME { ... }` block");
    }
    return panel;
}
