/* Every layout that takes this many bytes decodes them, and plausibility.c scores how unlike a real table the
   result is. The lowest score wins, and between equals the earlier chip. */
#include "analysis/identify.h"

#include "analysis/plausibility.h"
#include "lutc/chips/registry.h"
#include "lutc/chips/unsupported.h"

#include <limits.h>
#include <string.h>

DECLARE_RULE(RULE_TABLE_LENGTH, .name = "table-length", .severity = SEVERITY_ERROR,
             .summary = "the byte count is wrong for the chip",
             .what = "The number of bytes is not one that the chip's table can have. The message says whose "
                     "table it looks like.",
             .why = "The chip takes whatever it is sent: another controller's table, or one padded in the "
                    "middle, drives the panel wrongly at full voltage.",
             .fix = "Name the right chip with --chip, or find the bytes that were lost or added.");

DECLARE_RULE(
    RULE_TABLE_MISALIGNED, .name = "table-misaligned", .severity = SEVERITY_WARNING,
    .summary = "the count is right but the fields look shifted",
    .what = "The byte count is right, but the fields look shifted: rate codes among the timings, say.",
    .why = "One row too many in the middle and one too few at the end still adds up, and moves every later "
           "field.",
    .fix = "Count the rows of each section against the chip's layout. `lutc decode` shows how the chip reads "
           "it.");

/* Fewer zeros than this in a row are a miscount, and say nothing about the chip. */
enum { LEAST_PADDING = 14, LONGEST_TAIL = 16 };

typedef struct {
    Identity identity;
    unsigned implausibility;
    size_t padding_offset;
} Reading;

#define NO_READING ((Reading){.implausibility = UINT_MAX})

const char *confidence_name(Confidence confidence) {
    static const char *const names[] = {"unlikely", "possible", "likely"};
    return names[confidence];
}

/* Drivers cut a tail short in two ways: after the end option, or before reserved bytes that follow the
   voltages. Any other length is a miscount. */
static bool has_table_length(const Chip *chip, const LutLayout *layout, Bytes bytes) {
    if (bytes.length < layout->lut_bytes || bytes.length > layout->lut_bytes + layout->tail_bytes) {
        return false;
    }
    const size_t tail_bytes = bytes.length - layout->lut_bytes;
    if (tail_bytes == 0 || tail_bytes == layout->tail_bytes) {
        return true;
    }
    if (tail_bytes > 1) {
        return layout->tail[tail_bytes].command >= FIRST_UNSENT_REGISTER &&
               layout->tail[tail_bytes - 1].command < FIRST_UNSENT_REGISTER;
    }
    enum { UNLISTED_END_IN_USE = 0x06 };
    const Field *end = chip_field_with_role(chip, FIELD_END);
    const uint8_t last = bytes.data[bytes.length - 1];
    return end != NULL && (last == end->reset_code || last == UNLISTED_END_IN_USE ||
                           (end->scale != NULL && scale_lists(end->scale, last)));
}

static void keep_better(Reading *best, Reading other) {
    *best = other.implausibility < best->implausibility ? other : *best;
}

static Reading read_as(const Chip *chip, const LutLayout *layout, Bytes bytes) {
    if (!has_table_length(chip, layout, bytes)) {
        return NO_READING;
    }
    const unsigned implausibility = table_implausibility(chip, layout, bytes);
    Confidence confidence = CONFIDENCE_NONE;
    if (implausibility <= IMPLAUSIBILITY_ORDINARY) {
        confidence = CONFIDENCE_LIKELY;
    } else if (implausibility < IMPLAUSIBILITY_NO_WAVEFORM) {
        confidence = CONFIDENCE_POSSIBLE;
    }
    return (Reading){.identity = {.chip = chip, .layout = layout, .confidence = confidence},
                     .implausibility = implausibility};
}

/* Takes the excess out of the last run of zeros that is long enough and has something after it. */
static Reading read_unpadded(const Chip *chip, const LutLayout *layout, Bytes bytes, size_t length) {
    uint8_t kept[MAX_LUT_BYTES + LONGEST_TAIL];
    if (bytes.length <= length || bytes.length > 2 * length || length > sizeof kept) {
        return NO_READING;
    }
    const size_t excess = bytes.length - length;
    size_t offset = 0;
    for (size_t i = 0, zeros = 0; i < bytes.length; i++) {
        offset = bytes.data[i] != 0 && zeros >= excess ? i - excess : offset;
        zeros = bytes.data[i] == 0 ? zeros + 1 : 0;
    }
    if (offset == 0) {
        return NO_READING;
    }
    memcpy(kept, bytes.data, offset);
    memcpy(kept + offset, bytes.data + offset + excess, length - offset);
    Reading reading = read_as(chip, layout, (Bytes){kept, length});
    reading.identity.padding_bytes = excess;
    reading.padding_offset = offset;
    return reading.identity.confidence == CONFIDENCE_LIKELY ? reading : NO_READING;
}

