// The bridge between `lutc --link serial:PORT` and an e-paper controller. docs/bridge.md has the protocol.
//
// The Uno build is tested in a simulator, and has never run on a board. The sketch has never been built for an
// ESP32 or a Pico. The panel's signals are 3.3 V, so an Uno needs a level shifter.

// ---- Pins: change them to suit your wiring ----

#if defined(ARDUINO_ARCH_ESP32) // Waveshare's ESP32 driver board
const uint8_t EPD_SDA = 14, EPD_SCK = 13, EPD_CS = 15, EPD_DC = 27, EPD_RST = 26, EPD_BUSY = 25;
#elif defined(ARDUINO_ARCH_RP2040) // Waveshare's Pico-ePaper
const uint8_t EPD_SDA = 11, EPD_SCK = 10, EPD_CS = 9, EPD_DC = 8, EPD_RST = 12, EPD_BUSY = 13;
#elif defined(ARDUINO_ARCH_AVR) // Good Display's Uno kit
const uint8_t EPD_SDA = 11, EPD_SCK = 13, EPD_CS = 7, EPD_DC = 6, EPD_RST = 5, EPD_BUSY = 4;
#else
#error "Add the pins of this board here."
#endif

const uint32_t BAUD = 115200;

// ---- The protocol ----

const uint8_t PROTOCOL_VERSION = 1;
const uint16_t BUFFER_BYTES = 256;     // the longest payload
const uint32_t HOST_SILENCE_MS = 5000; // in a job, the host speaks several times a second
const uint32_t BUSY_LATENCY_US = 10000;

enum { REQUEST_BEGIN = 1, REQUEST_RESET, REQUEST_COMMAND, REQUEST_DATA, REQUEST_READ, REQUEST_WAIT, REQUEST_SENSE, REQUEST_END };
enum { STATUS_DONE, STATUS_NO_JOB, STATUS_OUT_OF_ORDER, STATUS_BAD_REQUEST };
enum { KEEPS_SELECTED = 0x01, SELECTS_EACH_BYTE = 0x02 };
enum { IS_BUSY = 0x01, HAS_PULSED = 0x02, IS_TIMED = 0x04 };
enum { FRAME_END = 0xC0, FRAME_ESCAPE = 0xDB, ESCAPED_END = 0xDC, ESCAPED_ESCAPE = 0xDD };
enum { REQUEST_AT = 4, PAYLOAD_AT = 5, CRC_BYTES = 4, REPLY_BIT = 0x80 };

const uint32_t CRC_START = 0xFFFFFFFF;
const uint32_t CRC_OF_WHOLE_FRAME = 0xDEBB20E3; // what any bytes leave, if their own CRC-32 follows them

// ---- BUSY ----

// What BUSY has done since the last command or reset. Every loop of this sketch calls watchBusy.
static struct {
    bool isActiveLow;
    bool isBusy;
    bool hasPulsed;
    bool hasStart;
    uint32_t armedUs;
    uint32_t startUs;
    uint32_t endUs;
} busy;

static void watchBusy() {
    const bool isBusy = digitalRead(EPD_BUSY) == (busy.isActiveLow ? LOW : HIGH);
    if (isBusy && !busy.hasPulsed) {
        busy.hasPulsed = busy.hasStart = true;
        busy.startUs = micros();
    } else if (!isBusy && busy.isBusy) {
        busy.endUs = micros();
    }
    busy.isBusy = isBusy;
}

static void armBusy() {
    watchBusy();
    busy.hasPulsed = busy.isBusy;
    busy.hasStart = false;
    busy.armedUs = micros();
}

static void waitForIdle(uint16_t mostMs) {
    const uint32_t startMs = millis();
    do {
        watchBusy();
    } while (busy.isBusy ? millis() - startMs < mostMs : !busy.hasPulsed && micros() - busy.armedUs < BUSY_LATENCY_US);
}

// An AVR has no pull-down, so it reads under the pull-up both times.
static uint8_t readBusyPulled(bool isPulledDown) {
#ifdef ARDUINO_ARCH_AVR
    (void)isPulledDown;
#else
    pinMode(EPD_BUSY, isPulledDown ? INPUT_PULLDOWN : INPUT_PULLUP);
    delay(1);
#endif
    return digitalRead(EPD_BUSY) == HIGH ? 1 : 0;
}

// ---- SPI, bit by bit, since a read turns SDA round ----

static void setClock(bool isHigh) {
#ifndef ARDUINO_ARCH_AVR
    delayMicroseconds(1); // reads allow 2.5 MHz at most; an AVR is slow enough by itself
#endif
    digitalWrite(EPD_SCK, isHigh ? HIGH : LOW);
}

