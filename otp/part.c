#include "otp/part.h"

#include "otp/differences.h"
#include "otp/dump_alignment.h"
#include "otp/family.h"
#include "otp/reading_faults.h"

#include <string.h>

DECLARE_RULE(
    RULE_CRC_MISMATCH, .name = "crc-mismatch", .severity = SEVERITY_ERROR,
    .summary = "a CRC differs from the recorded or given one",
    .what = "The CRC of an image differs from the one that was recorded or given.",
    .why =
        "The image has changed since it was built, or the part does not contain it. The chip's own CRC-16 "
        "is not published in full, so a value read from the chip can differ just because its parameters do.",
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
             .why = "OTP bits go one way only, so the result would be a mix of the two images. On Solomon "
                    "chips, which value is the erased one is inferred.",
             .fix = "Use a blank part, or pin the new waveforms to slots that are still empty.");

DECLARE_RULE(RULE_UNCHECKED, .name = "unchecked", .severity = SEVERITY_WARNING,
             .summary = "something was given to `otp verify` and compared with nothing",
             .what = "An image has no real OTP map to be checked by, or a reading from a part has nothing "
                     "independent to be compared with.",
             .why = "Nothing is known to be wrong, but nothing was proved. With --strict the run fails.",
             .fix = "The message says what is missing: usually the image's manifest, a layout, or a real "
                    "reading from the part.");

enum { MOST_LISTED = 40 };

static void report_differences(Judge *judge, Place place, const StringList *lines) {
    for (size_t i = 0; i < lines->count && i < MOST_LISTED; i++) {
        report(judge->context, judge->rule, place, "%s", lines->items[i]);
    }
    if (lines->count > MOST_LISTED) {
        report(judge->context, judge->rule, place, "%zu more differences are not listed",
               lines->count - MOST_LISTED);
    }
    judge_conclude(judge, lines->count > 0 ? PART_BAD : PART_GOOD);
}

static const char *find_dump_fault(const Judge *judge, Bytes dump, Bytes read) {
    Arena *arena = judge->context->arena;
    const OtpImage *image = judge->image;
    const OtpMap *map = image->chip->otp;
    const Extent maker = otp_maker_area(image);
    const Bytes known = bytes_without(arena, read, maker);
    const char *fault = reading_fault(arena, bytes_without(arena, image->bytes, maker), known);
    fault = fault != NULL ? fault : reading_slip_around(arena, image->bytes, read, maker);
    if (fault == NULL && dump.length > read.length) {
        const Bytes moved = bytes_at(dump, (Extent){read.data == dump.data ? 1 : 0, read.length});
        fault = reading_alignment_fault(arena, image->bytes, read, moved, maker);
    }
    if (fault == NULL && judge->readings->is_before_burning) {
        const Bytes blank = crc_covered_bytes(arena, NO_BYTES, read.length, image->settings.erased);
        fault = reading_line_fault(arena, bytes_without(arena, blank, maker), known);
        fault = fault != NULL ? fault : reading_slip_around(arena, blank, read, maker);
    }
    if (fault == NULL && map != NULL && map_ram_bytes(map) > 0 && map_ram_bytes(map) < map->image_bytes) {
        fault = arena_printf(arena,
                             "it differs from the image, but how the OTP of the %s is read through its "
                             "smaller RAM is not known",
                             image->chip->name);
    }
    return fault;
}

/* The maker's area has data, so the data line works; and all else is erased. If the image has data only after
   that area, a line that stopped there would read the same. */
static bool is_proved_blank(const Judge *judge, Bytes read) {
    const OtpImage *image = judge->image;
    const uint8_t erased = image->settings.erased;
    const Extent maker = otp_maker_area(image);
    return !bytes_are_all(bytes_at(read, maker), 0) && !bytes_are_all(bytes_at(read, maker), UINT8_MAX) &&
           !bytes_are_all((Bytes){image->bytes.data, maker.offset}, erased) &&
           bytes_are_all(bytes_without(judge->context->arena, read, maker), erased);
}

static Bytes comparable(const Judge *judge, Bytes read) {
    return otp_ignoring_maker_area(judge->context->arena, judge->image, read);
}

static bool find_agreed_dump(Judge *judge) {
    const bool is_before = judge->readings->is_before_burning;
    const OtpImage *image = judge->image;
    Bytes first = {0};
    LIST_EACH (const Reading, dump, &judge->readings->dumps) {
        Bytes read;
        if (reading_is_stuck(dump->bytes) && !(is_before && dump->bytes.data[1] == image->settings.erased)) {
            judge_bad_reading(
                judge, dump->place, "the dump",
                arena_printf(judge->context->arena,
                             "it is all %02X, which points to a wiring fault: the data line never moved",
                             dump->bytes.data[1]));
            return false;
        }
        if (!otp_align_dump(judge->context, image, dump, is_before, &read)) {
            judge_conclude(judge, PART_BAD_READING);
            return false;
        }
        const bool is_sound =
            judge_accepts(judge, image->bytes, comparable(judge, read)) || is_proved_blank(judge, read);
        const char *fault = is_sound ? NULL : find_dump_fault(judge, dump->bytes, read);
        if (fault != NULL) {
            judge_bad_reading(judge, dump->place, "the dump", fault);
            return false;
        }
        first = first.length > 0 ? first : read;
        if (!judge_readings_agree(judge, "the dump", comparable(judge, first), comparable(judge, read),
                                  dump->place)) {
            return false;
        }
    }
    judge->dump = first;
    return first.length > 0;
}

