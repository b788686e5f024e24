/* Statements and blocks. */
#include "lutc/lang/parser.h"

#include "lutc/base/limits.h"

#include <ctype.h>

static bool at_statement_end(const Parser *parser) {
    return parser->token.kind == TOKEN_END_OF_STATEMENT || parser->token.kind == TOKEN_END_OF_FILE ||
           token_is(&parser->token, "}");
}

static bool is_name_part(const Token *token) {
    return token->kind == TOKEN_WORD || token->kind == TOKEN_NUMBER || token_is(token, "-");
}

/* name = STRING | words, numbers and hyphens with no space between them */
static const char *name(Parser *parser, const char *wanted) {
    if (parser->token.kind == TOKEN_STRING && parser->token.text[0] != '\0') {
        return parser_take(parser).text;
    }
    if (!is_name_part(&parser->token)) {
        parser_fail(parser, wanted);
        return NULL;
    }
    Text text = {.arena = parser->context->arena};
    do {
        text_add(&text, parser_take(parser).text);
    } while (is_name_part(&parser->token) && !parser->token.follows_space);
    return text_string(&text);
}

static bool read_name(Parser *parser, Statement *statement) {
    statement->name_place = parser->token.place;
    statement->name = name(parser, "a name");
    return statement->name != NULL;
}

static const Expression *word_value(Parser *parser, const char *wanted) {
    Expression *node = ARENA_NEW(parser->context->arena, Expression);
    node->place = node->literal.place = parser->token.place;
    node->literal.kind = VALUE_WORD;
    node->literal.text = name(parser, wanted);
    node->text = node->literal.text != NULL ? quote_string(parser->context->arena, node->literal.text) : NULL;
    return node->text != NULL ? node : NULL;
}

/* assignment = WORD "=" value */
static void assignment(Parser *parser, Statement *statement) {
    if (parser->token.kind != TOKEN_WORD) {
        parser_fail(parser, "a name");
        return;
    }
    statement->name_place = parser->token.place;
    statement->name = parser_take(parser).text;
    if (parser_expect(parser, "=")) {
        const bool takes_name = same_word(statement->name, "chip") || same_word(statement->name, "panel");
        statement->value = takes_name ? word_value(parser, "a name") : parse_value(parser);
    }
}

/* column = name [">" name] ["=" name] */
static void column(Parser *parser, Item *item) {
    item->name = name(parser, "a column, or `{`");
    if (item->name != NULL && parser_accept(parser, ">")) {
        const char *to = name(parser, "the colour after `>`");
        item->name = arena_printf(parser->context->arena, "%s>%s", item->name, to != NULL ? to : "");
    }
    if (item->name != NULL && parser_accept(parser, "=")) {
        item->target = name(parser, "a row, such as `lut0`");
    }
}

/* level = WORD | ["code"] NUMBER */
static void level(Parser *parser, Item *item) {
    const bool is_code = parser_accept(parser, "code");
    if (parser->token.kind != TOKEN_NUMBER && (is_code || parser->token.kind != TOKEN_WORD)) {
        parser_fail(parser, is_code ? "a level code" : "a level");
        return;
    }
    const Token token = parser_take(parser);
    Arena *arena = parser->context->arena;
    item->name = is_code
                     ? arena_printf(arena, "code %s",
                                    format_ratio(arena, token.number.numerator, token.number.denominator, 3))
                     : token.text;
}

static void items(Parser *parser, Statement *statement, void (*rule)(Parser *, Item *)) {
    while (!parser->has_failed && !at_statement_end(parser) && !token_is(&parser->token, "{")) {
        if (statement->items.count == LIMIT_TERMS) {
            parser_stop(parser, "columns", LIMIT_TERMS);
        }
        Item *item = LIST_PUSH(parser->context->arena, &statement->items);
        item->place = parser->token.place;
        rule(parser, item);
        parser_accept(parser, ",");
    }
}

/* send = "send" name [sum ("byte" | "bytes")] ["data" [value]] */
static void send(Parser *parser, Statement *statement) {
    if (read_name(parser, statement) && parser->token.kind == TOKEN_NUMBER) {
        statement->count = parse_sum(parser);
        if (!parser_accept(parser, "byte")) {
            parser_expect(parser, "bytes");
        }
    }
    if (!parser->has_failed && parser_accept(parser, "data")) {
        statement->value = parse_value(parser);
    }
}

