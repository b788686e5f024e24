#include "otp/part.h"

#include "otp/differences.h"
#include "otp/dump_alignment.h"
#include "otp/reading_faults.h"

#include <string.h>

DECLARE_RULE(
    RULE_CRC_MISMATCH, .name = "crc-mismatch", .severity = SEVERITY_ERROR,
    .summary = "a CRC differs from the recorded or given one",
    .what = "The CRC of an image differs from the one that was recorded or given.",
    .why = "The image has changed since it was built, or the part does not contain it. The chip's own CRC-16 "
           "is not published, so a value read from the chip can differ just because its parameters do.",
    .fix = "Do not burn it: build it again. For a value from the chip, find its parameters first with `lutc "
           "crc --solve`.");

DECLARE_RULE(
    RULE_READBACK_MISMATCH, .name = "readback-mismatch", .severity = SEVERITY_ERROR,
    .summary = "what was read from a chip differs from the image",
    .what =
        "What was read back from a part differs from the image. Each difference is named by slot and field.",
    .why = "The part will run something other than what was checked. A read of all 00 or all FF is more "
           "likely a wiring fault.",
    .fix = "Read it again. If the difference stays, reject the part.");

DECLARE_RULE(RULE_NOT_PROGRAMMABLE, .name = "not-programmable", .severity = SEVERITY_ERROR,
             .summary = "the image cannot be burnt over what a part already contains",
             .what = "The image needs a bit in its erased state where the part already has it burnt.",
             .why = "OTP bits go one way only, so the result would be a mix of the two images. Which value "
                    "is the erased one is inferred.",
             .fix = "Use a blank part, or pin the new waveforms to slots that are still empty.");

DECLARE_RULE(RULE_UNCHECKED, .name = "unchecked", .severity = SEVERITY_WARNING,
             .summary = "something was given to `otp verify` and compared with nothing",
             .what = "An image has no real OTP map to be checked by, or a reading from a part has nothing "
                     "independent to be compared with.",
             .why = "Nothing is known to be wrong, but nothing was proved. With --strict the run fails.",
             .fix = "The message says what is missing: usually the image's manifest, a layout, or a real "
                    "reading from the part.");

enum { MOST_LISTED = 40, VCOM_BYTE = 1 /* of what 0x2D returns */ };

typedef struct {
    Context *context;
    const OtpImage *image;
    const PartReadings *readings;
    Rule rule;  /* of a difference */
    Bytes dump; /* aligned; empty without a usable one */
    PartResult result;
} Judge;

static void conclude(Judge *judge, PartOutcome outcome) {
    judge->result.outcome = outcome > judge->result.outcome ? outcome : judge->result.outcome;
}

static void not_compared(Judge *judge, const char *what) {
    caveats_add(judge->context->arena, &judge->result.caveats, CAVEAT_NOT_COMPARED, "%s", what);
}

static void report_bad_reading(Judge *judge, Place place, const char *name, const char *fault) {
    Context *context = judge->context;
    Diagnostic *error = report(context, judge->rule, place, "%s is not usable: %s", name, fault);
    hint(context, error,
         "check the wiring, the SPI mode and speed, and that the host releases SDA while it reads");
    hint(context, error, "if a known good part reads right on the same fixture, %s",
         judge->readings->is_before_burning ? "this part is not blank, or --erased is wrong"
                                            : "this part is blank or was not programmed completely");
    conclude(judge, PART_BAD_READING);
}

static void report_differences(Judge *judge, Place place, const StringList *lines) {
    for (size_t i = 0; i < lines->count && i < MOST_LISTED; i++) {
        report(judge->context, judge->rule, place, "%s", lines->items[i]);
    }
    if (lines->count > MOST_LISTED) {
        report(judge->context, judge->rule, place, "%zu more differences are not listed",
               lines->count - MOST_LISTED);
    }
    conclude(judge, lines->count > 0 ? PART_BAD : PART_GOOD);
}

