/* The built-in panels, with the figures of their makers' manuals. */
#include "lutc/panel.h"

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
