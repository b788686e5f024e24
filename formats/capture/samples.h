/* The readers of each capture format, which all give channel names and then samples. */
#ifndef LUTC_FORMATS_CAPTURE_SAMPLES_H
#define LUTC_FORMATS_CAPTURE_SAMPLES_H

#include "formats/capture/channels.h"
#include "lutc/base/stream.h"
#include "lutc/base/unit_words.h"

typedef struct SampleReader SampleReader;

struct SampleReader {
    Context *context;
    Stream *stream;
    StringList names;
    ChannelPathList paths; /* empty where the format has no scopes */
    bool has_time;
    bool is_certain; /* the header alone shows that this is a capture, and not some other table */
    PinMap map;      /* the caller sets it before the first sample */
    /* The next moment at which a mapped pin changes. False at the end, or after an error. */
    bool (*next)(SampleReader *reader, Sample *sample);
};

/* Whether a stream starts as a VCD file does. It reads the stream. */
bool vcd_recognise(Stream *stream);
/* Both read the header; NULL after an error. */
SampleReader *vcd_open(Context *context, Stream *stream);
SampleReader *logic_csv_open(Context *context, Stream *stream);

#endif
