#include "lutc/lang/starter.h"

static void write_settings(Text *out, const Chip *chip, const Panel *panel) {
    static const FieldRole rails[] = {FIELD_GATE_RAIL, FIELD_HIGH_RAIL, FIELD_LOW_RAIL};
    const Field *vcom = chip_field_with_role(chip, FIELD_VCOM);

    text_printf(out,
                "# A starting point, not tried on a panel. `lutc chips %s` lists every setting.\nlanguage = "
                "1\nchip = %s\n",
                chip->name, chip->name);
    if (panel != NULL) {
        text_printf(out, "panel = %s\n", panel->name);
    } else if (chip->colours[0] != NULL) {
        text_add(out, "resolution = 400 x 300\n");
    } else if (chip_field(chip, "height") != NULL) {
        text_add(out, "resolution = 128 x 296  # an example: use your panel's sources x gates\n");
    } else if (chip->rates == NULL) {
        text_add(out, "gates = 200  # the panel's rows, from which the chip makes its frame rate\n");
    }
    text_add(out, "\n");
    for (size_t i = 0; i < COUNT_OF(rails) && chip->colours[0] == NULL; i++) {
        const Field *field = chip_field_with_role(chip, rails[i]);
        int64_t mv = 0;
        if (field != NULL && scale_value(field->scale, field->reset_code, &mv)) {
            text_printf(out, "%s = %s\n", field->name, format_quantity(out->arena, mv, UNIT_MV));
        }
    }
    if (vcom != NULL) {
        text_printf(out, "%s%s = -1.2 V  # an example: use the value that belongs to your panel\n",
                    chip->lut_is_unconfirmed ? "# " : "", vcom->name);
    }
}

static void write_waveforms(Text *out, const Chip *chip) {
    const char *rest = chip->level_names[ROW_SOURCE][LEVEL_GROUND];
    const char *high = chip->level_names[ROW_SOURCE][LEVEL_HIGH];
    const char *low = chip->level_names[ROW_SOURCE][LEVEL_LOW];
    text_printf(out,
                "\nwaveform full {\n"
                "    rate = 50 Hz\n"
                "    let push = 200 ms\n"
                "\n    # A band covers LOW < T <= HIGH, and may change any setting or variable.\n"
                "    band cold  -10 C .. 15 C  { push = 400 ms }\n"
                "    band room   15 C .. 60 C\n"
                "\n    # Each row drives as long one way as the other, so no charge builds up.\n"
                "    rows black white {\n"
                "        undo:  phase push      %-4s  %s\n"
                "        repeat 2 {\n"
                "               phase 4 frames  %-4s  %s\n"
                "               phase 4 frames  %-4s  %s\n"
                "        }\n"
                "        draw:  phase push      %-4s  %s\n"
                "               phase 1 frame   %-4s  %s\n"
                "    }\n"
                "}\n",
                low, high, high, high, low, low, high, low, rest, rest);
}

void starter_write(Text *out, const Chip *chip, const Panel *panel) {
    write_settings(out, chip, panel);
    if (chip->lut_is_unconfirmed) {
        text_add(out, "\n# With no waveform here, the panel uses the one in its OTP.\n");
    } else {
        write_waveforms(out, chip);
    }
}
