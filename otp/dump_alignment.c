#include "otp/dump_alignment.h"

#include "otp/answers.h"

#include <string.h>

enum {
    /* Where the part need not contain the image, this many bytes may fit at the wrong place by chance. */
    MOST_BY_CHANCE = 16,
    /* A fixture may read on to the end of a RAM row, or of its own buffer's last line. */
    LONGEST_ROW_END = 128,
    /* So many of an image's first bytes show that a second reading starts. */
    START_BYTES = 16,
};

static size_t count_differences(const OtpImage *image, const uint8_t *read, size_t length) {
    const Extent maker = otp_maker_area(image);
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        if (image->bytes.data[i] != read[i] && !extent_contains(maker, i)) {
            count++;
        }
    }
    return count;
}

static bool has_second_start(Bytes image, Bytes trailing) {
    if (image.length < START_BYTES || bytes_are_all((Bytes){image.data, START_BYTES}, image.data[0])) {
        return false;
    }
    for (size_t offset = 0; offset + START_BYTES <= trailing.length; offset++) {
        if (memcmp(trailing.data + offset, image.data, START_BYTES) == 0) {
            return true;
        }
    }
    return false;
}

/* Bytes after the image are the rest of the RAM only if they cannot be a second reading, whole or cut. */
static bool is_rest_of_ram(const OtpImage *image, Bytes trailing) {
    const size_t length = image->bytes.length;
    const size_t ram_bytes = image->chip->otp != NULL ? map_ram_bytes(image->chip->otp) : 0;
    const size_t row_bytes = ram_bytes > 0 ? image->chip->otp->ram_row_bytes : 0;
    if (has_second_start(image->bytes, trailing) ||
        (ram_bytes >= length && length + trailing.length > ram_bytes)) {
        return false;
    }
    const bool is_one_value = trailing.length == 0 || bytes_are_all(trailing, trailing.data[0]);
    return length + trailing.length == ram_bytes ||
           trailing.length <= (is_one_value ? LONGEST_ROW_END : row_bytes) ||
           (is_one_value && 2 * trailing.length < length);
}

static bool refuse(Context *context, const OtpImage *image, Diagnostic *error) {
    hint(context, error, "read one part into a new file: %s%zu bytes. `lutc otp sequence` gives the commands",
         otp_dummy_bytes(image->chip) > 0 ? "a dummy byte and then " : "", image->bytes.length);
    return false;
}

bool otp_align_dump(Context *context, const OtpImage *image, const Reading *dump, bool may_differ,
                    Bytes *aligned) {
    const Bytes wanted = image->bytes;
    const Bytes read = dump->bytes;
    if (read.length < wanted.length) {
        return refuse(context, image,
                      report(context, RULE_IMAGE_SIZE, dump->place,
                             "the dump has %zu byte%s, and the image %zu", read.length, plural(read.length),
                             wanted.length));
    }
    const size_t unshifted = count_differences(image, read.data, wanted.length);
    const bool sends_dummy = otp_dummy_bytes(image->chip) > 0;
    if (sends_dummy && read.length == wanted.length && unshifted > 1 &&
        count_differences(image, read.data + 1, wanted.length - 1) == 0) {
        return refuse(context, image,
                      report(context, RULE_IMAGE_SIZE, dump->place,
                             "the dump starts with a dummy byte, so the image's last byte was not read"));
    }
    const bool has_dummy = sends_dummy && read.length > wanted.length &&
                           count_differences(image, read.data + 1, wanted.length) <=
                               unshifted + (may_differ ? MOST_BY_CHANCE : 0);
    const size_t start = has_dummy ? 1 : 0;
    const Bytes trailing =
        bytes_at(read, (Extent){start + wanted.length, read.length - start - wanted.length});
    if (!is_rest_of_ram(image, trailing)) {
        return refuse(context, image,
                      report(context, RULE_IMAGE_SIZE, dump->place,
                             "the dump has %zu bytes, which is too long for one reading of %zu; it may "
                             "contain a second part",
                             read.length, wanted.length));
    }
    if (has_dummy) {
        add_caveat(context,
                   report(context, RULE_ASSUMED, dump->place,
                          "the dump's first byte is taken as the dummy byte of the read, and skipped"),
                   CAVEAT_NOT_COMPARED, "the dummy byte");
    }
    if (trailing.length > 0) {
        add_caveat(context,
                   report(context, RULE_ASSUMED, dump->place,
                          "the dump has %zu trailing byte%s after the image, taken as %s", trailing.length,
                          plural(trailing.length),
                          otp_maker_area(image).length > 0 ? "a read past its end" : "the rest of the RAM"),
                   CAVEAT_NOT_COMPARED, "%zu byte%s after the image", trailing.length,
                   plural(trailing.length));
    }
    *aligned = bytes_at(read, (Extent){start, wanted.length});
    return true;
}
