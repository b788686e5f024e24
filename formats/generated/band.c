#include "formats/generated/band.h"

GeneratedBand *band_add(Code *code, const Definition *list, const char *waveform, Piece low, Piece high,
                        GeneratedBandList *bands) {
    int64_t edges[2];
    if (bands->count == LIMIT_TABLES) {
        report(code->context, RULE_LIMIT, token_place(low.first), "this file has more than %d bands",
               LIMIT_TABLES);
        return NULL;
    }
    if (!piece_number(code, low, LOWEST_SIXTEENTHS, HIGHEST_SIXTEENTHS, &edges[0]) ||
        !piece_number(code, high, LOWEST_SIXTEENTHS, HIGHEST_SIXTEENTHS, &edges[1])) {
        return NULL;
    }
    GeneratedBand *band = LIST_PUSH(code->context->arena, bands);
    *band = (GeneratedBand){.waveform = waveform,
                            .waveform_place = token_place(list->token),
                            .place = token_place(low.first),
                            .range = {(int32_t)edges[0], (int32_t)edges[1]}};
    return band;
}

void band_send(Code *code, GeneratedBand *band, uint8_t opcode, Bytes data, Piece where) {
    sequence_send(code->context->arena, &band->sequences[SEQUENCE_INIT], opcode, data, NULL)->place =
        token_place(where.first);
}
