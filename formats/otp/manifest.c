#include "formats/otp/manifest.h"

#include "formats/otp/layout.h"
#include "formats/otp/manifest_slots.h"
#include "lutc/base/files.h"
#include "lutc/chips/registry.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MANIFEST_VERSION = 1 };

const char *otp_manifest_path(Arena *arena, const char *image_path) {
    return arena_printf(arena, "%s.xml", file_target(arena, image_path));
}

StringList otp_manifests_of(Arena *arena, const char *image_path) {
    const char *beside_file = otp_manifest_path(arena, image_path);
    const char *beside_link = arena_printf(arena, "%s.xml", image_path);
    StringList paths = {0};
    if (strcmp(image_path, "-") == 0) {
        return paths;
    }
    if (system_name_is_taken(beside_file)) {
        *LIST_PUSH(arena, &paths) = beside_file;
    }
    if (system_name_is_taken(beside_link) && strcmp(beside_link, beside_file) != 0 &&
        !files_are_same(beside_link, beside_file)) {
        *LIST_PUSH(arena, &paths) = beside_link;
    }
    return paths;
}

static int compare_attributes(const void *first, const void *second) {
    return strcmp(((const XmlAttribute *)first)->name, ((const XmlAttribute *)second)->name);
}

/* Free of indentation, line ends, quoting and the order of attributes, none of which changes the meaning. */
static void add_canonical(Text *out, const XmlElement *element) {
    const size_t count = element->attributes.count;
    XmlAttribute *sorted = ARENA_ARRAY(out->arena, XmlAttribute, count);
    for (size_t i = 0; i < count; i++) {
        sorted[i] = element->attributes.items[i];
    }
    qsort(sorted, count, sizeof *sorted, compare_attributes);
    text_printf(out, "<%s\n", element->name);
    for (size_t i = 0; i < count; i++) {
        text_printf(out, "%s=%s\n", sorted[i].name, sorted[i].value);
    }
    text_add(out, element->text);
    LIST_EACH (XmlElement *const, child, &element->children) {
        if (!xml_is(*child, "seal")) {
            add_canonical(out, *child);
        }
    }
    text_add(out, ">\n");
}

static const char *seal_of(Arena *arena, const XmlElement *root) {
    Text canonical = {.arena = arena};
    add_canonical(&canonical, root);
    return crc_format_value(arena, 32, crc_compute(CRC32_STANDARD, text_bytes(&canonical)));
}

/* FNV-1a. A CRC cannot tell apart two images that each end in that same CRC, as a layout may have them do. */
static const char *digest_of(Arena *arena, Bytes image) {
    uint64_t digest = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < image.length; i++) {
        digest = (digest ^ image.data[i]) * UINT64_C(0x100000001B3);
    }
    return arena_printf(arena, "0x%016" PRIX64, digest);
}

static XmlElement *add_crc(Arena *arena, XmlElement *root, const char *name, CrcParameters parameters,
                           Bytes covered) {
    XmlElement *element = xml_add(arena, root, name);
    xml_set(arena, element, "value", "%s",
            crc_format_value(arena, parameters.width, crc_compute(parameters, covered)));
    xml_set_crc(arena, element, parameters);
    xml_set(arena, element, "length", "%zu", covered.length);
    return element;
}

static void add_cells(Arena *arena, XmlElement *root, const OtpImage *image) {
    const OtpSettings *settings = &image->settings;
    if (image->chip->otp != NULL) {
        const Bytes options = {settings->options, map_option_bytes(image->chip->otp)};
        xml_set(arena, xml_add(arena, root, "display-options"), "bytes", "%s", bytes_format(arena, options));
    }
    if (settings->has_user_id) {
        xml_set(arena, xml_add(arena, root, "user-id"), "bytes", "%s",
                bytes_format(arena, (Bytes){settings->user_id, USER_ID_BYTES}));
    }
    if (settings->has_vcom) {
        XmlElement *vcom = xml_add(arena, root, "vcom");
        xml_set(arena, vcom, "bytes", "%02X", settings->vcom_code);
        xml_set(arena, vcom, "value", "%s",
                field_format(arena, chip_field_with_role(image->chip, FIELD_VCOM), settings->vcom_code));
    }
}

