#include "device/links/serial.h"

#include "device/links/bridge_port.h"
#include "lutc/base/system_time.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

/* Opening the port restarts an Uno, whose bootloader ignores the first second or two. */
enum { TRIES = 8, FIRST_TRIES = 16 };
enum { LEAST_BUFFER_BYTES = 16, BITS_PER_SERIAL_BYTE = 10 };
enum { KEEPS_SELECTED = 0x01, SELECTS_EACH_BYTE = 0x02 };
enum { IS_BUSY = 0x01, HAS_PULSED = 0x02, IS_TIMED = 0x04 };
enum { BEGIN_REPLY_BYTES = 3, WAIT_REPLY_BYTES = 5, SENSE_REPLY_BYTES = 2 };

typedef struct {
    Link link;
    SerialSettings settings;
    BridgePort bridge;
    size_t buffer_bytes;
    bool busy_is_low;
    bool is_in_step; /* the bridge is known to have carried out every request */
} SerialLink;

static void serial_close(Link *link) {
    system_port_close(&((SerialLink *)link)->bridge.port);
}

static void report_failure(Context *context, SerialLink *serial, BridgeRequest request, BridgeStatus status) {
    const char *path = serial->settings.path;
    if (status == BRIDGE_PORT_FAILED) {
        hint(context,
             report(context, RULE_IO, NO_PLACE, "the bridge on %s is gone: %s", path, strerror(errno)),
             "check its USB cable");
        serial_close(&serial->link);
    } else if (status == BRIDGE_SILENT && request == BRIDGE_BEGIN) {
        hint(context, report(context, RULE_IO, NO_PLACE, "no bridge answers on %s", path),
             "check the port, upload the sketch lutc_bridge, and close any serial monitor");
    } else if (status == BRIDGE_SILENT) {
        hint(context,
             report(context, RULE_IO, NO_PLACE, "the bridge on %s has stopped answering; %d tries failed",
                    path, TRIES),
             "check its USB cable; on a slow connection, add timeout=1000 to the link");
    } else if (status == BRIDGE_NO_JOB) {
        hint(context,
             report(context, RULE_IO, NO_PLACE,
                    "the bridge on %s has restarted or has given up waiting, and has reset the panel", path),
             "check its supply: the panel's booster draws a peak of current when it starts");
    } else {
        hint(context,
             report(context, RULE_IO, NO_PLACE, "the bridge on %s does not follow the protocol", path),
             "upload the sketch that came with this lutc, and let no other program use the port");
    }
}

/* `reply->length` gives the length that is expected, and a longer reply is accepted. */
static bool ask(Context *context, SerialLink *serial, BridgeRequest request, Bytes payload, uint32_t work_ms,
                Bytes *reply) {
    const size_t expected = reply->length;
    const size_t most_bytes = 2 * (payload.length + expected + BRIDGE_FRAME_EXTRA_BYTES);
    const uint32_t travel_ms = (uint32_t)(most_bytes * BITS_PER_SERIAL_BYTE * 1000 / serial->settings.baud);
    const Patience patience = {request == BRIDGE_BEGIN ? FIRST_TRIES : TRIES,
                               serial->settings.timeout_ms + travel_ms + work_ms};
    const BridgeStatus status = bridge_exchange(&serial->bridge, request, payload, patience, reply);
    serial->is_in_step = status == BRIDGE_DONE && reply->length >= expected;
    if (!serial->is_in_step) {
        report_failure(context, serial, request, status);
    }
    return serial->is_in_step;
}

static bool tell(Context *context, SerialLink *serial, BridgeRequest request, Bytes payload) {
    return ask(context, serial, request, payload, 0, &(Bytes){0});
}

static const char *open_advice(int cause) {
    switch (cause) {
    case EACCES:
        return "join the group `dialout`";
    case EWOULDBLOCK:
    case EBUSY:
        return "another program is using the port";
    case EINVAL:
        return "choose a usual baud rate, such as 115200";
    default:
        return "name the bridge's serial port, such as /dev/ttyACM0 or /dev/ttyUSB0";
    }
}

static bool open_port(Context *context, SerialLink *serial) {
    serial->bridge.port = system_serial_open(serial->settings.path, serial->settings.baud);
    const int cause = errno;
    if (serial->bridge.port == NO_PORT) {
        hint(context,
             report(context, RULE_IO, NO_PLACE, "cannot open %s as a serial port: %s", serial->settings.path,
                    strerror(cause)),
             "%s", open_advice(cause));
    }
    return serial->bridge.port != NO_PORT;
}

static bool begin_job(Context *context, SerialLink *serial) {
    Bytes reply = {.length = BEGIN_REPLY_BYTES};
    if ((serial->bridge.port == NO_PORT && !open_port(context, serial)) ||
        !ask(context, serial, BRIDGE_BEGIN, BYTES(BRIDGE_VERSION, serial->busy_is_low ? 1 : 0), 0, &reply)) {
        return false;
    }
    const uint32_t offered = bytes_low_first((Bytes){reply.data + 1, 2});
    serial->buffer_bytes = offered < BRIDGE_MOST_PAYLOAD_BYTES ? offered : BRIDGE_MOST_PAYLOAD_BYTES;
    serial->is_in_step = reply.data[0] == BRIDGE_VERSION && offered >= LEAST_BUFFER_BYTES;
    if (!serial->is_in_step) {
        hint(context,
             report(context, RULE_IO, NO_PLACE,
                    "the bridge on %s has protocol version %u and a buffer of %" PRIu32
                    " bytes; lutc needs version %d and at least %d bytes",
                    serial->settings.path, reply.data[0], offered, BRIDGE_VERSION, LEAST_BUFFER_BYTES),
             "upload the sketch that came with this lutc");
    }
    return serial->is_in_step;
}