/* Reports two readings of one thing that differ. */
static bool agrees_with_first(Judge *judge, const char *name, Bytes first, Bytes other, Place place) {
    for (size_t i = 0; i < first.length; i++) {
        if (first.data[i] != other.data[i]) {
            report_bad_reading(judge, place, name,
                               arena_printf(judge->context->arena,
                                            "two readings disagree, first at byte %zu (%02X and %02X)", i,
                                            first.data[i], other.data[i]));
            return false;
        }
    }
    return true;
}

/* NULL if there is none, or after a report of a wrong length or of two that disagree. */
static const Reading *agreed_reading(Judge *judge, const char *name, const ReadingList *readings,
                                     size_t length) {
    LIST_EACH (const Reading, reading, readings) {
        if (reading->bytes.length != length) {
            report_bad_reading(judge, reading->place, name,
                               arena_printf(judge->context->arena, "it has %zu bytes, not %zu",
                                            reading->bytes.length, length));
            return NULL;
        }
        if (!agrees_with_first(judge, name, readings->items[0].bytes, reading->bytes, reading->place)) {
            return NULL;
        }
    }
    return readings->count > 0 ? &readings->items[0] : NULL;
}

/* The bits that are burnt in the part and must be erased in the result. */
static uint8_t blocked_bits(uint8_t wanted, uint8_t held, uint8_t erased) {
    return (uint8_t)((held ^ erased) & ~(wanted ^ erased));
}

static bool is_acceptable(const Judge *judge, Bytes wanted, Bytes read) {
    if (!judge->readings->is_before_burning) {
        return same_bytes(wanted, read);
    }
    for (size_t i = 0; i < wanted.length; i++) {
        if (blocked_bits(wanted.data[i], read.data[i], judge->image->settings.erased) != 0) {
            return false;
        }
    }
    return true;
}

static const char *find_dump_fault(const Judge *judge, Bytes dump, Bytes read) {
    Arena *arena = judge->context->arena;
    const OtpImage *image = judge->image;
    const OtpMap *map = image->chip->otp;
    const char *fault = reading_fault(arena, image->bytes, read);
    /* A fault may have made the dummy byte look like data, or the first byte like a dummy. */
    if (fault == NULL && dump.length > read.length) {
        fault = reading_format_fault(image->bytes,
                                     bytes_at(dump, (Extent){read.data == dump.data ? 1 : 0, read.length}));
    }
    if (fault == NULL && judge->readings->is_before_burning) {
        const Bytes blank = crc_covered_bytes(arena, NO_BYTES, read.length, image->settings.erased);
        fault = reading_line_fault(arena, blank, read);
    }
    if (fault == NULL && map != NULL && map_ram_bytes(map) > 0 && map_ram_bytes(map) < map->image_bytes) {
        fault = arena_printf(arena,
                             "it differs from the image, but how the OTP of the %s is read through its "
                             "smaller RAM is not known",
                             image->chip->name);
    }
    return fault;
}

static bool find_agreed_dump(Judge *judge) {
    const bool is_before = judge->readings->is_before_burning;
    const OtpImage *image = judge->image;
    Bytes first = {0};
    LIST_EACH (const Reading, dump, &judge->readings->dumps) {
        Bytes read;
        if (reading_is_stuck(dump->bytes) && !(is_before && dump->bytes.data[1] == image->settings.erased)) {
            report_bad_reading(
                judge, dump->place, "the dump",
                arena_printf(judge->context->arena,
                             "it is all %02X, which points to a wiring fault: the data line never moved",
                             dump->bytes.data[1]));
            return false;
        }
        if (!otp_align_dump(judge->context, image, dump, is_before, &read)) {
            conclude(judge, PART_BAD_READING);
            return false;
        }
        const char *fault =
            is_acceptable(judge, image->bytes, read) ? NULL : find_dump_fault(judge, dump->bytes, read);
        if (fault != NULL) {
            report_bad_reading(judge, dump->place, "the dump", fault);
            return false;
        }
        first = first.length > 0 ? first : read;
        if (!agrees_with_first(judge, "the dump", first, read, dump->place)) {
            return false;
        }
    }
    judge->dump = first;
    return first.length > 0;
}