static void report_erased_value(const Judge *judge, const Reading *dump) {
    const OtpImage *image = judge->image;
    if (!otp_outline(image->chip)->erased_is_known) {
        add_caveat(judge->context,
                   report(judge->context, RULE_ASSUMED, dump->place,
                          "an erased byte is taken to read 0x%02X, which %s; --erased changes it",
                          image->settings.erased,
                          image->layout != NULL ? "is for the layout to say" : "no datasheet states"),
                   CAVEAT_ASSUMED, "an erased byte reads 0x%02X", image->settings.erased);
    }
}

static void judge_dump_before_burning(Judge *judge, const Reading *dump) {
    Context *context = judge->context;
    Arena *arena = context->arena;
    const OtpImage *image = judge->image;
    const uint8_t erased = image->settings.erased;
    const Bytes held = judge->dump;
    const Extent maker = otp_maker_area(image);
    report_erased_value(judge, dump);
    StringList blocked = {0};
    size_t burnt_bytes = 0;
    for (size_t offset = 0; offset < held.length; offset++) {
        if (extent_contains(maker, offset)) {
            continue;
        }
        const uint8_t wanted = image->bytes.data[offset];
        const uint8_t bits = otp_blocked_bits(wanted, held.data[offset], erased);
        burnt_bytes += held.data[offset] != erased;
        if (bits != 0) {
            *LIST_PUSH(arena, &blocked) = arena_printf(
                arena, "%s: the part contains 0x%02X and the image 0x%02X; bits 0x%02X cannot be erased",
                otp_byte_name(arena, image, offset), held.data[offset], wanted, bits);
        }
    }
    if (burnt_bytes == 0 && !is_proved_blank(judge, held)) {
        add_caveat(context,
                   report(context, RULE_ASSUMED, dump->place,
                          "the part is taken to be blank; a wiring fault would read the same"),
                   CAVEAT_ASSUMED, "the part is blank and not a dead data line");
    } else if (burnt_bytes > 0 && !judge->result.contains_image) {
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
    const Bytes read = comparable(judge, judge->dump);
    judge->result.contains_image = same_bytes(judge->image->bytes, read);
    if (otp_maker_area(judge->image).length > 0) {
        judge_not_compared(judge, "the chip maker's own area");
    }
    if (judge->readings->is_before_burning) {
        judge_dump_before_burning(judge, dumps->items);
    } else if (!judge->result.contains_image && is_proved_blank(judge, judge->dump)) {
        report(judge->context, judge->rule, dumps->items[0].place,
               "the part is blank: only the chip maker's own area has data");
        judge->result.is_blank = true;
        judge_conclude(judge, PART_BAD);
    } else {
        const StringList differences = otp_differences(judge->context->arena, judge->image, read);
        report_differences(judge, dumps->items[0].place, &differences);
    }
    LIST_EACH (const Reading, dump, dumps) {
        if (dump->is_image_file) {
            Diagnostic *warning = report(judge->context, RULE_UNCHECKED, dump->place,
                                         "this file is an image, not a reading from a part");
            add_caveat(judge->context, warning, CAVEAT_FOUND, "%s is an image and not a reading",
                       dump->place.source->name);
            judge_conclude(judge, PART_UNCHECKED);
        }
    }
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
         "this alone says nothing of the part: %s", otp_family(image->chip)->crc_doubt(image->chip));
    judge_conclude(judge, outcome);
}

/* Without a dump, the bytes of the maker's area are not known. Nor is what a chip reads past its OTP. */
static bool crc_can_reject(const Judge *judge) {
    const OtpImage *image = judge->image;
    return !otp_settings_have_usual_crc(image->chip, &image->settings, image->bytes.length) &&
           (judge->dump.length > 0 || otp_maker_area(image).length == 0);
}

static void judge_chip_crc(Judge *judge) {
    const char *name = arena_printf(judge->context->arena, "the reading of the CRC (0x%02X)",
                                    otp_family(judge->image->chip)->answer_opcodes[ANSWER_CRC]);
    const Reading *reading = judge_agreed_reading(judge, name, &judge->readings->chip_crcs, 2);
    if (reading == NULL) {
        return;
    }
    const uint32_t read = bytes_high_first(reading->bytes);
    if (read == chip_crc_of(judge, judge->dump.length > 0 ? judge->dump : judge->image->bytes)) {
        judge->result.compared_image = true;
        judge_conclude(judge, PART_GOOD);
    } else if (!crc_can_reject(judge) && !reading->is_asked_for) {
        judge_not_compared(judge, "the chip's CRC, whose parameters are not known");
    } else if (!crc_can_reject(judge)) {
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
        judge_conclude(&judge, PART_BAD_READING);
        return judge.result;
    }
    if (readings->dumps.count + readings->options.count + readings->user_ids.count +
            readings->chip_crcs.count ==
        0) {
        return judge.result;
    }
    judge_dumps(&judge);
    if (otp_option_bytes(image->chip) > 0) {
        otp_family(image->chip)->cells->judge(&judge);
    }
    judge_chip_crc(&judge);
    if (!judge.result.compared_image) {
        judge_not_compared(&judge, "the waveforms in the part, as there is no read-back");
    }
    return judge.result;
}
