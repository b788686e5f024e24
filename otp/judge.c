#include "otp/judge.h"

void judge_conclude(Judge *judge, PartOutcome outcome) {
    judge->result.outcome = outcome > judge->result.outcome ? outcome : judge->result.outcome;
}

void judge_not_compared(Judge *judge, const char *what) {
    caveats_add(judge->context->arena, &judge->result.caveats, CAVEAT_NOT_COMPARED, "%s", what);
}

void judge_bad_reading(Judge *judge, Place place, const char *name, const char *fault) {
    Context *context = judge->context;
    Diagnostic *error = report(context, judge->rule, place, "%s is not usable: %s", name, fault);
    hint(context, error,
         "check the wiring, the SPI mode and speed, and that the host releases SDA while it reads");
    hint(context, error, "if a known good part reads right on the same fixture, %s",
         judge->readings->is_before_burning ? "this part is not blank, or --erased is wrong"
                                            : "this part is blank or was not programmed completely");
    judge_conclude(judge, PART_BAD_READING);
}

bool judge_readings_agree(Judge *judge, const char *name, Bytes first, Bytes other, Place place) {
    for (size_t i = 0; i < first.length; i++) {
        if (first.data[i] != other.data[i]) {
            judge_bad_reading(judge, place, name,
                              arena_printf(judge->context->arena,
                                           "two readings disagree, first at byte %zu (%02X and %02X)", i,
                                           first.data[i], other.data[i]));
            return false;
        }
    }
    return true;
}

const Reading *judge_agreed_reading(Judge *judge, const char *name, const ReadingList *readings,
                                    size_t length) {
    LIST_EACH (const Reading, reading, readings) {
        if (reading->bytes.length != length) {
            judge_bad_reading(judge, reading->place, name,
                              arena_printf(judge->context->arena, "it has %zu bytes, not %zu",
                                           reading->bytes.length, length));
            return NULL;
        }
        if (!judge_readings_agree(judge, name, readings->items[0].bytes, reading->bytes, reading->place)) {
            return NULL;
        }
    }
    return readings->count > 0 ? &readings->items[0] : NULL;
}

uint8_t otp_blocked_bits(uint8_t wanted, uint8_t held, uint8_t erased) {
    return (uint8_t)((held ^ erased) & ~(wanted ^ erased));
}

bool judge_accepts(const Judge *judge, Bytes wanted, Bytes read) {
    if (!judge->readings->is_before_burning) {
        return same_bytes(wanted, read);
    }
    for (size_t i = 0; i < wanted.length; i++) {
        if (otp_blocked_bits(wanted.data[i], read.data[i], judge->image->settings.erased) != 0) {
            return false;
        }
    }
    return true;
}