void otp_manifest_write(Text *out, const OtpImage *image) {
    Arena *arena = out->arena;
    const OtpSettings *settings = &image->settings;
    XmlElement *root = xml_add(arena, NULL, "otp-manifest");
    xml_set(arena, root, "version", "%d", MANIFEST_VERSION);
    xml_set(arena, root, "chip", "%s", image->chip->name);
    xml_set(arena, root, "size", "%zu", image->bytes.length);
    xml_set(arena, root, "erased", "0x%02X", settings->erased);
    xml_set(arena, root, "fnv1a64", "%s", digest_of(arena, image->bytes));
    add_crc(arena, root, "crc32", CRC32_STANDARD, image->bytes);
    xml_set(arena,
            add_crc(arena, root, "crc16", settings->crc16, otp_crc16_bytes(arena, settings, image->bytes)),
            "fill", "0x%02X", settings->crc_fill);
    add_cells(arena, root, image);
    if (image->layout != NULL) {
        otp_layout_to_xml(arena, root, image->layout);
    }
    manifest_slots_write(arena, root, image);
    const char *seal = seal_of(arena, root);
    xml_set(arena, xml_add(arena, root, "seal"), "crc32", "%s", seal);
    xml_write(out, root);
}

static void read_cell(Context *context, const XmlElement *root, const char *name, size_t length,
                      uint8_t *cell, bool *is_there) {
    const XmlElement *element = xml_child(root, name);
    Bytes bytes;
    *is_there = element != NULL && xml_read_bytes(context, element, length, &bytes);
    if (*is_there) {
        memcpy(cell, bytes.data, length);
    }
}

static void read_cells(Context *context, OtpManifest *manifest) {
    const XmlElement *root = manifest->root;
    OtpSettings *settings = &manifest->settings;
    bool has_map = false;
    if (manifest->chip->otp != NULL) {
        read_cell(context, root, "display-options", map_option_bytes(manifest->chip->otp), settings->options,
                  &has_map);
        read_cell(context, root, "user-id", USER_ID_BYTES, settings->user_id, &settings->has_user_id);
        read_cell(context, root, "vcom", 1, &settings->vcom_code, &settings->has_vcom);
        settings->has_vcom &= chip_field_with_role(manifest->chip, FIELD_VCOM) != NULL;
    } else if (xml_child(root, "otp-layout") != NULL) {
        manifest->layout = otp_layout_from_xml(context, xml_child(root, "otp-layout"));
        has_map = manifest->layout != NULL && manifest->layout->chip == manifest->chip;
    }
    if (!has_map) {
        report(context, RULE_MANIFEST_MISMATCH, root->place, "a manifest for the %s needs its %s",
               manifest->chip->name, manifest->chip->otp != NULL ? "<display-options>" : "<otp-layout>");
    }
}

static uint32_t read_number(Context *context, const XmlElement *element, const char *name, int64_t least,
                            int64_t greatest) {
    int64_t value = least;
    xml_integer(context, element, name, UNIT_COUNT, least, greatest, &value);
    return (uint32_t)value;
}

static void read_crcs(Context *context, OtpManifest *manifest) {
    const XmlElement *crc16 = xml_child(manifest->root, "crc16");
    OtpSettings *settings = &manifest->settings;
    manifest->crc32 = read_number(context, xml_child(manifest->root, "crc32"), "value", 0, UINT32_MAX);
    manifest->crc16 = read_number(context, crc16, "value", 0, UINT16_MAX);
    xml_read_crc(context, crc16, &settings->crc16);
    settings->crc_fill = (uint8_t)read_number(context, crc16, "fill", 0, UINT8_MAX);
    settings->crc_length = read_number(context, crc16, "length", 1, MAX_CRC_LENGTH);
    settings->crc_length = settings->crc_length == manifest->image_bytes ? 0 : settings->crc_length;
}

static void check_seal(Context *context, const XmlElement *root) {
    const XmlElement *seal = xml_child(root, "seal");
    const char *recorded = xml_attribute(seal, "crc32");
    if (recorded == NULL || !same_word(recorded, seal_of(context->arena, root))) {
        hint(context,
             report(context, RULE_MANIFEST_MISMATCH, seal->place,
                    "the manifest was changed after it was built: its seal does not match its content"),
             "make the change in the source, and run `lutc otp build` again");
    }
}

