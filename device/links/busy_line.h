/* The BUSY pin on a GPIO line, timed by the kernel's stamps on its edges. */
#ifndef LUTC_DEVICE_LINKS_BUSY_LINE_H
#define LUTC_DEVICE_LINKS_BUSY_LINE_H

#include "device/links/link.h"
#include "lutc/base/system_ports.h"

typedef struct {
    Port line;
    bool busy_is_low;
    uint64_t armed_ms;
    LineEdge last; /* the newest that was taken from the queue */
    uint64_t start_ns;
    bool has_pulsed;
    bool has_start;
    bool has_gap;
} BusyLine;

/* Each leaves the cause of a failure in errno. */
/* Forgets all earlier edges. */
bool busy_line_arm(BusyLine *busy);
bool busy_line_wait(BusyLine *busy, uint32_t most_ms, BusyPulse *pulse);
bool busy_line_sense(const BusyLine *busy, BusyPin *pin);

#endif
