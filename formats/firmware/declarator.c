/* The tokens before `=` are read from right to left, since the name is near the end in every language:

       static const uint8_t lut[2][153] PROGMEM =
       const LUT: [u8; 153] =
*/
#include "formats/firmware/declarator.h"

#include <string.h>

enum { LONGEST_DECLARATOR = 40 };

bool starts_statement_line(const Reading *reading, const Token *token) {
    if (!(token->flags & TOKEN_STARTS_LINE) || !reading->language->lines_end_statements) {
        return false;
    }
    const bool goes_on = token[-1].kind == TOKEN_MARK && !token_closes(token - 1) && token[-1].mark != ':' &&
                         token[-1].mark != MARK('+', '+');
    const bool is_operator =
        token->kind == TOKEN_MARK && !token_opens(token) && token->mark != '@' && token->mark != '*';
    return !goes_on && !is_operator;
}

const Token *value_end(const Reading *reading, const Token *first) {
    const Token *at = first;
    while (at->kind != TOKEN_END && at->mark != ',' && at->mark != ';' && at->mark != '=' &&
           !token_closes(at) && (at == first || !starts_statement_line(reading, at))) {
        at = token_skip(reading, at);
    }
    return at;
}

static const Token *statement_start(const Reading *reading, const Token *end) {
    const Token *at = end;
    int angles = 0;
    for (int steps = 0; steps < LONGEST_DECLARATOR && (at == end || !starts_statement_line(reading, at));
         steps++) {
        const Token *before = at - 1;
        angles -= token_angle_depth(before);
        if (before->kind == TOKEN_END || before->mark == ';' || before->mark == '}' || before->mark == '=' ||
            token_opens(before) || (before->mark == ',' && angles <= 0)) {
            break;
        }
        at = token_closes(before) && token_partner(reading, before) != NULL ? token_partner(reading, before)
                                                                            : before;
    }
    return at;
}

static void add_size(Declarator *declarator, const Token *first, const Token *end) {
    if (declarator->dimensions < MAX_DIMENSIONS) {
        declarator->sizes[declarator->dimensions++] = (TokenSpan){first, end};
    }
}

/* The sizes of std::array<std::array<T, M>, N> come last first. */
static void add_template_sizes(Declarator *declarator, const Token *start) {
    const Token *size_end = NULL;
    bool is_array = false;
    for (const Token *at = start; at < declarator->name; at++) {
        is_array |= token_spells(at, "array");
    }
    for (const Token *at = declarator->name - 1; is_array && at > start; at--) {
        if (at->mark == '>' || at->mark == MARK('>', '>')) {
            size_end = at;
        } else if (at->mark == ',' && size_end != NULL) {
            add_size(declarator, at + 1, size_end);
            size_end = NULL;
        }
    }
}

static bool is_decoration(const Token *token) {
    return token_is_one_of(token, " PROGMEM U8X8_PROGMEM const ") ||
           (token->length > 5 && strncmp(token->text + token->length - 5, "_ATTR", 5) == 0);
}

static bool has_type_before(const Token *start, const Token *name) {
    while (name - start >= 2 && name[-1].mark == MARK(':', ':')) {
        name -= 2;
    }
    const Token *before = name - 1;
    return name > start &&
           ((before->kind == TOKEN_NAME && !token_is_one_of(before, " else do return ")) ||
            (name - start > 1 && (before->mark == '*' || before->mark == '&' || before->mark == '>' ||
                                  before->mark == MARK('>', '>') || before->mark == ']')));
}

