/* Each line has a number that wraps at 256, and ends with a semicolon, so that a lost or cut line is noticed:

       12:04:10.117 -> lutc[07] 04;
       e-Paper busy
       12:04:10.150 -> lutc[08] + 41 A8 32;
*/
#include "formats/seq_log.h"

#include "formats/found.h"

#include <string.h>

static const char mark[] = "lutc[";
enum { MARK_LENGTH = sizeof mark - 1, HEAD_LENGTH = sizeof "lutc[00] " - 1 };

/* -1 if this is no line of the recorder. */
static int number_at(const char *at) {
    const char *digits = at + MARK_LENGTH;
    const bool is_number = hex_digit_value(digits[0]) >= 0 && hex_digit_value(digits[1]) >= 0 &&
                           digits[2] == ']' && digits[3] == ' ';
    return is_number ? hex_digit_value(digits[0]) * 16 + hex_digit_value(digits[1]) : -1;
}

static const char *next_record(const char *at) {
    while ((at = strstr(at, mark)) != NULL && number_at(at) < 0) {
        at += MARK_LENGTH;
    }
    return at;
}

bool seq_log_recognise(const Source *source) {
    return source->text != NULL && next_record(source->text) != NULL;
}

static const Source *fail(Context *context, const Source *source, const char *at, const char *message) {
    hint(context, report(context, RULE_SYNTAX, place_at(source, (size_t)(at - source->text)), "%s", message),
         "record again; a lower baud rate, or no other output while recording, may help");
    return NULL;
}

const Source *seq_log_clean(Context *context, const Source *source) {
    Text clean = {.arena = context->arena};
    Text waiting = {.arena = context->arena}; /* all since the last command, whose line may still get data */
    bool has_command = false;
    int expected = -1;
    const char *done = source->text;
    for (const char *at = next_record(done); at != NULL; at = next_record(done)) {
        const char *text = at + HEAD_LENGTH;
        const size_t length = strcspn(text, ";[\n");
        if (text[length] != ';') {
            return fail(context, source, at, "this line of the recorder is cut short");
        }
        /* A board that starts again counts from 0. */
        if (expected >= 0 && number_at(at) != expected && number_at(at) != 0) {
            return fail(context, source, at, "a line of the recorder is missing before this one");
        }
        expected = (number_at(at) + 1) % (UINT8_MAX + 1);
        for (const char *end = done; (end = memchr(end, '\n', (size_t)(at - end))) != NULL; end++) {
            text_add(&waiting, "\n");
        }
        if (text[0] == '+') {
            text_add_bytes(&clean, text + 1, has_command ? length - 1 : 0);
        } else {
            /* Two records may share a line of the log. */
            text_add(&waiting,
                     done > source->text && (waiting.length == 0 || waiting.data[waiting.length - 1] != '\n')
                         ? "\n"
                         : "");
            text_add_bytes(&waiting, text, length);
        }
        if (length == 2 && text[0] != '+') {
            text_add(&clean, text_string(&waiting));
            waiting = (Text){.arena = context->arena};
            has_command = true;
        }
        done = text + length;
    }
    text_add(&clean, text_string(&waiting));
    return arena_copy(context->arena, &(Source){source->name, text_string(&clean), clean.length},
                      sizeof(Source));
}
