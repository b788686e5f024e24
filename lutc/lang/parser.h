/* The state and the steps that the parsers of statements and of values share. */
#ifndef LUTC_LANG_PARSER_H
#define LUTC_LANG_PARSER_H

#include "lutc/lang/lexer.h"
#include "lutc/lang/syntax.h"

typedef struct {
    Context *context;
    Lexer lexer;
    Token token;
    Token next;
    size_t previous_end;
    const char *form; /* of the statement being read, for hints; or NULL */
    unsigned depth;
    unsigned terms; /* in the value being read */
    size_t statements;
    bool has_failed;  /* in this statement, which gets no second error */
    bool has_stopped; /* past a limit */
} Parser;

Parser parser_start(Lexer lexer);
Token parser_take(Parser *parser);
/* Whether the token is that sign, or that word in any case. */
bool token_is(const Token *token, const char *text);
bool parser_accept(Parser *parser, const char *text);
bool parser_expect(Parser *parser, const char *text);
/* Reports that `wanted` was expected here. */
void parser_fail(Parser *parser, const char *wanted);
/* Reports `limit` and reads no further. */
void parser_stop(Parser *parser, const char *what, unsigned limit);

/* Each gives NULL after an error. */
const Expression *parse_sum(Parser *parser);
const Expression *parse_value(Parser *parser);

#endif