/* What stands between the keyword and the block; syntax.h gives the forms. */
static void head(Parser *parser, Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_SET:
    case STATEMENT_LET:
        assignment(parser, statement);
        break;
    case STATEMENT_ALLOW:
        if (read_name(parser, statement) && parser->token.kind != TOKEN_STRING) {
            parser_fail(parser, "the reason, in quotes");
        }
        statement->value = parser->has_failed ? NULL : parse_value(parser);
        break;
    case STATEMENT_PANEL:
        if (!token_is(&parser->token, "{")) {
            read_name(parser, statement);
        }
        break;
    case STATEMENT_WAVEFORM:
    case STATEMENT_SEQUENCE:
        read_name(parser, statement);
        break;
    case STATEMENT_BAND:
        statement->value = read_name(parser, statement) ? parse_value(parser) : NULL;
        break;
    case STATEMENT_ROWS:
        items(parser, statement, column);
        break;
    case STATEMENT_PHASE:
        statement->value = parse_sum(parser);
        items(parser, statement, level);
        break;
    case STATEMENT_REPEAT:
    case STATEMENT_READ:
        statement->count = parse_sum(parser);
        break;
    case STATEMENT_GROUP:
        statement->value = parse_sum(parser);
        statement->count = parser_accept(parser, "repeat") ? parse_sum(parser) : NULL;
        break;
    case STATEMENT_STRAY:
        statement->count = parser_expect(parser, "byte") ? parse_sum(parser) : NULL;
        statement->value = parser_expect(parser, "=") ? parse_sum(parser) : NULL;
        break;
    case STATEMENT_SEND:
        send(parser, statement);
        break;
    case STATEMENT_DELAY:
        statement->value = parse_sum(parser);
        break;
    default:
        break;
    }
}

static void report_unknown_keyword(Parser *parser, StatementKind outer) {
    const Token *token = &parser->token;
    if (token->kind != TOKEN_WORD || isdigit((unsigned char)token->text[0])) {
        parser_fail(parser, "a statement");
        return;
    }
    Context *context = parser->context;
    StringList known = {0};
    for (StatementKind kind = STATEMENT_LET; kind < STATEMENT_KINDS; kind++) {
        if (statement_info(outer)->body_holds >> kind & 1) {
            *LIST_PUSH(context->arena, &known) = statement_info(kind)->keyword;
        }
    }
    Diagnostic *error =
        report(context, RULE_SYNTAX, token->place, "`%.40s` does not start a statement", token->text);
    if (nearest_word(token->text, &known) == NULL) {
        hint(context, error, "a setting is written `%.40s = VALUE`", token->text);
    }
    hint_choices(context, error, token->text, &known);
    parser->has_failed = true;
}

/* Leaves STATEMENT_KINDS if there is no keyword that it knows. */
static void label_and_keyword(Parser *parser, Statement *statement, StatementKind outer) {
    const TokenKind first = parser->token.kind;
    if ((first == TOKEN_WORD || first == TOKEN_STRING || first == TOKEN_NUMBER) &&
        token_is(&parser->next, ":")) {
        statement->name = parser_take(parser).text;
        do {
            parser_take(parser);
        } while (parser->token.kind == TOKEN_END_OF_STATEMENT);
        if (!token_is(&parser->token, "phase") && !token_is(&parser->token, "repeat") &&
            !token_is(&parser->token, "balance")) {
            parser_fail(parser, "`phase`, `repeat` or `balance` after a label");
            return;
        }
    }
    if (statement->name == NULL && parser->token.kind == TOKEN_WORD && token_is(&parser->next, "=")) {
        statement->kind = STATEMENT_SET;
        return;
    }
    for (StatementKind kind = STATEMENT_LET; kind < STATEMENT_KINDS; kind++) {
        if (parser_accept(parser, statement_info(kind)->keyword)) {
            statement->kind = kind;
            return;
        }
    }
    report_unknown_keyword(parser, outer);
}