static Reading read_for_chip(const Chip *chip, Bytes bytes) {
    Reading best = NO_READING;
    for (size_t i = 0; i < chip->layout_count; i++) {
        keep_better(&best, read_as(chip, chip->layouts[i], bytes));
    }
    return best;
}

/* Only rates at the far end prove that what follows the zeros is the rest of the same table. */
static Reading read_padded_for_chip(const Chip *chip, Bytes bytes) {
    const LutLayout *layout = chip->layouts[0];
    Reading best = NO_READING;
    if (layout->rate_per_group) {
        keep_better(&best, read_unpadded(chip, layout, bytes, layout->lut_bytes));
        keep_better(&best, read_unpadded(chip, layout, bytes, layout->lut_bytes + layout->tail_bytes));
    }
    return best;
}

static Reading read_for_any_chip(Bytes bytes) {
    Reading best = NO_READING;
    for (size_t i = 0; i < chip_count(); i++) {
        if (!chip_at(i)->lut_is_unconfirmed) {
            keep_better(&best, read_for_chip(chip_at(i), bytes));
        }
    }
    for (size_t i = 0; i < chip_count() && best.identity.confidence != CONFIDENCE_LIKELY; i++) {
        const Reading padded = read_padded_for_chip(chip_at(i), bytes);
        if (best.identity.chip == NULL || padded.identity.padding_bytes >= LEAST_PADDING) {
            keep_better(&best, padded);
        }
    }
    return best;
}

Identity identify_bytes(Bytes bytes) {
    const UnsupportedChip *unsupported = unsupported_chip_of(bytes);
    if (unsupported != NULL) {
        return (Identity){.unsupported = unsupported->name, .confidence = CONFIDENCE_LIKELY};
    }
    return read_for_any_chip(bytes).identity;
}

const LutLayout *identify_layout(const Chip *chip, Bytes bytes) {
    const LutLayout *layout = read_for_chip(chip, bytes).identity.layout;
    return layout != NULL ? layout : chip->layouts[0];
}

static const char *lengths_of(Arena *arena, const LutLayout *layout) {
    return layout->tail_bytes == 0 ? arena_printf(arena, "%zu", layout->lut_bytes)
                                   : arena_printf(arena, "%zu, or %zu with its voltages", layout->lut_bytes,
                                                  layout->lut_bytes + layout->tail_bytes);
}

/* Chips other than this one that take the very same tables. */
static const char *twins_of(Arena *arena, const Chip *chip, const LutLayout *layout) {
    Text twins = {.arena = arena};
    for (size_t i = 0; i < chip_count(); i++) {
        const Chip *other = chip_at(i);
        for (size_t j = 0; j < other->layout_count && other != chip && !other->lut_is_unconfirmed; j++) {
            if (other->layouts[j] == layout) {
                text_add_item(&twins, " and ", other->name);
            }
        }
    }
    return text_string(&twins);
}

static void report_padding(Context *context, const char *lead, Reading padded, Place place) {
    const size_t zeros = padded.identity.padding_bytes;
    hint(context,
         report(context, RULE_TABLE_LENGTH, place,
                "%s; it looks like an %s table padded with %zu zero%s in the middle", lead,
                padded.identity.chip->name, zeros, plural(zeros)),
         "as it stands the chip would take zeros for its frame rates: remove the %zu from byte %zu on", zeros,
         padded.padding_offset);
}

/* The first chip that takes its LUT in several commands, one of them of this length; or NULL. */
static const Chip *chip_with_segment_of(size_t length) {
    for (size_t i = 0; i < chip_count(); i++) {
        const LutLayout *layout = chip_at(i)->layouts[0];
        for (size_t j = 0; j < layout->segment_count && layout->segment_count > 1; j++) {
            if (layout->segments[j].length == length) {
                return chip_at(i);
            }
        }
    }
    return NULL;
}

