/* The tables of an input, a line for each. */
#ifndef LUTC_VIEWS_TEXT_LISTING_H
#define LUTC_VIEWS_TEXT_LISTING_H

#include "formats/input/listing.h"

void listing_print(Text *out, const Listing *entries);

#endif
