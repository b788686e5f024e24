/* The supported controllers and the built-in panels. */
#ifndef LUTC_CHIPS_REGISTRY_H
#define LUTC_CHIPS_REGISTRY_H

#include "lutc/model/chip.h"
#include "lutc/model/panel.h"

size_t chip_count(void);
const Chip *chip_at(size_t index);
/* By name or alias, in any case; NULL if there is none. */
const Chip *chip_find(const char *name);
/* The first of the chips that go by this name, "uc8151"; or NULL. It is a guess, so state chip_assumption. */
const Chip *chip_find_shared(const char *name);
/* Like chip_find, and reports an unknown name. */
const Chip *chip_require(Context *context, const char *name, Place place);
/* "il3897 or ssd1619a": the chips that this name also stands for; "" if there are none. */
const char *chip_specific_names(Arena *arena, const Chip *general);

size_t panel_count(void);
const Panel *panel_at(size_t index);
/* A built-in panel, in any case; NULL if there is none. */
const Panel *panel_find(const char *name);
/* The same, and reports an unknown name under `rule`. */
const Panel *panel_require(Context *context, Rule rule, const char *name, Place place);

#endif
