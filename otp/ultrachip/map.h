/* The banks of an UltraChip OTP, and the choice of a slot in one.

   The chip uses the first bank that starts with the check code. The bank lists a boundary for each slot but
   the last. The first slot whose boundary is not below the temperature runs, and above them all the last. */
#ifndef LUTC_OTP_ULTRACHIP_MAP_H
#define LUTC_OTP_ULTRACHIP_MAP_H

#include "lutc/chips/ultrachip/otp_maps.h"
#include "lutc/model/panel.h"
#include "otp/bytes.h"

enum { ERASED_BYTE = 0xFF, SIXTEENTHS_PER_DEGREE = 16, HIGHEST_BOUNDARY = 127 };

typedef struct {
    const OtpMap *map;
    Bytes image;
    size_t number;
    bool is_in_use; /* false if no bank has the check code; the number is then 0 */
} Bank;

/* The parts of a bank that are neither slots nor boundaries. */
typedef enum {
    AREA_DEFAULTS,
    AREA_VERSION,
    AREA_PRODUCT_ID,
    AREA_BORDER_LUT,
    AREA_USER,
    AREA_MAKER,
    AREAS
} Area;

Bank bank_in_use(const OtpMap *map, Bytes image);

/* Places in the whole image. They need only the bank's map and number; what the chip lacks has length 0. */
Extent bank_place(const Bank *bank);
Extent bank_slot_place(const Bank *bank, size_t slot);
Extent bank_boundaries_place(const Bank *bank);
Extent bank_area_place(const Bank *bank, Area area);

/* The temperatures that select the slot. Where there are none, the low end is not below the high one, which
   is still the slot's boundary. */
TemperatureRange bank_slot_range(const Bank *bank, size_t slot);
bool bank_slot_is_selected(const Bank *bank, size_t slot);
/* It contains no waveform, whether or not a temperature selects it. */
bool bank_slot_is_blank(const Bank *bank, size_t slot);
/* A temperature selects it, or it is not blank. */
bool bank_slot_is_filled(const Bank *bank, size_t slot);
/* -1 if the bank is not in use. */
int bank_select(const Bank *bank, int32_t sixteenths);
/* The bytes after the check code of the defaults block; empty if it has none. */
Bytes bank_defaults(const Bank *bank);

#endif
