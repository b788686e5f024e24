#include "device/panel/read.h"

#include "device/panel/session.h"
#include "otp/family.h"

typedef struct {
    const Sequence *sequence;
    Replies *replies;
    size_t count;
} ReadJob;

static bool run_job(Session *session, void *state) {
    const ReadJob *job = state;
    bool is_read = identity_require_reads(session->wire.context, SEVERITY_ERROR, &session->identity);
    for (size_t i = 0; is_read && i < job->count; i++) {
        is_read = wire_send(&session->wire, job->sequence, SHORT_TIMEOUT_MS, &job->replies[i]);
    }
    return is_read;
}

bool panel_read_part(Context *context, const Bench *bench, const OtpImage *image,
                     PartAnswers answers[PART_READINGS]) {
    Sequence sequence = {0};
    Replies replies[PART_READINGS] = {0};
    if (!otp_sequence_read(context, image, &sequence)) {
        return false;
    }
    if (bench->link->lacks_otp) {
        hint(context, report(context, RULE_USAGE, NO_PLACE, "the simulated part has no OTP to read"),
             "give it one, as in --link sim:image.bin");
        return false;
    }
    if (!session_run(context, bench, image->chip, run_job, &(ReadJob){&sequence, replies, PART_READINGS})) {
        return false;
    }
    for (size_t i = 0; i < PART_READINGS; i++) {
        answers[i] = (PartAnswers){0};
        LIST_EACH (const Answer, answer, &replies[i].answers) {
            otp_answers_keep(context->arena, image->chip, answer->command, answer->bytes, &answers[i]);
        }
    }
    return true;
}

static size_t count_differences(Bytes first, Bytes second) {
    size_t count = 0;
    for (size_t i = 0; i < first.length; i++) {
        count += first.data[i] != second.data[i] ? 1 : 0;
    }
    return count;
}

static bool readings_agree(Context *context, const Chip *chip, const PartAnswers answers[PART_READINGS]) {
    const size_t count =
        count_differences(otp_answers_image(chip, &answers[0]), otp_answers_image(chip, &answers[1])) +
        count_differences(answers[0].options, answers[1].options) +
        count_differences(answers[0].user_id, answers[1].user_id);
    if (count > 0) {
        hint(context,
             report(context, RULE_READBACK_MISMATCH, NO_PLACE,
                    "two readings of this part differ in %zu byte%s", count, plural(count)),
             "shorten the SDA and SCK wires, check GND, and read again");
    }
    return count == 0;
}

static bool check_size(Context *context, const Chip *chip, size_t size) {
    const size_t known = otp_size(chip);
    if (known == 0 && size == 0) {
        report(context, RULE_USAGE, NO_PLACE,
               "the size of the %s's OTP is not public; say how much to read with --size", chip->name);
        return false;
    }
    if (known > 0 && size > 0 && size != known) {
        report(context, RULE_USAGE, NO_PLACE, "--size differs from the size of this OTP, which is %zu bytes",
               known);
        return false;
    }
    return true;
}

bool panel_read_otp(Context *context, const Bench *bench, const Chip *chip, size_t size, FactoryOtp *otp) {
    PartAnswers answers[PART_READINGS];
    otp->image = (OtpImage){.chip = chip, .settings = otp_default_settings(chip)};
    otp->image.bytes.length = size > 0 ? size : otp_size(chip);
    if (!check_size(context, chip, size) || !panel_read_part(context, bench, &otp->image, answers) ||
        !readings_agree(context, chip, answers)) {
        return false;
    }
    otp->answers = answers[0];
    otp->image.bytes = otp_answers_image(chip, &answers[0]);
    if (otp->image.bytes.data != NULL && bytes_are_all(otp->image.bytes, otp->image.bytes.data[0])) {
        report(context, RULE_UNCHECKED, NO_PLACE,
               "every byte reads 0x%02X: the OTP is blank, or this chip does not let it be read",
               otp->image.bytes.data[0]);
    }
    return true;
}

static CrcSolutions solve(Arena *arena, const OtpSettings *settings, const Bytes *patterns,
                          const Replies *replies) {
    CrcSample samples[PROBE_COUNT];
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        samples[i] = (CrcSample){otp_crc16_bytes(arena, settings, patterns[i]),
                                 (uint16_t)bytes_high_first(replies->answers.items[i].bytes)};
    }
    return crc_solve(arena, samples, PROBE_COUNT);
}

bool panel_probe_crc(Context *context, const Bench *bench, const Chip *chip, ProbedCrc *crc) {
    Bytes patterns[PROBE_COUNT];
    Sequence sequence = {0};
    Replies replies = {0};
    if (!otp_sequence_probe(context, chip, patterns, &sequence) ||
        !session_run(context, bench, chip, run_job, &(ReadJob){&sequence, &replies, 1})) {
        return false;
    }
    /* What the CRC covers is not published either: the RAM window, an image, or the whole RAM. */
    const size_t lengths[] = {0, chip->otp->image_bytes, map_ram_bytes(chip->otp)};
    *crc = (ProbedCrc){.solutions.outcome = CRC_NO_FIT, .settings = otp_default_settings(chip)};
    for (size_t i = 0; i < COUNT_OF(lengths) && crc->solutions.outcome == CRC_NO_FIT; i++) {
        crc->settings.crc_length = lengths[i];
        crc->solutions = solve(context->arena, &crc->settings, patterns, &replies);
    }
    crc_report_outcome(context, crc->solutions.outcome);
    return true;
}