static void report_length(Context *context, Bytes bytes, const Chip *chip, const char *name, Place place) {
    Arena *arena = context->arena;
    const char *lead = arena_printf(arena, "`%s` has %zu byte%s", name, bytes.length, plural(bytes.length));
    if (chip != NULL) {
        lead = arena_printf(arena, "%s, and the %s takes %s", lead, chip->name,
                            lengths_of(arena, chip->layouts[0]));
    }
    const Reading other = read_for_any_chip(bytes);
    const Reading own = chip != NULL ? read_padded_for_chip(chip, bytes) : NO_READING;
    const Reading padded = own.implausibility <= other.implausibility ? own : other;
    const char *unsupported = unsupported_table_of_length(bytes.length);
    const Chip *row_owner = chip_with_segment_of(bytes.length);
    if (padded.identity.padding_bytes > 0) {
        report_padding(context, lead, padded, place);
    } else if (other.identity.confidence != CONFIDENCE_NONE) {
        const char *owner = other.identity.chip->name;
        hint(context,
             report(context, RULE_TABLE_LENGTH, place, "%s; it looks like a table for the %s", lead, owner),
             "read it with --chip %s; to port it, `lutc decode --tidy` it and `lutc build --chip` the result",
             owner);
    } else if (row_owner != NULL) {
        hint(context,
             report(context, RULE_TABLE_LENGTH, place,
                    "%s; that is the length of one LUT row of an %s controller, such as the %s", lead,
                    family_name(row_owner->family), row_owner->name),
             "a waveform needs all of its rows: give the whole driver file, or the commands that send them");
    } else if (unsupported != NULL) {
        hint(context,
             report(context, RULE_TABLE_LENGTH, place, "%s; that is the length of %s", lead, unsupported),
             "lutc does not support that controller; `lutc chips` lists those that it does");
    } else if (chip != NULL) {
        hint(context, report(context, RULE_TABLE_LENGTH, place, "%s", lead),
             "look for a lost or doubled line, and for a command or length byte among the data");
    } else {
        hint(context, report(context, RULE_TABLE_LENGTH, place, "%s, which no supported chip takes", lead),
             "`lutc chips` lists the lengths; look for a lost or doubled line");
    }
}

static size_t layouts_of_length(const Chip *chip, size_t lut_bytes) {
    size_t count = 0;
    for (size_t i = 0; i < chip->layout_count; i++) {
        count += chip->layouts[i]->lut_bytes == lut_bytes ? 1 : 0;
    }
    return count;
}

static void state_guesses(Context *context, Table *table, Identity identity, bool chip_is_guessed,
                          size_t length) {
    Arena *arena = context->arena;
    const char *twins = twins_of(arena, identity.chip, identity.layout);
    if (chip_is_guessed) {
        Diagnostic *note =
            report(context, RULE_ASSUMED, table->place,
                   "assuming that `%s` is for the %s: %s from its %zu bytes and their content",
                   table->waveform, identity.chip->name, confidence_name(identity.confidence), length);
        table_assume(context, table, note, chip_assumption(arena, identity.chip));
        hint(context, note, "--chip names the controller%s%s",
             twins[0] != '\0' ? "; the same layout is used by the " : "", twins);
    }
    if (layouts_of_length(identity.chip, identity.layout->lut_bytes) > 1) {
        Diagnostic *note = report(context, RULE_ASSUMED, table->place,
                                  "assuming that `%s` is in the %s layout, which its rows fit best",
                                  table->waveform, identity.layout->name);
        table_assume(context, table, note, arena_printf(arena, "the %s layout", identity.layout->name));
    }
}

static void check_alignment(Context *context, const Table *table, Bytes bytes, Reading reading) {
    const char *reason = table_misalignment(context->arena, table->layout, bytes);
    /* A padded table has zeros where its rates belong. */
    const bool has_rates = table->layout->rate_per_group && table->lut.tracks[0].groups[0].rate_code != 0;
    if (reason == NULL && reading.identity.confidence != CONFIDENCE_LIKELY && !has_rates) {
        const Identity other = read_for_any_chip(bytes).identity;
        if (other.padding_bytes > 0) {
            reason =
                arena_printf(context->arena, "it looks like an %s table padded with %zu zeros in the middle",
                             other.chip->name, other.padding_bytes);
        }
    }
    if (reason != NULL) {
        hint(context,
             report(context, RULE_TABLE_MISALIGNED, table->place, "`%s` has the right length, but %s",
                    table->waveform, reason),
             "count its lines: the %s has %zu rows and %zu groups", table->chip->name,
             table->layout->row_count, table->layout->group_count);
    }
}

Table *identify_table(Context *context, Bytes bytes, const Chip *chip, const char *name, Place place) {
    const UnsupportedChip *unsupported = unsupported_chip_of(bytes);
    const Reading reading = chip != NULL ? read_for_chip(chip, bytes) : read_for_any_chip(bytes);
    const Identity identity = reading.identity;
    if (unsupported != NULL) {
        const bool has_wrong_length = chip != NULL && identity.chip == NULL;
        hint(context,
             report(context, has_wrong_length ? RULE_TABLE_LENGTH : RULE_UNSUPPORTED, place,
                    "`%s` (%zu bytes) is a table for the %s, which lutc does not support", name, bytes.length,
                    unsupported->name),
             "%s", unsupported->difference);
        return NULL;
    }
    if (identity.chip == NULL || identity.padding_bytes > 0) {
        report_length(context, bytes, chip, name, place);
        return NULL;
    }
    Table *table = table_new(context->arena, identity.chip, identity.layout, name, place);
    state_guesses(context, table, identity, chip == NULL, bytes.length);
    table->is_imported = true;
    table_decode(context->arena, table, bytes);
    if (identity.layout->rows_are_transitions || identity.layout->rows_are_colours) {
        table_set_meaning(table, ROWS_TRANSITIONS);
    }
    check_alignment(context, table, bytes, reading);
    return table;
}
