/* One band as generated code holds it. */
#ifndef LUTC_FORMATS_GENERATED_BAND_H
#define LUTC_FORMATS_GENERATED_BAND_H

#include "formats/generated/code.h"
#include "lutc/model/project.h"

typedef struct {
    const char *waveform;
    Place waveform_place;
    Place place;
    const Definition *array; /* the LUT, or else the init steps; its name contains that of the band */
    Bytes lut;               /* as the array has it, with any voltage bytes; none in a band of steps */
    TemperatureRange range;
    Registers settings; /* that are not sent as commands */
    Sequence sequences[SEQUENCE_KINDS];
    bool has_set_up; /* the sequences are whole; otherwise the first has just the waveform's commands */
    uint8_t update_control; /* 0 if there is none */
    const char *assumption; /* or NULL */
} GeneratedBand;

typedef LIST(GeneratedBand) GeneratedBandList;

/* Adds a band of the waveform that `list` defines. NULL after an error. */
GeneratedBand *band_add(Code *code, const Definition *list, const char *waveform, Piece low, Piece high,
                        GeneratedBandList *bands);
void band_send(Code *code, GeneratedBand *band, uint8_t opcode, Bytes data, Piece where);

#endif
