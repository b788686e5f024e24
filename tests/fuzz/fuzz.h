/* The entry point that libFuzzer calls in each target. */
#ifndef LUTC_TESTS_FUZZ_H
#define LUTC_TESTS_FUZZ_H

#include "lutc/base/encoding.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
