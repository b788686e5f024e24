/* All the tables of one input, and the choice among them. */
#ifndef LUTC_MODEL_PROJECT_H
#define LUTC_MODEL_PROJECT_H

#include "lutc/model/table.h"

typedef LIST(Table *) TableList;

typedef enum {
    ORIGIN_SOURCE,    /* a .wave file or project XML */
    ORIGIN_TABLES,    /* unrelated tables from firmware or a dump; their chips may differ */
    ORIGIN_SEQUENCE,  /* commands or a capture */
    ORIGIN_IMAGE,     /* an OTP image */
    ORIGIN_GENERATED, /* a header or a module that lutc wrote */
} Origin;

/* Whether tables of this origin have temperature ranges and display modes. */
bool origin_has_bands(Origin origin);

typedef struct {
    Origin origin;
    const Source *source;
    TableList tables;       /* in the input's order, the bands of a waveform together */
    bool is_partial;        /* a choice left tables out, so a gap between bands means nothing */
    bool modes_are_assumed; /* an image with no manifest */
    /* The blocks of these names, evaluated. Their readers give them meaning. */
    SettingList otp;
    SettingList ink;
    Bytes image; /* the bytes of an OTP image; otherwise none */
} Project;

/* NULL, 0 and false choose everything. */
typedef struct {
    const char *waveform; /* or symbol */
    const char *band;
    uint32_t line;
    bool has_temperature;
    int32_t sixteenths;
} Selection;

/* Keeps the chosen tables; of a waveform's bands that hold a temperature, the last, as the chip does.
   Reports a choice that matches nothing. */
bool project_select(Context *context, Project *project, const Selection *selection);
/* The only table, or NULL after an error that lists the choices. */
const Table *project_only_table(Context *context, const Project *project);
/* The table in that OTP slot, or NULL. */
const Table *project_table_in_slot(const Project *project, size_t slot);
/* How many tables from `first` on are bands of one waveform. */
size_t project_band_count(const Project *project, size_t first);

#endif
