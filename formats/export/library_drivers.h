/* What the drivers of Waveshare and GxEPD2 do with their arrays, and the choice among them. */
#ifndef LUTC_FORMATS_EXPORT_LIBRARY_DRIVERS_H
#define LUTC_FORMATS_EXPORT_LIBRARY_DRIVERS_H

#include "formats/export/output.h"

typedef enum { WAVESHARE_C = 1, WAVESHARE_PYTHON = 2, GXEPD2 = 4, GXEPD2_4G = 8 } Library;

enum { WAVESHARE_BOTH = WAVESHARE_C | WAVESHARE_PYTHON };

typedef enum { DRIVER_FULL, DRIVER_PARTIAL, DRIVER_GREY } DriverUpdate;

typedef enum {
    DRIVER_SENDS_VOLTAGE_BYTES = 1,
    DRIVER_IGNORES_VOLTAGE_BYTES = 2, /* the array has them all the same */
    DRIVER_KEEPS_OTP_VOLTAGES = 4,    /* those that the last full update loaded */
    DRIVER_WANTS_OPCODE = 8,          /* as the array's first byte */
    DRIVER_LOSES_OLD_PICTURE = 16,    /* though it is a partial update */
    DRIVER_HAS_WHITE_IN_LUT0 = 32,
    DRIVER_HAS_CONST_ARRAYS = 64,
} DriverTraits;

enum { MAX_DRIVER_ARRAYS = 6 };

/* A further array, from which a driver takes its settings. */
typedef struct {
    const char *name;
    const TailByte *bytes; /* the place of each; FIRST_UNSENT_REGISTER for one that is not used */
    size_t length;
} SettingsArray;

/* One kind of update in one driver. */
typedef struct {
    const char *name; /* its class or file; NULL stands for the drivers that lutc does not know */
    unsigned libraries;
    DriverUpdate update;
    const char *chips;                     /* names of chips or layouts, each between spaces; NULL for any */
    const char *arrays[MAX_DRIVER_ARRAYS]; /* one for each command of the LUT, from the lowest on */
    const char *sends;                     /* settings that it sends whatever the arrays are, as a seq file */
    unsigned traits;
    uint8_t lengths[MAX_DRIVER_ARRAYS]; /* of the arrays; 0 for the chip's own */
    const SettingsArray *settings;      /* or NULL */
    const char *flaw;                   /* what it does to any table, to follow its name; or NULL */
    const char *remedy; /* for the flaw, or else how to make the driver use the arrays; or NULL */
} LibraryDriver;

typedef struct {
    const LibraryDriver *items;
    size_t count;
    const char *const
        *lost_settings; /* besides voltages and rates: those that shape a waveform; ends with NULL */
} LibraryDrivers;

/* In both, the first driver for a chip is its default. */
extern const LibraryDrivers solomon_drivers;
extern const LibraryDrivers ultrachip_drivers;

bool driver_suits(const LibraryDriver *driver, const Table *table);
/* By the options' class and array name, and else by the kind of waveform. NULL after an error. */
const LibraryDriver *driver_choose(const Output *output, LibraryDrivers drivers, Library library);
/* "EPD_2in9_V2, EPD_2in13_V3": those that suit the table. */
const char *driver_names(Arena *arena, LibraryDrivers drivers, Library library, const Table *table);
Sequence driver_commands(Arena *arena, const LibraryDriver *driver);
/* Whether some pixel's drive depends on the colour that it had before. */
bool table_needs_old_picture(Arena *arena, const Table *table);

#endif
