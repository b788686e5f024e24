/* A first source for any chip. */
#ifndef LUTC_STARTER_H
#define LUTC_STARTER_H

#include "lutc/chip.h"
#include "lutc/panel.h"

/* `panel` may be NULL. */
void starter_write(Text *out, const Chip *chip, const Panel *panel);

#endif
