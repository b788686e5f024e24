/* The C header. The type names the members of a band, in the order of its initialiser:

       typedef struct { int16_t low_sixteenths; ... uint8_t has_vcom; uint8_t vcom; ... } P_setting;
       static const P_setting P_bands_full[1] = {{0, 800, P_lut_full, 153, ..., 1, 0x30, ...}};

   Which command takes which member is read from the calls in P_load:

       if (setting->has_vcom) { send(0x2C, &setting->vcom, 1); }

   A header of sequences has no P_load. Its members `init`, `refresh` and `sleep` name arrays of steps:

       static const P_step P_init_full[] = {{P_STEP_SEND, 0x82, 1, P_data_82_1}, ..., {P_STEP_END, 0, 0, 0}};
 */
#include "formats/generated/readers.h"

#include <inttypes.h>
#include <string.h>

enum { STEP_ACTION, STEP_COMMAND, STEP_AMOUNT, STEP_DATA, STEP_MEMBERS };
enum { SEND_COMMAND, SEND_DATA, SEND_LENGTH, SEND_ARGUMENTS };

typedef struct {
    Code *code;
    const char *prefix;
    LIST(const Token *) members;
    Piece loader;     /* the body of P_load; empty in a header of sequences */
    PieceList values; /* of the band that is being read */
} Header;

static bool ends_with(const Token *token, const char *ending) {
    const size_t length = strlen(ending);
    return token->length > length && memcmp(token->text + token->length - length, ending, length) == 0;
}

/* False if the file has no such type. */
static bool read_type(Header *header) {
    static const char ending[] = "_setting";
    const Reading *reading = &header->code->reading;
    Arena *arena = header->code->context->arena;
    for (const Token *token = reading->first; token < reading->end; token++) {
        const Token *closer = token->mark == '{' ? token_partner(reading, token) : NULL;
        if (closer == NULL || !token_spells(token - 1, "struct") || !ends_with(closer + 1, ending)) {
            continue;
        }
        header->prefix = arena_copy(arena, closer[1].text, closer[1].length - strlen(ending));
        for (; token < closer; token++) {
            if (token->kind == TOKEN_NAME && (token[1].mark == ';' || token[1].mark == '[')) {
                *LIST_PUSH(arena, &header->members) = token;
            }
        }
        return true;
    }
    return false;
}

static void find_loader(Header *header) {
    const Reading *reading = &header->code->reading;
    const char *name = arena_printf(header->code->context->arena, "%s_load", header->prefix);
    for (const Token *token = reading->first; token < reading->end; token++) {
        const Token *body = token_spells(token, name) ? token_skip(reading, token + 1) : NULL;
        if (body != NULL && body->mark == '{') {
            header->loader = (Piece){body, token_skip(reading, body)};
        }
    }
}

static bool find_member(const Header *header, const char *name, Piece *value) {
    for (size_t i = 0; i < header->members.count; i++) {
        if (token_spells(header->members.items[i], name)) {
            *value = header->values.items[i];
            return true;
        }
    }
    return false;
}

static bool need_member(const Header *header, const char *name, Piece *value) {
    if (!find_member(header, name, value)) {
        code_expected(header->code, header->values.items[0].first,
                      arena_printf(header->code->context->arena, "a band with the member `%s`", name));
        return false;
    }
    return true;
}

/* `&setting->vcom` and `vcom` stand for that member's value. Anything else stands for itself. */
static Piece resolve(const Header *header, Piece piece) {
    const Token *last = piece.end - 1;
    const Token *first = piece.first->mark == '&' ? piece.first + 1 : piece.first;
    if (first == last || (first + 2 == last && first[1].mark == MARK('-', '>'))) {
        find_member(header, arena_copy(header->code->context->arena, last->text, last->length), &piece);
    }
    return piece;
}

static bool read_send(const Header *header, Piece call, GeneratedBand *band) {
    Code *code = header->code;
    PieceList arguments;
    uint8_t opcode = 0;
    int64_t length = 0;
    Bytes data;
    if (!piece_items(code, call, &arguments)) {
        return false;
    }
    if (arguments.count != SEND_ARGUMENTS) {
        return code_expected(code, call.first, "a command, its data and their length");
    }
    const Piece value = resolve(header, arguments.items[SEND_DATA]);
    const Piece count = resolve(header, arguments.items[SEND_LENGTH]);
    if (!piece_byte(code, arguments.items[SEND_COMMAND], &opcode) || !piece_bytes(code, value, &data) ||
        !piece_number(code, count, 0, UINT16_MAX, &length) ||
        !code_slice(code, count, data, 0, (size_t)length, &data)) {
        return false;
    }
    band_send(code, band, opcode, data, value);
    return true;
}

static bool follow_loader(const Header *header, GeneratedBand *band) {
    Code *code = header->code;
    for (const Token *token = header->loader.first; token < header->loader.end; token++) {
        if (token_is_one_of(token, " else return for while switch goto ")) {
            return code_expected(code, token, "a call of `send`");
        }
        if (token[1].mark != '(') {
            continue;
        }
        const Token *after = token_skip(&code->reading, token + 1);
        if (token_spells(token, "send") && !read_send(header, (Piece){token, after}, band)) {
            return false;
        }
        if (token_spells(token, "if")) {
            uint8_t is_sent = 0;
            if (after->mark != '{') {
                return code_expected(code, after, "a block in braces");
            }
            if (!piece_byte(code, resolve(header, (Piece){token + 2, after - 1}), &is_sent)) {
                return false;
            }
            token = is_sent != 0 ? after : token_skip(&code->reading, after) - 1;
        }
    }
    return true;
}

