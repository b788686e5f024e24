#include "formats/otp/input.h"

#include "formats/encoding.h"
#include "formats/otp/layout.h"
#include "formats/otp/manifest.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

bool otp_input_recognise(Bytes bytes, const InputOptions *options) {
    const Chip *chip = options->chip != NULL ? options->chip : otp_chip_of_size(bytes.length);
    return chip != NULL && chip->otp != NULL && chip->otp->image_bytes == bytes.length;
}

/* A manifest that is there but cannot be read is an error, not an image without one. */
static const char *find_manifest(Arena *arena, const char *path, const OtpInputOptions *options) {
    if (options->ignores_manifest || options->manifest_path != NULL || strcmp(path, "-") == 0) {
        return options->ignores_manifest ? NULL : options->manifest_path;
    }
    const char *beside = otp_manifest_path(arena, path);
    struct stat status;
    return lstat(beside, &status) == 0 || (errno != ENOENT && errno != ENAMETOOLONG) ? beside : NULL;
}

static bool same_layout(Arena *arena, const OtpLayout *first, const OtpLayout *second) {
    const OtpLayout *const layouts[] = {first, second};
    Text texts[] = {{.arena = arena}, {.arena = arena}};
    for (size_t i = 0; i < COUNT_OF(layouts) && layouts[i] != NULL; i++) {
        XmlElement *holder = xml_add(arena, NULL, "layout");
        otp_layout_to_xml(arena, holder, layouts[i]);
        xml_write(&texts[i], holder);
    }
    return same_bytes(text_bytes(&texts[0]), text_bytes(&texts[1]));
}

static bool open_with_manifest(Context *context, const char *manifest_path, const OtpInputOptions *options,
                               OtpImage *image) {
    const Source *source = source_read(context, manifest_path);
    const size_t errors = context->error_count;
    const Chip *chip = options->input.chip;
    OtpManifest manifest = {0};
    if (source == NULL) {
        return false;
    }
    if (!otp_manifest_read(context, source, &manifest)) {
        if (manifest.root == NULL) {
            hint(context,
                 report(context, RULE_MANIFEST_MISMATCH, image->place,
                        "%s cannot be read as the image's manifest", source->name),
                 "build both again, or give --no-manifest to an `otp` command to judge the image alone");
        }
        return false;
    }
    if (chip != NULL && !chips_may_be_same(chip, manifest.chip)) {
        report(context, RULE_MANIFEST_MISMATCH, manifest.root->place,
               "the image was built for the %s, not the %s", manifest.chip->name, chip->name);
    } else if (options->layout != NULL && !same_layout(context->arena, options->layout, manifest.layout)) {
        report(context, RULE_MANIFEST_MISMATCH, manifest.root->place,
               "the image was not built with the layout in %s", options->layout->place.source->name);
    }
    if (chip != NULL && chip->general_chip == manifest.chip) {
        otp_manifest_name_chip(context, &manifest, chip);
    }
    return context->error_count == errors &&
           otp_manifest_open(context, &manifest, image->bytes, image->place, image);
}

static const Chip *find_chip(Context *context, const OtpImage *image, const OtpInputOptions *options) {
    const Chip *chip = options->input.chip;
    if (options->layout != NULL && chip != NULL && chip != options->layout->chip) {
        report(context, RULE_USAGE, options->layout->place, "this layout is for the %s, not the %s",
               options->layout->chip->name, chip->name);
        return NULL;
    }
    if (options->layout != NULL || chip != NULL) {
        return options->layout != NULL ? options->layout->chip : chip;
    }
    if (options->panel != NULL && options->panel->chip_name != NULL) {
        return chip_find(options->panel->chip_name);
    }
    chip = otp_chip_of_size(image->bytes.length);
    if (chip == NULL) {
        return chip_at(0);
    }
    report(context, RULE_ASSUMED, image->place,
           "by its size this is taken as an image for the %s; --chip names another", chip->name);
    return chip;
}

static bool check_options_length(Context *context, const Chip *chip, Bytes read) {
    if (read.length > 0 && chip->otp == NULL) {
        report(context, RULE_USAGE, NO_PLACE, "--options is for command 0x2D, which the %s does not have",
               chip->name);
    } else if (read.length > 0 && read.length != map_option_bytes(chip->otp) + 1) {
        report(context, RULE_USAGE, NO_PLACE,
               "--options takes the %zu bytes that command 0x2D returns on the %s, not %zu",
               map_option_bytes(chip->otp) + 1, chip->name, read.length);
    } else {
        return true;
    }
    return false;
}

static void find_modes(Context *context, OtpImage *image, const OtpInputOptions *options) {
    const Chip *chip = image->chip;
    const OtpMap *map = chip->otp;
    const uint8_t usual_mode = map->selects_by_layout && !chip->layouts[0]->for_red ? 2 : 1;
    image->knows_options = options->options_read.length > 0;
    if (image->knows_options) {
        map_options_from_read(options->options_read, image->settings.options);
    } else if (map->mode_bytes > 0) {
        for (size_t slot = 0; slot < map->slot_count; slot++) {
            map_set_slot_mode(map, image->settings.options, slot,
                              otp_slot_is_filled(image, slot) ? usual_mode : 1);
        }
        report(context, RULE_ASSUMED, image->place,
               "with no manifest, every slot is assumed to be in mode %u; `otp` commands take the real modes "
               "as --options, the %zu bytes that 0x2D returns",
               usual_mode, map_option_bytes(map) + 1);
    }
    if (!options->input.has_meaning) {
        report(context, RULE_ASSUMED, image->place, "%s; --rows says otherwise",
               map->mode_bytes > 0 ? "rows are assumed to be targets in mode 1 and transitions in mode 2"
                                   : "rows are assumed to be targets");
    }
}

static bool open_bare(Context *context, const OtpInputOptions *options, OtpImage *image) {
    image->chip = find_chip(context, image, options);
    image->layout = options->layout;
    image->settings = OTP_DEFAULT_SETTINGS;
    image->settings.erased = options->layout != NULL ? options->layout->erased : 0;
    if (image->chip == NULL || !otp_image_check_size(context, image) ||
        !check_options_length(context, image->chip, options->options_read)) {
        return false;
    }
    if (image->chip->otp != NULL) {
        find_modes(context, image, options);
    }
    otp_image_unpack(context->arena, image);
    return true;
}

bool otp_input_open(Context *context, const char *path, Place place, Bytes bytes,
                    const OtpInputOptions *options, OtpImage *image) {
    const char *manifest_path = find_manifest(context->arena, path, options);
    *image = (OtpImage){.bytes = bytes, .place = place};
    if (manifest_path != NULL ? !open_with_manifest(context, manifest_path, options, image) ||
                                    !check_options_length(context, image->chip, options->options_read)
                              : !open_bare(context, options, image)) {
        return false;
    }
    LIST_EACH (Table *const, entry, &image->project.tables) {
        Table *table = *entry;
        const uint8_t mode = table->mode;
        if (options->input.has_meaning && table->meaning != options->input.meaning) {
            table_set_meaning(table, options->input.meaning);
            table->mode = mode;
        }
        table->panel = options->panel != NULL ? options->panel : table->panel;
    }
    return true;
}

bool otp_input_load(Context *context, const char *path, const Source *source, Bytes image,
                    const InputOptions *options, Project *project) {
    OtpImage opened;
    if (!otp_input_open(context, path, (Place){.source = source}, image,
                        &(OtpInputOptions){.input = *options}, &opened)) {
        return false;
    }
    *project = otp_image_project(context->arena, &opened);
    return true;
}
