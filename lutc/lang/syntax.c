#include "lutc/lang/syntax.h"

#define KIND(name) (1U << STATEMENT_##name)

enum {
    IN_ANY_SCOPE =
        KIND(SET) | KIND(LET) | KIND(ALLOW) | KIND(MASTER) | KIND(SLAVE) | KIND(SEQUENCE) | KIND(SEND),
    IN_A_FILE = IN_ANY_SCOPE | KIND(PANEL) | KIND(OTP) | KIND(INK) | KIND(WAVEFORM) | KIND(BAND),
    IN_A_BAND = IN_ANY_SCOPE | KIND(ROWS) | KIND(STRAY),
    IN_A_REPEAT = KIND(SET) | KIND(LET) | KIND(PHASE) | KIND(REPEAT) | KIND(BALANCE),
    IN_A_SEQUENCE = KIND(SEND) | KIND(RESET) | KIND(WAIT) | KIND(DELAY) | KIND(READ),
};

static const StatementInfo statements[STATEMENT_KINDS + 1] = {
    [STATEMENT_SET] = {"setting", "vsh1 = 15 V", 0},
    [STATEMENT_LET] = {"let", "let push = 200 ms", 0},
    [STATEMENT_ALLOW] = {"allow", "allow dc-balance \"the reason\"", 0},
    [STATEMENT_PANEL] = {"panel", "panel acme { ... }", KIND(SET)},
    [STATEMENT_OTP] = {"otp", "otp { ... }", KIND(SET)},
    [STATEMENT_INK] = {"ink", "ink { ... }", KIND(SET)},
    [STATEMENT_MASTER] = {"master", "master { ... }", KIND(SET)},
    [STATEMENT_SLAVE] = {"slave", "slave { ... }", KIND(SET)},
    [STATEMENT_WAVEFORM] = {"waveform", "waveform full { ... }", IN_A_BAND | KIND(BAND)},
    [STATEMENT_BAND] = {"band", "band room 10 C .. 30 C", IN_A_BAND},
    [STATEMENT_ROWS] = {"rows", "rows black white { ... }", IN_A_REPEAT | KIND(GROUP)},
    [STATEMENT_PHASE] = {"phase", "phase 10 frames VSH1 VSL", 0},
    [STATEMENT_REPEAT] = {"repeat", "repeat 4 { ... }", IN_A_REPEAT},
    [STATEMENT_BALANCE] = {"balance", "balance", 0},
    [STATEMENT_GROUP] = {"group", "group 0 repeat 2 { ... }", KIND(SET) | KIND(PHASE) | KIND(REPEAT)},
    [STATEMENT_STRAY] = {"stray", "stray byte 213 = 0x05", 0},
    [STATEMENT_SEQUENCE] = {"sequence", "sequence init { ... }", IN_A_SEQUENCE},
    [STATEMENT_SEND] = {"send", "send 0xE9 data 0x01", KIND(SET)},
    [STATEMENT_RESET] = {"reset", "reset", 0},
    [STATEMENT_WAIT] = {"wait", "wait", 0},
    [STATEMENT_DELAY] = {"delay", "delay 10 ms", 0},
    [STATEMENT_READ] = {"read", "read 11", 0},
    [STATEMENT_KINDS] = {"file", "", IN_A_FILE},
};

const StatementInfo *statement_info(StatementKind kind) {
    return &statements[kind];
}

static const char *describe_inside(Arena *arena, size_t outer) {
    return outer == STATEMENT_KINDS ? "at the top of the file"
                                    : arena_printf(arena, "inside `%s`", statements[outer].keyword);
}

bool statement_fits(Context *context, const Statement *statement, StatementKind outer) {
    if (statements[outer].body_holds >> statement->kind & 1) {
        return true;
    }
    Text homes = {.arena = context->arena};
    for (size_t home = 0; home <= STATEMENT_KINDS; home++) {
        if (statements[home].body_holds >> statement->kind & 1) {
            text_add_item(&homes, " or ", describe_inside(context->arena, home));
        }
    }
    Diagnostic *error = report(context, RULE_SYNTAX, statement->place, "`%s` cannot stand %s",
                               statements[statement->kind].keyword, describe_inside(context->arena, outer));
    hint(context, error, "it belongs %s; is a brace missing?", text_string(&homes));
    return false;
}
