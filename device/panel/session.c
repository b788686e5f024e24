#include "device/panel/session.h"

#include "device/panel/identify.h"
#include "lutc/model/table.h"

/* A busy chip ignores commands, so the reset comes first. A chip of unknown family gets nothing else. */
static bool switch_off(const Session *session) {
    Arena *arena = session->wire.context->arena;
    const Chip *chip = session->wire.chip;
    Context unreported = {.arena = arena};
    Bench bench = *session->wire.bench;
    bench.timeout_ms = 0;
    const Wire wire = {.context = &unreported,
                       .bench = &bench,
                       .chip = chip,
                       .possible = session->wire.possible,
                       .is_unstoppable = true};
    Sequence reset = {0};
    Sequence sleep = {0};
    sequence_add(arena, &reset, ACTION_RESET, "lutc switches the high voltages off");
    if (!wire_send(&wire, &reset, SHORT_TIMEOUT_MS, NULL)) {
        return false;
    }
    sequence_add(arena, &sleep, ACTION_WAIT, NULL);
    return !session->is_identified ||
           (table_sequence(&unreported, table_new(arena, chip, chip->layouts[0], "off", NO_PLACE),
                           SEQUENCE_SLEEP, &sleep) &&
            wire_send(&wire, &sleep, SHORT_TIMEOUT_MS, NULL));
}

bool session_run(Context *context, const Bench *bench, const Chip *chip, SessionJob *job, void *state) {
    Link *link = bench->link;
    Session session = {.wire = {.context = context, .bench = bench, .chip = chip, .possible = EVERY_FAMILY}};
    if (!guard_allows(context, chip, EVERY_FAMILY, &(Sequence){0}) ||
        !link->operations->begin(context, link, chip)) {
        return false;
    }
    session.is_identified = panel_identify(&session.wire, &session.identity);
    const bool is_done = session.is_identified && job(&session, state);
    if (!(is_done && session.is_asleep) && !switch_off(&session)) {
        hint(context,
             report(context, RULE_WIRING, NO_PLACE, "lutc could not confirm that the high voltages are off"),
             "disconnect the panel's supply");
        return false;
    }
    if (link->operations->end != NULL) {
        link->operations->end(context, link);
    }
    return is_done;
}

static bool keep_identity(Session *session, void *state) {
    *(Identity *)state = session->identity;
    return true;
}

bool panel_info(Context *context, const Bench *bench, const Chip *chip, Identity *identity) {
    if (!session_run(context, bench, chip, keep_identity, identity)) {
        return false;
    }
    identity_require_reads(context, SEVERITY_WARNING, identity);
    return true;
}

bool identity_require_reads(Context *context, Severity severity, const Identity *identity) {
    if (!identity->reads_work) {
        hint(context,
             report_as(context, severity, RULE_WIRING, NO_PLACE, "reads do not work: %s",
                       identity->read_fault),
             "the chip answers on SDA (DIN): check that wire, and that no level shifter drives it one way "
             "only");
    }
    return identity->reads_work;
}
