/* Cuts the text of any of the languages into tokens. It never fails: what it does not know is a mark. */
#ifndef LUTC_FORMATS_FIRMWARE_LEXER_H
#define LUTC_FORMATS_FIRMWARE_LEXER_H

#include "formats/firmware/token.h"

typedef struct {
    Reading *reading;
    const Region *region; /* given to each token */
    const char *text;
    const char *at;
    uint32_t line;
} Lexer;

Lexer lexer_start(Reading *reading, const Region *region, const char *text);
void lexer_advance(Lexer *lexer, Token *token);

#endif
