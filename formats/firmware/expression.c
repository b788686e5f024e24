/* A recursive-descent evaluator, with the operators and the precedence of the source's language. It gives a
   Number for anything: where the value cannot be known, the Number says why, and which token is the cause. */
#include "formats/firmware/expression.h"

#include "formats/firmware/strings.h"
#include "formats/found.h"

#include <string.h>

static const char byte_types[] = " uint8_t u8 uint8 byte Byte UInt8 UBYTE BYTE uchar char toByte toUByte ";
static const char wider_types[] =
    " int unsigned long short uint16_t uint32_t int16_t int32_t size_t u16 u32 i32 usize "
    "uint16 uint32 uint const toInt ";

typedef struct {
    Reading *reading;
    const Token *at;
    const Token *end;
    ExpressionScope scope;
} Parser;

bool is_byte_type(const Token *token) {
    return token_is_one_of(token, byte_types);
}

static Number known(int64_t value) {
    return (Number){.value = value};
}

static Number unknown(NumberState state, const Token *culprit) {
    return (Number){.state = state, .culprit = culprit, .doubt = culprit->region->doubt};
}

static bool is_integer_suffix(const char *at, size_t length) {
    const bool is_rust_type =
        length >= 2 && (*at == 'u' || *at == 'i') &&
        (strspn(at + 1, "0123456789") == length - 1 || (length == 5 && strncmp(at + 1, "size", 4) == 0));
    return length == 0 || (length <= 3 && strspn(at, "uUlLn") >= length) || is_rust_type;
}

static int radix_of_letter(int letter) {
    switch (letter) {
    case 'x':
        return 16;
    case 'o':
        return 8;
    case 'b':
        return 2;
    default:
        return 10;
    }
}

static Number read_numeral(const Language *language, const Token *token) {
    const char *at = token->text;
    const char *end = at + token->length;
    int radix = 10;
    if (token->length > 1 && at[0] == '0') {
        const int letter = at[1] | 0x20;
        radix = radix_of_letter(letter);
        at += radix != 10 ? 2 : 0;
        radix = radix == 10 && language->has_octal ? 8 : radix;
    }
    int64_t value = 0;
    size_t digits = 0;
    for (; at < end; at++) {
        const int digit = hex_digit_value(*at);
        if (digit >= 0 && digit < radix) {
            value = value > UINT32_MAX ? value : value * radix + digit;
            digits++;
        } else if (*at != '_' && *at != '\'') {
            break;
        }
    }
    const bool is_old_python_octal =
        language->id == LANGUAGE_PYTHON && radix == 10 && token->text[0] == '0' && value > 7;
    if (digits == 0 || is_old_python_octal || !is_integer_suffix(at, (size_t)(end - at))) {
        return unknown(at < end && *at == '.' ? NUMBER_COMPUTED : NUMBER_MALFORMED, token);
    }
    return value > UINT32_MAX ? unknown(NUMBER_TOO_LARGE, token) : known(value);
}

/* Of a type that is not known, only a value that every byte type holds comes through. */
static Number cast(Number number, const Token *type) {
    if (number.state == NUMBER_KNOWN && is_byte_type(type)) {
        return known((uint8_t)number.value);
    }
    const bool fits =
        number.value >= 0 && number.value <= (token_is_one_of(type, wider_types) ? INT16_MAX : UINT8_MAX);
    return number.state != NUMBER_KNOWN || fits ? number : unknown(NUMBER_COMPUTED, type);
}

static uint16_t next_mark(const Parser *parser) {
    return parser->at < parser->end ? parser->at->mark : 0;
}

static Number read_bracketed(Parser *parser) {
    const Token *opener = parser->at;
    const Token *closer = token_partner(parser->reading, opener);
    if (closer == NULL || closer >= parser->end) {
        parser->at = parser->end;
        return unknown(NUMBER_COMPUTED, opener);
    }
    parser->at = closer + 1;
    return expression_value_within(
        parser->reading, opener + 1, closer,
        (ExpressionScope){parser->scope.value_of_name, parser->scope.depth + 1, parser->scope.iota});
}

