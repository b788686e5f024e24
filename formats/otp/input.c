#include "formats/otp/input.h"

#include "formats/otp/layout.h"
#include "formats/otp/manifest.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"
#include "lutc/chips/registry.h"
#include "lutc/lang/language.h"
#include "otp/family.h"

#include <string.h>

DECLARE_RULE(RULE_MANIFEST_MISMATCH, .name = "manifest-mismatch", .severity = SEVERITY_ERROR,
             .summary = "an image and a manifest do not belong together",
             .what = "The manifest beside an OTP image describes another image.",
             .why = "The display modes, VCOM and user ID live in the manifest, so the part would be burnt "
                    "with another build's.",
             .fix = "Run `lutc otp build` again, and keep the two files together.");

bool otp_input_recognise(Bytes bytes, const InputOptions *options) {
    if (options->chip != NULL) {
        return options->chip->otp != NULL && options->chip->otp->image_bytes == bytes.length;
    }
    const Chip *chip = otp_chip_of_image(bytes);
    return chip != NULL && otp_looks_like_image(chip, bytes);
}

/* The manifest's text, if it records this image's CRC; otherwise NULL. */
static const char *text_if_matching(Arena *arena, const char *path, Bytes image) {
    Context trial = {.arena = arena};
    const Source *source = source_read(&trial, path);
    OtpManifest manifest;
    const bool matches = source != NULL && otp_manifest_read(&trial, source, &manifest) &&
                         manifest.crc32 == crc_compute(CRC32_STANDARD, image);
    return matches ? source->text : NULL;
}

/* A manifest that is there but cannot be read is an error, not an image without one. `found` is NULL for
 * none. */
