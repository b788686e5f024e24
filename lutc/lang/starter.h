/* A first source for any chip. */
#ifndef LUTC_LANG_STARTER_H
#define LUTC_LANG_STARTER_H

#include "lutc/model/chip.h"
#include "lutc/model/panel.h"

/* `panel` may be NULL. */
void starter_write(Text *out, const Chip *chip, const Panel *panel);

#endif
