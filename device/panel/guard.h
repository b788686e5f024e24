/* The guard against burning OTP. Nothing turns it off. */
#ifndef LUTC_DEVICE_PANEL_GUARD_H
#define LUTC_DEVICE_PANEL_GUARD_H

#include "lutc/model/chip.h"

/* Bit n: the connected chip may be of family n. */
typedef uint32_t FamilySet;

#define FAMILY_BIT(family) (UINT32_C(1) << (family))
#define EVERY_FAMILY (FAMILY_BIT(FAMILY_COUNT) - 1)

/* Reports each command that would program the named chip, or a chip of another family in `possible`. */
bool guard_allows(Context *context, const Chip *chip, FamilySet possible, const Sequence *sequence);

#endif
