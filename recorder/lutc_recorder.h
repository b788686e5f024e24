/* Prints what a driver sends to an e-paper controller, in lines that lutc finds in a serial log. C99 or C++.

       #define LUTC_RECORDER_PRINT(line) Serial.println(line)    the default is puts
       #include "lutc_recorder.h"

       void send_command(uint8_t c) { lutc_record_command(c); ... }
       void send_data(uint8_t d) { lutc_record_byte(d); ... }

   Call lutc_record_reset where the reset pin is pulsed, and lutc_record_wait where the driver waits for BUSY.
   Include it in one source file only, since each copy numbers its own lines. */
#ifndef LUTC_RECORDER_H
#define LUTC_RECORDER_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifndef LUTC_RECORDER_PRINT
#define LUTC_RECORDER_PRINT(line) puts(line)
#endif

enum {
    LUTC_RECORDER_LINE_BYTES = 16,
    LUTC_RECORDER_MOST_BYTES = 1024, /* of one command; more than any LUT */
    LUTC_RECORDER_PICTURE_BYTES =
        64 /* 0x24 is a picture on some chips, and a LUT row of up to 60 bytes on others */
};

static uint8_t lutc_recorder_number; /* of the next line, so that lutc notices a lost one */
static size_t lutc_recorder_room;    /* for the data of the last command */

static inline void lutc_recorder_print(const char *text) {
    char line[16 + 3 * LUTC_RECORDER_LINE_BYTES];
    snprintf(line, sizeof line, "lutc[%02X] %s;", (unsigned)lutc_recorder_number++, text);
    LUTC_RECORDER_PRINT(line);
}

static inline void lutc_record_command(uint8_t command) {
    const int is_picture = command == 0x10 || command == 0x13 || command == 0x24 || command == 0x26;
    char text[3];
    snprintf(text, sizeof text, "%02X", (unsigned)command);
    lutc_recorder_room = is_picture ? LUTC_RECORDER_PICTURE_BYTES : LUTC_RECORDER_MOST_BYTES;
    lutc_recorder_print(text);
}

static inline void lutc_record_data(const uint8_t *data, size_t length) {
    while (length > 0 && lutc_recorder_room > 0) {
        char text[2 + 3 * LUTC_RECORDER_LINE_BYTES] = "+";
        for (size_t i = 0; i < LUTC_RECORDER_LINE_BYTES && length > 0 && lutc_recorder_room > 0; i++) {
            snprintf(text + 1 + 3 * i, 4, " %02X", (unsigned)*data++);
            length--;
            lutc_recorder_room--;
        }
        lutc_recorder_print(text);
    }
}

static inline void lutc_record_byte(uint8_t byte) {
    lutc_record_data(&byte, 1);
}

static inline void lutc_record_reset(void) {
    lutc_recorder_print("reset");
}

static inline void lutc_record_wait(void) {
    lutc_recorder_print("wait");
}

static inline void lutc_record_delay(uint32_t ms) {
    char text[32];
    snprintf(text, sizeof text, "delay %lu ms", (unsigned long)ms);
    lutc_recorder_print(text);
}

#endif
