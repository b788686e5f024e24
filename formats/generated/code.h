/* The definitions of a C, Python or Rust file, and the numbers, lists and bytes that they are made of. */
#ifndef LUTC_FORMATS_GENERATED_CODE_H
#define LUTC_FORMATS_GENERATED_CODE_H

#include "formats/firmware/token.h"

/* The tokens of one value. */
typedef struct {
    const Token *first;
    const Token *end;
} Piece;

typedef LIST(Piece) PieceList;

typedef struct {
    const char *name;
    const Token *token; /* of the name */
    Piece value;
    const Token *change; /* where the name is given another value, or NULL */
    bool is_read;
} Definition;

typedef struct {
    Context *context;
    Reading reading;
    LIST(Definition) definitions;
} Code;

/* Every function here that gives false or NULL has reported why, unless its comment says otherwise. */

bool code_open(Code *code, Context *context, const Source *source, const Language *language,
               const StringList *macros);
/* NULL, with nothing reported, if there is none. */
Definition *code_find(const Code *code, const char *name);
/* Marks it as read. False if its value is not the one that is written there. */
bool code_use(Code *code, Definition *definition);
/* The definition that a piece such as `name`, `&name` or `name + 42` starts with. */
Definition *code_referred(Code *code, Piece piece);
/* Always false. */
bool code_expected(Code *code, const Token *token, const char *what);

/* What stands between the commas of `{...}`, `&[...]`, `Name {...}` or `name(...)`. */
bool piece_items(Code *code, Piece piece, PieceList *items);
/* The value of the item `key: value`, `"key": value` or `key=value`. False, with nothing reported, if none.
 */
bool piece_member(const PieceList *items, const char *key, Piece *value);
bool piece_number(Code *code, Piece piece, int64_t lowest, int64_t highest, int64_t *number);
bool piece_byte(Code *code, Piece piece, uint8_t *byte);
/* Of a list, of byte strings, or of the definition that it refers to. A number is one byte. */
bool piece_bytes(Code *code, Piece piece, Bytes *bytes);
/* `length` bytes from `offset` on. `where` is the piece that asks for them. */
bool code_slice(Code *code, Piece where, Bytes whole, size_t offset, size_t length, Bytes *slice);

#endif
