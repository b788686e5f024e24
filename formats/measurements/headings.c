#include "formats/measurements/headings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 12, EVERY_MEASURE = 2 * MEASURE_RATIO - 1 };

static bool is_word_byte(char byte) {
    return isalnum((unsigned char)byte) || (unsigned char)byte >= 0x80;
}

/* "BusyTime (ms)" and "busy_time_ms" have the same words. A degree sign starts a word, and % is one. */
static StringList words_of(Arena *arena, const char *heading) {
    StringList words = {0};
    for (const char *start = heading; *start != '\0' && words.count < MOST_WORDS;) {
        const char *end = start + 1;
        while (is_word_byte(*start) && is_word_byte(*end) && strncmp(end, "°", strlen("°")) != 0 &&
               !(end - start > 1 && islower((unsigned char)end[-1]) && isupper((unsigned char)*end))) {
            end++;
        }
        if (is_word_byte(*start) || *start == '%') {
            *LIST_PUSH(arena, &words) = arena_copy(arena, start, (size_t)(end - start));
        }
        start = end;
    }
    return words;
}

const UnitWord *heading_unit(Arena *arena, const char *heading, unsigned measures) {
    const StringList words = words_of(arena, heading);
    const UnitWord *unit = NULL;
    for (size_t i = words.count; unit == NULL && i > 0; i--) {
        unit = unit_of_name(words.items[i - 1], measures);
    }
    return unit;
}

static bool has_word(const StringList *words, const char *pattern, size_t length) {
    const bool is_stem = pattern[length - 1] == '*';
    LIST_EACH (const char *const, word, words) {
        if (same_letters(*word, pattern, length - is_stem) && (is_stem || (*word)[length] == '\0')) {
            return true;
        }
    }
    return false;
}

static size_t count_plain_words(const StringList *words) {
    size_t plain_words = 0;
    LIST_EACH (const char *const, word, words) {
        plain_words += unit_of_name(*word, EVERY_MEASURE) == NULL;
    }
    return plain_words;
}

/* 0 for no match; more for a likelier heading, and for one that has no other words but units. */
static size_t likeness(const StringList *words, const Role *role) {
    size_t wanted = 0;
    bool has_all = true;
    for (const char *pattern = role->headings;; pattern++) {
        const size_t length = strcspn(pattern, " ,");
        has_all &= has_word(words, pattern, length);
        wanted++;
        pattern += length;
        if (*pattern != ' ' && has_all) {
            return 2 * (strlen(pattern) + 1) + (count_plain_words(words) <= wanted);
        }
        if (*pattern == '\0') {
            return 0;
        }
        has_all |= *pattern == ',';
        wanted *= *pattern != ',';
    }
}

static RoleColumn chosen_column(const CsvRow *row, const char *choice) {
    for (size_t i = 0; i < row->cells.count; i++) {
        if (same_word(row->cells.items[i].text, choice) && !isdigit((unsigned char)*choice)) {
            return (RoleColumn){.is_found = true, .index = i};
        }
    }
    char *end = NULL;
    const unsigned long number = strtoul(choice, &end, 10);
    return (RoleColumn){.is_found = *end == '\0' && number >= 1 && number <= row->cells.count,
                        .index = number - 1};
}

static RoleColumn likeliest_column(const CsvRow *row, const StringList *words, const bool *taken,
                                   const Role *role) {
    RoleColumn column = {0};
    size_t best = 0;
    for (size_t i = 0; i < row->cells.count; i++) {
        const size_t score = taken[i] ? 0 : likeness(&words[i], role);
        if (score > best) {
            column = (RoleColumn){.is_found = true, .index = i};
            best = score;
        } else if (score == best && best > 0) {
            column.rival = &row->cells.items[i];
        }
    }
    return column;
}

size_t headings_match(Arena *arena, const CsvRow *row, const Role *roles, size_t role_count,
                      const char *const *chosen, RoleColumn *columns) {
    StringList *words = ARENA_ARRAY(arena, StringList, row->cells.count);
    bool *taken = ARENA_ARRAY(arena, bool, row->cells.count);
    for (size_t i = 0; i < row->cells.count; i++) {
        words[i] = words_of(arena, row->cells.items[i].text);
    }
    for (size_t role = 0; role < role_count; role++) {
        columns[role] = chosen[role] != NULL ? chosen_column(row, chosen[role]) : (RoleColumn){0};
        if (columns[role].is_found) {
            taken[columns[role].index] = true;
        }
    }
    size_t recognised = 0;
    for (size_t role = 0; role < role_count; role++) {
        RoleColumn *column = &columns[role];
        *column = chosen[role] == NULL ? likeliest_column(row, words, taken, &roles[role]) : *column;
        if (column->is_found) {
            const char *heading = row->cells.items[column->index].text;
            SheetNumber number;
            taken[column->index] = true;
            column->unit = heading_unit(arena, heading, roles[role].measures);
            recognised += *heading != '\0' && !sheet_number_parse(heading, 0, &number);
        }
    }
    return recognised;
}
