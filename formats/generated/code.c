/* A definition is found by its `=`. Its name is the first one of the statement that `[`, `:` or `=` follows:

       static const uint8_t NAME[153] FLASH = {...};      pub const NAME: [u8; 153] = [...];      NAME = [...]

   Values are read only when they are asked for. Whatever a hand edit has made uncertain is an error. */
#include "formats/generated/code.h"

#include "formats/firmware/changes.h"
#include "formats/firmware/constants.h"
#include "formats/firmware/preprocessor.h"
#include "formats/firmware/strings.h"

#include <inttypes.h>
#include <string.h>

/* A header for LIMIT_TABLES bands has fewer, and the search for a name takes this many steps. */
enum { MOST_DEFINITIONS = 16 * LIMIT_TABLES };

static bool ends_statement(const Code *code, const Token *token) {
    return token >= code->reading.end || token->mark == ';' || token->mark == '}' ||
           (code->reading.language->lines_end_statements && (token->flags & TOKEN_STARTS_LINE));
}

static Definition *find_by_token(const Code *code, const Token *name) {
    LIST_EACH (Definition, definition, &code->definitions) {
        if (definition->token->length == name->length &&
            memcmp(definition->token->text, name->text, name->length) == 0) {
            return definition;
        }
    }
    return NULL;
}

/* Gives the token after the value. */
static const Token *add_definition(Code *code, const Token *name, const Token *sign) {
    Arena *arena = code->context->arena;
    Piece value = {sign + 1, sign + 1};
    while (!ends_statement(code, value.end)) {
        value.end = token_skip(&code->reading, value.end);
    }
    Definition *earlier = find_by_token(code, name);
    if (earlier != NULL) {
        earlier->change = name;
    } else {
        *LIST_PUSH(arena, &code->definitions) =
            (Definition){.name = arena_copy(arena, name->text, name->length), .token = name, .value = value};
    }
    return value.end;
}

static bool collect_definitions(Code *code) {
    const Token *name = NULL;
    for (const Token *token = code->reading.first; token < code->reading.end;) {
        if (ends_statement(code, token) || token->mark == '{') {
            name = NULL;
        }
        const uint16_t next = token[1].mark;
        if (name == NULL && token->kind == TOKEN_NAME &&
            (next == '[' || next == ':' || next == '=' || next == MARK_UPDATE)) {
            name = token;
        }
        const Token *changed = changed_indirectly(token);
        if (changed != NULL && find_by_token(code, changed) != NULL) {
            find_by_token(code, changed)->change = changed;
        }
        if (code->definitions.count == MOST_DEFINITIONS) {
            return reading_stop(&code->reading, token, "this file has too many definitions",
                                MOST_DEFINITIONS);
        }
        if (name != NULL && (token->mark == '=' || token->mark == MARK_UPDATE)) {
            token = add_definition(code, name, token);
            name = NULL;
        } else {
            token = token->mark == '{' ? token + 1 : token_skip(&code->reading, token);
        }
    }
    return true;
}

bool code_open(Code *code, Context *context, const Source *source, const Language *language,
               const StringList *macros) {
    *code =
        (Code){.context = context, .reading = {.context = context, .source = source, .language = language}};
    if (!preprocess(&code->reading, macros)) {
        return false;
    }
    constants_collect(&code->reading);
    return collect_definitions(code);
}

Definition *code_find(const Code *code, const char *name) {
    return find_by_token(code, &(Token){.text = name, .length = (uint32_t)strlen(name)});
}

bool code_expected(Code *code, const Token *token, const char *what) {
    hint(code->context,
         report(code->context, RULE_SYNTAX, token_place(token), "expected %s here, as lutc wrote it", what),
         "undo the edit, or change the source and build the file again");
    return false;
}

/* The size in `name[153]`, which C fills with zeros and Rust checks by itself. */
static bool has_declared_size(Code *code, const Definition *definition) {
    const Token *opener = definition->token + 1;
    const Token *closer = opener->mark == '[' ? token_partner(&code->reading, opener) : NULL;
    PieceList items = {0};
    int64_t size = 0;
    if (closer == NULL || closer == opener + 1) {
        return true;
    }
    if (!piece_number(code, (Piece){opener + 1, closer}, 0, INT32_MAX, &size) ||
        !piece_items(code, definition->value, &items)) {
        return false;
    }
    if ((size_t)size != items.count) {
        report(code->context, RULE_TABLE_LENGTH, token_place(definition->token),
               "`%s` is declared with %" PRId64 " items, but has %zu", definition->name, size, items.count);
    }
    return (size_t)size == items.count;
}

bool code_use(Code *code, Definition *definition) {
    definition->is_read = true;
    const Token *doubtful = definition->change;
    for (const Token *token = definition->value.first; doubtful == NULL && token < definition->value.end;
         token++) {
        if (token->region->branch != definition->token->region->branch || token->region->doubt != NULL) {
            doubtful = token;
        }
    }
    if (doubtful != NULL) {
        hint(code->context,
             report(code->context, RULE_NEEDS_COMPILER, token_place(doubtful),
                    "the value of `%s` depends on this code, which lutc did not write", definition->name),
             "write the final bytes into the array, or settle a condition with --macro NAME[=VALUE]");
        return false;
    }
    return has_declared_size(code, definition);
}

