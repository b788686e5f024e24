#include "device/simulated_part.h"

#include "device/simulator/controller.h"

PartAnswers simulated_part_run(Context *context, OtpImage *part, const Sequence *sequence) {
    Controller *controller = controller_start(context, &(ControllerOptions){.chip = part->chip, .otp = part});
    PartAnswers answers = {0};
    uint8_t command = 0;
    LIST_EACH (const Action, action, sequence) {
        if (action->kind == ACTION_COMMAND) {
            command = action->command;
            if (chip_command(part->chip, command) == NULL) {
                report(context, RULE_UNSUPPORTED, action->place, "the %s has no command 0x%02X",
                       part->chip->name, command);
            }
        }
        const Event event = event_of_action(action);
        const Effect effect = controller_take(controller, &event);
        if (action->kind == ACTION_READ) {
            otp_answers_keep(context->arena, part->chip, command, effect.answer, &answers);
        }
    }
    controller_finish(controller);
    *part = *controller_otp(controller);
    return answers;
}
