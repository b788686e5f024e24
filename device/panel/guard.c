#include "device/panel/guard.h"

#include "device/panel/family.h"
#include "lutc/chips/registry.h"
#include "otp/family.h"

DECLARE_RULE(
    RULE_BURN_REFUSED, .name = "burn-refused", .severity = SEVERITY_ERROR,
    .summary = "a command that programs OTP is never sent over a link",
    .what = "A sequence for a connected panel contains a command that programs OTP on the named chip, or "
            "on another chip that the family check could not rule out.",
    .why = "A burn cannot be undone. A board with no VPP supply is no protection, because some chips "
           "make their own.",
    .fix = "Remove the command. No flag allows it: to program parts, use `lutc otp sequence` with a "
           "fixture of your own.");

/* No probe separates the chips of one family, so what programs any of them counts. */
static bool burns_on(Family family, uint8_t opcode) {
    for (size_t i = 0; i < chip_count(); i++) {
        if (chip_at(i)->family == family && otp_command_programs(chip_at(i), opcode)) {
            return true;
        }
    }
    return false;
}

static void check_command(Context *context, const Chip *chip, FamilySet possible, const Action *action) {
    if (burns_on(chip->family, action->command)) {
        hint(context,
             report(context, RULE_BURN_REFUSED, action->place,
                    "command 0x%02X programs the OTP of %s chips, so this sequence is not sent",
                    action->command, family_name(chip->family)),
             "remove the command; no flag allows it");
        return;
    }
    for (Family other = 0; other < FAMILY_COUNT; other++) {
        if ((possible & FAMILY_BIT(other)) != 0 && burns_on(other, action->command)) {
            hint(context,
                 report(context, RULE_BURN_REFUSED, action->place,
                        "command 0x%02X programs the OTP of %s chips, and no read has shown that this chip "
                        "is not one, so this sequence is not sent",
                        action->command, family_name(other)),
                 "remove the command, or see with `lutc panel info` whether a read can show the family");
        }
    }
}

bool guard_allows(Context *context, const Chip *chip, FamilySet possible, const Sequence *sequence) {
    if (panel_family(chip->family) == NULL || otp_family(chip)->program_opcodes.length == 0) {
        report(context, RULE_UNSUPPORTED, NO_PLACE, "lutc cannot drive a panel with the %s", chip->name);
        return false;
    }
    const size_t errors = context->error_count;
    LIST_EACH (const Action, action, sequence) {
        if (action->kind == ACTION_COMMAND) {
            check_command(context, chip, possible, action);
        }
    }
    return context->error_count == errors;
}