static Number read_built_in(const Parser *parser, const Token *name) {
    const LanguageId id = parser->reading->language->id;
    if (token_is_one_of(name, " true True false False ")) {
        return known((name->text[0] | 0x20) == 't');
    }
    if (id == LANGUAGE_GO && token_spells(name, "iota")) {
        return known(parser->scope.iota);
    }
    /* Arduino's B0101 */
    if (id == LANGUAGE_C && name->text[0] == 'B' && name->length >= 2 && name->length <= 9 &&
        strspn(name->text + 1, "01") >= name->length - 1) {
        int64_t value = 0;
        for (size_t i = 1; i < name->length; i++) {
            value = value * 2 + (name->text[i] - '0');
        }
        return known(value);
    }
    return unknown(NUMBER_UNDEFINED, name);
}

static Number read_name(Parser *parser) {
    const Token *first = parser->at;
    const Token *name = first;
    while (parser->end - name > 2 && (name[1].mark == '.' || name[1].mark == MARK(':', ':')) &&
           name[2].kind == TOKEN_NAME && !token_is_one_of(name + 2, " toByte toUByte toInt value ")) {
        name += 2;
    }
    parser->at = name + 1;
    const bool is_cpp_cast = token_spells(name, "static_cast") && next_mark(parser) == '<';
    if (is_cpp_cast) {
        while (parser->at < parser->end && parser->at[-1].mark != '>') {
            parser->at++;
        }
        name = parser->at - 2;
    }
    if (next_mark(parser) == '(') {
        const Number argument = read_bracketed(parser);
        if (is_cpp_cast || is_byte_type(name)) {
            return cast(argument, name);
        }
        return token_is_one_of(name, wider_types) ? argument : unknown(NUMBER_COMPUTED, name);
    }
    if (name > first && name[-1].mark == '.' && parser->reading->language->id == LANGUAGE_C) {
        return unknown(NUMBER_COMPUTED, first);
    }
    if (name->name == NULL || name->name->constant == NULL || name->region->doubt != NULL) {
        return read_built_in(parser, name);
    }
    return parser->scope.value_of_name(parser->reading, name, name > first, parser->scope.depth + 1);
}

/* The last word of a cast's type, if the brackets at `at` hold one. */
static const Token *cast_type(const Parser *parser) {
    const Token *closer = token_partner(parser->reading, parser->at);
    if (!parser->reading->language->type_comes_first || closer == NULL || closer + 1 >= parser->end ||
        closer == parser->at + 1) {
        return NULL;
    }
    for (const Token *at = parser->at + 1; at < closer; at++) {
        if (at->kind != TOKEN_NAME && at->mark != MARK(':', ':')) {
            return NULL;
        }
    }
    const Token *type = closer - 1;
    const bool is_type = is_byte_type(type) || token_is_one_of(type, wider_types);
    return is_type || closer[1].kind != TOKEN_MARK || closer[1].mark == '(' || closer[1].mark == '~' ? type
                                                                                                     : NULL;
}

static Number read_unary(Parser *parser);

static Number read_operand(Parser *parser) {
    const Token *token = parser->at;
    if (token->kind == TOKEN_NAME) {
        return read_name(parser);
    }
    if (token->mark == '(') {
        const Token *type = cast_type(parser);
        if (type == NULL) {
            return read_bracketed(parser);
        }
        parser->at = type + 2;
        return cast(read_unary(parser), type);
    }
    parser->at++;
    if (token->kind == TOKEN_NUMBER) {
        return read_numeral(parser->reading->language, token);
    }
    uint8_t byte = 0;
    if (token->kind == TOKEN_CHARACTER && character_byte(parser->reading, token, &byte)) {
        return known(byte);
    }
    return unknown(token->mark == '`' ? NUMBER_MALFORMED : NUMBER_COMPUTED, token);
}

