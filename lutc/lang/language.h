/* The waveform language: source to tables, and tables back to source. */
#ifndef LUTC_LANG_LANGUAGE_H
#define LUTC_LANG_LANGUAGE_H

#include "lutc/lang/syntax.h"
#include "lutc/model/project.h"

typedef struct {
    const Chip *chip;    /* retargets the source; or NULL */
    StringList defines;  /* "name=value", which beat the source */
    Selection selection; /* when retargeting, waveforms and bands of other names need not fit the chip */
} CompileOptions;

/* The settings that are not fields of a chip. NULL ends the list. */
extern const char *const language_setting_names[];

/* Whether text is in this language, and not firmware or a dump. */
bool language_recognise(const Source *source);
/* Parses, evaluates every band and packs. Reports every error that it can; the rules are not run. */
bool language_compile(Context *context, const Source *source, const CompileOptions *options,
                      Project *project);
/* The same for a tree that was read from something other than text. */
bool language_compile_tree(Context *context, const Source *source, const Block *file,
                           const CompileOptions *options, Project *project);
/* Applies "name=value" settings to imported tables. */
bool language_apply_defines(Context *context, const StringList *defines, Project *project);
/* One value, as a flag gives it: "25 C", "0xC7". `name` is for messages. */
bool language_read_value(Context *context, const char *name, const char *text, Setting *setting);

typedef enum {
    PRINT_EXACT,   /* pinned groups that build to the same bytes */
    PRINT_TIDY,    /* plain phases that play the same */
    PRINT_WRITTEN, /* the author's phases where there are some, else as PRINT_EXACT */
} PrintStyle;

/* Source for the project's tables, which must be of one chip, with their waivers, slots and sequences and
   the `otp` and `ink` blocks. */
bool language_print(Context *context, const Project *project, PrintStyle style, Text *out);

#endif