static void writeBytes(const uint8_t *bytes, uint16_t count) {
    pinMode(EPD_SDA, OUTPUT);
    for (uint16_t i = 0; i < count; i++) {
        for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
            digitalWrite(EPD_SDA, (bytes[i] & bit) != 0 ? HIGH : LOW);
            setClock(true);
            setClock(false);
        }
        watchBusy();
    }
    pinMode(EPD_SDA, INPUT_PULLUP); // the chip may answer from now on
}

static uint8_t readByte() {
    uint8_t value = 0;
    for (uint8_t i = 0; i < 8; i++) {
        setClock(true);
        value = (uint8_t)(value << 1 | (digitalRead(EPD_SDA) == HIGH ? 1 : 0));
        setClock(false);
    }
    watchBusy();
    return value;
}

static void selectAgain() {
    digitalWrite(EPD_CS, HIGH);
    setClock(false);
    digitalWrite(EPD_CS, LOW);
}

static void endTransfer(uint8_t flags) {
    digitalWrite(EPD_CS, (flags & KEEPS_SELECTED) != 0 ? LOW : HIGH);
}

// It switches the high voltages off. On older Waveshare boards RST also switches the supply, so it is low only briefly.
static void resetChip() {
    digitalWrite(EPD_CS, HIGH);
    delay(10);
    digitalWrite(EPD_RST, LOW);
    delay(2);
    digitalWrite(EPD_RST, HIGH);
    delay(10);
    armBusy();
}

// ---- Requests ----

static struct {
    bool isOpen;
    uint32_t number; // of the last request that was carried out
    uint32_t heardMs;
} job;

// The reply to that request, kept in case the host did not get it.
static struct {
    uint8_t status;
    uint8_t payload[BUFFER_BYTES];
    uint16_t length;
} reply;

static uint16_t wordAt(const uint8_t *bytes) {
    return (uint16_t)(bytes[0] | (uint16_t)bytes[1] << 8);
}

static void addToReply(uint32_t value, uint8_t bytes) {
    for (uint8_t i = 0; i < bytes; i++) {
        reply.payload[reply.length++] = (uint8_t)(value >> 8 * i);
    }
}

static void doWrite(bool startsWithCommand, uint8_t flags, const uint8_t *bytes, uint16_t count) {
    if (startsWithCommand) {
        armBusy();
        digitalWrite(EPD_DC, LOW);
        selectAgain();
        writeBytes(bytes++, 1);
        count--;
    }
    digitalWrite(EPD_DC, HIGH);
    if (count > 0) {
        writeBytes(bytes, count);
    }
    endTransfer(flags);
}

static void doRead(uint8_t flags, uint16_t count) {
    digitalWrite(EPD_CS, LOW);
    while (reply.length < count) {
        if ((flags & SELECTS_EACH_BYTE) != 0) {
            selectAgain();
        }
        addToReply(readByte(), 1);
    }
    endTransfer(flags);
}

static void doWait(uint16_t mostMs) {
    waitForIdle(mostMs);
    const bool isTimed = busy.hasStart && !busy.isBusy;
    addToReply((busy.isBusy ? IS_BUSY : 0) | (busy.hasPulsed ? HAS_PULSED : 0) | (isTimed ? IS_TIMED : 0), 1);
    addToReply(isTimed ? busy.endUs - busy.startUs : 0, 4);
}

// False for a request that is unknown or has the wrong length. Nothing is then done.
static bool carryOut(uint8_t request, const uint8_t *payload, uint16_t length) {
    if (request == REQUEST_BEGIN && length >= 2) {
        job.isOpen = payload[0] == PROTOCOL_VERSION;
        busy.isActiveLow = payload[1] != 0;
        addToReply(PROTOCOL_VERSION, 1);
        addToReply(BUFFER_BYTES, 2);
    } else if (request == REQUEST_RESET && length == 0) {
        resetChip();
    } else if ((request == REQUEST_COMMAND || request == REQUEST_DATA) && length >= 2) {
        doWrite(request == REQUEST_COMMAND, payload[0], payload + 1, length - 1);
    } else if (request == REQUEST_READ && length == 3 && wordAt(payload + 1) <= BUFFER_BYTES) {
        doRead(payload[0], wordAt(payload + 1));
    } else if (request == REQUEST_WAIT && length == 2) {
        doWait(wordAt(payload));
    } else if (request == REQUEST_SENSE && length == 0) {
        const uint8_t pulledDown = readBusyPulled(true);
        addToReply(readBusyPulled(false), 1);
        addToReply(pulledDown, 1);
    } else if (request == REQUEST_END && length == 0) {
        job.isOpen = false;
    } else {
        return false;
    }
    return true;
}