/* C, C++, C# and Java: the name is the word before the sizes, or else the last plain word. */
static void read_type_first(const Reading *reading, const Token *start, const Token *end,
                            Declarator *declarator) {
    const bool is_c = reading->language->id == LANGUAGE_C;
    for (const Token *at = start; at < end; at = token_skip(reading, at)) {
        if (at->kind != TOKEN_NAME || at[1].mark == '(' || (is_decoration(at) && declarator->name != NULL)) {
            continue;
        }
        declarator->name = at;
        if (is_c && at[1].mark == '[' && at[2].mark != '[') {
            break;
        }
    }
    const Token *name = declarator->name;
    if (name == NULL) {
        return;
    }
    for (const Token *at = name + 1; at < end && at->mark == '[' && token_partner(reading, at) != NULL;
         at = token_skip(reading, at)) {
        add_size(declarator, at + 1, token_partner(reading, at));
    }
    declarator->target = (TokenSpan){name, name + 1};
    declarator->has_type = has_type_before(start, name);
    declarator->is_member = name == start + 1 && start->mark == '.';
    declarator->is_element =
        declarator->dimensions > 0 && !declarator->has_type && end->mark != '{' && end[1].mark != '{';
    add_template_sizes(declarator, start);
}

/* Rust's [[u8; M]; N] */
static void add_rust_sizes(const Reading *reading, const Token *at, Declarator *declarator) {
    while (at->mark == '&' || at->mark == '\'' || token_spells(at, "static")) {
        at++;
    }
    for (; at->mark == '[' && token_partner(reading, at) != NULL && declarator->dimensions < MAX_DIMENSIONS;
         at++) {
        const Token *closer = token_partner(reading, at);
        const Token *semicolon = token_skip(reading, at + 1);
        add_size(declarator, semicolon < closer && semicolon->mark == ';' ? semicolon + 1 : closer, closer);
    }
}

/* The other languages: keywords, then the name or a path, then perhaps a type. */
static void read_name_first(const Reading *reading, const Token *start, const Token *end,
                            Declarator *declarator) {
    const Token *at = start;
    if (token_is_one_of(at, " if elif else for while ")) {
        for (const Token *colon = at; colon < end; colon = token_skip(reading, colon)) {
            at = colon->mark == ':' || colon->mark == '(' ? token_skip(reading, colon) : at;
        }
    }
    while (at < end &&
           (at->kind != TOKEN_NAME ||
            (at + 1 < end &&
             token_is_one_of(
                 at, " pub const static let var val mut export private public internal readonly else ")))) {
        declarator->has_type |= at->kind == TOKEN_NAME;
        at = token_skip(reading, at);
    }
    if (at >= end) {
        return;
    }
    declarator->target.first = at;
    declarator->name = at++;
    while (at < end && ((at->mark == '.' && at[1].kind == TOKEN_NAME) ||
                        (at->mark == '[' && !(at->flags & TOKEN_FOLLOWS_SPACE)))) {
        declarator->name = at->mark == '.' ? at + 1 : declarator->name;
        declarator->is_element = at->mark == '[' && at[1].kind != TOKEN_STRING;
        at = at->mark == '.' ? at + 2 : token_skip(reading, at);
    }
    declarator->target.end = at;
    declarator->has_type |= end->mark == MARK(':', '=');
    if (at->mark == ':' && reading->language->id == LANGUAGE_RUST) {
        add_rust_sizes(reading, at + 1, declarator);
    }
}

Declarator declarator_before(const Reading *reading, const Token *end) {
    const Token *start = statement_start(reading, end);
    Declarator declarator = {0};
    if (reading->language->type_comes_first) {
        read_type_first(reading, start, end, &declarator);
    } else {
        read_name_first(reading, start, end, &declarator);
    }
    /* In `const T a = 1, b = 2`, the keyword stands before an earlier name. */
    const Token *keywords = start;
    for (int names = 0; names < LONGEST_DECLARATOR && keywords == declarator.name && keywords[-1].mark == ',';
         names++) {
        keywords = statement_start(reading, keywords - 1);
        if (keywords[-1].mark != '=') {
            break;
        }
        keywords = statement_start(reading, keywords - 1);
    }
    for (const Token *at = keywords; at < end && at - keywords < LONGEST_DECLARATOR; at++) {
        declarator.is_constant |= token_is_one_of(at, " const constexpr final readonly val ");
    }
    return declarator;
}
