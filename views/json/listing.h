/* The tables of an input as JSON. */
#ifndef LUTC_VIEWS_JSON_LISTING_H
#define LUTC_VIEWS_JSON_LISTING_H

#include "formats/input/listing.h"
#include "views/json/values.h"

/* {"tables", "unreadable"} */
json_t *listing_json(Arena *arena, const Listing *listing);

#endif
