/* A bad cell changes a byte where it is. A bad fixture moves bytes, repeats them, or stops delivering them,
   and an image has enough structure to show that. Each test below asks whether one such fault explains the
   reading. Where both a bad fixture and a bad part could, the fixture gets the blame: reading again costs
   nothing. */
#include "otp/reading_faults.h"

#include "otp/crc.h"

#include <stddef.h>
#include <string.h>

enum {
    FEWEST_CHANGED_BYTES = 2,
    /* Shorter runs of 00 or FF occur as bad cells too often to be taken for a loose wire. */
    SHORTEST_DROPOUT = 4,
    /* So many bytes from the end of an image do not turn up elsewhere by chance. */
    LANDMARK_BYTES = 16,
    /* A fixture that misses or adds more than this before a short reading would show it in the length. */
    LONGEST_SHORT_SHIFT_BITS = 24,
    /* Around unknown bytes, slips are tried bit by bit up to the first length, and then byte by byte. */
    LONGEST_BIT_SLIP = 64,
    LONGEST_BYTE_SLIP = 256,
};

/* From the first byte that differs to the last. */
typedef struct {
    Extent extent;
    size_t count;
} Changes;

static Changes find_changes(Bytes expected, Bytes read) {
    Changes changes = {0};
    for (size_t i = 0; i < expected.length; i++) {
        if (expected.data[i] != read.data[i]) {
            changes.extent.offset = changes.count++ == 0 ? i : changes.extent.offset;
            changes.extent.length = i + 1 - changes.extent.offset;
        }
    }
    return changes;
}

static Bytes from(Bytes bytes, size_t offset) {
    return (Bytes){bytes.data + offset, bytes.length - offset};
}

static bool is_flat(Bytes bytes) {
    return bytes_are_all(bytes, 0) || bytes_are_all(bytes, UINT8_MAX);
}

bool reading_is_stuck(Bytes read) {
    return read.length > 1 && is_flat(from(read, 1));
}

/* The line may have stopped, and come back, in the middle of a byte. */
static const char *find_dropout(Arena *arena, Bytes read, Changes changes) {
    const size_t first = changes.extent.offset;
    const Bytes rest = from(read, first + 1);
    if (bytes_are_all(rest, 0) || (rest.length >= SHORTEST_DROPOUT - 1 && is_flat(rest))) {
        return arena_printf(arena, "it is all %02X after byte %zu, so the data line may have stopped there",
                            rest.data[0], first);
    }
    const Bytes inside = bytes_at(read, (Extent){first + 1, changes.extent.length - 2});
    if (changes.count >= SHORTEST_DROPOUT && is_flat(inside)) {
        return arena_printf(arena,
                            "bytes %zu to %zu are all %02X, so the data line may have lost contact there",
                            first + 1, first + inside.length, inside.data[0]);
    }
    return NULL;
}

/* Drops the first `bits` bits, fewer than 8. The last byte is then incomplete, and is left out. */
static Bytes shifted_left(Arena *arena, Bytes bytes, unsigned bits) {
    if (bits == 0) {
        return bytes;
    }
    uint8_t *shifted = ARENA_ARRAY(arena, uint8_t, bytes.length);
    for (size_t i = 0; i + 1 < bytes.length; i++) {
        shifted[i] = (uint8_t)(bytes.data[i] << bits | bytes.data[i + 1] >> (8 - bits));
    }
    return (Bytes){shifted, bytes.length - 1};
}

/* After a long slip, a byte or two of data among erased ones can match by chance. */
static bool has_little_data(Bytes overlap) {
    enum { FEWEST_DATA_BYTES = 4 };
    size_t data_bytes = 0;
    for (size_t i = 0; i < overlap.length; i++) {
        data_bytes += is_flat(bytes_at(overlap, (Extent){i, 1})) ? 0 : 1;
    }
    return data_bytes < FEWEST_DATA_BYTES;
}

/* Whether `ahead`, from `start` on, is `behind` with something left out before it. Gives how many bits, or 0.
 */
static size_t find_slip(Arena *arena, Bytes ahead, Bytes behind, size_t start, size_t most_bits) {
    for (unsigned bits = 0; bits < 8; bits++) {
        const Bytes moved = shifted_left(arena, behind, bits);
        for (size_t skipped = bits == 0; start + skipped < moved.length && 8 * skipped + bits <= most_bits;
             skipped++) {
            const Bytes overlap = from(moved, start + skipped);
            if (is_flat(overlap)) {
                break;
            }
            if (memcmp(ahead.data + start, overlap.data, overlap.length) == 0 &&
                !(skipped > LONGEST_BYTE_SLIP && has_little_data(overlap))) {
                return 8 * skipped + bits;
            }
        }
    }
    return 0;
}

static const char *slip_words(Arena *arena, size_t start, size_t bits, bool is_early) {
    const size_t amount = bits % 8 == 0 ? bits / 8 : bits;
    return arena_printf(arena, "from byte %zu on it has the right data, but %zu %s%s too %s", start, amount,
                        bits % 8 == 0 ? "byte" : "bit", plural(amount), is_early ? "early" : "late");
}

