#include "formats/import/find.h"

#include "formats/dumps/csv_table.h"
#include "formats/dumps/hex_records.h"
#include "formats/dumps/text_dump.h"
#include "formats/firmware/program.h"
#include "formats/firmware/tasmota.h"
#include "formats/framing.h"
#include "lutc/chips/registry.h"

#include <string.h>

static void add_binary(Arena *arena, const Source *source, Bytes raw, FoundList *tables) {
    Found *found = found_new(arena, "table", (Place){.source = source});
    found->bytes = raw;
    found->length = raw.length;
    found->is_dump = true;
    *LIST_PUSH(arena, tables) = found;
}

static bool has_readable(const FoundList *tables, size_t fewest_bytes) {
    LIST_EACH (Found *const, found, tables) {
        if (found_is_readable(*found) && (*found)->length >= fewest_bytes) {
            return true;
        }
    }
    return false;
}

/* A log may look a little like a program, and a program's rows like a dump, so a guess of the language must
   prove itself. */
static bool find_in_text(Context *context, const Source *source, const InputOptions *options, bool as_one,
                         FoundList *tables) {
    enum { FEWEST_IN_A_PROGRAM = 16 };
    Arena *arena = context->arena;
    if (tasmota_find(arena, source, tables) || csv_table_find(arena, source, options->radix, tables)) {
        return true;
    }
    const Language *language = language_of_text(source->text);
    FoundList declared = {0};
    if (language != NULL && !program_find(context, source, language, &options->macros, &declared)) {
        return false;
    }
    const bool is_program = strstr(source->text, "};") != NULL || strstr(source->text, "];") != NULL ||
                            strstr(source->text, "0x") != NULL || strstr(source->text, "\\x") != NULL;
    if (declared.count > 0 &&
        (is_program || (options->radix != RADIX_HEX && has_readable(&declared, FEWEST_IN_A_PROGRAM)))) {
        *tables = declared;
    } else {
        text_dump_find(arena, source, options->radix, as_one, tables);
    }
    return true;
}

/* lutc's own output says `chip: NAME` in a comment. */
static const Chip *commented_chip(Arena *arena, const char *text) {
    const Chip *chip = NULL;
    for (const char *at = text; at != NULL && (at = strstr(at, "chip: ")) != NULL;) {
        at += strlen("chip: ");
        const Chip *named =
            chip_find(arena_copy(arena, at, strspn(at, "abcdefghijklmnopqrstuvwxyz0123456789")));
        if (chip != NULL && named != NULL && named != chip) {
            return NULL;
        }
        chip = named != NULL ? named : chip;
    }
    return chip;
}

static void unwrap_dumps(Arena *arena, FoundList *tables) {
    FoundList unwrapped = {0};
    LIST_EACH (Found *const, found, tables) {
        const FramedList framed =
            (*found)->is_dump && found_is_readable(*found) ? framing_unwrap(*found, NULL) : (FramedList){0};
        LIST_EACH (const Framed, part, &framed) {
            *LIST_PUSH(arena, &unwrapped) = part->table;
        }
        if (framed.count == 0) {
            *LIST_PUSH(arena, &unwrapped) = *found;
        }
    }
    *tables = unwrapped;
}

bool find_tables(Context *context, const Source *source, Bytes raw, const InputOptions *options, bool as_one,
                 FoundList *tables) {
    const Language *language = language_of_name(source->name);
    bool is_read = false;
    if (source->text == NULL && language != NULL) {
        hint(context,
             report(context, RULE_SYNTAX, (Place){.source = source},
                    "this is named as a program's source, but it is not text"),
             "rename it to .bin if it contains the table's bytes");
    } else if (source->text == NULL) {
        add_binary(context->arena, source, raw, tables);
        is_read = true;
    } else if (language == NULL && hex_records_recognise(source)) {
        is_read = hex_records_find(context, source, tables);
    } else if (language != NULL) {
        is_read = program_find(context, source, language, &options->macros, tables);
    } else {
        is_read = find_in_text(context, source, options, as_one, tables);
    }
    if (!as_one) {
        unwrap_dumps(context->arena, tables);
    }
    const Chip *chip = commented_chip(context->arena, source->text);
    LIST_EACH (Found *const, found, tables) {
        (*found)->chip = (*found)->chip != NULL ? (*found)->chip : chip;
    }
    return is_read;
}
