/* The formats that `lutc build` writes. */
#ifndef LUTC_FORMATS_EXPORT_OUTPUT_H
#define LUTC_FORMATS_EXPORT_OUTPUT_H

#include "lutc/model/project.h"

/* A name that is not NULL is a valid identifier. */
typedef struct {
    bool with_voltages;
    SequenceKind sequence;
    const char *prefix;     /* of every generated name */
    const char *name;       /* of the one array */
    const char *class_name; /* that the array is a member of */
    const char *extension;  /* of the file that it goes to; "" for none */
} OutputOptions;

/* One piece of output in the making. The project has at least one table, and all are of one chip. */
typedef struct {
    Context *context;
    const Project *project;
    const OutputOptions *options;
    Text *out;
} Output;

typedef enum {
    FORMAT_ONE_TABLE = 1,
    FORMAT_HAS_VOLTAGES = 2, /* even without --with-voltages */
    FORMAT_TAKES_PREFIX = 4,
    FORMAT_TAKES_NAME = 8,
    FORMAT_TAKES_CLASS = 16,
    FORMAT_TAKES_SEQUENCE = 32,
    FORMAT_SOLOMON_ONLY = 64,
} FormatTraits;

enum { MAX_FORMAT_EXTENSIONS = 4 };

typedef struct {
    const char *name;
    const char *extensions[MAX_FORMAT_EXTENSIONS]; /* that choose it when none is named */
    unsigned traits;
    bool (*write)(const Output *output);
} Format;

/* NULL past the last. */
const Format *format_at(size_t index);
/* Both ignore case, and give NULL if there is none. */
const Format *format_named(const char *name);
const Format *format_of_extension(const char *extension);

/* Reports a project that the format cannot hold. Otherwise gives bare tables the defaults that a source
   would have, and states which settings of the output are assumed. Call it before the rules. */
bool output_prepare(Context *context, const Format *format, const OutputOptions *options, Project *project);

#endif
