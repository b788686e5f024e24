/* The :L and :l sections of a Tasmota display descriptor. */
#ifndef LUTC_FORMATS_FIRMWARE_TASMOTA_H
#define LUTC_FORMATS_FIRMWARE_TASMOTA_H

#include "formats/found.h"

/* False if the text is no such descriptor. */
bool tasmota_find(Arena *arena, const Source *source, FoundList *tables);

#endif
