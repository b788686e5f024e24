#include "lutc/model/sequence.h"

const char *const sequence_kind_names[SEQUENCE_KINDS + 1] = {"init", "refresh", "sleep", NULL};

Action *sequence_add(Arena *arena, Sequence *sequence, ActionKind kind, const char *comment) {
    Action *action = LIST_PUSH(arena, sequence);
    *action = (Action){.kind = kind, .comment = comment};
    return action;
}

Action *sequence_send(Arena *arena, Sequence *sequence, uint8_t command, Bytes data, const char *comment) {
    Action *action = sequence_add(arena, sequence, ACTION_COMMAND, comment);
    action->command = command;
    action->data = (Bytes){arena_copy(arena, data.data, data.length), data.length};
    return action;
}

bool sequence_sends(const Sequence *sequence, uint8_t opcode) {
    LIST_EACH (const Action, action, sequence) {
        if (action->kind == ACTION_COMMAND && action->command == opcode) {
            return true;
        }
    }
    return false;
}
