/* Every supported controller. */
#ifndef LUTC_CHIPS_REGISTRY_H
#define LUTC_CHIPS_REGISTRY_H

#include "lutc/chip.h"

extern const Chip chip_ssd1680 __attribute__((weak));
extern const Chip chip_ssd1681 __attribute__((weak));
extern const Chip chip_ssd1608 __attribute__((weak));
extern const Chip chip_ssd1675a __attribute__((weak));
extern const Chip chip_ssd1675b __attribute__((weak));
extern const Chip chip_ssd1677 __attribute__((weak));
extern const Chip chip_ssd1683 __attribute__((weak));
extern const Chip chip_ssd1680a __attribute__((weak));
extern const Chip chip_hx8717 __attribute__((weak));
extern const Chip chip_ssd2683 __attribute__((weak));
extern const Chip chip_jd79665 __attribute__((weak));

#endif