static void judge_dump_before_burning(Judge *judge, const Reading *dump) {
    Context *context = judge->context;
    Arena *arena = context->arena;
    const OtpImage *image = judge->image;
    const uint8_t erased = image->settings.erased;
    const Bytes held = judge->dump;
    add_caveat(context,
               report(context, RULE_ASSUMED, dump->place,
                      "an erased byte is taken to read 0x%02X, which %s; --erased changes it", erased,
                      image->layout != NULL ? "is for the layout to say" : "no datasheet states"),
               CAVEAT_ASSUMED, "an erased byte reads 0x%02X", erased);
    StringList blocked = {0};
    size_t burnt_bytes = 0;
    for (size_t offset = 0; offset < held.length; offset++) {
        const uint8_t wanted = image->bytes.data[offset];
        const uint8_t bits = blocked_bits(wanted, held.data[offset], erased);
        burnt_bytes += held.data[offset] != erased;
        if (bits != 0) {
            *LIST_PUSH(arena, &blocked) = arena_printf(
                arena, "%s: the part contains 0x%02X and the image 0x%02X; bits 0x%02X cannot be erased",
                otp_byte_name(arena, image, offset), held.data[offset], wanted, bits);
        }
    }
    if (burnt_bytes == 0) {
        add_caveat(context,
                   report(context, RULE_ASSUMED, dump->place,
                          "the part is taken to be blank; a wiring fault would read the same"),
                   CAVEAT_ASSUMED, "the part is blank and not a dead data line");
    } else if (!judge->result.contains_image) {
        caveats_add(arena, &judge->result.caveats, CAVEAT_FOUND,
                    "the part is not blank but already has %zu burnt byte%s", burnt_bytes,
                    plural(burnt_bytes));
        if (dump->bytes.length > held.length + 1 && held.data != dump->bytes.data) {
            report_as(
                context, SEVERITY_WARNING, RULE_ASSUMED, dump->place,
                "this longer dump is taken to start with a dummy byte; read exactly %zu bytes to be sure",
                held.length + 1);
        }
    }
    report_differences(judge, dump->place, &blocked);
}

static void judge_dumps(Judge *judge) {
    const ReadingList *dumps = &judge->readings->dumps;
    if (!find_agreed_dump(judge)) {
        return;
    }
    judge->result.compared_image = true;
    judge->result.contains_image = same_bytes(judge->image->bytes, judge->dump);
    if (judge->readings->is_before_burning) {
        judge_dump_before_burning(judge, dumps->items);
    } else {
        const StringList differences = otp_differences(judge->context->arena, judge->image, judge->dump);
        report_differences(judge, dumps->items[0].place, &differences);
    }
    LIST_EACH (const Reading, dump, dumps) {
        if (dump->is_image_file) {
            Diagnostic *warning = report(judge->context, RULE_UNCHECKED, dump->place,
                                         "this file is an image, not a reading from a part");
            add_caveat(judge->context, warning, CAVEAT_FOUND, "%s is an image and not a reading",
                       dump->place.source->name);
            conclude(judge, PART_UNCHECKED);
        }
    }
}

static void report_no_reference(Judge *judge, const Reading *reading, const char *name) {
    Diagnostic *warning = report(judge->context, RULE_UNCHECKED, reading->place,
                                 "no manifest gives %s to compare the reading with", name);
    add_caveat(judge->context, warning, CAVEAT_NOT_COMPARED, "%s", name);
}

/* Gives the finding, or NULL if the part is not at fault. `fault` is what could explain a difference. */
static Diagnostic *judge_cell(Judge *judge, const char *name, Bytes wanted, Bytes read, Place place,
                              const char *fault) {
    Arena *arena = judge->context->arena;
    if (is_acceptable(judge, wanted, read)) {
        conclude(judge, PART_GOOD);
        return NULL;
    }
    if (fault != NULL) {
        report_bad_reading(judge, place, arena_printf(arena, "the reading of %s", name), fault);
        return NULL;
    }
    conclude(judge, PART_BAD);
    return report(judge->context, judge->rule, place, "%s: %s, read %s", name, bytes_format(arena, wanted),
                  bytes_format(arena, read));
}