static const char *describe_slip(Arena *arena, Bytes expected, Bytes read, size_t start, size_t most_bits) {
    const size_t lost = find_slip(arena, read, expected, start, most_bits);
    const size_t bits = lost > 0 ? lost : find_slip(arena, expected, read, start, most_bits);
    return bits > 0 ? slip_words(arena, start, bits, lost > 0) : NULL;
}

/* Whether each byte of `read` from `start` on is what `expected` has `bits` bits further on, or is unknown.
 */
static bool has_slipped(Bytes expected, Bytes read, Extent unknown, size_t start, ptrdiff_t bits) {
    for (size_t i = start; i < read.length; i++) {
        const ptrdiff_t position = (ptrdiff_t)(8 * i) + bits;
        const size_t first = (size_t)position / 8;
        const size_t last = ((size_t)position + 7) / 8;
        if (position < 0 || last >= expected.length || extent_contains(unknown, i) ||
            extent_contains(unknown, first) || extent_contains(unknown, last)) {
            continue;
        }
        const unsigned both = (unsigned)expected.data[first] << 8 | expected.data[last];
        if (read.data[i] != (uint8_t)(both >> (8 - position % 8))) {
            return false;
        }
    }
    return true;
}

/* Its extent has only the offset, which counts the unknown bytes too. */
static Changes changes_around(Arena *arena, Bytes expected, Bytes read, Extent unknown) {
    Changes changes =
        find_changes(bytes_without(arena, expected, unknown), bytes_without(arena, read, unknown));
    const size_t first = changes.extent.offset;
    changes.extent = (Extent){.offset = first >= unknown.offset ? first + unknown.length : first};
    return changes;
}

static const char *try_slip(Arena *arena, Bytes expected, Bytes read, Extent unknown, size_t first,
                            size_t bits) {
    const bool is_early = has_slipped(expected, read, unknown, first + 1, (ptrdiff_t)bits);
    return is_early || has_slipped(expected, read, unknown, first + 1, -(ptrdiff_t)bits)
               ? slip_words(arena, first, bits, is_early)
               : NULL;
}

const char *reading_slip_around(Arena *arena, Bytes expected, Bytes read, Extent unknown) {
    const Changes changes = changes_around(arena, expected, read, unknown);
    const size_t first = changes.extent.offset;
    if (unknown.length == 0 || changes.count == 0) {
        return NULL;
    }
    if (changes.count < FEWEST_CHANGED_BYTES) {
        const bool is_neighbour = first + 1 == unknown.offset || first == unknown.offset + unknown.length;
        return is_neighbour && !is_flat(bytes_at(read, unknown))
                   ? "only the byte beside the chip maker's area differs, so that area may have slipped into "
                     "it"
                   : NULL;
    }
    const char *fault = NULL;
    for (size_t bits = 1; fault == NULL && bits <= 8 * (size_t)LONGEST_BYTE_SLIP;
         bits += bits < LONGEST_BIT_SLIP ? 1 : 8) {
        fault = try_slip(arena, expected, read, unknown, first, bits);
    }
    return fault;
}

const char *reading_alignment_fault(Arena *arena, Bytes expected, Bytes read, Bytes moved, Extent unknown) {
    const char *fault =
        reading_format_fault(bytes_without(arena, expected, unknown), bytes_without(arena, moved, unknown));
    if (fault != NULL || changes_around(arena, expected, read, unknown).count < FEWEST_CHANGED_BYTES) {
        return fault;
    }
    return try_slip(arena, expected, moved, unknown,
                    changes_around(arena, expected, moved, unknown).extent.offset, 8);
}

/* The offset of the first copy of `landmark`, or the length of `bytes`. */
static size_t find_landmark(Bytes bytes, Bytes landmark) {
    for (size_t offset = 0; offset + landmark.length <= bytes.length; offset++) {
        if (memcmp(bytes.data + offset, landmark.data, landmark.length) == 0) {
            return offset;
        }
    }
    return bytes.length;
}

/* Several slips leave no single pattern, but they do move the end of the image. */
static const char *find_moved_end(Arena *arena, Bytes expected, Bytes read) {
    size_t end = expected.length;
    while (end > 0 && is_flat(bytes_at(expected, (Extent){end - 1, 1}))) {
        end--;
    }
    if (end < LANDMARK_BYTES) {
        return NULL;
    }
    Extent place = {end - LANDMARK_BYTES, LANDMARK_BYTES};
    /* An image that ends with a LUT row may have the same row earlier. */
    while (place.offset >= LANDMARK_BYTES &&
           find_landmark(expected, bytes_at(expected, place)) < place.offset) {
        place = (Extent){place.offset - LANDMARK_BYTES, place.length + LANDMARK_BYTES};
    }
    const Bytes landmark = bytes_at(expected, place);
    for (unsigned bits = 0; bits < 8 && !same_bytes(landmark, bytes_at(read, place)); bits++) {
        const Bytes moved = shifted_left(arena, read, bits);
        if (find_landmark(moved, landmark) < moved.length) {
            return "the end of the image is there, but at another address, so bits or bytes were lost or "
                   "added";
        }
    }
    return NULL;
}

