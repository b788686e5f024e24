/* What a host does on a controller's wires, in order. */
#ifndef LUTC_MODEL_SEQUENCE_H
#define LUTC_MODEL_SEQUENCE_H

#include "lutc/base/diagnostics.h"

typedef enum {
    ACTION_COMMAND,
    ACTION_RESET,
    ACTION_WAIT,
    ACTION_DELAY,
    ACTION_READ,
    ACTION_COMMENT
} ActionKind;

typedef struct {
    ActionKind kind;
    uint8_t command;
    Bytes data;
    uint32_t amount;     /* milliseconds of a delay, bytes of a read */
    const char *comment; /* optional on any action */
    Place place;
} Action;

typedef LIST(Action) Sequence;

typedef enum { SEQUENCE_INIT, SEQUENCE_REFRESH, SEQUENCE_SLEEP, SEQUENCE_KINDS } SequenceKind;

/* "init", "refresh", "sleep", NULL */
extern const char *const sequence_kind_names[SEQUENCE_KINDS + 1];

/* Both give the new action, valid until the next is added. The data is copied. */
Action *sequence_add(Arena *arena, Sequence *sequence, ActionKind kind, const char *comment);
Action *sequence_send(Arena *arena, Sequence *sequence, uint8_t command, Bytes data, const char *comment);

bool sequence_sends(const Sequence *sequence, uint8_t opcode);

/* BYTES(0x41, 0xA8) */
#define BYTES(...) ((Bytes){(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})})
#define NO_BYTES ((Bytes){0})

#endif