static const Token *after_ampersand(Piece piece) {
    return piece.first->mark == '&' ? piece.first + 1 : piece.first;
}

Definition *code_referred(Code *code, Piece piece) {
    Definition *definition = find_by_token(code, after_ampersand(piece));
    if (definition == NULL) {
        code_expected(code, piece.first, "the name of an array of this file");
        return NULL;
    }
    return code_use(code, definition) ? definition : NULL;
}

bool piece_items(Code *code, Piece piece, PieceList *items) {
    const Token *opener = after_ampersand(piece);
    if (opener->kind == TOKEN_NAME) {
        opener++;
    }
    const Token *closer = token_opens(opener) ? token_partner(&code->reading, opener) : NULL;
    if (closer == NULL || closer + 1 != piece.end) {
        return code_expected(code, piece.first, "one list in brackets");
    }
    *items = (PieceList){0};
    for (const Token *first = opener + 1, *end = first; first < closer; first = ++end) {
        while (end < closer && end->mark != ',') {
            end = token_skip(&code->reading, end);
        }
        *LIST_PUSH(code->context->arena, items) = (Piece){first, end};
    }
    return true;
}

bool piece_member(const PieceList *items, const char *key, Piece *value) {
    const size_t length = strlen(key);
    bool is_found = false;
    /* Of two equal keys, Python takes the last. */
    LIST_EACH (const Piece, item, items) {
        const Token *name = item->first;
        const bool is_quoted_key = name->kind == TOKEN_STRING && name->length == length + 2 &&
                                   memcmp(name->text + 1, key, length) == 0;
        if ((is_quoted_key || token_spells(name, key)) && (name[1].mark == ':' || name[1].mark == '=')) {
            *value = (Piece){name + 2, item->end};
            is_found = true;
        }
    }
    return is_found;
}

bool piece_number(Code *code, Piece piece, int64_t lowest, int64_t highest, int64_t *number) {
    const Number value = expression_value(&code->reading, piece.first, piece.end);
    if (value.state != NUMBER_KNOWN || value.value < lowest || value.value > highest) {
        return code_expected(
            code, piece.first,
            arena_printf(code->context->arena, "one number from %" PRId64 " to %" PRId64, lowest, highest));
    }
    *number = value.value;
    return true;
}

bool piece_byte(Code *code, Piece piece, uint8_t *byte) {
    int64_t number = 0;
    const bool is_byte = piece_number(code, piece, 0, UINT8_MAX, &number);
    *byte = (uint8_t)number;
    return is_byte;
}

static bool string_bytes(Code *code, Piece piece, Bytes *bytes) {
    StringBytes strings = {.bytes = {.arena = code->context->arena}};
    for (const Token *token = piece.first; token < piece.end; token++) {
        if (token->kind != TOKEN_STRING || !string_add_bytes(&code->reading, token, &strings)) {
            return code_expected(code, token, "a string of bytes");
        }
    }
    *bytes = text_bytes(&strings.bytes);
    return true;
}

static bool written_bytes(Code *code, Piece piece, Bytes *bytes) {
    if (piece.first->kind == TOKEN_STRING) {
        return string_bytes(code, piece, bytes);
    }
    PieceList items = {&piece, 1, 1};
    if (token_opens(after_ampersand(piece)) && !piece_items(code, piece, &items)) {
        return false;
    }
    if (items.count == 1 && items.items[0].first->kind == TOKEN_STRING) {
        return string_bytes(code, items.items[0], bytes);
    }
    uint8_t *data = ARENA_ARRAY(code->context->arena, uint8_t, items.count);
    for (size_t i = 0; i < items.count; i++) {
        if (!piece_byte(code, items.items[i], &data[i])) {
            return false;
        }
    }
    *bytes = (Bytes){data, items.count};
    return true;
}

bool piece_bytes(Code *code, Piece piece, Bytes *bytes) {
    const Token *name = after_ampersand(piece);
    if (name->kind != TOKEN_NAME) {
        return written_bytes(code, piece, bytes);
    }
    const Definition *definition = code_referred(code, piece);
    if (definition == NULL || !written_bytes(code, definition->value, bytes)) {
        return false;
    }
    if (name + 1 == piece.end) {
        return true;
    }
    if (name[1].mark != '+' || code->reading.language->id != LANGUAGE_C) {
        return code_expected(code, name + 1, "a comma");
    }
    int64_t offset = 0;
    return piece_number(code, (Piece){name + 2, piece.end}, 0, (int64_t)bytes->length, &offset) &&
           code_slice(code, piece, *bytes, (size_t)offset, bytes->length - (size_t)offset, bytes);
}

bool code_slice(Code *code, Piece where, Bytes whole, size_t offset, size_t length, Bytes *slice) {
    if (offset + length > whole.length) {
        report(code->context, RULE_TABLE_LENGTH, token_place(where.first),
               "this needs %zu byte%s, but the data has only %zu", offset + length, plural(offset + length),
               whole.length);
        return false;
    }
    *slice = length > 0 ? (Bytes){whole.data + offset, length} : (Bytes){0};
    return true;
}
