/* The OTP of an UltraChip in the software controller: program mode, burning, reading, and loading from it. */
#ifndef LUTC_DEVICE_SIMULATOR_ULTRACHIP_OTP_H
#define LUTC_DEVICE_SIMULATOR_ULTRACHIP_OTP_H

#include "device/simulator/model.h"
#include "lutc/chips/ultrachip/otp_maps.h"

typedef struct {
    uint8_t loaded[MAX_ULTRACHIP_OTP_BYTES]; /* by DTM1 in program mode */
    uint64_t loaded_bytes;                   /* as sent, which may be more */
    size_t read_bytes;                       /* since ROTP, with the dummy byte */
} UltrachipOtp;

/* Puts the OTP's defaults block, if it has one, into the registers. */
void ultrachip_otp_reset(Controller *controller, UltrachipOtp *state);
/* True if it took the command: PGM, APG, ROTP, or DTM1 in program mode. */
bool ultrachip_otp_command(Controller *controller, UltrachipOtp *state, const Event *event, Effect *effect);
Bytes ultrachip_otp_read(Controller *controller, UltrachipOtp *state, size_t count);
/* For a refresh from OTP: loads the slot, in the mode that PSR selects, into `lut` and the registers. False
   if the OTP is known and no bank has the check code, so the chip does not refresh. */
bool ultrachip_otp_load(Controller *controller, int32_t sixteenths, LutRegister *lut);

#endif
