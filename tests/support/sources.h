/* Compiling short sources inside a test. */
#ifndef LUTC_TESTS_SOURCES_H
#define LUTC_TESTS_SOURCES_H

#include "tests/support/support.h"

/* A whole SSD1680 source around the body of one waveform, or around its black and white phases. */
#define IN_WAVEFORM(body) "chip = ssd1680\nwaveform w {\n" body "\n}\n"
#define IN_ROWS(phases) IN_WAVEFORM("rows black white {\n" phases "\n}")
#define SOME_ROWS "rows black white { phase 1 frame VSH1 VSL }"

/* Fails the test if the source has an error. */
Project compile_ok(const char *text);
const Table *compile_one(const char *text);
/* The findings of compiling, whatever they are. */
const Context *compile_findings(const char *text);
/* The LUT, and its tail if asked. */
Bytes encode_ok(const Table *table, bool with_tail);

#endif