// ---- Frames ----

static struct {
    uint8_t bytes[PAYLOAD_AT + BUFFER_BYTES + CRC_BYTES];
    uint16_t length;
    uint32_t crc;
    bool isEscaped;
    bool isTooLong;
} frame;

static uint32_t addToCrc(uint32_t crc, uint8_t value) {
    crc ^= value;
    for (uint8_t i = 0; i < 8; i++) {
        crc = (crc & 1) != 0 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
    }
    return crc;
}

static uint32_t sendByte(uint32_t crc, uint8_t value) {
    if (value == FRAME_END || value == FRAME_ESCAPE) {
        Serial.write((uint8_t)FRAME_ESCAPE);
        Serial.write((uint8_t)(value == FRAME_END ? ESCAPED_END : ESCAPED_ESCAPE));
    } else {
        Serial.write(value);
    }
    watchBusy();
    return addToCrc(crc, value);
}

static void sendReply(uint8_t status, uint16_t length) {
    uint32_t crc = CRC_START;
    Serial.write((uint8_t)FRAME_END);
    for (uint8_t i = 0; i < REQUEST_AT; i++) {
        crc = sendByte(crc, frame.bytes[i]);
    }
    crc = sendByte(crc, frame.bytes[REQUEST_AT] | REPLY_BIT);
    crc = sendByte(crc, status);
    for (uint16_t i = 0; i < length; i++) {
        crc = sendByte(crc, reply.payload[i]);
    }
    for (uint8_t i = 0; i < CRC_BYTES; i++) {
        sendByte(0, (uint8_t)(~crc >> 8 * i));
    }
    Serial.write((uint8_t)FRAME_END);
}

// Only the next request in order is carried out, so none reaches the chip twice, or after one that was lost.
static void takeFrame() {
    const uint32_t number = wordAt(frame.bytes) | (uint32_t)wordAt(frame.bytes + 2) << 16;
    const uint8_t request = frame.bytes[REQUEST_AT];
    if (request != REQUEST_BEGIN && !job.isOpen) {
        sendReply(STATUS_NO_JOB, 0);
        return;
    }
    if (request == REQUEST_BEGIN || number == job.number + 1) {
        job.number = number;
        reply.length = 0;
        const bool isDone = carryOut(request, frame.bytes + PAYLOAD_AT, frame.length - PAYLOAD_AT - CRC_BYTES);
        reply.status = isDone ? STATUS_DONE : STATUS_BAD_REQUEST;
    }
    job.heardMs = millis();
    if (number == job.number) {
        sendReply(reply.status, reply.length);
    } else {
        sendReply(STATUS_OUT_OF_ORDER, 0);
    }
}

// A damaged frame gets no reply, and the host sends it again.
static void takeByte(uint8_t value) {
    if (value == FRAME_END) {
        if (!frame.isTooLong && frame.length >= PAYLOAD_AT + CRC_BYTES && frame.crc == CRC_OF_WHOLE_FRAME) {
            takeFrame();
        }
        frame.length = 0;
        frame.crc = CRC_START;
        frame.isTooLong = false;
    } else if (frame.length == sizeof frame.bytes) {
        frame.isTooLong = true;
    } else if (value != FRAME_ESCAPE) {
        const uint8_t unescaped = value == ESCAPED_END ? FRAME_END : FRAME_ESCAPE;
        frame.bytes[frame.length] = frame.isEscaped ? unescaped : value;
        frame.crc = addToCrc(frame.crc, frame.bytes[frame.length++]);
    }
    frame.isEscaped = value == FRAME_ESCAPE;
}

// ---- Arduino's two functions ----

// Some cores take a level only before the pin is an output, and others only after.
static void startOutput(uint8_t pin, bool isHigh) {
    digitalWrite(pin, isHigh ? HIGH : LOW);
    pinMode(pin, OUTPUT);
    digitalWrite(pin, isHigh ? HIGH : LOW);
}

void setup() {
    startOutput(EPD_CS, true);
    startOutput(EPD_RST, true);
    startOutput(EPD_DC, true);
    startOutput(EPD_SCK, false);
    pinMode(EPD_SDA, INPUT_PULLUP);
    pinMode(EPD_BUSY, INPUT_PULLUP); // a broken wire then shows no pulses
    resetChip();                     // the board may have restarted in the middle of an update
    Serial.begin(BAUD);
}

void loop() {
    watchBusy();
    if (Serial.available() > 0) {
        takeByte((uint8_t)Serial.read());
    }
    if (job.isOpen && millis() - job.heardMs > HOST_SILENCE_MS) {
        job.isOpen = false;
        resetChip();
    }
}
