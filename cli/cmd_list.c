#include "cli/commands.h"

#include "formats/import/assess.h"
#include "formats/import/find.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"
#include "lutc/chips/unsupported.h"

#include <inttypes.h>
#include <string.h>

enum { WIDEST_NAME_COLUMN = 48 };

typedef struct {
    const Found *found;
    Standing standing;
    const char *chip;       /* or NULL */
    const char *confidence; /* NULL with no chip */
    const char *remark;
} Entry;

typedef LIST(Entry) EntryList;

static Entry describe(const Found *found, const Chip *wanted) {
    const Assessment assessment = assess(found, wanted);
    const Identity *identity = &assessment.identity;
    Entry entry = {found, assessment.standing, NULL, NULL, NULL};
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

static json_t *hex_json(Arena *arena, Bytes bytes) {
    static const char digits[] = "0123456789ABCDEF";
    char *text = ARENA_ARRAY(arena, char, 3 * bytes.length + 1);
    for (size_t i = 0; i < bytes.length; i++) {
        text[3 * i] = digits[bytes.data[i] >> 4];
        text[3 * i + 1] = digits[bytes.data[i] & 0xF];
        text[3 * i + 2] = i + 1 < bytes.length ? ' ' : '\0';
    }
    return json_string_nocheck(text);
}

static void add_json(Invocation *invocation, const Entry *entry) {
    const Found *found = entry->found;
    json_t *object = json_pack("{s:o, s:I}", "symbol", cli_json_text(invocation, found->symbol), "line",
                               (json_int_t)found->place.line);
    if (found_has_bytes(found)) {
        json_object_set_new(object, "is_patched", json_boolean(found->is_patched));
        json_object_update_new(
            object, json_pack("{s:s?, s:o, s:I, s:s?, s:b, s:s?}", "chip", entry->chip, "hex",
                              hex_json(invocation->context->arena, found->bytes), "bytes",
                              (json_int_t)found->length, "confidence", entry->confidence, "is_waveform",
                              entry->standing != STANDING_OTHER_DATA, "framing", found->framing));
    }
    json_object_set_new(object, "condition", cli_json_text(invocation, found->condition));
    json_array_append_new(json_object_get(invocation->json, found_has_bytes(found) ? "tables" : "unreadable"),
                          object);
}

static void add_text(Text *out, const EntryList *entries) {
    size_t width = strlen("symbol");
    LIST_EACH (const Entry, entry, entries) {
        const size_t length = strlen(entry->found->symbol);
        width = length > width && length <= WIDEST_NAME_COLUMN ? length : width;
    }
    text_add_padded(out, "symbol", width);
    text_add(out, "   line   bytes  chip\n");
    LIST_EACH (const Entry, entry, entries) {
        const Found *found = entry->found;
        Text about = {.arena = out->arena};
        if (entry->chip != NULL) {
            text_printf(&about, "%s (%s)", entry->chip, entry->confidence);
        }
        if (entry->remark != NULL) {
            text_add_item(&about, ", ", entry->remark);
        }
        if (found->is_patched) {
            text_add(&about, "; changed by code");
        }
        if (found->framing != NULL) {
            text_printf(&about, "; %s framing", found->framing);
        }
        if (found->condition != NULL) {
            text_printf(&about, "; if %s", found->condition);
        }
        text_add_padded(out, found->symbol, width);
        text_printf(out, " %6s %7s  %s\n",
                    found->place.line > 0 ? arena_printf(out->arena, "%" PRIu32, found->place.line) : "-",
                    found->length > 0 ? arena_printf(out->arena, "%zu", found->length) : "?",
                    text_string(&about));
    }
}

/* A waveform that cannot be read fails the listing only if it is broken, or if no other can be read. */
static void report_findings(Context *context, const EntryList *entries) {
    bool has_waveform = false;
    LIST_EACH (const Entry, entry, entries) {
        has_waveform |= found_is_readable(entry->found) && entry->standing != STANDING_OTHER_DATA;
    }
    LIST_EACH (const Entry, entry, entries) {
        bool is_broken = false;
        LIST_EACH (Diagnostic *const, finding, &entry->found->findings.diagnostics) {
            is_broken |= (*finding)->severity == SEVERITY_ERROR && (*finding)->rule != RULE_NEEDS_COMPILER;
        }
        const bool is_wanted = entry->standing != STANDING_OTHER_DATA || entry->found->is_dump || is_broken;
        if (is_wanted && (!has_waveform || (is_broken && entry->standing == STANDING_WAVEFORM))) {
            found_report(context, entry->found);
        } else if (entry->standing != STANDING_OTHER_DATA || !has_waveform) {
            found_report_as_warnings(context, entry->found);
        }
    }
}

static bool is_shown(const Entry *entry, size_t found_count) {
    const Found *found = entry->found;
    return found_is_readable(found) || entry->standing != STANDING_OTHER_DATA || found->is_dump ||
           found_count == 1;
}

/* Sources, sequences and project XML hold no arrays, so their compiled tables are listed. */
static bool find_compiled(Invocation *invocation, const char *path, FoundList *tables) {
    Arena *arena = invocation->context->arena;
    Project project;
    if (!cli_load(invocation, path, &project)) {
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

static bool find_listed(Invocation *invocation, const char *path, InputOptions *options, FoundList *tables) {
    Context *context = invocation->context;
    const char *extension = file_extension(path);
    if (same_word(extension, "wave") || same_word(extension, "seq") || same_word(extension, "xml")) {
        options->selection = (Selection){0};
        return find_compiled(invocation, path, tables);
    }
    Bytes raw;
    return file_read(context, path, &raw) &&
           find_tables(context, source_from_bytes(context->arena, file_display_name(path), raw), raw, options,
                       false, tables);
}

static void run_list(Invocation *invocation) {
    Context *context = invocation->context;
    const char *path = invocation->operands.items[0];
    InputOptions options;
    FoundList tables = {0};
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "tables", json_array());
        json_object_set_new(invocation->json, "unreadable", json_array());
    }
    if (!cli_input_options(invocation, &options) || !find_listed(invocation, path, &options, &tables)) {
        return;
    }
    EntryList entries = {0};
    LIST_EACH (Found *const, found, &tables) {
        const Entry entry = describe(*found, options.chip);
        if (is_selected(*found, &options.selection) && is_shown(&entry, tables.count)) {
            *LIST_PUSH(context->arena, &entries) = entry;
        }
    }
    report_findings(context, &entries);
    if (entries.count == 0) {
        report_as(context, SEVERITY_NOTE, RULE_NO_TABLE, file_place(context->arena, path),
                  "no array of bytes was found");
    } else if (invocation->json == NULL) {
        add_text(&invocation->out, &entries);
    }
    for (size_t i = 0; invocation->json != NULL && i < entries.count; i++) {
        add_json(invocation, &entries.items[i]);
    }
}

const Command command_list = {
    .name = "list",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "list the tables in a firmware source or a dump",
    .description =
        "Shows every array of bytes with its symbol, line, length and likely chip, also those of chips that "
        "are "
        "not supported. Both sides of an #if that the file does not settle are listed; --macro settles it. "
        "The file is only read, never run.",
    .example = "lutc list EPD_2in9_V2.c\nlutc list panel.h --macro FAST_UPDATE --json",
    .shared_options = TAKES_CHIP | TAKES_READING | TAKES_CHOICE,
    .run = run_list,
};
