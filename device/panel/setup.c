/* A source that was decoded from a driver has all of that driver's commands as its init sequence, with its
   updates and its sleep. The part before the table's first update is used, since it has what that panel
   needs. */
#include "device/panel/setup.h"

#include "device/simulator/controller.h"

static bool sends_every_setting(const Table *table, const Sequence *sequence) {
    for (size_t i = 0; i < table->registers.count; i++) {
        const uint16_t command = table->registers.entries[i].command;
        if (command < FIRST_UNSENT_REGISTER && !sequence_sends(sequence, (uint8_t)command)) {
            return false;
        }
    }
    return true;
}

static Sequence before_first_update(Arena *arena, const Table *table, const Sequence *own) {
    Context unreported = {.arena = arena};
    Controller *controller = controller_start(&unreported, &(ControllerOptions){.chip = table->chip});
    Sequence kept = {0};
    if (own->count == 0 || own->items[0].kind != ACTION_RESET) {
        sequence_add(arena, &kept, ACTION_RESET, NULL);
        sequence_add(arena, &kept, ACTION_WAIT, NULL);
    }
    controller_take(controller, &(Event){.action.kind = ACTION_RESET});
    LIST_EACH (const Action, action, own) {
        const Event event = event_of_action(action);
        const Play *play = controller_take(controller, &event).play;
        if (play == NULL) {
            *LIST_PUSH(arena, &kept) = *action;
        } else if (!table->has_lut || play->source == LUT_SOURCE_REGISTER) {
            break;
        }
    }
    controller_finish(controller);
    return kept;
}

bool setup_sequence(Context *context, const Table *table, Sequence *sequence) {
    const Sequence *own = table->sequences[SEQUENCE_INIT];
    /* An imported sequence does not follow -D, and a later table's may rely on an earlier one's voltages. */
    if (own != NULL && !table->is_imported) {
        *sequence = before_first_update(context->arena, table, own);
        if (sends_every_setting(table, sequence)) {
            return true;
        }
    }
    if (own != NULL) {
        hint(context,
             report(context, RULE_ASSUMED, table->place,
                    "`%s` is sent with lutc's usual init sequence, and not with the input's own commands",
                    table->waveform),
             "`lutc panel run` sends a sequence as it is");
    }
    *sequence = (Sequence){0};
    return table->chip->write_sequence(context, table, SEQUENCE_INIT, sequence);
}