/* The VCOM register is part of the reading, and may have any listed code, or none. */
static const char *find_options_fault(const Judge *judge, Bytes read) {
    Arena *arena = judge->context->arena;
    const OtpSettings *settings = &judge->image->settings;
    const Scale *vcom = chip_field_with_role(judge->image->chip, FIELD_VCOM)->scale;
    uint8_t expected[MAX_OPTION_BYTES + 1] = {settings->options[0]};
    memcpy(expected + VCOM_BYTE + 1, settings->options + 1, MAX_OPTION_BYTES - 1);
    expected[VCOM_BYTE] = read.data[VCOM_BYTE];
    const char *fault = short_reading_fault(arena, (Bytes){expected, read.length}, read);
    for (unsigned code = 0; fault == NULL && code <= UINT8_MAX; code++) {
        expected[VCOM_BYTE] = (uint8_t)code;
        if (code == 0 || scale_lists(vcom, code)) {
            fault = reading_shift_fault(arena, (Bytes){expected, read.length}, read);
        }
    }
    return fault;
}

/* VCOM belongs to the individual panel, and on most chips 0x2D gives the register and not the cell. */
static void compare_vcom(Judge *judge, const Reading *reading) {
    Context *context = judge->context;
    const OtpImage *image = judge->image;
    const Field *field = chip_field_with_role(image->chip, FIELD_VCOM);
    const uint8_t code = reading->bytes.data[VCOM_BYTE];
    const bool is_blank = judge->readings->is_before_burning && code == image->settings.erased;
    if (!image->settings.has_vcom || code == image->settings.vcom_code || is_blank) {
        return;
    }
    const char *difference = arena_printf(context->arena, "VCOM reads %s where the manifest has %s",
                                          field_format(context->arena, field, code),
                                          field_format(context->arena, field, image->settings.vcom_code));
    add_caveat(context,
               report(context, RULE_ASSUMED, reading->place, "%s; %s, so this is not judged", difference,
                      image->chip->otp->reset_loads_vcom
                          ? "that is the OTP cell, which may be set for the individual panel"
                          : "0x2D gives the register, which may not be the OTP cell"),
               CAVEAT_FOUND, "%s", difference);
}

static void judge_options(Judge *judge) {
    const OtpImage *image = judge->image;
    const OtpMap *map = image->chip->otp;
    const size_t length = map_option_bytes(map);
    const Reading *reading =
        agreed_reading(judge, "the reading of the options (0x2D)", &judge->readings->options, length + 1);
    if (reading == NULL) {
        not_compared(judge, map->mode_bytes > 0 ? "the part's display modes, version and VCOM"
                                                : "the part's options and VCOM");
        return;
    }
    /* Without a manifest, --options is what gave the image its modes. Only a log can be compared with that.
     */
    if (!image->knows_options || (!image->has_manifest && reading->is_asked_for)) {
        report_no_reference(judge, reading, "the part's options");
        return;
    }
    uint8_t options[MAX_OPTION_BYTES] = {0};
    map_options_from_read(reading->bytes, options);
    Diagnostic *finding =
        judge_cell(judge, "the display options (0x37)", (Bytes){image->settings.options, length},
                   (Bytes){options, length}, reading->place, find_options_fault(judge, reading->bytes));
    for (size_t slot = 0; finding != NULL && slot < map->slot_count; slot++) {
        const uint8_t mode = map_slot_mode(map, image->settings.options, slot);
        if (mode != map_slot_mode(map, options, slot)) {
            hint(judge->context, finding, "WS%zu: mode %u, read mode %u", slot, mode,
                 map_slot_mode(map, options, slot));
        }
    }
    if (judge->dump.length == 0 && bytes_are_all(reading->bytes, 0)) {
        conclude(judge, PART_UNCHECKED);
        add_caveat(judge->context,
                   report(judge->context, RULE_UNCHECKED, reading->place,
                          "the options are all 00, and a dead data line reads the same"),
                   CAVEAT_FOUND, "only 00 was read");
    }
    compare_vcom(judge, reading);
}

