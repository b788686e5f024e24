/* The packer's promise for the SSD1680, checked with the independent player. */
#ifndef LUTC_TESTS_REPACK_H
#define LUTC_TESTS_REPACK_H

#include <stdint.h>

/* Flattens 153 bytes to plain phases and packs them. Fails the test unless the new bytes play the same
   frames in no more groups. */
void assert_repacks(const uint8_t *lut, const char *name);

#endif
