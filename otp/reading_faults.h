/* Tells a fault of the fixture from a fault of the part, by the pattern of the differences. */
#ifndef LUTC_OTP_READING_FAULTS_H
#define LUTC_OTP_READING_FAULTS_H

#include "otp/bytes.h"

/* Whether every byte but the first, which may be a dummy, is 00, or every one is FF. */
bool reading_is_stuck(Bytes read);
/* How a fixture could have made `read` out of `expected`, as a clause; NULL if no known fault does. Both have
   one length. A change to a single byte always gives NULL, since a bad cell looks just the same. */
const char *reading_fault(Arena *arena, Bytes expected, Bytes read);
/* A slip in a reading with a stretch of unknown bytes, which it moves to other addresses. NULL without one.
 */
const char *reading_slip_around(Arena *arena, Bytes expected, Bytes read, Extent unknown);
/* A fault that made a dummy byte look like data, or the first byte like a dummy. `moved` is `read` as the
   other choice gives it. */
const char *reading_alignment_fault(Arena *arena, Bytes expected, Bytes read, Bytes moved, Extent unknown);
/* As reading_fault, for a few bytes, where only a shift of the whole reading is more than chance. */
const char *short_reading_fault(Arena *arena, Bytes expected, Bytes read);

/* Single kinds of fault: a line that stops or floats; inverted, reversed, swapped or decimal data; and a
   short reading that is shifted as a whole. */
const char *reading_line_fault(Arena *arena, Bytes expected, Bytes read);
const char *reading_format_fault(Bytes expected, Bytes read);
const char *reading_shift_fault(Arena *arena, Bytes expected, Bytes read);

#endif
