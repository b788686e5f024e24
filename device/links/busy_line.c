/* The line's level decides when a wait is over, so a missed edge cannot make it hang. The edges only give the
   time, and give none unless every one of them was seen. */
#include "device/links/busy_line.h"

#include "lutc/base/system_time.h"

/* How often the level is read, and how long an edge may take to reach the queue. */
enum { LEVEL_PERIOD_MS = 10 };
/* A line that rings must not keep the queue from ever being empty. */
enum { MOST_EDGES_AT_ONCE = 64 };

static bool ends_busy(const BusyLine *busy, LineEdge edge) {
    return edge.is_rising == busy->busy_is_low;
}

static bool take_edges(BusyLine *busy, uint32_t timeout_ms) {
    for (size_t i = 0; i < MOST_EDGES_AT_ONCE; i++) {
        LineEdge edge;
        if (!system_line_next_edge(busy->line, i == 0 ? timeout_ms : 0, &edge)) {
            return false;
        }
        if (!edge.exists) {
            break;
        }
        if (!busy->has_start && !ends_busy(busy, edge)) {
            busy->has_start = true;
            busy->start_ns = edge.time_ns;
        }
        busy->has_gap |= edge.number != busy->last.number + 1;
        busy->has_pulsed = true;
        busy->last = edge;
    }
    return true;
}

bool busy_line_arm(BusyLine *busy) {
    const bool is_drained = take_edges(busy, 0);
    busy->has_pulsed = busy->has_start = busy->has_gap = false;
    busy->armed_ms = system_now_ms();
    return is_drained;
}

static bool read_level(BusyLine *busy, bool *is_busy) {
    bool is_high = false;
    const bool is_read = system_line_read(busy->line, &is_high);
    *is_busy = is_high != busy->busy_is_low;
    busy->has_pulsed |= *is_busy;
    return is_read;
}

bool busy_line_wait(BusyLine *busy, uint32_t most_ms, BusyPulse *pulse) {
    const uint64_t end_ms = system_now_ms() + most_ms;
    *pulse = (BusyPulse){0};
    for (uint32_t timeout_ms = 0;; timeout_ms = LEVEL_PERIOD_MS) {
        if (!take_edges(busy, timeout_ms) || !read_level(busy, &pulse->is_busy)) {
            return false;
        }
        const uint64_t now_ms = system_now_ms();
        if (pulse->is_busy ? now_ms >= end_ms
                           : busy->has_pulsed || now_ms >= busy->armed_ms + BUSY_LATENCY_MS) {
            break;
        }
    }
    const bool end_is_due = !pulse->is_busy && busy->has_start && !ends_busy(busy, busy->last);
    if (!take_edges(busy, end_is_due ? LEVEL_PERIOD_MS : 0)) {
        return false;
    }
    pulse->has_pulsed = busy->has_pulsed;
    pulse->is_timed = !pulse->is_busy && busy->has_start && !busy->has_gap && ends_busy(busy, busy->last);
    pulse->microseconds = pulse->is_timed ? (busy->last.time_ns - busy->start_ns) / 1000 : 0;
    return true;
}

static bool read_with_pull(Port line, LineMode mode, bool *is_high) {
    if (!system_line_set_mode(line, mode)) {
        return false;
    }
    system_sleep_ms(1);
    return system_line_read(line, is_high);
}

bool busy_line_sense(const BusyLine *busy, BusyPin *pin) {
    bool pulled_down = false;
    bool pulled_up = false;
    const bool is_read = read_with_pull(busy->line, LINE_EDGES_PULLED_DOWN, &pulled_down) &&
                         read_with_pull(busy->line, LINE_EDGES, &pulled_up);
    *pin = busy_pin_from_levels(pulled_up, pulled_down);
    return is_read;
}
