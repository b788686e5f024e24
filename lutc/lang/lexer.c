#include "lutc/lang/lexer.h"

#include "lutc/base/look_alikes.h"

#include <ctype.h>
#include <string.h>

enum { DEGREE_SIGN = 0xB0, DEGREE_CELSIUS = 0x2103, TIMES_SIGN = 0xD7 };

/* Besides the usual look-alikes, the language takes the signs that datasheets print. */
static uint32_t plain_form(uint32_t character) {
    switch (character) {
    case 0x201C: /* curly quotation marks */
    case 0x201D:
    case 0x201E:
        return '"';
    case 0xBA: /* ordinal and ring, typed for a degree sign */
    case 0x2DA:
        return DEGREE_SIGN;
    case 0xB5: /* micro and mu */
    case 0x3BC:
        return 'u';
    case 0x2192: /* an arrow */
        return '>';
    default:
        return plain_character(character) == INVISIBLE_CHARACTER ? ' ' : plain_character(character);
    }
}

static size_t decode(const Lexer *lexer, size_t offset, uint32_t *character) {
    const size_t length = utf8_decode(lexer->text + offset, lexer->length - offset, character);
    if (length == 0) {
        *character = offset < lexer->length ? 0xFFFD : 0;
    }
    return length > 0 ? length : offset < lexer->length;
}

/* 0 past the end. */
static uint32_t peek(const Lexer *lexer, unsigned ahead) {
    if (ahead == 0 && lexer->offset < lexer->length && lexer->text[lexer->offset] >= ' ' &&
        (uint8_t)lexer->text[lexer->offset] < 0x80) {
        return (uint32_t)lexer->text[lexer->offset];
    }
    uint32_t character = 0;
    size_t offset = lexer->offset;
    for (unsigned i = 0; i <= ahead; i++) {
        offset += decode(lexer, offset, &character);
    }
    return plain_form(character);
}

/* Gives the character as it was written. */
static uint32_t take(Lexer *lexer) {
    uint32_t character = 0;
    lexer->offset += decode(lexer, lexer->offset, &character);
    if (!lexer->is_embedded) {
        lexer->place.line += character == '\n';
        lexer->place.column = character == '\n' ? 1 : lexer->place.column + 1;
    }
    return character;
}

static bool is_digit(uint32_t character) {
    return character >= '0' && character <= '9';
}

static bool is_word_character(uint32_t character) {
    const bool is_symbol =
        character == TIMES_SIGN || (character >= 0x2000 && character < 0x3040) || character >= 0xFFFD;
    return character < 0x80 ? isalnum((int)character) || character == '_' : character >= 0xC0 && !is_symbol;
}

static const char *take_word(Lexer *lexer) {
    Text word = {.arena = lexer->context->arena};
    while (is_word_character(peek(lexer, 0))) {
        text_add_utf8(&word, plain_form(take(lexer)));
    }
    return text_string(&word);
}

static void skip_spaces_and_comment(Lexer *lexer) {
    while (peek(lexer, 0) == ' ') {
        take(lexer);
    }
    if (peek(lexer, 0) == '#' || (peek(lexer, 0) == '/' && peek(lexer, 1) == '/')) {
        while (lexer->offset < lexer->length && peek(lexer, 0) != '\n') {
            take(lexer);
        }
    }
}

static Diagnostic *fail(Lexer *lexer, Token *token, Rule rule, const char *message) {
    token->kind = TOKEN_ERROR;
    return report(lexer->context, rule, token->place, "%s", message);
}

static unsigned digit_value(uint32_t character) {
    if (character >= 0x80 || !isxdigit((int)character)) {
        return 16;
    }
    return is_digit(character) ? character - '0' : (character | 0x20) - 'a' + 10;
}

/* Appends to `value`, which stops growing once it is past 64 bits. */
static int take_digits(Lexer *lexer, unsigned base, Wide *value) {
    int count = 0;
    for (; digit_value(peek(lexer, 0)) < base; count++) {
        const unsigned digit = digit_value(plain_form(take(lexer)));
        *value = *value > INT64_MAX ? *value : *value * base + digit;
    }
    return count;
}

/* Gives the power of ten that the digits are to be scaled by. */
static int take_fraction_and_exponent(Lexer *lexer, Token *token, Wide *digits) {
    enum { LARGEST_EXPONENT = 99 };
    int power = 0;
    if ((peek(lexer, 0) == '.' || peek(lexer, 0) == ',') && is_digit(peek(lexer, 1))) {
        const bool is_comma = plain_form(take(lexer)) == ',';
        power = -take_digits(lexer, 10, digits);
        if (is_comma && power == -3) {
            hint(lexer->context,
                 fail(lexer, token, RULE_SYNTAX,
                      "a comma before three digits could be a decimal point or mark thousands"),
                 "write a point for a fraction, and thousands with no separator");
        }
    }
    const bool has_sign = peek(lexer, 1) == '-' || peek(lexer, 1) == '+';
    if ((peek(lexer, 0) | 0x20) == 'e' && is_digit(peek(lexer, 1U + has_sign))) {
        take(lexer);
        const int sign = has_sign && plain_form(take(lexer)) == '-' ? -1 : 1;
        Wide exponent = 0;
        take_digits(lexer, 10, &exponent);
        power += sign * (exponent > LARGEST_EXPONENT ? LARGEST_EXPONENT : (int)exponent);
    }
    return power;
}

