#include "formats/import/surplus.h"

#include "analysis/identify.h"
#include "formats/import/named_chips.h"

/* A few bytes too many may have been added in the middle, where they shift the rest. */
enum { LEAST_SURPLUS = 8 };

static bool is_filler(Bytes bytes, size_t first) {
    for (size_t i = first; i < bytes.length; i++) {
        if (bytes.data[i] != bytes.data[first]) {
            return false;
        }
    }
    return first + LEAST_SURPLUS <= bytes.length && bytes.length < 2 * first;
}

void surplus_trim(Found *found, const Chip *chip) {
    const LutLayout *layout = chip->layouts[0];
    const Bytes bytes = found->bytes;
    if (!found_is_readable(found) || is_table_length(bytes.length) ||
        !chip_takes_length(chip, layout->lut_bytes)) {
        return;
    }
    const size_t length =
        layout->lut_bytes + (bytes_are_zero_from(bytes, layout->lut_bytes) ? 0 : layout->tail_bytes);
    if (!is_filler(bytes, length) ||
        identify_bytes((Bytes){bytes.data, length}).confidence != CONFIDENCE_LIKELY) {
        return;
    }
    Diagnostic *warning = report_as(&found->findings, SEVERITY_WARNING, RULE_TABLE_LENGTH, found->place,
                                    "`%s` has %zu bytes; the first %zu are read as a table for the %s, and "
                                    "the rest, all 0x%02X, are ignored",
                                    found->symbol, bytes.length, length, chip->name, bytes.data[length]);
    add_caveat(&found->findings, warning, CAVEAT_ASSUMED, "the table is the first %zu bytes", length);
    hint(&found->findings, warning, "remove them; what the chip does with surplus bytes is not documented");
    found->length = found->bytes.length = length;
    found->chip = chip;
}