static void judge_user_id(Judge *judge) {
    const OtpImage *image = judge->image;
    const Reading *reading =
        agreed_reading(judge, "the reading of the user ID (0x2E)", &judge->readings->user_ids, USER_ID_BYTES);
    const Bytes wanted = {image->settings.user_id, USER_ID_BYTES};
    if (reading != NULL && image->settings.has_user_id) {
        judge_cell(judge, "the user ID (0x38)", wanted, reading->bytes, reading->place,
                   short_reading_fault(judge->context->arena, wanted, reading->bytes));
    } else if (reading != NULL && !image->has_manifest) {
        report_no_reference(judge, reading, "the user ID");
    } else if (reading != NULL && !bytes_are_all(reading->bytes, image->settings.erased)) {
        caveats_add(judge->context->arena, &judge->result.caveats, CAVEAT_FOUND,
                    "the part has user ID %s where the manifest has none",
                    bytes_format(judge->context->arena, reading->bytes));
    } else if (image->settings.has_user_id) {
        not_compared(judge, "the user ID");
    }
}

static bool has_default_crc(const OtpImage *image) {
    const CrcParameters given = image->settings.crc16;
    const CrcParameters usual = CRC16_DEFAULT;
    const size_t length = image->settings.crc_length;
    return given.poly == usual.poly && given.init == usual.init && given.xorout == usual.xorout &&
           given.reflect == usual.reflect && (length == 0 || length == image->bytes.length);
}

static uint32_t chip_crc_of(const Judge *judge, Bytes cells) {
    const OtpSettings *settings = &judge->image->settings;
    return crc_compute(settings->crc16, otp_crc16_bytes(judge->context->arena, settings, cells));
}

static void report_chip_crc(Judge *judge, const Reading *reading, uint32_t read, PartOutcome outcome) {
    Context *context = judge->context;
    const OtpImage *image = judge->image;
    const Bytes covered = otp_crc16_bytes(context->arena, &image->settings,
                                          judge->dump.length > 0 ? judge->dump : image->bytes);
    hint(context,
         report(context, RULE_CRC_MISMATCH, reading->place, "the chip gave 0x%04X, and the %s has %s",
                (unsigned)read, judge->dump.length > 0 ? "dump" : "image",
                crc_describe(context->arena, image->settings.crc16, covered)),
         "the chip's own parameters are not published; this says nothing of the part unless these were found "
         "with `lutc otp probe`");
    conclude(judge, outcome);
}

static void judge_chip_crc(Judge *judge) {
    const Reading *reading =
        agreed_reading(judge, "the reading of the CRC (0x35)", &judge->readings->chip_crcs, 2);
    if (reading == NULL) {
        return;
    }
    const uint32_t read = bytes_high_first(reading->bytes);
    if (read == chip_crc_of(judge, judge->dump.length > 0 ? judge->dump : judge->image->bytes)) {
        judge->result.compared_image = true;
        conclude(judge, PART_GOOD);
    } else if (has_default_crc(judge->image) && !reading->is_asked_for) {
        not_compared(judge, "the chip's CRC, whose parameters are not known");
    } else if (has_default_crc(judge->image)) {
        report_chip_crc(judge, reading, read, PART_CRC_UNKNOWN);
    } else {
        const bool blames_fixture = judge->dump.length > 0 || read == 0 || read == UINT16_MAX;
        report_chip_crc(judge, reading, read, blames_fixture ? PART_BAD_READING : PART_BAD);
    }
}

PartResult otp_judge_part(Context *context, const OtpImage *image, const PartReadings *readings) {
    Judge judge = {.context = context,
                   .image = image,
                   .readings = readings,
                   .rule = readings->is_before_burning ? RULE_NOT_PROGRAMMABLE : RULE_READBACK_MISMATCH,
                   .result = {.is_before_burning = readings->is_before_burning}};
    if (readings->error_count > 0) {
        conclude(&judge, PART_BAD_READING);
        return judge.result;
    }
    if (readings->dumps.count + readings->options.count + readings->user_ids.count +
            readings->chip_crcs.count ==
        0) {
        return judge.result;
    }
    judge_dumps(&judge);
    if (image->chip->otp != NULL) {
        judge_options(&judge);
        judge_user_id(&judge);
    }
    judge_chip_crc(&judge);
    if (!judge.result.compared_image) {
        not_compared(&judge, "the waveforms in the part, as there is no read-back");
    }
    return judge.result;
}