/* Near the end of the data, a doubled row has nothing after it that could show a slip. */
static const char *find_doubled_bytes(Arena *arena, Bytes expected, Bytes read, size_t start) {
    for (size_t length = 1; length <= start && start + length <= read.length; length++) {
        if (memcmp(read.data + start - length, read.data + start, length) == 0 &&
            memcmp(read.data + start + length, expected.data + start, read.length - start - length) == 0) {
            return arena_printf(arena, "the %zu byte%s before byte %zu came twice", length, plural(length),
                                start);
        }
    }
    return NULL;
}

/* The first byte of each round may be a dummy, so the comparison starts with the second round. */
static const char *find_period(Arena *arena, Bytes read) {
    for (size_t period = 1; 3 * period < read.length; period++) {
        if (memcmp(read.data + period, read.data + 2 * period, read.length - 2 * period) == 0 &&
            !is_flat(from(read, period))) {
            return arena_printf(arena,
                                "it repeats itself every %zu byte%s, so the RAM address did not move on",
                                period, plural(period));
        }
    }
    return NULL;
}

const char *reading_format_fault(Bytes expected, Bytes read) {
    bool is_inverted = true;
    bool is_reversed = true;
    bool is_swapped = true;
    bool is_decimal = true;
    for (size_t i = 0; i < read.length; i++) {
        is_inverted &= (read.data[i] ^ expected.data[i]) == UINT8_MAX;
        is_reversed &= reverse_bits(read.data[i], 8) == expected.data[i];
        is_decimal &= read.data[i] == expected.data[i] / 10 * 16 + expected.data[i] % 10;
        is_swapped &= (i ^ 1) >= read.length || read.data[i] == expected.data[i ^ 1];
    }
    if (is_inverted) {
        return "it has the right data with every bit inverted";
    }
    if (is_reversed) {
        return "it has the right data, but was read with the lowest bit first";
    }
    if (is_decimal) {
        return "it has the right data in decimal, but was read as hex";
    }
    return is_swapped ? "it has the right data with each two bytes swapped" : NULL;
}

static size_t count_flat_bytes(Bytes bytes) {
    size_t count = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        count += bytes.data[i] == 0 || bytes.data[i] == UINT8_MAX;
    }
    return count;
}

/* Waveform tables are mostly 00, whoever made them. Noise has one such byte in 128. */
static bool is_noise(Bytes expected, Bytes read) {
    return 2 * count_flat_bytes(expected) > expected.length && 16 * count_flat_bytes(read) < read.length;
}

const char *reading_line_fault(Arena *arena, Bytes expected, Bytes read) {
    const Changes changes = find_changes(expected, read);
    if (is_noise(expected, read)) {
        return "it looks like noise, or like a file of another kind";
    }
    return changes.count >= FEWEST_CHANGED_BYTES ? find_dropout(arena, read, changes) : NULL;
}

const char *reading_shift_fault(Arena *arena, Bytes expected, Bytes read) {
    return describe_slip(arena, expected, read, 0, LONGEST_SHORT_SHIFT_BITS);
}

const char *reading_fault(Arena *arena, Bytes expected, Bytes read) {
    const Changes changes = find_changes(expected, read);
    const size_t first = changes.extent.offset;
    if (changes.count < FEWEST_CHANGED_BYTES) {
        return NULL;
    }
    const char *fault = reading_format_fault(expected, read);
    /* A slip of some bits starts inside the first changed byte. */
    fault = fault != NULL ? fault : describe_slip(arena, expected, read, first, SIZE_MAX);
    fault = fault != NULL ? fault : describe_slip(arena, expected, read, first + 1, SIZE_MAX);
    fault = fault != NULL ? fault : find_moved_end(arena, expected, read);
    fault = fault != NULL ? fault : find_doubled_bytes(arena, expected, read, first);
    fault = fault != NULL ? fault : find_period(arena, read);
    return fault != NULL ? fault : reading_line_fault(arena, expected, read);
}

const char *short_reading_fault(Arena *arena, Bytes expected, Bytes read) {
    const Changes changes = find_changes(expected, read);
    if (changes.count > 0 && is_flat(read)) {
        return arena_printf(arena, "it is all %02X, so the data line may never have moved", read.data[0]);
    }
    if (changes.count < FEWEST_CHANGED_BYTES) {
        return NULL;
    }
    const char *fault = find_dropout(arena, read, changes);
    fault = fault != NULL ? fault : reading_format_fault(expected, read);
    return fault != NULL ? fault : reading_shift_fault(arena, expected, read);
}
