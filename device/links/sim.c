#include "device/links/sim.h"

#include "device/simulator/controller.h"

#include <string.h>

enum { ROOM_SIXTEENTHS = 25 * 16, UNDRIVEN_BYTE = 0xFF };

typedef struct {
    Link link;
    const OtpImage *otp;
    const Chip *chip;
    Arena job_memory;
    Context findings; /* of the controller. A real chip makes none, so they are not passed on */
    Controller *controller;
    const CommandInfo *last_command;
    BusyPulse pulse;
} SimLink;

static void sim_close(Link *link) {
    SimLink *sim = (SimLink *)link;
    if (sim->controller != NULL) {
        controller_finish(sim->controller);
        sim->controller = NULL;
    }
    arena_release(&sim->job_memory);
}

static bool sim_begin(Context *context, Link *link, const Chip *chip) {
    SimLink *sim = (SimLink *)link;
    (void)context;
    sim_close(link);
    sim->chip = link->chip != NULL ? link->chip : chip;
    sim->findings = (Context){.arena = &sim->job_memory};
    sim->controller =
        controller_start(&sim->findings, &(ControllerOptions){.chip = sim->chip,
                                                              .otp = sim->otp,
                                                              .has_sensor_reading = true,
                                                              .sensor_sixteenths = ROOM_SIXTEENTHS});
    return true;
}

static Effect take(SimLink *sim, Action action) {
    const Event event = event_of_action(&action);
    return controller_take(sim->controller, &event);
}

static bool sim_reset(Context *context, Link *link) {
    SimLink *sim = (SimLink *)link;
    (void)context;
    take(sim, (Action){.kind = ACTION_RESET});
    sim->last_command = NULL;
    sim->pulse = (BusyPulse){0};
    return true;
}

static bool sim_write(Context *context, Link *link, uint8_t command, Bytes data, bool keeps_selected) {
    SimLink *sim = (SimLink *)link;
    (void)context;
    (void)keeps_selected;
    const Effect effect = take(sim, (Action){.kind = ACTION_COMMAND, .command = command, .data = data});
    sim->last_command = chip_command(sim->chip, command);
    sim->pulse = (BusyPulse){.has_pulsed = effect.needs_wait};
    if (effect.play != NULL && effect.play->figures.timing.has_time) {
        sim->pulse.is_timed = true;
        sim->pulse.microseconds =
            (uint64_t)divide_rounded(effect.play->figures.timing.busy_ticks, TICKS_PER_US);
    }
    return true;
}

static bool sim_read(Context *context, Link *link, uint8_t *answer, size_t count, ReadSelect select,
                     bool keeps_selected) {
    SimLink *sim = (SimLink *)link;
    (void)context;
    (void)select;
    (void)keeps_selected;
    const size_t offered = sim->last_command != NULL ? sim->last_command->read_bytes : 0;
    const size_t asked = offered != ANY_LENGTH && offered < count ? offered : count;
    const Bytes known = take(sim, (Action){.kind = ACTION_READ, .amount = (uint32_t)asked}).answer;
    memset(answer, UNDRIVEN_BYTE, count);
    if (known.length > 0) {
        memcpy(answer, known.data, known.length < count ? known.length : count);
    }
    return true;
}

static bool sim_wait(Context *context, Link *link, uint32_t most_ms, BusyPulse *pulse) {
    SimLink *sim = (SimLink *)link;
    (void)context;
    (void)most_ms;
    take(sim, (Action){.kind = ACTION_WAIT});
    *pulse = sim->pulse;
    return true;
}

static bool sim_sense_busy(Context *context, Link *link, BusyPin *pin) {
    (void)context;
    *pin = ((SimLink *)link)->chip->busy_is_low ? BUSY_PIN_HIGH : BUSY_PIN_LOW;
    return true;
}

static bool sim_delay(Context *context, Link *link, uint32_t ms) {
    (void)context;
    take((SimLink *)link, (Action){.kind = ACTION_DELAY, .amount = ms});
    return true;
}

Link *sim_link_new(Arena *arena, const Chip *chip, const OtpImage *otp) {
    static const LinkOperations operations = {.begin = sim_begin,
                                              .reset = sim_reset,
                                              .write = sim_write,
                                              .read = sim_read,
                                              .wait = sim_wait,
                                              .sense_busy = sim_sense_busy,
                                              .delay = sim_delay,
                                              .close = sim_close};
    SimLink *sim = ARENA_NEW(arena, SimLink);
    sim->link = (Link){.operations = &operations,
                       .name = "sim",
                       .chip = chip,
                       .is_simulated = true,
                       .lacks_otp = otp == NULL};
    sim->otp = otp;
    sim->job_memory.on_exhausted = arena->on_exhausted;
    return &sim->link;
}
