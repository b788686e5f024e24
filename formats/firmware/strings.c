#include "formats/firmware/strings.h"

#include "formats/found.h"

#include <string.h>

static size_t prefix_length(const Token *token) {
    return strcspn(token->text, "\"'`");
}

static bool has_prefix(const Token *token, char letter) {
    return memchr(token->text, letter, prefix_length(token)) != NULL ||
           memchr(token->text, letter - 'a' + 'A', prefix_length(token)) != NULL;
}

bool string_holds_bytes(const Token *token) {
    if (token->kind != TOKEN_STRING) {
        return false;
    }
    const char *text = token->text + prefix_length(token);
    return has_prefix(token, 'b') || (token->length > 4 && text[1] == '\\' && text[2] == 'x');
}

static size_t read_digits(const char **at, const char *end, int radix, size_t most, unsigned *value) {
    size_t count = 0;
    for (*value = 0; count < most && *at < end && hex_digit_value(**at) >= 0 && hex_digit_value(**at) < radix;
         count++) {
        *value = *value * (unsigned)radix + (unsigned)hex_digit_value(*(*at)++);
    }
    return count;
}

/* From just after the backslash. */
static bool add_escape(LanguageId id, const char **at, const char *end, Text *bytes) {
    static const char letters[] = "abfnrtv\\'\"";
    static const char meanings[] = "\a\b\f\n\r\t\v\\'\"";
    const char *letter = strchr(letters, **at);
    unsigned value = 0;
    if (letter != NULL) {
        value = (uint8_t)meanings[letter - letters];
        ++*at;
    } else if (**at == 'x') {
        ++*at;
        /* C takes as many digits as there are. */
        if (read_digits(at, end, 16, id == LANGUAGE_C ? 7 : 2, &value) < (id == LANGUAGE_C ? 1U : 2U)) {
            return false;
        }
    } else if (read_digits(at, end, 8, id == LANGUAGE_RUST ? 1 : 3, &value) == 0) {
        if (id != LANGUAGE_PYTHON) {
            return false;
        }
        value = '\\';
    }
    text_add_byte(bytes, (uint8_t)value);
    return value <= UINT8_MAX;
}

bool string_add_bytes(const Reading *reading, const Token *token, StringBytes *out) {
    const LanguageId id = reading->language->id;
    const char *at = token->text + prefix_length(token);
    const char *end = token->text + token->length;
    const ptrdiff_t quotes = end - at >= 6 && at[1] == at[0] && at[2] == at[0] ? 3 : 1;
    const bool is_raw = has_prefix(token, 'r') || *at == '`';
    if (end - at < 2 * quotes || end[-1] != *at) {
        return false;
    }
    uint32_t line = token->line;
    for (at += quotes, end -= quotes; at < end;) {
        if (at[0] == '\\' && at[1] == '\n' && !is_raw) {
            const size_t indent = strspn(at + 2, id == LANGUAGE_RUST ? " \t\n" : " \t");
            line++;
            at += id == LANGUAGE_RUST ? 2 + indent : 2;
            if (id != LANGUAGE_RUST && indent > 0) {
                out->first_indented_line = out->indent_bytes == 0 ? line : out->first_indented_line;
                out->indent_bytes += indent;
            }
        } else if (*at == '\\' && !is_raw) {
            at++;
            if (at == end || !add_escape(id, &at, end, &out->bytes)) {
                return false;
            }
        } else if ((*at & 0x80) != 0) {
            return false;
        } else {
            text_add_byte(&out->bytes, (uint8_t)*at++);
        }
    }
    return true;
}

bool character_byte(const Reading *reading, const Token *token, uint8_t *byte) {
    StringBytes string = {.bytes = {.arena = reading->context->arena}};
    if (!string_add_bytes(reading, token, &string) || string.bytes.length != 1) {
        return false;
    }
    *byte = (uint8_t)string.bytes.data[0];
    return true;
}
