/* The state that the two halves of the Solomon model share: updates, and the OTP's programming. */
#ifndef LUTC_DEVICE_SIMULATOR_SOLOMON_H
#define LUTC_DEVICE_SIMULATOR_SOLOMON_H

#include "device/simulator/model.h"
#include "device/simulator/solomon_ram.h"
#include "lutc/chips/solomon/family.h"
#include "otp/solomon/map.h"

/* What is known of one part of the state. */
typedef enum { SWITCH_UNSEEN, SWITCH_OFF, SWITCH_ON } Switch;

typedef struct {
    int control; /* 0x22; -1 until it is seen */
    Switch clock;
    Switch analog;

    bool has_temperature;
    int32_t sixteenths;
    const char *temperature_origin;
    bool temperature_is_external; /* read from a sensor that the host did not choose */
    SentValue sent_temperature;
    char load_conditions[96];
    bool update_displaced_lut; /* an update loaded the OTP over a LUT that had been sent */
    Moment displaced_lut;

    Ram ram;
    size_t read_plane;
    size_t crc_bytes; /* set by 0x41; 0 where the CRC covers the window */
    uint16_t crc;
    bool has_crc;
    bool dummy_is_due;
    bool old_picture_is_stale; /* RAM 0x26 differs from what the last update showed, and was not written since
                                */

    uint8_t options[MAX_OPTION_BYTES]; /* the register of 0x37 */
    uint8_t user_id[USER_ID_BYTES];
    bool makes_own_vpp; /* set by 0x39 */
} Solomon;

/* Loads the registers that a reset takes from the OTP. */
void solomon_memory_reset(Controller *controller);
/* The commands on RAM and OTP; it ignores any other. */
void solomon_memory_command(Controller *controller, const Event *event, Effect *effect);
Bytes solomon_memory_read(Controller *controller, size_t count);

#endif
