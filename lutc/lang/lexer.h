/* Source text as tokens. */
#ifndef LUTC_LANG_LEXER_H
#define LUTC_LANG_LEXER_H

#include "lutc/model/value.h"

typedef enum {
    TOKEN_END_OF_FILE,
    TOKEN_END_OF_STATEMENT,
    TOKEN_WORD,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_SIGN,  /* punctuation */
    TOKEN_ERROR, /* reported already */
} TokenKind;

typedef struct {
    TokenKind kind;
    const char *text; /* with look-alikes made plain; a string's content */
    Quantity number;
    bool is_hex;
    bool follows_space;
    size_t offset;
    size_t end_offset;
    Place place;
} Token;

/* A copy is a bookmark. */
typedef struct {
    Context *context;
    const char *text;
    size_t length;
    size_t offset;
    Place place;
    bool is_embedded; /* the text is not the source's own, so every token has the starting place */
} Lexer;

Token lexer_next(Lexer *lexer);
/* Whether `name` reads as one word. */
bool lexer_is_word(const char *name);

#endif