static bool find_manifest(Context *context, const char *path, const OtpImage *image,
                          const OtpInputOptions *options, const char **found) {
    Arena *arena = context->arena;
    *found = options->manifest_path;
    if (options->ignores_manifest && options->manifest_path != NULL) {
        report(context, RULE_USAGE, NO_PLACE, "give --manifest or --no-manifest, not both");
        return false;
    }
    if (options->ignores_manifest || options->manifest_path != NULL) {
        return true;
    }
    const StringList paths = otp_manifests_of(arena, path);
    *found = paths.count > 0 ? paths.items[0] : NULL;
    if (paths.count < 2) {
        return true;
    }
    const char *beside_file = text_if_matching(arena, paths.items[0], image->bytes);
    const char *beside_link = text_if_matching(arena, paths.items[1], image->bytes);
    if (beside_file != NULL && beside_link != NULL && strcmp(beside_file, beside_link) != 0) {
        hint(context,
             report(context, RULE_AMBIGUOUS, image->place,
                    "%s and %s both belong to this image, and they differ", paths.items[0], paths.items[1]),
             "remove one, or choose with --manifest");
        return false;
    }
    *found = beside_file == NULL && beside_link != NULL ? paths.items[1] : paths.items[0];
    return true;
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

static bool size_is_shared(const Chip *chip) {
    for (size_t i = 0; i < chip_count(); i++) {
        const Chip *other = chip_at(i);
        if (other != chip && other->otp != NULL && other->otp->image_bytes == chip->otp->image_bytes) {
            return true;
        }
    }
    return false;
}

/* For an image of no known size: the chip that its error is most likely about. */
static const Chip *chip_of_nearest_size(size_t length) {
    enum { MOST_BYTES_OFF = 16 };
    for (size_t off = 1; off <= MOST_BYTES_OFF; off++) {
        const Chip *chip = otp_chip_of_size(length + off);
        chip = chip != NULL ? chip : otp_chip_of_size(length - off);
        if (chip != NULL) {
            return chip;
        }
    }
    return chip_at(0);
}

static const Chip *find_chip(Context *context, OtpImage *image, const OtpInputOptions *options) {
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
    chip = otp_chip_of_image(image->bytes);
    if (chip == NULL) {
        return chip_of_nearest_size(image->bytes.length);
    }
    image->chip_is_guessed = size_is_shared(chip) || otp_family(chip)->likeness != NULL;
    add_caveat(context,
               report(context, RULE_ASSUMED, image->place,
                      "by its size this is taken as an image for the %s; --chip names another", chip->name),
               CAVEAT_ASSUMED, "%s", chip_assumption(context->arena, chip));
    return chip;
}

static bool check_options_read(Context *context, const Chip *chip, Bytes read) {
    if (read.length > 0 && otp_option_bytes(chip) == 0) {
        report(context, RULE_USAGE, NO_PLACE, "--options is for command 0x2D, which the %s does not have",
               chip->name);
    } else if (read.length > 0 && read.length != otp_option_bytes(chip) + 1) {
        report(context, RULE_USAGE, NO_PLACE,
               "--options takes the %zu bytes that command 0x2D returns on the %s, not %zu",
               otp_option_bytes(chip) + 1, chip->name, read.length);
    } else if (read.length > 0 && bytes_are_all(read, UINT8_MAX)) {
        hint(context,
             report(context, RULE_READBACK_MISMATCH, NO_PLACE,
                    "--options is all FF, which is what a dead data line reads"),
             "check the wiring, and read a good part again");
    } else {
        return true;
    }
    return false;
}

/* The layout that `-D layout=NAME` asks for, or NULL. It decides how the slots are read, so it cannot wait.
 */
static const LutLayout *defined_layout(const Chip *chip, const StringList *defines) {
    static const char start[] = "layout=";
    const LutLayout *layout = NULL;
    LIST_EACH (const char *const, define, defines) {
        for (size_t i = 0; i < chip->layout_count && starts_with_letters(*define, start); i++) {
            layout = same_word(*define + strlen(start), chip->layouts[i]->name) ? chip->layouts[i] : layout;
        }
    }
    return layout;
}

static bool open_bare(Context *context, const OtpInputOptions *options, OtpImage *image) {
    image->chip = find_chip(context, image, options);
    image->layout = options->layout;
    if (image->chip == NULL || !otp_image_check_size(context, image) ||
        !check_options_read(context, image->chip, options->options_read)) {
        return false;
    }
    image->settings = otp_default_settings(image->chip);
    if (options->layout != NULL) {
        image->settings.erased = options->layout->erased;
    }
    if (image->chip->otp != NULL) {
        const OtpHints hints = {.options_read = options->options_read,
                                .layout = defined_layout(image->chip, &options->input.defines),
                                .has_meaning = options->input.has_meaning};
        otp_family(image->chip)->assume(context, image, &hints);
    }
    otp_image_unpack(context->arena, image);
    return true;
}

/* Beside a manifest, --options has nothing to add, so it must agree. */
static bool options_agree(Context *context, const OtpImage *image, Bytes read) {
    uint8_t options[MAX_OPTION_BYTES] = {0};
    if (!check_options_read(context, image->chip, read)) {
        return false;
    }
    if (read.length == 0) {
        return true;
    }
    otp_family(image->chip)->cells->options_from_answer(read, options);
    if (memcmp(options, image->settings.options, sizeof options) != 0) {
        hint(context,
             report(context, RULE_MANIFEST_MISMATCH, image->place,
                    "--options differs from the options in the manifest"),
             "leave it out, or give --no-manifest to use it in place of the manifest");
        return false;
    }
    return true;
}

static void report_override(Context *context, const OtpImage *image, const char *what) {
    if (image->has_manifest) {
        add_caveat(context, report(context, RULE_ASSUMED, image->place, "%s overrides the manifest", what),
                   CAVEAT_LOOSENED, "%s overrides the manifest", what);
    }
}

static bool suits_panel(Context *context, const OtpImage *image, const Panel *panel) {
    if (panel == NULL || panel->chip_name == NULL ||
        chips_may_be_same(chip_find(panel->chip_name), image->chip)) {
        return true;
    }
    report(context, RULE_MANIFEST_MISMATCH, image->place, "panel %s has the %s, and the image is for the %s",
           panel->name, panel->chip_name, image->chip->name);
    return false;
}

static const Panel *choose_panel(Context *context, const OtpImage *image, const Panel *own,
                                 const OtpInputOptions *options) {
    const Panel *panel = options->panel != NULL ? options->panel : own;
    if (options->range != NULL) {
        Panel *changed = ARENA_NEW(context->arena, Panel);
        *changed = panel != NULL ? *panel : (Panel){0};
        changed->name = "given_range";
        changed->has_range = true;
        changed->range = *options->range;
        panel = changed;
    }
    if (own != NULL && own->has_range &&
        (panel->range.low_sixteenths > own->range.low_sixteenths ||
         panel->range.high_sixteenths < own->range.high_sixteenths)) {
        report_override(context, image, "a narrower working range");
    }
    return panel;
}

bool otp_input_open(Context *context, const char *path, const Dump *dump, const OtpInputOptions *options,
                    OtpImage *image) {
    const char *manifest_path = NULL;
    *image = (OtpImage){.bytes = dump->bytes, .place = dump->place};
    if (!dump_starts_otp(context, dump) || !find_manifest(context, path, image, options, &manifest_path)) {
        return false;
    }
    const bool is_open = manifest_path != NULL ? open_with_manifest(context, manifest_path, options, image) &&
                                                     options_agree(context, image, options->options_read)
                                               : open_bare(context, options, image);
    if (!is_open || !suits_panel(context, image, options->panel)) {
        return false;
    }
    const Panel *panel =
        choose_panel(context, image,
                     image->project.tables.count > 0 ? image->project.tables.items[0]->panel : NULL, options);
    LIST_EACH (Table *const, entry, &image->project.tables) {
        Table *table = *entry;
        const uint8_t mode = table->mode;
        if (options->input.has_meaning && table->meaning != options->input.meaning) {
            report_override(context, image, "--rows");
            table_set_meaning(table, options->input.meaning);
            table->mode = mode;
        }
        table->panel = panel;
    }
    return true;
}

/* -D may say what the image does not, such as a tolerance; a verdict on other bytes would be worthless. */
static bool apply_defines(Context *context, const StringList *defines, OtpImage *image) {
    if (defines->count > 0 && image->project.tables.count == 0) {
        report(context, RULE_USAGE, image->place,
               "-D cannot be used, since lutc finds no table in this image");
        return false;
    }
    for (size_t i = 0; defines->count > 0 && i < image->project.tables.count; i++) {
        Table *table = image->project.tables.items[i];
        const Table *stored = arena_copy(context->arena, table, sizeof *table);
        Project one = {.origin = ORIGIN_IMAGE, .source = image->place.source, .tables = {&table, 1, 1}};
        Context trial = {.arena = context->arena};
        Bytes before = {0};
        Bytes after = {0};
        if (!language_apply_defines(context, defines, &one) ||
            (table->panel != stored->panel && !suits_panel(context, image, table->panel))) {
            return false;
        }
        table_encode(&trial, stored, true, &before);
        table_encode(&trial, table, true, &after);
        if (!same_bytes(before, after) || stored->slot != table->slot || stored->mode != table->mode) {
            hint(context,
                 report(context, RULE_USAGE, image->place, "-D would change what the image contains"),
                 "decode the image, edit the source and build it again");
            return false;
        }
    }
    LIST_EACH (const char *const, define, defines) {
        report_override(context, image, arena_printf(context->arena, "-D %s", *define));
    }
    return true;
}

bool otp_input_read(Context *context, Input input, const OtpInputOptions *options, OtpImage *image) {
    const char *path = input.path;
    Dump dump;
    if (same_word(file_extension(path), "wave") || same_word(file_extension(path), "xml")) {
        hint(context,
             report(context, RULE_USAGE, file_place(context->arena, path),
                    "this command takes an image, not a source or a manifest"),
             "`lutc otp build SRC -o IMAGE` makes one");
        return false;
    }
    return dump_load(context, input, &options->input, &dump) &&
           otp_input_open(context, path, &dump, options, image) &&
           apply_defines(context, &options->input.defines, image);
}

bool otp_input_load(Context *context, const char *path, const Dump *image, const InputOptions *options,
                    Project *project) {
    Context own = {.arena = context->arena};
    OtpImage opened;
    const bool is_open = otp_input_open(&own, path, image, &(OtpInputOptions){.input = *options}, &opened);
    report_all_again(context, &own);
    if (!is_open) {
        return false;
    }
    *project = otp_image_project(context->arena, &opened);
    LIST_EACH (Table *const, table, &project->tables) {
        (*table)->assumptions = findings_caveats(&own);
    }
    return true;
}
