/* The rules across the fields of a four-colour controller. */
#include "lutc/chips/four_colour.h"

void four_colour_check(Context *context, const Table *table) {
    four_colour_check_waveform(context, table);
}
