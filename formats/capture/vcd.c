/* Value change dumps (IEEE 1364), as logic analysers and simulators write them:

       $timescale 1 us $end
       $var wire 1 ! CLK $end
       $enddefinitions $end
       #24 0!
       #26 1!
*/
#include "formats/capture/samples.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_DECLARATION = 256 };

typedef struct {
    SampleReader reader;
    char *rest; /* of the present line */
    StringList codes;
    StringList scopes; /* that are open, each as a whole path with a closing dot */
    double tick_ms;
    uint64_t ticks;
    Sample present;
    Sample given;
} Vcd;

static bool is_blank(char character) {
    return character == ' ' || character == '\t' || character == '\f';
}

static char *next_word(Vcd *vcd) {
    for (;;) {
        while (vcd->rest != NULL && is_blank(*vcd->rest)) {
            vcd->rest++;
        }
        if (vcd->rest != NULL && *vcd->rest != '\0') {
            break;
        }
        vcd->rest = stream_next_line(vcd->reader.stream);
        if (vcd->rest == NULL) {
            return NULL;
        }
    }
    char *word = vcd->rest;
    while (*vcd->rest != '\0' && !is_blank(*vcd->rest)) {
        vcd->rest++;
    }
    if (*vcd->rest != '\0') {
        *vcd->rest++ = '\0';
    }
    return word;
}

/* The words up to `$end`, one space apart; what does not fit is dropped. */
static void read_declaration(Vcd *vcd, char text[LONGEST_DECLARATION]) {
    size_t length = 0;
    for (const char *word = next_word(vcd); word != NULL && strcmp(word, "$end") != 0;
         word = next_word(vcd)) {
        const size_t word_length = strlen(word);
        if (length + word_length + 1 < LONGEST_DECLARATION) {
            text[length] = ' ';
            length += length > 0;
            memcpy(text + length, word, word_length);
            length += word_length;
        }
    }
    text[length] = '\0';
}

static const char *open_scope(const Vcd *vcd) {
    return vcd->scopes.count > 0 ? vcd->scopes.items[vcd->scopes.count - 1] : "";
}

/* TYPE WIDTH CODE NAME. A simulator lists one signal in every scope that it passes through. */
static bool add_variable(Vcd *vcd, char *declaration) {
    SampleReader *reader = &vcd->reader;
    Arena *arena = reader->context->arena;
    char *rest = NULL;
    strtok_r(declaration, " ", &rest);
    const char *width = strtok_r(NULL, " ", &rest);
    const char *code = strtok_r(NULL, " ", &rest);
    const char *name = strtok_r(NULL, "", &rest);
    if (name == NULL) {
        report(reader->context, RULE_SYNTAX, stream_place(reader->stream),
               "`$var` needs a type, a width, a code and a name");
        return false;
    }
    if (strcmp(width, "1") != 0) {
        return true;
    }
    if (reader->paths.count == MAX_CHANNELS) {
        report(reader->context, RULE_LIMIT, stream_place(reader->stream),
               "the capture has more than %d channels; export only the panel's pins", MAX_CHANNELS);
        return false;
    }
    size_t channel = 0;
    while (channel < vcd->codes.count && strcmp(vcd->codes.items[channel], code) != 0) {
        channel++;
    }
    if (channel == vcd->codes.count) {
        *LIST_PUSH(arena, &vcd->codes) = arena_copy(arena, code, strlen(code));
        *LIST_PUSH(arena, &reader->names) = arena_copy(arena, name, strlen(name));
    }
    *LIST_PUSH(arena, &reader->paths) =
        (ChannelPath){arena_printf(arena, "%s%s", open_scope(vcd), name), (int)channel};
    return true;
}

/* TYPE NAME. Only the innermost part of a very deep path is kept. */
static void enter_scope(Vcd *vcd, const char *declaration) {
    Arena *arena = vcd->reader.context->arena;
    const char *outer = open_scope(vcd);
    const char *space = strchr(declaration, ' ');
    const char *path = arena_printf(arena, "%s%s.", strlen(outer) < LONGEST_DECLARATION ? outer : "",
                                    space != NULL ? space + 1 : declaration);
    *LIST_PUSH(arena, &vcd->scopes) = path;
}

static bool set_timescale(Vcd *vcd, const char *declaration) {
    char *unit = NULL;
    const double count = strtod(declaration, &unit);
    vcd->tick_ms = count > 0 && count < 1e12 ? count * unit_time_ms(unit + strspn(unit, " ")) : 0;
    vcd->reader.has_time = vcd->tick_ms > 0;
    if (!vcd->reader.has_time) {
        report(vcd->reader.context, RULE_UNIT, stream_place(vcd->reader.stream),
               "the timescale `%.40s` is not a time such as `1 us`", declaration);
    }
    return vcd->reader.has_time;
}

