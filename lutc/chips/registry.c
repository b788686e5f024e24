#include "lutc/chips/registry.h"

static const Chip *const chips[] = {
    &chip_ssd1680,  &chip_ssd1681, &chip_ssd1608,  &chip_ssd1607, &chip_ssd1675a,
    &chip_ssd1619a, &chip_il3897,  &chip_ssd1675b, &chip_ssd1677, &chip_ssd1683,
    &chip_ssd1680a, &chip_hx8717,  &chip_ssd2683,  &chip_jd79665,
};

size_t chip_count(void) {
    return COUNT_OF(chips);
}

const Chip *chip_at(size_t index) {
    return index < COUNT_OF(chips) ? chips[index] : NULL;
}