static void set_number(Lexer *lexer, Token *token, Wide numerator, int power) {
    Wide denominator = 1;
    for (; power != 0 && numerator <= INT64_MAX && denominator <= INT64_MAX; power += power < 0 ? 1 : -1) {
        *(power < 0 ? &denominator : &numerator) *= 10;
    }
    if (numerator > INT64_MAX || denominator > INT64_MAX) {
        fail(lexer, token, RULE_RANGE, "this number has too many digits");
        return;
    }
    quantity_combine(lexer->context, token->place, '/', quantity_of((int64_t)numerator, UNIT_COUNT),
                     quantity_of((int64_t)denominator, UNIT_COUNT), &token->number);
}

static bool at_size_sign(const Lexer *lexer) {
    return (peek(lexer, 0) | 0x20) == 'x' && is_digit(peek(lexer, 1));
}

/* Digits that run on into anything but a unit are a word, like `4grey`. */
static void read_number(Lexer *lexer, Token *token) {
    const uint32_t marker = peek(lexer, 0) == '0' ? peek(lexer, 1) | 0x20 : 0;
    unsigned base = 10;
    if (marker == 'x' && digit_value(peek(lexer, 2)) < 16) {
        base = 16;
    } else if (marker == 'b' && digit_value(peek(lexer, 2)) < 2) {
        base = 2;
    }
    Wide digits = 0;
    token->kind = TOKEN_NUMBER;
    token->is_hex = base == 16;
    if (base != 10) {
        take(lexer);
        take(lexer);
    }
    take_digits(lexer, base, &digits);
    const int power = base == 10 ? take_fraction_and_exponent(lexer, token, &digits) : 0;

    Lexer after = *lexer;
    Quantity unit;
    const char *suffix = at_size_sign(lexer) ? "" : take_word(&after);
    if (token->kind == TOKEN_NUMBER && suffix[0] != '\0' && !same_word(suffix, "x") &&
        !quantity_find_unit(suffix, &unit)) {
        token->kind = TOKEN_WORD;
        *lexer = after;
    } else if (token->kind == TOKEN_NUMBER) {
        set_number(lexer, token, digits, power);
    }
    token->text =
        arena_copy(lexer->context->arena, lexer->text + token->offset, lexer->offset - token->offset);
}

/* A string that opens with a straight quote closes with one, so it can hold curly ones. */
static void read_string(Lexer *lexer, Token *token) {
    Text content = {.arena = lexer->context->arena};
    const bool is_curly = take(lexer) != '"';
    while (lexer->offset < lexer->length && peek(lexer, 0) != '\n') {
        uint32_t character = take(lexer);
        if ((is_curly ? plain_form(character) : character) == '"') {
            token->kind = TOKEN_STRING;
            token->text = text_string(&content);
            return;
        }
        if (character == '\\' && (peek(lexer, 0) == '"' || peek(lexer, 0) == '\\')) {
            character = take(lexer);
        }
        text_add_utf8(&content, character);
    }
    fail(lexer, token, RULE_SYNTAX, "this string has no closing quote on its line");
}

static void read_sign(Lexer *lexer, Token *token) {
    const uint32_t character = plain_form(take(lexer));
    Text sign = {.arena = lexer->context->arena};
    text_add_utf8(&sign, character);
    token->kind = character == '\n' || character == ';' ? TOKEN_END_OF_STATEMENT : TOKEN_SIGN;
    if ((character == '.' && peek(lexer, 0) == '.') || (character == DEGREE_SIGN && peek(lexer, 0) == ' ')) {
        text_add_utf8(&sign, take(lexer));
    }
    token->text = text_string(&sign);
    if (character == DEGREE_SIGN && (peek(lexer, 0) | 0x20) == 'c') {
        token->kind = TOKEN_WORD;
        token->text = take_word(lexer);
    } else if (character == DEGREE_CELSIUS || character == TIMES_SIGN) {
        token->kind = TOKEN_WORD;
        token->text = character == TIMES_SIGN ? "x" : "C";
    }
}

Token lexer_next(Lexer *lexer) {
    const size_t previous_end = lexer->offset;
    skip_spaces_and_comment(lexer);
    Token token = {.text = "",
                   .follows_space = lexer->offset > previous_end,
                   .offset = lexer->offset,
                   .place = lexer->place};
    const uint32_t first = peek(lexer, 0);
    const bool follows_digit = lexer->offset > 0 && is_digit((uint8_t)lexer->text[lexer->offset - 1]);
    if (lexer->offset == lexer->length) {
        token.kind = TOKEN_END_OF_FILE;
    } else if (is_digit(first) || (first == '.' && is_digit(peek(lexer, 1)) && !follows_digit)) {
        read_number(lexer, &token);
    } else if (follows_digit && at_size_sign(lexer)) {
        take(lexer);
        token.kind = TOKEN_WORD;
        token.text = "x";
    } else if (is_word_character(first)) {
        token.kind = TOKEN_WORD;
        token.text = take_word(lexer);
    } else if (first == '"') {
        read_string(lexer, &token);
    } else {
        read_sign(lexer, &token);
    }
    token.end_offset = lexer->offset;
    return token;
}

bool lexer_is_word(const char *name) {
    Lexer lexer = {.text = name, .length = strlen(name)};
    for (uint32_t plain = 0; is_word_character(plain = peek(&lexer, 0));) {
        if (take(&lexer) != plain) {
            return false;
        }
    }
    return lexer.offset == lexer.length && lexer.length > 0 && !is_digit((uint8_t)name[0]);
}