static Number read_unary(Parser *parser) {
    const Token *token = parser->at;
    const LanguageId id = parser->reading->language->id;
    if (token >= parser->end || parser->scope.depth > LIMIT_NESTING) {
        parser->at = parser->end;
        return unknown(NUMBER_COMPUTED, token - 1);
    }
    const bool inverts = token->mark == '~' || (token->mark == '^' && id == LANGUAGE_GO) ||
                         (token->mark == '!' && id == LANGUAGE_RUST);
    Number number;
    parser->scope.depth++;
    if (inverts || token->mark == '-' || token->mark == '+' || token->mark == '!' || token->mark == '@') {
        parser->at++;
        number = read_unary(parser);
        if (inverts) {
            number.value = ~number.value;
        } else if (token->mark == '-') {
            number.value = -number.value;
        } else if (token->mark == '!') {
            number.value = !number.value;
        }
    } else {
        number = read_operand(parser);
    }
    parser->scope.depth--;
    /* Rust's `as u8` and Kotlin's `.toByte()` */
    while (parser->end - parser->at >= 2 &&
           (token_spells(parser->at, "as") ||
            (parser->at->mark == '.' && parser->end - parser->at >= 4 && parser->at[3].mark == ')' &&
             token_is_one_of(parser->at + 1, " toByte toUByte toInt ")))) {
        number = cast(number, parser->at + 1);
        parser->at += parser->at->mark == '.' ? 4 : 2;
    }
    return number;
}

/* 0 for a token that is no binary operator. */
static int precedence(const Language *language, uint16_t mark) {
    enum { OR = 1, AND, LOW_COMPARISON, BIT_OR, BIT_XOR, BIT_AND, EQUALITY, ORDER, SHIFT, SUM, PRODUCT };
    const bool is_go = language->id == LANGUAGE_GO;
    const bool compares_like_c = language->type_comes_first || language->id == LANGUAGE_JAVASCRIPT ||
                                 language->id == LANGUAGE_DEVICETREE;
    switch (mark) {
    case '*':
    case '/':
    case '%':
    case MARK('/', '/'):
        return PRODUCT;
    case '+':
    case '-':
        return SUM;
    case MARK('<', '<'):
    case MARK('>', '>'):
        return is_go || language->id == LANGUAGE_KOTLIN ? PRODUCT : SHIFT;
    case '<':
    case '>':
    case MARK('<', '='):
    case MARK('>', '='):
        return compares_like_c ? ORDER : LOW_COMPARISON;
    case MARK('=', '='):
    case MARK('!', '='):
        return compares_like_c ? EQUALITY : LOW_COMPARISON;
    case '&':
        return is_go || language->id == LANGUAGE_KOTLIN ? PRODUCT : BIT_AND;
    case '^':
        return is_go || language->id == LANGUAGE_KOTLIN ? SUM : BIT_XOR;
    case '|':
        return is_go || language->id == LANGUAGE_KOTLIN ? SUM : BIT_OR;
    case MARK('&', '&'):
        return AND;
    case MARK('|', '|'):
        return OR;
    default:
        return 0;
    }
}

/* The operations whose result, for a negative operand, depends on types that are not tracked. */
static bool apply_to_naturals(const Language *language, uint16_t mark, int64_t left, int64_t right,
                              int64_t *result) {
    const bool divides_exactly = language->id == LANGUAGE_PYTHON || language->id == LANGUAGE_JAVASCRIPT;
    switch (mark) {
    case '/':
    case MARK('/', '/'):
        *result = right > 0 ? left / right : 0;
        return right > 0 && (mark != '/' || !divides_exactly || left % right == 0);
    case '%':
        *result = right > 0 ? left % right : 0;
        return right > 0;
    case MARK('<', '<'):
        return right < 32 && !__builtin_mul_overflow(left, INT64_C(1) << right, result) &&
               *result <= INT32_MAX;
    case MARK('>', '>'):
        *result = right < 32 ? left >> right : 0;
        return right < 32;
    case '<':
        *result = left < right;
        return true;
    case '>':
        *result = left > right;
        return true;
    case MARK('<', '='):
        *result = left <= right;
        return true;
    default:
        *result = left >= right;
        return true;
    }
}

