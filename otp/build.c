#include "otp/build.h"

#include "otp/family.h"

#include <string.h>

static bool is_lost_in_image(const OtpImage *image, const Table *table, const Field *field) {
    const bool is_stated = table->field_places[field - table->chip->fields].source != NULL ||
                           (field->role == FIELD_RATE && field_is_set(field, &table->registers));
    const bool is_panel_size =
        table->panel != NULL && (strcmp(field->name, "gates") == 0 || strcmp(field->name, "width") == 0);
    const bool is_in_vcom_cell = image->settings.has_vcom && field->role == FIELD_VCOM &&
                                 field_code(field, &table->registers) == image->settings.vcom_code;
    return is_stated && !is_panel_size && !is_in_vcom_cell &&
           !otp_family(image->chip)->slots->stores_field(table, field);
}

static void report_left_out(Context *context, const OtpImage *image) {
    const Chip *chip = image->chip;
    Text names = {.arena = context->arena};
    bool has_commands = false;
    const char *unstored = NULL;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        bool is_lost = false;
        LIST_EACH (Table *const, table, &image->project.tables) {
            is_lost |= is_lost_in_image(image, *table, field);
        }
        if (is_lost) {
            text_add_item(&names, ", ", field->name);
        }
    }
    LIST_EACH (Table *const, table, &image->project.tables) {
        has_commands |= (*table)->extra_commands.count > 0;
        for (size_t kind = 0; kind < SEQUENCE_KINDS; kind++) {
            has_commands |= (*table)->sequences[kind] != NULL;
        }
        if (unstored == NULL && otp_family(chip)->unstored_command != NULL) {
            unstored = otp_family(chip)->unstored_command(*table);
        }
    }
    if (has_commands) {
        text_add_item(&names, ", ", "the source's own commands");
    }
    if (unstored != NULL) {
        text_add_item(&names, ", ", unstored);
    }
    if (names.length > 0) {
        report(context, RULE_ASSUMED, image->place,
               "the image cannot store these, so the firmware must send them: %s", text_string(&names));
    }
}

static bool has_one_map(Context *context, const OtpImage *image) {
    const Chip *chip = image->chip;
    LIST_EACH (Table *const, table, &image->project.tables) {
        if ((*table)->chip != chip) {
            report(context, RULE_UNSUPPORTED, (*table)->place,
                   "an image is for one chip, and this input has tables for the %s and the %s", chip->name,
                   (*table)->chip->name);
            return false;
        }
    }
    if (image->layout != NULL && image->layout->chip != chip) {
        report(context, RULE_UNSUPPORTED, image->layout->place,
               "this layout is for the %s, and the source for the %s", image->layout->chip->name, chip->name);
        return false;
    }
    if (image->layout == NULL && chip->otp == NULL) {
        hint(context,
             report(context, RULE_UNSUPPORTED, image->place,
                    "the OTP map of the %s is not public, so lutc cannot lay out an image", chip->name),
             "if you have the map from the vendor, describe it in a layout file and pass --layout FILE");
        return false;
    }
    return true;
}

bool otp_build(Context *context, const Project *project, const OtpLayout *layout, OtpImage *image) {
    *image = (OtpImage){.chip = project->tables.items[0]->chip,
                        .layout = layout,
                        .place.source = project->source,
                        .knows_options = true,
                        .project = *project};
    image->project.origin = ORIGIN_IMAGE;
    LIST_EACH (Table *const, table, &project->tables) {
        (*table)->in_otp = true;
    }
    if (!has_one_map(context, image) ||
        !otp_settings_read(context, image->chip, &project->otp, &image->settings)) {
        return false;
    }
    if (layout != NULL) {
        image->settings.erased = layout->erased;
        return otp_layout_assemble(context, layout, &image->project, &image->bytes);
    }
    if (!otp_family(image->chip)->assemble(context, image)) {
        return false;
    }
    if (!image->settings.has_vcom) {
        image->settings.has_vcom = otp_usual_vcom(image, &image->settings.vcom_code);
    }
    report_left_out(context, image);
    return true;
}
