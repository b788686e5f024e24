/* One opcode sets the frame rate on one family and burns the OTP on another, so the named chip is not
   trusted:

   1. After a reset, BUSY must be driven, and at the family's idle level.
   2. A probe that harms no chip is sent. If an answer proves a family, it must be the named one.
   3. Where no answer does, BUSY must pulse after a command, since a broken wire also has a level. And it must
   not pulse when the same byte is sent as data: with DC stuck low, every byte of a picture would be a
   command.

   Without a proof by reading, all families with that idle level stay possible, and the guard protects them
   all. */
#include "device/panel/identify.h"

#include "device/panel/family.h"
#include "lutc/chips/registry.h"

DECLARE_RULE(
    RULE_WRONG_FAMILY, .name = "wrong-family", .severity = SEVERITY_ERROR,
    .summary = "the connected chip is not of the family that was named",
    .what = "The idle level of BUSY, or the answer to a read, is not that of the named chip's family.",
    .why = "The families give different meanings to the same opcodes. 0x30 sets the frame rate on an "
           "UltraChip, and burns the OTP on a Solomon.",
    .fix = "Name the right chip. If it is right, check the BUSY and RST wires and the supply.");

DECLARE_RULE(
    RULE_WIRING, .name = "wiring", .severity = SEVERITY_ERROR,
    .summary = "the connected chip does not answer as it should",
    .what = "BUSY is not driven or does not answer a command, data is taken for commands, or reads give "
            "nothing.",
    .why = "With a wire missing, lutc cannot know what the chip receives, or when an update is over.",
    .fix = "Check the wire that the message names, then run `lutc panel info`.");

/* A chip may be busy for a moment after a reset. The figures are generous choices. */
enum { SETTLE_MS = 50, SETTLE_TRIES = 10 };

static bool sense_idle_level(const Wire *wire, BusyPin idle, BusyPin *pin) {
    Link *link = wire->bench->link;
    Action actions[] = {{.kind = ACTION_RESET, .comment = "lutc checks the chip's family"},
                        {.kind = ACTION_DELAY, .amount = SETTLE_MS}};
    for (size_t i = 0; i < SETTLE_TRIES; i++) {
        const Sequence step = i == 0 ? (Sequence){actions, 2, 2} : (Sequence){actions + 1, 1, 1};
        if (!wire_send(wire, &step, SHORT_TIMEOUT_MS, NULL) ||
            !link->operations->sense_busy(wire->context, link, pin)) {
            return false;
        }
        if (*pin == idle) {
            break;
        }
    }
    return true;
}

static bool check_idle_level(const Wire *wire) {
    Context *context = wire->context;
    const bool idles_high = wire->chip->busy_is_low;
    const BusyPin idle = idles_high ? BUSY_PIN_HIGH : BUSY_PIN_LOW;
    BusyPin pin = BUSY_PIN_FLOATING;
    if (!sense_idle_level(wire, idle, &pin)) {
        return false;
    }
    if (pin == BUSY_PIN_FLOATING) {
        hint(context, report(context, RULE_WIRING, NO_PLACE, "no chip is found: nothing drives BUSY"),
             "check the BUSY wire, the supply (VCC, GND and any PWR pin) and the panel's cable");
    } else if (pin != idle) {
        Diagnostic *error = report(
            context, RULE_WRONG_FAMILY, NO_PLACE, "BUSY is %s after a reset, but an idle %s keeps it %s",
            idles_high ? "low" : "high", wire->chip->name, idles_high ? "high" : "low");
        hint(context, error, "the chip may be %s; no command was sent to it",
             idles_high ? "a Solomon" : "an UltraChip or a four-colour chip");
        hint(context, error, "if the chip is the right one, check the BUSY and RST wires and the supply");
    }
    return pin == idle;
}

static bool has_pulse(const Replies *replies) {
    LIST_EACH (const Wait, wait, &replies->waits) {
        if (wait->pulse.has_pulsed) {
            return true;
        }
    }
    return false;
}

