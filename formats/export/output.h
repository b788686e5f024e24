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
    const char *class_name; /* of the library's driver: its class or its file */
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
} FormatTraits;

enum { MAX_FORMAT_EXTENSIONS = 4 };

typedef bool FormatWriter(const Output *output);

typedef struct {
    const char *name;
    const char *extensions[MAX_FORMAT_EXTENSIONS]; /* that choose it when none is named */
    unsigned traits;
    FormatWriter *write; /* for every chip; or NULL, and then each family that has the format has its own */
    FormatWriter *write_family[FAMILY_COUNT];
} Format;

/* NULL past the last. */
const Format *format_at(size_t index);
/* Both ignore case, and give NULL if there is none. */
const Format *format_named(const char *name);
const Format *format_of_extension(const char *extension);

/* Runs every rule and writes the project. The caller must not use `out` if the findings have an error. */
bool output_build(Context *context, const Format *format, const OutputOptions *options, Project *project,
                  Text *out);

#endif
