/* The software controller behind its pins, for tests that stand where a real chip would. */
#ifndef LUTC_TESTS_WIRED_CHIP_H
#define LUTC_TESTS_WIRED_CHIP_H

#include "device/links/link.h"
#include "otp/image.h"
#include "tests/support/support.h"

/* How long a command keeps BUSY where the software controller has no figure. */
enum { WIRED_SHORT_BUSY_US = 2000 };

typedef struct {
    const Chip *chip;
    Link *model;
    Sequence heard; /* resets and commands */
    Text data;      /* of the last command */
    bool is_delivered;
    Bytes answer;
    size_t bytes_given;
    uint8_t shifted;
    unsigned bit_count;
    /* Called when a command makes the chip busy, and with 0 for a reset. */
    void (*on_busy)(uint64_t microseconds);
} WiredChip;

/* `otp` may be NULL. wired_chip_stop must follow. */
WiredChip wired_chip_start(const char *name, const OtpImage *otp, void (*on_busy)(uint64_t microseconds));
void wired_chip_stop(WiredChip *wired);
void wired_chip_reset(WiredChip *wired);
void wired_chip_take_byte(WiredChip *wired, bool is_data, uint8_t byte);
uint8_t wired_chip_give_byte(WiredChip *wired);
/* A rising edge of SCK while CS is low. Gives the level of SDA, which the chip drives unless the host does.
 */
bool wired_chip_clock(WiredChip *wired, bool is_data, bool host_drives, bool sda);
/* CS has gone high. */
void wired_chip_deselect(WiredChip *wired);

/* The resets and commands of a sequence, a line for each, to compare what was sent with what was heard. */
const char *wire_lines(const Sequence *sequence);

#endif
