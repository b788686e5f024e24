/* The `gate-margin` rule, for chips that do not limit their source rails themselves. */
#ifndef LUTC_CHIPS_GATE_MARGIN_H
#define LUTC_CHIPS_GATE_MARGIN_H

#include "lutc/model/table.h"

void check_gate_margins(Context *context, const Table *table);

#endif
