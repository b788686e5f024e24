/* Expressions and the other shapes of a value. */
#include "lutc/lang/parser.h"

#include "lutc/base/limits.h"

#include <string.h>

static Expression *new_node(Parser *parser, ExpressionKind kind, Place place, const Expression *left) {
    Expression *node = ARENA_NEW(parser->context->arena, Expression);
    *node = (Expression){.kind = kind, .left = left, .place = place, .literal.place = place};
    return node;
}

static Expression *join(Parser *parser, ExpressionKind kind, const Expression *left,
                        const Expression *right) {
    if (left == NULL || right == NULL) {
        return NULL;
    }
    Expression *node = new_node(parser, kind, left->place, left);
    node->right = right;
    return node;
}

static Expression *operate(Parser *parser, char operation, const Expression *left, const Expression *right) {
    Expression *node = join(parser, EXPRESSION_OPERATION, left, right);
    if (node != NULL) {
        node->operation = operation;
    }
    return node;
}

static Expression *sum(Parser *parser);

/* primary = NUMBER | NAME | "(" sum ")" */
static Expression *primary(Parser *parser) {
    const Token token = parser->token;
    if (token.kind == TOKEN_NUMBER || token.kind == TOKEN_WORD) {
        parser_take(parser);
        Expression *node = new_node(parser, token.kind == TOKEN_WORD ? EXPRESSION_NAME : EXPRESSION_LITERAL,
                                    token.place, NULL);
        node->text = token.text;
        node->literal.number = token.number;
        node->literal.is_hex = token.is_hex;
        return node;
    }
    if (!parser_accept(parser, "(")) {
        parser_fail(parser, "a value");
        return NULL;
    }
    if (++parser->depth > LIMIT_NESTING) {
        parser_stop(parser, "levels of nesting", LIMIT_NESTING);
    }
    Expression *inner = sum(parser);
    parser->depth--;
    return inner != NULL && parser_expect(parser, ")") ? inner : NULL;
}

/* factor = ["-" | "+"] primary [UNIT] */
static Expression *factor(Parser *parser) {
    if (++parser->terms > LIMIT_TERMS) {
        parser_stop(parser, "terms in one value", LIMIT_TERMS);
    }
    const Place place = parser->token.place;
    const bool is_negative = !parser_accept(parser, "+") && parser_accept(parser, "-");
    Expression *node = primary(parser);
    Quantity unit;
    if (node != NULL && parser->token.kind == TOKEN_WORD && quantity_find_unit(parser->token.text, &unit)) {
        parser_take(parser);
        node = new_node(parser, EXPRESSION_WITH_UNIT, node->place, node);
        node->literal.number = unit;
    }
    if (!is_negative) {
        return node;
    }
    Expression *minus_one = new_node(parser, EXPRESSION_LITERAL, place, NULL);
    minus_one->literal.number = quantity_of(-1, UNIT_COUNT);
    return operate(parser, '*', minus_one, node);
}

/* product = factor {("*" | "/") factor} */
static Expression *product(Parser *parser) {
    Expression *node = factor(parser);
    while (node != NULL && (token_is(&parser->token, "*") || token_is(&parser->token, "/"))) {
        const char operation = parser_take(parser).text[0];
        node = operate(parser, operation, node, factor(parser));
    }
    return node;
}

/* sum = product {("+" | "-") product} */
static Expression *sum(Parser *parser) {
    Expression *node = product(parser);
    while (node != NULL && (token_is(&parser->token, "+") || token_is(&parser->token, "-"))) {
        const char operation = parser_take(parser).text[0];
        node = operate(parser, operation, node, product(parser));
    }
    return node;
}

/* bytes = NUMBER {[","] NUMBER} */
static Expression *byte_list(Parser *parser) {
    Expression *node = new_node(parser, EXPRESSION_LITERAL, parser->token.place, NULL);
    Text bytes = {.arena = parser->context->arena};
    while (parser->token.kind == TOKEN_NUMBER) {
        const Token token = parser_take(parser);
        if (token.number.denominator != 1 || token.number.numerator > UINT8_MAX) {
            report(parser->context, RULE_RANGE, token.place, "`%s` is not a byte, which is 0 to 255",
                   token.text);
            parser->has_failed = true;
            return NULL;
        }
        if (!token.is_hex && token.text[0] == '0' && token.text[1] >= '0' && token.text[1] <= '9') {
            hint(parser->context,
                 report(parser->context, RULE_SYNTAX, token.place,
                        "`%s` looks like hex but would be read as decimal", token.text),
                 "write 0x before each hex byte");
            parser->has_failed = true;
            return NULL;
        }
        text_add_byte(&bytes, (uint8_t)token.number.numerator);
        parser_accept(parser, ",");
    }
    node->literal.kind = VALUE_BYTES;
    node->literal.bytes = text_bytes(&bytes);
    return node;
}

/* value = STRING | bytes | "code" sum | sum [("x" | "..") sum] */
static Expression *value(Parser *parser) {
    const Token token = parser->token;
    if (token.kind == TOKEN_STRING) {
        Expression *node = new_node(parser, EXPRESSION_LITERAL, token.place, NULL);
        node->literal.kind = VALUE_STRING;
        node->literal.text = parser_take(parser).text;
        return node;
    }
    if (token.kind == TOKEN_NUMBER && (parser->next.kind == TOKEN_NUMBER || token_is(&parser->next, ","))) {
        return byte_list(parser);
    }
    if (parser_accept(parser, "code")) {
        const Expression *code = sum(parser);
        return code != NULL ? new_node(parser, EXPRESSION_CODE, token.place, code) : NULL;
    }
    Expression *first = sum(parser);
    if (first != NULL && parser_accept(parser, "x")) {
        return join(parser, EXPRESSION_SIZE, first, sum(parser));
    }
    return first != NULL && parser_accept(parser, "..") ? join(parser, EXPRESSION_RANGE, first, sum(parser))
                                                        : first;
}

static const Expression *parse_whole(Parser *parser, Expression *(*rule)(Parser *)) {
    const size_t start = parser->token.offset;
    parser->terms = 0;
    Expression *node = rule(parser);
    if (node == NULL || parser->has_stopped) {
        return NULL;
    }
    if (node->kind != EXPRESSION_NAME) {
        node->text =
            arena_copy(parser->context->arena, parser->lexer.text + start, parser->previous_end - start);
    }
    return node;
}

const Expression *parse_sum(Parser *parser) {
    return parse_whole(parser, sum);
}

const Expression *parse_value(Parser *parser) {
    return parse_whole(parser, value);
}

const Expression *parse_embedded_value(Context *context, const char *text, Place place) {
    Parser parser = parser_start((Lexer){
        .context = context, .text = text, .length = strlen(text), .place = place, .is_embedded = true});
    const Expression *expression = parse_value(&parser);
    if (parser.token.kind != TOKEN_END_OF_FILE) {
        parser_fail(&parser, "the end of the value");
    }
    return parser.has_failed ? NULL : expression;
}
