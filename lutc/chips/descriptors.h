/* The descriptor of every supported controller, for the registry and for related chips. */
#ifndef LUTC_CHIPS_DESCRIPTORS_H
#define LUTC_CHIPS_DESCRIPTORS_H

#include "lutc/model/chip.h"

extern const Chip chip_ssd1680;
extern const Chip chip_ssd1681;
extern const Chip chip_ssd1608;
extern const Chip chip_ssd1607;
extern const Chip chip_ssd1675a;
extern const Chip chip_ssd1619a;
extern const Chip chip_il3897;
extern const Chip chip_ssd1675b;
extern const Chip chip_ssd1677;
extern const Chip chip_ssd1683;
extern const Chip chip_ssd1680a;
extern const Chip chip_hx8717;
extern const Chip chip_ssd2683;
extern const Chip chip_jd79665;
extern const Chip chip_uc8151c;
extern const Chip chip_uc8151d;
extern const Chip chip_uc8176;
extern const Chip chip_uc8179;
extern const Chip chip_uc8253;
extern const Chip chip_uc8276;

#endif