static void skip_statement(Parser *parser) {
    for (size_t open = 0;
         parser->token.kind != TOKEN_END_OF_FILE && (open > 0 || !at_statement_end(parser));) {
        open += token_is(&parser->token, "{");
        open -= token_is(&parser->token, "}");
        parser_take(parser);
    }
}

static Block statements(Parser *parser, StatementKind outer);

/* body = "{" statements "}", read after a broken head too, for its own errors; false if there is none */
static bool body(Parser *parser, Statement *statement) {
    while (parser->has_failed && !at_statement_end(parser) && !token_is(&parser->token, "{")) {
        parser_take(parser);
    }
    if (parser->token.kind == TOKEN_END_OF_STATEMENT && token_is(&parser->next, "{")) {
        parser_take(parser);
    }
    const Place opening = parser->token.place;
    const bool is_optional = statement->kind == STATEMENT_BAND || statement->kind == STATEMENT_SEND;
    if (!(is_optional ? parser_accept(parser, "{") : parser_expect(parser, "{"))) {
        return false;
    }
    if (++parser->depth > LIMIT_NESTING) {
        parser_stop(parser, "levels of nesting", LIMIT_NESTING);
    }
    const bool head_failed = parser->has_failed;
    statement->body = statements(parser, statement->kind);
    parser->depth--;
    parser->has_failed = head_failed;
    if (!parser_accept(parser, "}") && !parser->has_stopped) {
        hint(parser->context, report(parser->context, RULE_SYNTAX, opening, "this `{` is never closed"),
             "add a `}` where the `%s` ends", statement_info(statement->kind)->keyword);
    }
    return true;
}

/* statement = [label ":"] KEYWORD head [body] | assignment */
static Statement statement(Parser *parser, StatementKind outer) {
    Statement result = {
        .kind = STATEMENT_KINDS, .place = parser->token.place, .name_place = parser->token.place};
    parser->has_failed = false;
    parser->form = NULL;
    label_and_keyword(parser, &result, outer);
    if (result.kind != STATEMENT_KINDS) {
        parser->form = statement_info(result.kind)->form;
        head(parser, &result);
        if (statement_info(result.kind)->body_holds != 0 && body(parser, &result)) {
            result.is_broken = parser->has_failed;
            return result;
        }
    }
    if (!at_statement_end(parser) && parser->token.kind == TOKEN_WORD && result.value != NULL &&
        !parser->has_failed && result.value->kind == EXPRESSION_LITERAL &&
        result.value->literal.kind == VALUE_NUMBER) {
        hint(parser->context,
             report(parser->context, RULE_UNIT, parser->token.place, "`%.40s` is not a unit",
                    parser->token.text),
             UNITS_HINT);
        parser->has_failed = true;
    }
    if (!at_statement_end(parser)) {
        parser_fail(parser, "the end of the statement");
        skip_statement(parser);
    }
    result.is_broken = parser->has_failed;
    return result;
}

/* statements = {statement (";" | END OF LINE)} */
static Block statements(Parser *parser, StatementKind outer) {
    Block block = {0};
    while (parser->token.kind != TOKEN_END_OF_FILE &&
           (outer == STATEMENT_KINDS || !token_is(&parser->token, "}"))) {
        if (parser->token.kind == TOKEN_END_OF_STATEMENT) {
            parser_take(parser);
        } else if (++parser->statements > LIMIT_STATEMENTS) {
            parser_stop(parser, "statements", LIMIT_STATEMENTS);
        } else if (parser->context->diagnostics.count > LIMIT_DIAGNOSTICS) {
            parser_stop(parser, "errors", LIMIT_DIAGNOSTICS);
        } else if (token_is(&parser->token, "}")) {
            report(parser->context, RULE_SYNTAX, parser_take(parser).place, "this `}` closes nothing");
        } else {
            const Statement parsed = statement(parser, outer);
            if (parsed.kind != STATEMENT_KINDS && statement_fits(parser->context, &parsed, outer)) {
                *LIST_PUSH(parser->context->arena, &block) = parsed;
            }
        }
    }
    return block;
}

Block parse_source(Context *context, const Source *source) {
    Parser parser = parser_start(
        (Lexer){.context = context, .text = source->text, .length = source->length, .place = {source, 1, 1}});
    const Block block = statements(&parser, STATEMENT_KINDS);
    return parser.has_stopped ? (Block){0} : block;
}