static bool read_loaded_band(const Header *header, GeneratedBand *band) {
    Piece lut;
    Piece update_control;
    if (!need_member(header, "lut", &lut) || !need_member(header, "update_control", &update_control)) {
        return false;
    }
    band->array = code_referred(header->code, lut);
    return band->array != NULL && piece_bytes(header->code, lut, &band->lut) &&
           piece_byte(header->code, update_control, &band->update_control) && follow_loader(header, band);
}

static bool read_step(Code *code, const PieceList *step, Action *action) {
    static const char *const endings[] = {[ACTION_COMMAND] = "_STEP_SEND",
                                          [ACTION_RESET] = "_STEP_RESET",
                                          [ACTION_WAIT] = "_STEP_WAIT",
                                          [ACTION_DELAY] = "_STEP_DELAY",
                                          [ACTION_READ] = "_STEP_READ"};
    const Token *name = step->items[STEP_ACTION].first;
    size_t kind = 0;
    while (kind < COUNT_OF(endings) && !ends_with(name, endings[kind])) {
        kind++;
    }
    if (kind == COUNT_OF(endings)) {
        return code_expected(code, name, "the action of a step");
    }
    *action = (Action){.kind = (ActionKind)kind, .place = token_place(name)};
    int64_t amount = 0;
    if (!piece_number(code, step->items[STEP_AMOUNT], 0, UINT32_MAX, &amount)) {
        return false;
    }
    if (action->kind != ACTION_COMMAND) {
        action->amount = (uint32_t)amount;
        return true;
    }
    return piece_byte(code, step->items[STEP_COMMAND], &action->command) &&
           (amount == 0 ||
            (piece_bytes(code, step->items[STEP_DATA], &action->data) &&
             code_slice(code, step->items[STEP_AMOUNT], action->data, 0, (size_t)amount, &action->data)));
}

static bool read_steps(Code *code, const Definition *array, Sequence *sequence) {
    PieceList steps;
    if (!piece_items(code, array->value, &steps)) {
        return false;
    }
    LIST_EACH (const Piece, piece, &steps) {
        PieceList step;
        if (!piece_items(code, *piece, &step)) {
            return false;
        }
        if (step.count != STEP_MEMBERS) {
            return code_expected(code, piece->first, "an action, a command, an amount and the data");
        }
        if (ends_with(step.items[STEP_ACTION].first, "_STEP_END")) {
            return true;
        }
        if (!reading_spend(&code->reading, piece->first, 1) ||
            !read_step(code, &step, LIST_PUSH(code->context->arena, sequence))) {
            return false;
        }
    }
    return code_expected(code, array->value.end - 1, "the step that ends the sequence");
}

static bool read_band_of_steps(const Header *header, GeneratedBand *band) {
    band->has_set_up = true;
    for (SequenceKind kind = SEQUENCE_INIT; kind < SEQUENCE_KINDS; kind++) {
        Piece name;
        const Definition *array =
            need_member(header, sequence_kind_names[kind], &name) ? code_referred(header->code, name) : NULL;
        if (array == NULL || !read_steps(header->code, array, &band->sequences[kind])) {
            return false;
        }
        band->array = kind == SEQUENCE_INIT ? array : band->array;
    }
    return true;
}

/* P_find_NAME has the number of bands written out: `P_search(P_bands_full, 4, sixteenths)`. */
static bool search_covers(Code *code, const Definition *list, size_t count) {
    for (const Token *token = list->value.end; token < code->reading.end; token++) {
        int64_t searched = 0;
        if (!token_spells(token, list->name) || token[1].mark != ',' || token[2].kind != TOKEN_NUMBER) {
            continue;
        }
        if (!piece_number(code, (Piece){token + 2, token + 3}, 0, INT32_MAX, &searched)) {
            return false;
        }
        if ((size_t)searched != count) {
            report(code->context, RULE_TABLE_LENGTH, token_place(token + 2),
                   "this searches %" PRId64 " bands, but `%s` has %zu", searched, list->name, count);
        }
        return (size_t)searched == count;
    }
    return true;
}

static bool read_waveform(Header *header, Definition *list, const char *waveform, GeneratedBandList *bands) {
    Code *code = header->code;
    PieceList entries;
    if (!code_use(code, list) || !piece_items(code, list->value, &entries)) {
        return false;
    }
    LIST_EACH (const Piece, entry, &entries) {
        Piece low;
        Piece high;
        if (!piece_items(code, *entry, &header->values)) {
            return false;
        }
        if (header->values.count != header->members.count) {
            return code_expected(
                code, entry->first,
                arena_printf(code->context->arena, "a band of %zu members", header->members.count));
        }
        if (!need_member(header, "low_sixteenths", &low) || !need_member(header, "high_sixteenths", &high)) {
            return false;
        }
        GeneratedBand *band = band_add(code, list, waveform, low, high, bands);
        if (band == NULL || !(header->loader.first != NULL ? read_loaded_band(header, band)
                                                           : read_band_of_steps(header, band))) {
            return false;
        }
    }
    return search_covers(code, list, entries.count);
}

bool header_read_bands(Code *code, GeneratedBandList *bands) {
    Header header = {.code = code};
    if (!read_type(&header) || header.members.count == 0) {
        return true;
    }
    find_loader(&header);
    const char *start = arena_printf(code->context->arena, "%s_bands_", header.prefix);
    LIST_EACH (Definition, list, &code->definitions) {
        if (strncmp(list->name, start, strlen(start)) == 0 &&
            !read_waveform(&header, list, list->name + strlen(start), bands)) {
            return false;
        }
    }
    return true;
}
