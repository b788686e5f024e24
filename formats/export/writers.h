/* The writer of each format. One that returns false has reported why. */
#ifndef LUTC_FORMATS_EXPORT_WRITERS_H
#define LUTC_FORMATS_EXPORT_WRITERS_H

#include "formats/export/output.h"

bool output_bin(const Output *output);
bool output_hex(const Output *output);
bool output_ihex(const Output *output);
bool output_srec(const Output *output);
bool output_csv(const Output *output);
bool output_seq(const Output *output);

bool output_solomon_header(const Output *output);
bool output_four_colour_header(const Output *output);
bool output_python(const Output *output);
bool output_rust(const Output *output);

bool output_solomon_waveshare(const Output *output);
bool output_solomon_gxepd2(const Output *output);
bool output_zephyr(const Output *output);
bool output_circuitpython(const Output *output);
bool output_solomon_adafruit(const Output *output);
bool output_bb_epaper(const Output *output);

bool output_ultrachip_header(const Output *output);
bool output_ultrachip_waveshare(const Output *output);
bool output_ultrachip_gxepd2(const Output *output);
bool output_ultrachip_adafruit(const Output *output);

#endif
