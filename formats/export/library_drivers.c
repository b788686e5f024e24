#include "formats/export/library_drivers.h"

#include "formats/seq.h"

#include <string.h>

/* The RAM codes of one new colour differ in this bit. */
enum { OLD_PIXEL_BIT = 2 };

static bool lists_word(const char *words, const char *word) {
    const size_t length = strlen(word);
    for (const char *at = strstr(words, word); at != NULL; at = strstr(at + 1, word)) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

bool driver_suits(const LibraryDriver *driver, const Table *table) {
    return driver->chips == NULL ||
           (!table->layout->for_red &&
            (lists_word(driver->chips, table->chip->name) || lists_word(driver->chips, table->layout->name)));
}

/* Waveshare's C file EPD_2in9_V2 is epd2in9_V2 in Python, so case and underscores do not count. */
static bool same_driver(const char *first, const char *second) {
    if (first == NULL || second == NULL) {
        return first == second;
    }
    for (;; first++, second++) {
        first += strspn(first, "_");
        second += strspn(second, "_");
        if (*first == '\0' || !same_letters(first, second, 1)) {
            return *first == '\0' && *second == '\0';
        }
    }
}

static Bytes row_bytes(const LutLayout *layout, Bytes lut, unsigned ram_code) {
    for (size_t row = 0; row < layout->row_count; row++) {
        if (layout->rows[row].ram_codes & (1U << ram_code)) {
            return segment_bytes(&layout->segments[row], lut);
        }
    }
    return NO_BYTES;
}

/* Only where each LUT row has a command can their bytes be compared. */
static bool uses_both_planes(Arena *arena, const Table *table) {
    const LutLayout *layout = table->layout;
    Context discarded = {.arena = arena};
    Bytes lut;
    if (layout->segment_count < layout->row_count || !table_encode(&discarded, table, false, &lut)) {
        return true;
    }
    for (unsigned code = 0; code < OLD_PIXEL_BIT; code++) {
        if (!same_bytes(row_bytes(layout, lut, code), row_bytes(layout, lut, code | OLD_PIXEL_BIT))) {
            return true;
        }
    }
    return false;
}

bool table_needs_old_picture(Arena *arena, const Table *table) {
    return table->meaning == ROWS_TRANSITIONS && uses_both_planes(arena, table);
}

static DriverUpdate update_of(Arena *arena, const Table *table) {
    if (table->chip->has_display_modes) {
        return table->mode == 2 ? DRIVER_PARTIAL : DRIVER_FULL;
    }
    if (table_needs_old_picture(arena, table)) {
        return DRIVER_PARTIAL;
    }
    return table->layout->segment_count > 1 && uses_both_planes(arena, table) ? DRIVER_GREY : DRIVER_FULL;
}

const char *driver_names(Arena *arena, LibraryDrivers drivers, Library library, const Table *table) {
    Text names = {.arena = arena};
    const char *last = NULL;
    LIST_EACH (const LibraryDriver, driver, &drivers) {
        if ((driver->libraries & library) && driver->name != NULL && driver_suits(driver, table) &&
            !same_driver(driver->name, last)) {
            last = driver->name;
            text_add_item(&names, ", ", last);
        }
    }
    return text_string(&names);
}

static bool has_array(const LibraryDriver *driver, const char *name) {
    for (size_t i = 0; name != NULL && i < MAX_DRIVER_ARRAYS && driver->arrays[i] != NULL; i++) {
        if (strcmp(driver->arrays[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_known(LibraryDrivers drivers, Library library, const char *name) {
    LIST_EACH (const LibraryDriver, driver, &drivers) {
        if ((driver->libraries & library) && name != NULL && same_driver(driver->name, name)) {
            return true;
        }
    }
    return false;
}

static void report_no_driver(const Output *output, LibraryDrivers drivers, Library library,
                             const char *name) {
    Context *context = output->context;
    const Table *table = output->project->tables.items[0];
    const char *others = driver_names(context->arena, drivers, library, table);
    const char *kind = table->layout->for_red ? "three-colour " : "";
    Diagnostic *error = name != NULL
                            ? report(context, RULE_UNSUPPORTED, table->place,
                                     "%s does not take a %stable for the %s", name, kind, table->chip->name)
                            : report(context, RULE_UNSUPPORTED, table->place,
                                     "lutc knows no driver of this library that takes a %stable for the %s",
                                     kind, table->chip->name);
    if (others[0] != '\0') {
        hint(context, error, "--driver takes one of: %s", others);
    } else {
        hint(context, error, "-f c, -f python and -f seq work for every chip");
    }
}

const LibraryDriver *driver_choose(const Output *output, LibraryDrivers drivers, Library library) {
    const Table *table = output->project->tables.items[0];
    const char *asked = output->options->class_name;
    const char *name = is_known(drivers, library, asked) ? asked : NULL;
    const DriverUpdate update = update_of(output->out->arena, table);
    const LibraryDriver *chosen = NULL;
    LIST_EACH (const LibraryDriver, driver, &drivers) {
        if (!(driver->libraries & library) || !driver_suits(driver, table) ||
            (name != NULL && !same_driver(driver->name, name))) {
            continue;
        }
        if (driver->name != NULL && has_array(driver, output->options->name)) {
            chosen = driver;
            break;
        }
        if (chosen == NULL || (same_driver(driver->name, chosen->name) && driver->update == update &&
                               chosen->update != update)) {
            chosen = driver;
        }
    }
    if (chosen == NULL) {
        report_no_driver(output, drivers, library, name);
        return NULL;
    }
    const char *array = output->options->name;
    const char *unknown = name == NULL ? asked : NULL;
    if (array != NULL && !has_array(chosen, array)) {
        if (chosen->arrays[1] != NULL) {
            hint(output->context,
                 report(output->context, RULE_USAGE, NO_PLACE, "%s has no array `%s`", chosen->name, array),
                 "here --name chooses a set of arrays by any one of its names, such as `%s`",
                 chosen->arrays[0]);
            return NULL;
        }
        unknown = unknown != NULL ? unknown : array;
    }
    if (unknown != NULL && chosen->name != NULL) {
        hint(output->context,
             report(output->context, RULE_ASSUMED, table->place,
                    "lutc does not know `%s`, and assumes that it works like `%s` in %s", unknown,
                    chosen->arrays[0], chosen->name),
             "it knows these drivers: %s", driver_names(output->out->arena, drivers, library, table));
    }
    return chosen;
}

Sequence driver_commands(Arena *arena, const LibraryDriver *driver) {
    Sequence commands = {0};
    if (driver->sends != NULL) {
        Context discarded = {.arena = arena};
        seq_read(&discarded, &(Source){driver->name, driver->sends, strlen(driver->sends)}, &commands);
    }
    LIST_EACH (Action, action, &commands) {
        action->place = NO_PLACE;
    }
    return commands;
}
