/* Frames are separated as in SLIP (RFC 1055), so one damaged byte costs one frame. One request is open at a
   time. A repeat has the same number, by which the bridge knows to repeat only its reply, and by which a late
   reply to an earlier request is ignored here. */
#include "device/links/bridge_port.h"

#include "lutc/base/system_time.h"

#include <string.h>

enum { FRAME_END = 0xC0, FRAME_ESCAPE = 0xDB, ESCAPED_END = 0xDC, ESCAPED_ESCAPE = 0xDD };
enum { NUMBER_BYTES = 4, REQUEST_AT = 4, STATUS_AT = 5, CRC_BYTES = 4, REPLY_BIT = 0x80 };
enum { MOST_FRAME_BYTES = BRIDGE_MOST_PAYLOAD_BYTES + BRIDGE_FRAME_EXTRA_BYTES };

uint32_t bytes_low_first(Bytes bytes) {
    uint32_t value = 0;
    for (size_t i = bytes.length; i > 0; i--) {
        value = value << 8 | bytes.data[i - 1];
    }
    return value;
}

static void put_low_first(uint8_t *bytes, uint32_t value) {
    for (size_t i = 0; i < sizeof value; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

static bool send_frame(const BridgePort *bridge, BridgeRequest request, Bytes payload, uint32_t timeout_ms) {
    uint8_t frame[MOST_FRAME_BYTES];
    uint8_t sent[2 * MOST_FRAME_BYTES + 2] = {FRAME_END};
    const size_t covered = REQUEST_AT + 1 + payload.length;
    size_t length = 1;
    put_low_first(frame, bridge->number);
    frame[REQUEST_AT] = (uint8_t)request;
    if (payload.length > 0) {
        memcpy(frame + REQUEST_AT + 1, payload.data, payload.length);
    }
    put_low_first(frame + covered, crc_run(&bridge->crc, (Bytes){frame, covered}));
    for (size_t i = 0; i < covered + CRC_BYTES; i++) {
        if (frame[i] == FRAME_END || frame[i] == FRAME_ESCAPE) {
            sent[length++] = FRAME_ESCAPE;
            sent[length++] = frame[i] == FRAME_END ? ESCAPED_END : ESCAPED_ESCAPE;
        } else {
            sent[length++] = frame[i];
        }
    }
    sent[length++] = FRAME_END;
    return system_serial_write(bridge->port, sent, length, timeout_ms);
}

static bool frame_is_reply(const BridgePort *bridge, BridgeRequest request) {
    const uint8_t *frame = bridge->frame;
    if (bridge->frame_length < BRIDGE_FRAME_EXTRA_BYTES) {
        return false;
    }
    const size_t covered = bridge->frame_length - CRC_BYTES;
    return crc_run(&bridge->crc, (Bytes){frame, covered}) ==
               bytes_low_first((Bytes){frame + covered, CRC_BYTES}) &&
           bytes_low_first((Bytes){frame, NUMBER_BYTES}) == bridge->number &&
           frame[REQUEST_AT] == (request | REPLY_BIT);
}

/* True when the byte completes the reply. A frame that is too long loses its end, and so fails its CRC. */
static bool take_byte(BridgePort *bridge, BridgeRequest request, uint8_t byte) {
    if (byte == FRAME_END) {
        if (frame_is_reply(bridge, request)) {
            return true;
        }
        bridge->frame_length = 0;
    } else if (byte != FRAME_ESCAPE && bridge->frame_length < sizeof bridge->frame) {
        const uint8_t unescaped = byte == ESCAPED_END ? FRAME_END : FRAME_ESCAPE;
        bridge->frame[bridge->frame_length++] = bridge->is_escaped ? unescaped : byte;
    }
    bridge->is_escaped = byte == FRAME_ESCAPE;
    return false;
}

/* Bytes after the reply can only be repeats of it, and are dropped. */
static BridgeStatus await_reply(BridgePort *bridge, BridgeRequest request, uint32_t timeout_ms) {
    const uint64_t end_ms = system_now_ms() + timeout_ms;
    for (uint64_t now_ms = end_ms - timeout_ms; now_ms < end_ms; now_ms = system_now_ms()) {
        uint8_t bytes[MOST_FRAME_BYTES];
        size_t length = 0;
        if (!system_serial_read(bridge->port, bytes, sizeof bytes, (uint32_t)(end_ms - now_ms), &length)) {
            return BRIDGE_PORT_FAILED;
        }
        for (size_t i = 0; i < length; i++) {
            if (take_byte(bridge, request, bytes[i])) {
                return (BridgeStatus)bridge->frame[STATUS_AT];
            }
        }
    }
    return BRIDGE_SILENT;
}

BridgeStatus bridge_exchange(BridgePort *bridge, BridgeRequest request, Bytes payload, Patience patience,
                             Bytes *reply) {
    BridgeStatus status = BRIDGE_SILENT;
    bridge->number++;
    bridge->frame_length = 0;
    bridge->is_escaped = false;
    for (uint32_t i = 0; i < patience.tries && status == BRIDGE_SILENT; i++) {
        status = send_frame(bridge, request, payload, patience.timeout_ms)
                     ? await_reply(bridge, request, patience.timeout_ms)
                     : BRIDGE_PORT_FAILED;
    }
    *reply = status < BRIDGE_SILENT
                 ? (Bytes){bridge->frame + STATUS_AT + 1, bridge->frame_length - BRIDGE_FRAME_EXTRA_BYTES}
                 : (Bytes){0};
    return status;
}
