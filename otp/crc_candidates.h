/* Narrows the 65,536 polynomials of a CRC-16 to the few that some samples leave possible. */
#ifndef LUTC_OTP_CRC_CANDIDATES_H
#define LUTC_OTP_CRC_CANDIDATES_H

#include "otp/crc_solver.h"

typedef LIST(uint16_t) PolyList;

/* The samples are unreflected, and the shortest is first. The list holds every polynomial that fits them,
   and some that do not. False if they rule none out. */
bool crc_candidates(Arena *arena, const CrcSample *samples, size_t count, PolyList *polys);

#endif