static bool run_probe(const Wire *wire, Identity *identity) {
    const PanelFamily *family = panel_family(wire->chip->family);
    const char *obstacle = wire->bench->link->read_obstacle;
    Sequence probe = {0};
    Replies replies = {0};
    family->write_probe(wire->context->arena, wire->chip, obstacle == NULL, &probe);
    if (!wire_send(wire, &probe, SHORT_TIMEOUT_MS, &replies)) {
        return false;
    }
    identity->has_pulsed = has_pulse(&replies);
    identity->read_fault = obstacle;
    const Family proved = obstacle == NULL ? family->read_probe(&replies, identity) : FAMILY_COUNT;
    identity->family_is_read = proved == wire->chip->family;
    if (proved != FAMILY_COUNT && !identity->family_is_read) {
        hint(wire->context,
             report(wire->context, RULE_WRONG_FAMILY, NO_PLACE,
                    "the chip answers as one of the %s family, but the %s is of the %s family",
                    family_name(proved), wire->chip->name, family_name(wire->chip->family)),
             "name the right chip; `lutc chips` lists them");
        return false;
    }
    return true;
}

/* The reset undoes whatever the command has started. */
static bool try_command(const Wire *wire, uint8_t command, Bytes data, const char *purpose,
                        bool *has_pulsed) {
    Arena *arena = wire->context->arena;
    Sequence sequence = {0};
    Replies replies = {0};
    sequence_send(arena, &sequence, command, data, purpose);
    sequence_add(arena, &sequence, ACTION_WAIT, NULL);
    sequence_add(arena, &sequence, ACTION_RESET, NULL);
    sequence_add(arena, &sequence, ACTION_WAIT, NULL);
    if (!wire_send(wire, &sequence, SHORT_TIMEOUT_MS, &replies)) {
        return false;
    }
    *has_pulsed = replies.waits.items[0].pulse.has_pulsed;
    return true;
}

static bool check_pulse(const Wire *wire, Identity *identity) {
    Context *context = wire->context;
    const PanelFamily *family = panel_family(wire->chip->family);
    if (!identity->has_pulsed && !family->probe_makes_busy) {
        /* That command switches the high voltages on, so it is left out where a read has proved enough. */
        if (identity->family_is_read) {
            return true;
        }
        if (!try_command(wire, family->busy_opcode, NO_BYTES, "BUSY must answer this",
                         &identity->has_pulsed)) {
            return false;
        }
    }
    if (!identity->has_pulsed) {
        hint(context,
             report(context, RULE_WIRING, NO_PLACE, "%s: BUSY does not change after command 0x%02X",
                    identity->reads_work ? "the chip answers reads, but not on BUSY" : "no chip answers",
                    family->busy_opcode),
             identity->reads_work
                 ? "check the BUSY wire"
                 : "check the wires CS, SCK, SDA, DC, BUSY and RST, the supply, and that BS is "
                   "low (4-wire SPI)");
    }
    return identity->has_pulsed;
}

static bool check_dc(const Wire *wire) {
    const PanelFamily *family = panel_family(wire->chip->family);
    bool has_pulsed = false;
    if (!try_command(wire, family->inert_opcode, BYTES(family->busy_opcode),
                     "BUSY must not answer this, or else DC is stuck low", &has_pulsed)) {
        return false;
    }
    if (has_pulsed) {
        hint(wire->context,
             report(wire->context, RULE_WIRING, NO_PLACE, "the chip takes a data byte for a command"),
             "check the DC wire");
    }
    return !has_pulsed;
}

static FamilySet families_with_same_busy(const Chip *chip) {
    FamilySet families = 0;
    for (size_t i = 0; i < chip_count(); i++) {
        if (chip_at(i)->busy_is_low == chip->busy_is_low) {
            families |= FAMILY_BIT(chip_at(i)->family);
        }
    }
    return families;
}

bool panel_identify(Wire *wire, Identity *identity) {
    Action restart[] = {{.kind = ACTION_RESET}, {.kind = ACTION_WAIT}};
    *identity = (Identity){.chip = wire->chip};
    if (!check_idle_level(wire) || !run_probe(wire, identity) || !check_pulse(wire, identity) ||
        !(identity->family_is_read ? wire_send(wire, &(Sequence){restart, 2, 2}, SHORT_TIMEOUT_MS, NULL)
                                   : check_dc(wire))) {
        return false;
    }
    wire->possible =
        identity->family_is_read ? FAMILY_BIT(wire->chip->family) : families_with_same_busy(wire->chip);
    return true;
}