/* A pin that is unknown or floating keeps its last level. */
static void change(Vcd *vcd, char value, const char *code) {
    for (Pin pin = PIN_CLOCK; pin < PIN_COUNT && (value == '0' || value == '1'); pin++) {
        const int channel = vcd->reader.map.channels[pin];
        if (channel != NO_CHANNEL && vcd->codes.items[channel][0] == code[0] &&
            strcmp(vcd->codes.items[channel], code) == 0) {
            const unsigned bit = 1U << pin;
            vcd->present.levels = (uint8_t)((vcd->present.levels & ~bit) | (value == '1' ? bit : 0));
            vcd->present.known |= (uint8_t)bit;
            vcd->present.line = stream_place(vcd->reader.stream).line;
            return;
        }
    }
}

static bool read_change(Vcd *vcd, const char *word) {
    char skipped[LONGEST_DECLARATION];
    if (strchr("01xXzZ", word[0]) != NULL) {
        change(vcd, word[0], word + 1);
        return word[1] != '\0';
    }
    if (strchr("bBrRsS", word[0]) != NULL) {
        const char lowest_bit = word[tolower(word[0]) == 'b' ? strlen(word) - 1 : 0];
        const char *code = next_word(vcd);
        change(vcd, lowest_bit, code != NULL ? code : "");
        return true;
    }
    if (strcmp(word, "$comment") == 0) {
        read_declaration(vcd, skipped);
        return true;
    }
    return strcmp(word, "$end") == 0 || strncmp(word, "$dump", strlen("$dump")) == 0;
}

static bool read_ticks(const char *digits, uint64_t *ticks) {
    *ticks = 0;
    do {
        if (*digits < '0' || *digits > '9' || *ticks > UINT64_MAX / 10 - 1) {
            return false;
        }
        *ticks = *ticks * 10 + (uint64_t)(*digits - '0');
    } while (*++digits != '\0');
    return true;
}

static bool give_if_changed(Vcd *vcd, Sample *sample) {
    if (vcd->present.levels == vcd->given.levels && vcd->present.known == vcd->given.known) {
        return false;
    }
    vcd->present.time_ms = (double)vcd->ticks * vcd->tick_ms;
    *sample = vcd->given = vcd->present;
    return true;
}

/* A file that is cut off ends in half a word, which is no fault. */
static bool next_sample(SampleReader *reader, Sample *sample) {
    Vcd *vcd = (Vcd *)reader;
    for (const char *word = next_word(vcd); word != NULL; word = next_word(vcd)) {
        uint64_t ticks = vcd->ticks;
        const bool is_valid = word[0] == '#' ? read_ticks(word + 1, &ticks) : read_change(vcd, word);
        if (is_valid && ticks >= vcd->ticks) {
            const bool is_given = ticks > vcd->ticks && give_if_changed(vcd, sample);
            vcd->ticks = ticks;
            if (is_given) {
                return true;
            }
        } else if (*vcd->rest != '\0' || !stream_line_is_cut(reader->stream)) {
            report(reader->context, RULE_SYNTAX, stream_place(reader->stream),
                   is_valid ? "time runs backwards at `%.40s`"
                            : "expected a time or a value change, not `%.40s`",
                   word);
            return false;
        }
    }
    return give_if_changed(vcd, sample);
}

/* sigrok-cli puts a line of its own before the header when it converts a file. */
static const char *first_keyword(Vcd *vcd) {
    const char *word = next_word(vcd);
    while (word != NULL && strcmp(word, "META") == 0) {
        vcd->rest = NULL;
        word = next_word(vcd);
    }
    return word;
}

bool vcd_recognise(Stream *stream) {
    static const char *const openings[] = {"$date", "$version", "$comment", "$timescale", "$scope", "$var"};
    Vcd vcd = {.reader.stream = stream};
    const char *word = first_keyword(&vcd);
    for (size_t i = 0; word != NULL && i < COUNT_OF(openings); i++) {
        if (strcmp(word, openings[i]) == 0) {
            return true;
        }
    }
    return false;
}

SampleReader *vcd_open(Context *context, Stream *stream) {
    Vcd *vcd = ARENA_NEW(context->arena, Vcd);
    vcd->reader =
        (SampleReader){.context = context, .stream = stream, .is_certain = true, .next = next_sample};
    for (const char *word = first_keyword(vcd); word != NULL && word[0] == '$'; word = next_word(vcd)) {
        /* Reading the declaration may move on to the next line, and take the word with it. */
        char keyword[sizeof "$enddefinitions" + 1];
        char declaration[LONGEST_DECLARATION];
        snprintf(keyword, sizeof keyword, "%s", word);
        read_declaration(vcd, declaration);
        if (strcmp(keyword, "$enddefinitions") == 0) {
            return &vcd->reader;
        }
        if (strcmp(keyword, "$timescale") == 0) {
            if (!set_timescale(vcd, declaration)) {
                return NULL;
            }
        } else if (strcmp(keyword, "$scope") == 0) {
            enter_scope(vcd, declaration);
        } else if (strcmp(keyword, "$upscope") == 0 && vcd->scopes.count > 0) {
            vcd->scopes.count--;
        } else if (strcmp(keyword, "$var") == 0 && !add_variable(vcd, declaration)) {
            return NULL;
        }
    }
    report(context, RULE_SYNTAX, stream_place(stream), "the VCD header stops here, before `$enddefinitions`");
    return NULL;
}