static bool serial_begin(Context *context, Link *link, const Chip *chip) {
    SerialLink *serial = (SerialLink *)link;
    serial->busy_is_low = chip->busy_is_low;
    return begin_job(context, serial);
}

/* After a failure nobody knows what the chip has received, so a reset is the only way to go on. */
static bool serial_reset(Context *context, Link *link) {
    SerialLink *serial = (SerialLink *)link;
    return (serial->is_in_step || begin_job(context, serial)) &&
           tell(context, serial, BRIDGE_RESET, NO_BYTES);
}

static bool serial_write(Context *context, Link *link, uint8_t command, Bytes data, bool keeps_selected) {
    SerialLink *serial = (SerialLink *)link;
    uint8_t payload[BRIDGE_MOST_PAYLOAD_BYTES] = {0, command};
    size_t done = 0;
    for (BridgeRequest request = BRIDGE_COMMAND; request == BRIDGE_COMMAND || done < data.length;
         request = BRIDGE_DATA) {
        const size_t head = request == BRIDGE_COMMAND ? 2 : 1;
        const size_t room = serial->buffer_bytes - head;
        const size_t count = data.length - done < room ? data.length - done : room;
        if (count > 0) {
            memcpy(payload + head, data.data + done, count);
        }
        done += count;
        payload[0] = keeps_selected || done < data.length ? KEEPS_SELECTED : 0;
        if (!tell(context, serial, request, (Bytes){payload, head + count})) {
            return false;
        }
    }
    return true;
}

static bool serial_read(Context *context, Link *link, uint8_t *answer, size_t count, ReadSelect select,
                        bool keeps_selected) {
    SerialLink *serial = (SerialLink *)link;
    for (size_t done = 0; done < count;) {
        const size_t length = count - done < serial->buffer_bytes ? count - done : serial->buffer_bytes;
        const unsigned flags = (keeps_selected || done + length < count ? KEEPS_SELECTED : 0) |
                               (select == SELECT_EACH_BYTE ? SELECTS_EACH_BYTE : 0);
        Bytes reply = {.length = length};
        if (!ask(context, serial, BRIDGE_READ, BYTES((uint8_t)flags, (uint8_t)length, (uint8_t)(length >> 8)),
                 0, &reply)) {
            return false;
        }
        memcpy(answer + done, reply.data, length);
        done += length;
    }
    return true;
}

static bool serial_wait(Context *context, Link *link, uint32_t most_ms, BusyPulse *pulse) {
    Bytes reply = {.length = WAIT_REPLY_BYTES};
    if (!ask(context, (SerialLink *)link, BRIDGE_WAIT, BYTES((uint8_t)most_ms, (uint8_t)(most_ms >> 8)),
             most_ms, &reply)) {
        return false;
    }
    *pulse = (BusyPulse){.is_busy = (reply.data[0] & IS_BUSY) != 0,
                         .has_pulsed = (reply.data[0] & HAS_PULSED) != 0,
                         .is_timed = (reply.data[0] & IS_TIMED) != 0,
                         .microseconds = bytes_low_first((Bytes){reply.data + 1, sizeof(uint32_t)})};
    return true;
}

static bool serial_sense_busy(Context *context, Link *link, BusyPin *pin) {
    Bytes reply = {.length = SENSE_REPLY_BYTES};
    if (!ask(context, (SerialLink *)link, BRIDGE_SENSE, NO_BYTES, 0, &reply)) {
        return false;
    }
    *pin = busy_pin_from_levels(reply.data[0] != 0, reply.data[1] != 0);
    return true;
}

/* The request keeps the bridge from taking a long delay for a host that has died. */
static bool serial_delay(Context *context, Link *link, uint32_t ms) {
    BusyPulse unwanted;
    system_sleep_ms(ms);
    return serial_wait(context, link, 0, &unwanted);
}

/* If this is lost, the bridge only resets a chip that is already safe. */
static void serial_end(Context *context, Link *link) {
    tell(&(Context){.arena = context->arena}, (SerialLink *)link, BRIDGE_END, NO_BYTES);
}

Link *serial_link_new(Arena *arena, const SerialSettings *settings) {
    static const LinkOperations operations = {.begin = serial_begin,
                                              .reset = serial_reset,
                                              .write = serial_write,
                                              .read = serial_read,
                                              .wait = serial_wait,
                                              .sense_busy = serial_sense_busy,
                                              .delay = serial_delay,
                                              .end = serial_end,
                                              .close = serial_close};
    SerialLink *serial = ARENA_NEW(arena, SerialLink);
    serial->link = (Link){.operations = &operations, .name = "serial"};
    serial->settings = *settings;
    serial->bridge.port = NO_PORT;
    /* So that a reply left over from an earlier run has another number. */
    serial->bridge.number = (uint32_t)(system_now_ms() << 8);
    crc_prepare(&serial->bridge.crc, CRC32_STANDARD);
    return &serial->link;
}