static Number apply(const Language *language, const Token *operator, Number left, Number right) {
    const uint16_t mark = operator->mark;
    const bool is_logical = mark == MARK('&', '&') || mark == MARK('|', '|');
    const bool decisive = mark == MARK('|', '|');
    if (is_logical && language->id == LANGUAGE_JAVASCRIPT) {
        return unknown(NUMBER_COMPUTED, operator);
    }
    if (is_logical && ((left.state == NUMBER_KNOWN && (left.value != 0) == decisive) ||
                       (right.state == NUMBER_KNOWN && (right.value != 0) == decisive))) {
        return known(decisive);
    }
    if (left.state != NUMBER_KNOWN || right.state != NUMBER_KNOWN) {
        return left.state != NUMBER_KNOWN ? left : right;
    }
    int64_t result = !decisive;
    bool is_valid = true;
    if (mark == '+' || mark == '-') {
        result = mark == '+' ? left.value + right.value : left.value - right.value;
    } else if (mark == '*') {
        is_valid = !__builtin_mul_overflow(left.value, right.value, &result);
    } else if (mark == '&' || mark == '|' || mark == '^') {
        if (mark == '&') {
            result = left.value & right.value;
        } else if (mark == '|') {
            result = left.value | right.value;
        } else {
            result = left.value ^ right.value;
        }
    } else if (mark == MARK('=', '=') || mark == MARK('!', '=')) {
        result = (left.value == right.value) == (mark == MARK('=', '='));
    } else if (!is_logical) {
        is_valid = left.value >= 0 && right.value >= 0 &&
                   apply_to_naturals(language, mark, left.value, right.value, &result);
    }
    return is_valid && result >= INT32_MIN && result <= UINT32_MAX ? known(result)
                                                                   : unknown(NUMBER_COMPUTED, operator);
}

static Number read_binary(Parser *parser, int lowest) {
    const Language *language = parser->reading->language;
    Number left = read_unary(parser);
    for (int level; (level = precedence(language, next_mark(parser))) >= lowest;) {
        const Token *operator= parser->at++;
        left = apply(language, operator, left, read_binary(parser, level + 1));
    }
    return left;
}

static Number read_conditional(Parser *parser) {
    const Number condition = read_binary(parser, 1);
    if (next_mark(parser) != '?' || parser->scope.depth > LIMIT_NESTING) {
        return condition;
    }
    const Token *question = parser->at++;
    parser->scope.depth++;
    const Number chosen = read_conditional(parser);
    if (next_mark(parser) != ':') {
        return unknown(NUMBER_COMPUTED, question);
    }
    parser->at++;
    const Number other = read_conditional(parser);
    parser->scope.depth--;
    if (condition.state != NUMBER_KNOWN) {
        return condition;
    }
    return condition.value != 0 ? chosen : other;
}

Number expression_value_within(Reading *reading, const Token *first, const Token *end,
                               ExpressionScope scope) {
    if (first >= end) {
        return unknown(NUMBER_ABSENT, first);
    }
    if (first + 1 == end && first->kind == TOKEN_NUMBER) {
        return read_numeral(reading->language, first);
    }
    Parser parser = {reading, first, end, scope};
    const Number number = read_conditional(&parser);
    if (parser.at < end && number.state == NUMBER_KNOWN) {
        const bool lacks_comma =
            parser.at->kind == TOKEN_NUMBER || (parser.at->mark == '(' && parser.at[-1].kind != TOKEN_NAME);
        const bool is_malformed = parser.at->mark == '`' || parser.at->mark == ';';
        const NumberState state = is_malformed ? NUMBER_MALFORMED : NUMBER_COMPUTED;
        return unknown(lacks_comma ? NUMBER_NO_COMMA : state, parser.at);
    }
    return number;
}
