#include "lutc/lang/parser.h"

Parser parser_start(Lexer lexer) {
    Parser parser = {.context = lexer.context, .lexer = lexer};
    parser_take(&parser);
    parser_take(&parser);
    return parser;
}

Token parser_take(Parser *parser) {
    const Token taken = parser->token;
    parser->previous_end = taken.end_offset;
    if (!parser->has_stopped) {
        parser->token = parser->next;
        parser->next = lexer_next(&parser->lexer);
    }
    return taken;
}

bool token_is(const Token *token, const char *text) {
    return (token->kind == TOKEN_WORD || token->kind == TOKEN_SIGN) && same_word(token->text, text);
}

bool parser_accept(Parser *parser, const char *text) {
    if (!token_is(&parser->token, text)) {
        return false;
    }
    parser_take(parser);
    return true;
}

bool parser_expect(Parser *parser, const char *text) {
    if (parser_accept(parser, text)) {
        return true;
    }
    parser_fail(parser, arena_printf(parser->context->arena, "`%s`", text));
    return false;
}

void parser_fail(Parser *parser, const char *wanted) {
    const Token *token = &parser->token;
    if (!parser->has_failed && !parser->has_stopped && token->kind != TOKEN_ERROR) {
        const bool at_end = token->kind == TOKEN_END_OF_FILE || token->text[0] == '\n';
        Diagnostic *error = report(
            parser->context, RULE_SYNTAX, token->place, "expected %s, found %s", wanted,
            at_end ? "the end of the line" : arena_printf(parser->context->arena, "`%.40s`", token->text));
        if (parser->form != NULL) {
            hint(parser->context, error, "write it like `%s`", parser->form);
        }
    }
    parser->has_failed = true;
}

void parser_stop(Parser *parser, const char *what, unsigned limit) {
    if (!parser->has_stopped) {
        report(parser->context, RULE_LIMIT, parser->token.place, "more than %u %s", limit, what);
    }
    parser->has_stopped = true;
    parser->has_failed = true;
    parser->token = parser->next = (Token){.kind = TOKEN_END_OF_FILE, .text = ""};
}
