/* An opcode and its data are one line:

       reset
       12          # a comment
       wait
       04 41 A8 32
       delay 10 ms
       2D
       read 11
*/
#include "formats/seq.h"

#include "formats/seq_log.h"
#include "lutc/base/files.h"
#include "lutc/base/look_alikes.h"
#include "lutc/chips/registry.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *at;
    const char *line_start;
    Place line;
} Reader;

typedef struct {
    const char *text;
    size_t length; /* 0 at the end of the line */
} Word;

static Reader start_reading(const Source *source) {
    return (Reader){source->text, source->text, {source, 1, 1}};
}

static bool next_line(Reader *reader) {
    const char *end = strchr(reader->at, '\n');
    if (end == NULL) {
        return false;
    }
    reader->at = reader->line_start = end + 1;
    reader->line.line++;
    return true;
}

static size_t separator_length(const char *at) {
    return *at == ',' ? 1 : space_length(at);
}

static Word next_word(Reader *reader) {
    while (separator_length(reader->at) > 0) {
        reader->at += separator_length(reader->at);
    }
    const char *start = reader->at;
    while (strchr("\n#", *reader->at) == NULL && separator_length(reader->at) == 0 &&
           strncmp(reader->at, "//", 2) != 0) {
        reader->at++;
    }
    return (Word){start, (size_t)(reader->at - start)};
}

static Place place_of(const Reader *reader, Word word) {
    Place place = reader->line;
    place.column += (uint32_t)utf8_count(reader->line_start, (size_t)(word.text - reader->line_start));
    return place;
}

static bool is_word(Word word, const char *keyword) {
    return word.length == strlen(keyword) && same_letters(word.text, keyword, word.length);
}

static bool read_byte(Word word, uint8_t *byte) {
    const size_t prefix = word.length > 2 && same_letters(word.text, "0x", 2) ? 2 : 0;
    const size_t digits = word.length - prefix;
    if (digits < 1 || digits > 2 || !isxdigit((unsigned char)word.text[prefix]) ||
        !isxdigit((unsigned char)word.text[word.length - 1])) {
        return false;
    }
    *byte = (uint8_t)strtoul(word.text + prefix, NULL, 16);
    return true;
}

static bool find_keyword(Word word, ActionKind *kind) {
    static const char *const keywords[] = {
        [ACTION_RESET] = "reset", [ACTION_WAIT] = "wait", [ACTION_DELAY] = "delay", [ACTION_READ] = "read"};
    for (ActionKind candidate = ACTION_RESET; candidate <= ACTION_READ; candidate++) {
        if (is_word(word, keywords[candidate])) {
            *kind = candidate;
            return true;
        }
    }
    return false;
}

static bool fail(Context *context, const Reader *reader, Word word, const char *wanted) {
    Diagnostic *error = report(context, RULE_SYNTAX, place_of(reader, word), "expected %s", wanted);
    hint(context, error,
         "a line is a command and its data in hex, `reset`, `wait`, `delay 10 ms` or `read 11`");
    return false;
}

static bool read_amount(Context *context, Reader *reader, Action *action) {
    enum { MOST_DIGITS = 6 };
    const Word number = next_word(reader);
    const size_t digits = strspn(number.text, "0123456789");
    Word unit = {number.text + digits, number.length - digits};
    if (digits == 0 || digits > MOST_DIGITS || (action->kind == ACTION_READ && unit.length > 0)) {
        return fail(context, reader, number, "a whole decimal number below a million");
    }
    action->amount = (uint32_t)strtoul(number.text, NULL, 10);
    if (action->kind == ACTION_DELAY) {
        unit = unit.length > 0 ? unit : next_word(reader);
        if (!is_word(unit, "ms") && !is_word(unit, "s")) {
            return fail(context, reader, unit, "`ms` or `s`");
        }
        action->amount *= is_word(unit, "s") ? 1000 : 1;
    }
    return true;
}

