/* The wires between lutc and one controller. Only device/panel/wire.c sends commands over a link, so that
   none can get past the guard against burning. */
#ifndef LUTC_DEVICE_LINKS_LINK_H
#define LUTC_DEVICE_LINKS_LINK_H

#include "lutc/model/chip.h"

/* How long after a command a link waits for BUSY to start. Chips take well under a millisecond. */
enum { BUSY_LATENCY_MS = 10 };

typedef enum { BUSY_PIN_LOW, BUSY_PIN_HIGH, BUSY_PIN_FLOATING } BusyPin;

/* From the pin's level under a pull-up and under a pull-down. */
static inline BusyPin busy_pin_from_levels(bool pulled_up, bool pulled_down) {
    if (pulled_up != pulled_down) {
        return BUSY_PIN_FLOATING;
    }
    return pulled_up ? BUSY_PIN_HIGH : BUSY_PIN_LOW;
}

/* What BUSY has done since the last command or reset. */
typedef struct {
    bool is_busy;
    bool has_pulsed;
    bool is_timed; /* both edges were seen */
    uint64_t microseconds;
} BusyPulse;

/* What CS does in a read. */
typedef enum { SELECT_BY_FAMILY, SELECT_THROUGHOUT, SELECT_EACH_BYTE } ReadSelect;

typedef struct Link Link;

/* Each reports its own failure. `keeps_selected` leaves CS low, for a read that follows. */
typedef struct {
    /* Connects, if that is still to be done, and starts a job on a chip that is believed to be `chip`. */
    bool (*begin)(Context *context, Link *link, const Chip *chip);
    /* Also works after a failure of the link, if the link has come back. */
    bool (*reset)(Context *context, Link *link);
    bool (*write)(Context *context, Link *link, uint8_t command, Bytes data, bool keeps_selected);
    bool (*read)(Context *context, Link *link, uint8_t *answer, size_t count, ReadSelect select,
                 bool keeps_selected);
    /* Returns when BUSY is over, or after about `most_ms`. */
    bool (*wait)(Context *context, Link *link, uint32_t most_ms, BusyPulse *pulse);
    bool (*sense_busy)(Context *context, Link *link, BusyPin *pin);
    /* For a fraction of a second at most. */
    bool (*delay)(Context *context, Link *link, uint32_t ms);
    /* Optional: the job is over, and the chip is safe. */
    void (*end)(Context *context, Link *link);
    void (*close)(Link *link);
} LinkOperations;

/* The first member of each kind of link. */
struct Link {
    const LinkOperations *operations;
    const char *name;          /* as the user gave it */
    const char *read_obstacle; /* why it cannot read; or NULL. Known after `begin` */
    const Chip *chip;          /* where the link itself knows it; or NULL */
    ReadSelect select;
    bool is_simulated;
    bool lacks_otp; /* a simulation that was given no image */
};

#endif