bool otp_manifest_read(Context *context, const Source *source, OtpManifest *manifest) {
    const size_t errors = context->error_count;
    const XmlElement *root = xml_read(context, source, "otp-manifest", MANIFEST_VERSION);
    if (root == NULL ||
        !xml_expect(context, root, "version! chip! size! erased! fnv1a64!",
                    "crc32! crc16! display-options user-id vcom otp-layout panel ink slot seal!")) {
        return false;
    }
    check_seal(context, root);
    *manifest = (OtpManifest){.root = root,
                              .chip = chip_require(context, xml_attribute(root, "chip"), root->place),
                              .settings = OTP_DEFAULT_SETTINGS};
    manifest->image_bytes = read_number(context, root, "size", 1, MAX_LAYOUT_BYTES);
    manifest->settings.erased = (uint8_t)read_number(context, root, "erased", 0, UINT8_MAX);
    read_crcs(context, manifest);
    if (manifest->chip != NULL) {
        read_cells(context, manifest);
    }
    return context->error_count == errors;
}

/* The same voltage may have another code on the real chip. */
static void convert_vcom(Context *context, OtpManifest *manifest, const Chip *chip) {
    const Field *field = chip_field_with_role(chip, FIELD_VCOM);
    OtpSettings *settings = &manifest->settings;
    int64_t mv = 0;
    uint32_t code = 0;
    if (settings->has_vcom &&
        scale_value(chip_field_with_role(manifest->chip, FIELD_VCOM)->scale, settings->vcom_code, &mv) &&
        scale_code(field->scale, mv, &code) && code != settings->vcom_code) {
        report(context, RULE_ASSUMED, xml_child(manifest->root, "vcom")->place,
               "VCOM %s is code 0x%02X on the %s", format_quantity(context->arena, mv, UNIT_MV),
               (unsigned)code, chip->name);
        settings->vcom_code = (uint8_t)code;
    }
}

void otp_manifest_name_chip(Context *context, OtpManifest *manifest, const Chip *chip) {
    const OtpMap *map = manifest->chip->otp;
    for (size_t slot = 0; slot < map->slot_count && chip->otp->mode_bytes == 0; slot++) {
        if (map_slot_mode(map, manifest->settings.options, slot) == 2) {
            hint(context,
                 report(context, RULE_MANIFEST_MISMATCH, manifest->root->place,
                        "slot %zu is for display mode 2, which the %s does not have", slot, chip->name),
                 "build the image again with `chip = %s`", chip->name);
            return;
        }
    }
    convert_vcom(context, manifest, chip);
    otp_settings_drop_user_id(context, chip, manifest->root->place, &manifest->settings);
    manifest->chip = chip;
}

static bool check_crc(Context *context, const OtpManifest *manifest, CrcParameters parameters, Bytes covered,
                      uint32_t recorded, Place place) {
    const uint32_t crc = crc_compute(parameters, covered);
    if (crc != recorded) {
        hint(context,
             report(context, RULE_CRC_MISMATCH, place,
                    "the image's CRC-%u is %s, and its manifest records %s", parameters.width,
                    crc_format_value(context->arena, parameters.width, crc),
                    crc_format_value(context->arena, parameters.width, recorded)),
             "the image is damaged, or %s belongs to another; build both again",
             manifest->root->place.source->name);
    }
    return crc == recorded;
}

static bool check_digest(Context *context, const OtpManifest *manifest, Bytes bytes, Place place) {
    const bool matches =
        same_word(xml_attribute(manifest->root, "fnv1a64"), digest_of(context->arena, bytes));
    if (!matches) {
        report(context, RULE_MANIFEST_MISMATCH, place, "%s belongs to another image, which has the same CRCs",
               manifest->root->place.source->name);
    }
    return matches;
}

bool otp_manifest_open(Context *context, const OtpManifest *manifest, Bytes bytes, Place place,
                       OtpImage *image) {
    const OtpSettings *settings = &manifest->settings;
    *image = (OtpImage){.chip = manifest->chip,
                        .layout = manifest->layout,
                        .bytes = bytes,
                        .place = place,
                        .settings = *settings,
                        .has_manifest = true,
                        .knows_options = true,
                        .project = {.origin = ORIGIN_IMAGE, .source = place.source}};
    return otp_image_check_size(context, image) &&
           check_crc(context, manifest, CRC32_STANDARD, bytes, manifest->crc32, place) &&
           check_crc(context, manifest, settings->crc16, otp_crc16_bytes(context->arena, settings, bytes),
                     manifest->crc16, place) &&
           check_digest(context, manifest, bytes, place) &&
           manifest_slots_read(context, manifest->root, image);
}
