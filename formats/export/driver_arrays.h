/* Drop-in arrays for the drivers of Waveshare and GxEPD2. */
#ifndef LUTC_FORMATS_EXPORT_DRIVER_ARRAYS_H
#define LUTC_FORMATS_EXPORT_DRIVER_ARRAYS_H

#include "formats/export/library_drivers.h"

bool driver_arrays_write(const Output *output, LibraryDrivers drivers, Library library);
/* The C drivers, or the Python ones if the file's extension says so. */
Library waveshare_library(const Output *output);

#endif
