/* Findings of a replay, of which a long capture may repeat one without end. */
#include "device/simulator/model.h"

#include <inttypes.h>

enum { MOST_LISTED = 20 };

bool finding_would_be_listed(const Controller *controller, Rule rule) {
    return controller->finding_counts[rule] < MOST_LISTED;
}

void finding(Controller *controller, Severity severity, Rule rule, Moment moment, const char *fix,
             const char *format, ...) {
    const bool is_listed = finding_would_be_listed(controller, rule);
    controller->finding_counts[rule]++;
    if (!is_listed) {
        controller->context->warning_count += severity == SEVERITY_WARNING;
        return;
    }
    Text message = {.arena = &controller->scratch};
    if (controller->options.wiring.has_time) {
        text_printf(&message, "at %s, ", when(controller, moment));
    }
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    Diagnostic *diagnostic =
        report_as(controller->context, severity, rule, moment.place, "%s", text_string(&message));
    if (fix != NULL) {
        hint(controller->context, diagnostic, "%s", fix);
    }
}

void findings_finish(Controller *controller) {
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        if (controller->finding_counts[rule] > MOST_LISTED) {
            report_as(controller->context, SEVERITY_NOTE, rule,
                      (Place){.source = controller->now.place.source},
                      "%" PRIu64 " more findings of this rule are not listed",
                      controller->finding_counts[rule] - MOST_LISTED);
        }
    }
}

const char *when(Controller *controller, Moment moment) {
    return moment_format(&controller->scratch, controller->options.wiring, moment);
}

const char *command_title(Controller *controller, uint8_t command) {
    const CommandInfo *info = chip_command(controller->chip, command);
    return info != NULL ? arena_printf(&controller->scratch, "0x%02X (%s)", command, info->name)
                        : arena_printf(&controller->scratch, "0x%02X", command);
}
