#include "formats/dumps/numerals.h"

enum { MOST_DIGITS_IN_A_BYTE = 3, LONGEST_QUOTE = 40 };

void notation_observe(Notation *notation, Numeral numeral, Place line) {
    if (numeral.radix != 0) {
        notation->has_marked = true;
        return;
    }
    uint64_t decimal = 0;
    const bool is_decimal = numeral_value(numeral, 10, &decimal);
    notation->has_letters |= !is_decimal;
    notation->has_words |= numeral.length > MOST_DIGITS_IN_A_BYTE;
    notation->has_padded |= numeral.length == 2 && numeral.digits[0] == '0';
    notation->has_single |= numeral.length == 1;
    notation->has_short |= numeral.length < MOST_DIGITS_IN_A_BYTE;
    notation->has_hundreds |= numeral.length == MOST_DIGITS_IN_A_BYTE && is_decimal && decimal >= 100;
    if (notation->doubtful.length == 0 && decimal > 9) {
        notation->doubtful = numeral;
        notation->doubtful_place = (Place){line.source, line.line, numeral.column};
    }
}

bool notation_settle(Context *context, Notation *notation, Radix stated) {
    const bool is_in_pairs = !notation->has_single && !notation->has_hundreds && notation->has_short;
    const bool is_in_words = notation->has_words && !notation->has_single && !notation->has_hundreds;
    const int shown =
        (int)(notation->doubtful.length < LONGEST_QUOTE ? notation->doubtful.length : LONGEST_QUOTE);
    const char *reason = NULL;
    if (stated != RADIX_UNSTATED) {
        notation->radix = stated == RADIX_HEX ? 16 : 10;
    } else if (notation->has_letters || is_in_words || shown == 0) {
        notation->radix = 16;
    } else if (is_in_pairs && notation->has_padded) {
        notation->radix = 16;
        reason = "is taken as hex, because every number has two digits";
    } else if (notation->has_hundreds) {
        notation->radix = 10;
    } else if (notation->has_marked && !notation->has_padded) {
        notation->radix = 10;
        reason = "is taken as decimal, because other numbers here are marked as hex";
    } else {
        reason = "may be hex or decimal, and nothing in the file says which; pass --radix";
    }
    if (reason != NULL) {
        hint(context,
             report(context, notation->radix != 0 ? RULE_ASSUMED : RULE_AMBIGUOUS, notation->doubtful_place,
                    "`%.*s` %s", shown, notation->doubtful.digits, reason),
             "--radix hex or --radix decimal settles it");
    }
    return notation->radix != 0;
}

bool numeral_add_bytes(Context *context, Text *bytes, Numeral numeral, Place line, unsigned radix,
                       bool is_little_endian) {
    enum { OCTAL_WORD_DIGITS = 6 };
    const Place place = {line.source, line.line, numeral.column};
    const int shown = (int)(numeral.length < LONGEST_QUOTE ? numeral.length : LONGEST_QUOTE);
    uint64_t value = 0;
    radix = numeral.radix != 0 ? numeral.radix : radix;
    if (!numeral_value(numeral, radix, &value)) {
        report(context, RULE_SYNTAX, place, "`%.*s` is not a number in base %u", shown, numeral.digits,
               radix);
        return false;
    }
    /* 0x0080 is more likely one wide number than two bytes. */
    const bool is_run = radix == 16 && numeral.length > (numeral.radix != 0 ? 8 : MOST_DIGITS_IN_A_BYTE);
    if (is_run && numeral.length % 2 == 0) {
        for (size_t i = 0; i < numeral.length; i += 2) {
            const size_t at = is_little_endian ? numeral.length - 2 - i : i;
            numeral_value((Numeral){.digits = numeral.digits + at, .length = 2}, 16, &value);
            text_add_byte(bytes, (uint8_t)value);
        }
    } else if (is_run) {
        report(context, RULE_SYNTAX, place, "this run has an odd number of hex digits, %u", numeral.length);
        return false;
    } else if (radix == 8 && numeral.length == OCTAL_WORD_DIGITS && value <= UINT16_MAX) {
        text_add_byte(bytes, (uint8_t)value);
        text_add_byte(bytes, (uint8_t)(value >> 8));
    } else if (value <= UINT8_MAX) {
        text_add_byte(bytes, (uint8_t)value);
    } else {
        report(context, RULE_RANGE, place, "`%.*s`, read in base %u, does not fit a byte", shown,
               numeral.digits, radix);
        return false;
    }
    return true;
}
