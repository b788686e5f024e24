/* Requests to the bridge and its replies, over a serial port that may lose, damage or delay bytes.
   docs/bridge.md has the protocol. */
#ifndef LUTC_DEVICE_LINKS_BRIDGE_PORT_H
#define LUTC_DEVICE_LINKS_BRIDGE_PORT_H

#include "lutc/base/system_ports.h"
#include "lutc/base/text.h"
#include "otp/crc.h"

enum { BRIDGE_VERSION = 1, BRIDGE_MOST_PAYLOAD_BYTES = 1024 };

typedef enum {
    BRIDGE_BEGIN = 1,
    BRIDGE_RESET,
    BRIDGE_COMMAND,
    BRIDGE_DATA,
    BRIDGE_READ,
    BRIDGE_WAIT,
    BRIDGE_SENSE,
    BRIDGE_END,
} BridgeRequest;

typedef enum {
    BRIDGE_DONE,
    BRIDGE_NO_JOB,
    BRIDGE_OUT_OF_ORDER,
    BRIDGE_BAD_REQUEST,
    /* Not on the wire. */
    BRIDGE_SILENT = 0x100,
    BRIDGE_PORT_FAILED, /* with the cause in errno */
} BridgeStatus;

/* The number, the request, a reply's status, and the CRC. */
enum { BRIDGE_FRAME_EXTRA_BYTES = 10 };

typedef struct {
    Port port;
    uint32_t number; /* of the last request */
    CrcEngine crc;
    uint8_t frame[BRIDGE_MOST_PAYLOAD_BYTES + BRIDGE_FRAME_EXTRA_BYTES];
    size_t frame_length;
    bool is_escaped;
} BridgePort;

typedef struct {
    uint32_t tries;
    uint32_t timeout_ms; /* of each */
} Patience;

/* Sends a request until its reply comes. The bridge carries it out once at most. `reply` lasts until the next
 * call. */
BridgeStatus bridge_exchange(BridgePort *bridge, BridgeRequest request, Bytes payload, Patience patience,
                             Bytes *reply);
/* Of up to four bytes. */
uint32_t bytes_low_first(Bytes bytes);

#endif
