#include "formats/firmware/wrapper.h"

#include <string.h>

enum { LONGEST_TYPE = 24 };

static const char item_calls[] = " of byteArrayOf ubyteArrayOf intArrayOf arrayOf listOf make_array ";
static const char whole_calls[] =
    " bytes bytearray const array asarray tuple list memoryview uint8 Uint8Array Buffer Array "
    "Uint8ClampedArray from freeze to_array Data ByteArray ReadOnlySpan SpanByte ";
static const char hex_calls[] =
    " fromhex unhexlify a2b_hex hex FromHexString DecodeString parseHex decode16 ";
static const char base64_calls[] = " atob b64decode a2b_base64 FromBase64String decode64 ";
static const char transforms[] = " reversed sorted map filter reverse ";

static const Token *skip_template(const Reading *reading, const Token *at) {
    int depth = 0;
    const Token *end = at;
    for (int steps = 0; steps < LONGEST_TYPE && at->mark == '<' && end->kind != TOKEN_END && end->mark != ';';
         steps++) {
        depth += token_angle_depth(end);
        end = token_skip(reading, end);
        if (depth <= 0) {
            return end;
        }
    }
    return at;
}

/* Past a dotted name, whose last word goes to `word`. */
static const Token *skip_name(const Reading *reading, const Token *at, const Token **word) {
    for (int steps = 0; steps < LONGEST_TYPE && at->kind == TOKEN_NAME; steps++) {
        *word = at;
        at = reading->language->type_comes_first ? skip_template(reading, at + 1) : at + 1;
        if ((at->mark != '.' && at->mark != MARK(':', ':')) || at[1].kind != TOKEN_NAME) {
            break;
        }
        at++;
    }
    return at;
}

/* Past brackets that belong to an array type. */
static const Token *skip_sizes(const Reading *reading, const Token *at, TokenSpan *size) {
    size_t count = 0;
    for (; count < MAX_DIMENSIONS && at->mark == '[' && token_partner(reading, at) != NULL;
         at = token_skip(reading, at)) {
        *size = count++ == 0 ? (TokenSpan){at + 1, token_partner(reading, at)} : (TokenSpan){0};
    }
    return at;
}

/* (uint8_t[]){, []byte{, new byte[] {, Lut{ */
static Wrapper typed_braces(const Reading *reading, const Token *at) {
    Wrapper wrapper = {WRAPPER_NONE, at, {0}};
    const Token *word = NULL;
    const Token *closer = at->mark == '(' ? token_partner(reading, at) : NULL;
    if (closer != NULL && reading->language->id == LANGUAGE_C && closer[-1].mark == ']' &&
        token_partner(reading, closer - 1) != NULL) {
        skip_sizes(reading, token_partner(reading, closer - 1), &wrapper.size);
        at = closer + 1;
    } else if (closer != NULL && reading->language->id == LANGUAGE_C && closer[-1].kind == TOKEN_NAME) {
        at = closer + 1;
    } else if (reading->language->id == LANGUAGE_GO) {
        at = skip_name(reading, skip_sizes(reading, at, &wrapper.size), &word);
    } else {
        at = skip_sizes(reading, skip_name(reading, at, &word), &wrapper.size);
    }
    wrapper.kind = at->mark == '{' ? WRAPPER_LIST : WRAPPER_NONE;
    wrapper.inner = at->mark == '{' ? at : wrapper.inner;
    return wrapper;
}

static WrapperKind call_kind(const Reading *reading, const Token *word, const Token *opener) {
    const Token *closer = token_partner(reading, opener);
    if (closer == NULL) {
        return WRAPPER_NONE;
    }
    if (token_is_one_of(word, hex_calls) ||
        (closer[-1].kind == TOKEN_STRING && closer[-1].length == 5 && closer[-1].text[1] == 'h')) {
        return WRAPPER_HEX;
    }
    if (token_is_one_of(word, base64_calls) ||
        (closer[-1].kind == TOKEN_STRING && strncmp(closer[-1].text + 1, "base64", strlen("base64")) == 0)) {
        return WRAPPER_BASE64;
    }
    if (token_is_one_of(word, item_calls)) {
        return WRAPPER_LIST;
    }
    if (token_is_one_of(word, whole_calls)) {
        return WRAPPER_CALL;
    }
    return token_is_one_of(word, transforms) ? WRAPPER_TRANSFORM : WRAPPER_NONE;
}

Wrapper wrapper_at(const Reading *reading, const Token *first) {
    const Language *language = reading->language;
    const Token *at = first;
    while (at - first < LONGEST_TYPE &&
           (at->mark == '&' || (at->mark == '*' && language->id == LANGUAGE_RUST) ||
            token_is_one_of(at, " new stackalloc mut "))) {
        at++;
    }
    if (language->lists_in_braces) {
        const Wrapper wrapper = typed_braces(reading, at);
        if (wrapper.kind == WRAPPER_LIST) {
            return wrapper;
        }
    }
    /* Go's []byte("...") */
    if (language->id == LANGUAGE_GO && at->mark == '[' && at[1].mark == ']' && token_spells(at + 2, "byte") &&
        at[3].mark == '(' && token_partner(reading, at + 3) != NULL) {
        return (Wrapper){WRAPPER_CALL, at + 3, {0}};
    }
    const Token *word = NULL;
    at = skip_name(reading, at, &word);
    at += word != NULL && at->mark == '!' && language->id == LANGUAGE_RUST;
    if (at->mark == '[' && language->lists_in_brackets && (word == NULL || token_spells(word, "vec"))) {
        return (Wrapper){WRAPPER_LIST, at, {0}};
    }
    if (word == NULL) {
        return (Wrapper){WRAPPER_NONE, at, {0}};
    }
    if (at->mark != '(') {
        return (Wrapper){WRAPPER_NAME, word, {0}};
    }
    const WrapperKind kind = call_kind(reading, word, at);
    return (Wrapper){kind, kind == WRAPPER_NONE ? word : at, {0}};
}