static bool read_action(Context *context, Reader *reader, Word first, Action *action) {
    if (find_keyword(first, &action->kind)) {
        if ((action->kind == ACTION_DELAY || action->kind == ACTION_READ) &&
            !read_amount(context, reader, action)) {
            return false;
        }
        const Word rest = next_word(reader);
        return rest.length == 0 || fail(context, reader, rest, "the end of the line");
    }
    if (!read_byte(first, &action->command)) {
        return fail(context, reader, first, "a command byte in hex");
    }
    Text data = {.arena = context->arena};
    for (Word word = next_word(reader); word.length > 0; word = next_word(reader)) {
        uint8_t byte = 0;
        if (!read_byte(word, &byte)) {
            return fail(context, reader, word, "a data byte in hex");
        }
        text_add_byte(&data, byte);
    }
    action->data = text_bytes(&data);
    return true;
}

bool seq_read(Context *context, const Source *source, Sequence *sequence) {
    enum { MOST_ERRORS = 100 };
    source = seq_log_recognise(source) ? seq_log_clean(context, source) : source;
    if (source == NULL) {
        return false;
    }
    Reader reader = start_reading(source);
    size_t errors = 0;
    do {
        const Word first = next_word(&reader);
        Action action = {.place = place_of(&reader, first)};
        if (first.length > 0 && read_action(context, &reader, first, &action)) {
            *LIST_PUSH(context->arena, sequence) = action;
        } else {
            errors += first.length > 0;
        }
    } while (errors < MOST_ERRORS && next_line(&reader));
    return errors == 0;
}

static void write_action(Text *out, const Action *action) {
    switch (action->kind) {
    case ACTION_COMMAND:
        text_printf(out, "%02X%s", action->command, action->data.length > 0 ? " " : "");
        text_add_hex(out, action->data);
        break;
    case ACTION_RESET:
        text_add(out, "reset");
        break;
    case ACTION_WAIT:
        text_add(out, "wait");
        break;
    case ACTION_DELAY:
        text_printf(out, "delay %" PRIu32 " ms", action->amount);
        break;
    case ACTION_READ:
        text_printf(out, "read %" PRIu32, action->amount);
        break;
    case ACTION_COMMENT:
        return;
    }
    text_add(out, "\n");
}

/* Comments have lines of their own, so that the simplest loader can skip them. */
void seq_write(Text *out, const Sequence *sequence) {
    LIST_EACH (const Action, action, sequence) {
        if (action->comment != NULL) {
            text_printf(out, "#%s%s\n", action->comment[0] != '\0' ? " " : "",
                        printable(out->arena, action->comment));
        }
        write_action(out, action);
    }
}

/* A dump has long rows; a sequence has keywords, or many short commands of several lengths. */
bool seq_recognise(const Source *source) {
    enum { SHORT_COMMAND = 4 };
    if (source->text == NULL || same_word(file_extension(source->name), "seq") || seq_log_recognise(source)) {
        return source->text != NULL;
    }
    Reader reader = start_reading(source);
    size_t keywords = 0;
    size_t lines = 0;
    size_t short_lines = 0;
    size_t zero_commands = 0;
    unsigned short_lengths = 0;
    do {
        ActionKind kind = ACTION_COMMAND;
        Word word = next_word(&reader);
        if (find_keyword(word, &kind)) {
            keywords++;
            continue;
        }
        unsigned length = 0;
        for (uint8_t byte = 0; word.length > 0; word = next_word(&reader), length++) {
            if (!read_byte(word, &byte)) {
                return false;
            }
            zero_commands += length == 0 && byte == 0;
        }
        lines += length > 0;
        short_lines += length > 0 && length <= SHORT_COMMAND;
        short_lengths |= length > 0 && length <= SHORT_COMMAND + 1 ? 1U << length : 0;
    } while (next_line(&reader));
    const bool has_command_shape = __builtin_popcount(short_lengths) >= 2 && short_lines >= 3 &&
                                   2 * short_lines > lines && 4 * zero_commands < lines;
    return lines > 0 && (keywords > 0 || has_command_shape);
}

const Chip *seq_named_chip(const Source *source) {
    if (source->text == NULL) {
        return NULL;
    }
    Reader reader = start_reading(source);
    do {
        if (next_word(&reader).length > 0 || *reader.at != '#') {
            continue;
        }
        reader.at++;
        char name[16] = {0};
        const Word word = is_word(next_word(&reader), "chip:") ? next_word(&reader) : (Word){0};
        if (word.length > 0 && word.length < sizeof name) {
            return chip_find(memcpy(name, word.text, word.length));
        }
    } while (next_line(&reader));
    return NULL;
}
