/* The pins of the controller as the interpreter drives them, gathered into commands. */
#ifndef LUTC_FORMATS_DRIVER_WIRE_H
#define LUTC_FORMATS_DRIVER_WIRE_H

#include "formats/driver/run.h"
#include "formats/driver/value.h"

typedef struct {
    ActionKind kind;
    Certainty certainty;
    Stage stage;
    uint8_t command;
    uint32_t amount;
    size_t first_byte; /* in Wire.data */
    size_t length;
    const Token *call;
    const Token *origin;
} Signal;

typedef struct {
    LIST(Signal) signals;
    Text data;
    Stage stage;
    Truth is_data;    /* the D/C pin */
    bool is_in_reset; /* the reset pin */
    size_t open;      /* one more than the place of the command that takes data; or 0 */
    size_t commands;  /* counts since the start */
    size_t bytes;
    size_t unknowns;
    size_t pixels;
} Wire;

/* A moment to go back to. */
typedef struct {
    Wire wire;
    Signal open;
} WireMark;

void wire_command(Wire *wire, Datum opcode, const Token *call);
void wire_data(Wire *wire, Datum byte);
/* A command or data, as the D/C pin says. */
void wire_byte(Wire *wire, Datum byte, const Token *call);
void wire_action(Wire *wire, ActionKind kind, uint32_t amount, const Token *call);
WireMark wire_mark(const Wire *wire);
void wire_go_back(Wire *wire, const WireMark *mark);
bool wire_has_since(const Wire *wire, const WireMark *mark, ActionKind kind);
/* Whether data has begun after the last command, and all of it is known. */
bool wire_is_amid_data(const Wire *wire);
SentList wire_sent(Arena *arena, const Wire *wire);

#endif
