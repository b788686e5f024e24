#include "formats/input/listing.h"

#include "formats/import/find.h"
#include "formats/input/load.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/chips/unsupported.h"

static ListedTable describe(const Found *found, const Chip *wanted) {
    const Assessment assessment = assess(found, wanted);
    const Identity *identity = &assessment.identity;
    ListedTable entry = {found, assessment.standing, NULL, NULL, NULL};
    const bool fits = identity->chip != NULL && identity->padding_bytes == 0;
    if (!found_has_bytes(found)) {
        entry.remark = found->is_built_by_code ? "built by code" : "cannot be read";
    } else if (assessment.standing == STANDING_OTHER_DATA) {
        entry.remark = "other data";
    } else if (identity->unsupported != NULL) {
        entry.chip = identity->unsupported;
        entry.confidence = confidence_name(identity->confidence);
        entry.remark = "not supported";
    } else if (fits && assessment.stated_chip != NULL && assessment.standing != STANDING_OTHER_CHIP) {
        entry.chip = assessment.stated_chip->name;
        entry.confidence = "stated";
    } else if (fits) {
        entry.chip = identity->chip->name;
        entry.confidence = confidence_name(identity->confidence);
    } else {
        const char *kind = unsupported_table_of_length(found->length);
        entry.remark = kind != NULL ? kind : "no supported chip takes this length";
    }
    return entry;
}

/* A waveform that cannot be read fails the listing only if it is broken, or if no other can be read. */
static void report_findings(Context *context, const Listing *entries) {
    enum { LONGEST_ROW = 64 };
    bool has_waveform = false;
    LIST_EACH (const ListedTable, entry, entries) {
        has_waveform |= found_is_readable(entry->found) && entry->standing != STANDING_OTHER_DATA;
    }
    LIST_EACH (const ListedTable, entry, entries) {
        bool is_broken = false;
        LIST_EACH (Diagnostic *const, finding, &entry->found->findings.diagnostics) {
            is_broken |= (*finding)->severity == SEVERITY_ERROR && (*finding)->rule != RULE_NEEDS_COMPILER;
        }
        const Found *found = entry->found;
        /* No row of any chip is longer, so a command list that sends this many bytes is malformed. */
        if (found->framing != NULL && found_is_readable(found) && entry->chip == NULL &&
            found->length > LONGEST_ROW && unsupported_table_of_length(found->length) == NULL) {
            identify_table(context, found->bytes, NULL, found->symbol, found->place);
        }
        const bool is_wanted = entry->standing != STANDING_OTHER_DATA || entry->found->is_dump || is_broken;
        if (is_wanted && (!has_waveform || (is_broken && entry->standing == STANDING_WAVEFORM))) {
            found_report(context, entry->found);
        } else if (entry->standing != STANDING_OTHER_DATA || !has_waveform) {
            found_report_as_warnings(context, entry->found);
        }
    }
}

static bool is_shown(const ListedTable *entry, size_t found_count) {
    const Found *found = entry->found;
    return found_is_readable(found) || entry->standing != STANDING_OTHER_DATA || found->is_dump ||
           found_count == 1;
}

/* Sources, sequences and project XML hold no arrays, so their compiled tables are listed. */
static bool find_compiled(Context *context, Input input, const InputOptions *options, FoundList *tables) {
    Arena *arena = context->arena;
    Project project;
    if (!input_load(context, input, options, &project)) {
        return false;
    }
    LIST_EACH (Table *const, entry, &project.tables) {
        const Table *table = *entry;
        Found *found = found_new(arena, table_title(arena, table), table->band_place);
        table_encode(&found->findings, table, false, &found->bytes);
        found->length = found->bytes.length;
        found->chip = table->chip;
        found->is_sent_as_lut = true;
        if (table->has_lut) {
            *LIST_PUSH(arena, tables) = found;
        }
    }
    return true;
}

static bool find_written(Context *context, Input input, const InputOptions *options, FoundList *tables) {
    Bytes raw;
    return input_read(context, input, &raw) &&
           find_tables(context, source_from_bytes(context->arena, file_display_name(input.path), raw), raw,
                       options, false, tables);
}

Listing input_list(Context *context, Input input, const InputOptions *options) {
    const char *extension = file_extension(input.path);
    const bool is_compiled =
        same_word(extension, "wave") || same_word(extension, "seq") || same_word(extension, "xml");
    FoundList tables = {0};
    Listing entries = {0};
    if (is_compiled ? !find_compiled(context, input, options, &tables)
                    : !find_written(context, input, options, &tables)) {
        return entries;
    }
    LIST_EACH (Found *const, found, &tables) {
        const ListedTable entry = describe(*found, options->chip);
        if ((is_compiled || is_selected(*found, &options->selection)) && is_shown(&entry, tables.count)) {
            *LIST_PUSH(context->arena, &entries) = entry;
        }
    }
    report_findings(context, &entries);
    if (entries.count == 0) {
        report_as(context, SEVERITY_NOTE, RULE_NO_TABLE, file_place(context->arena, input.path),
                  "no array of bytes was found");
    }
    return entries;
}
