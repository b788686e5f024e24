/* The state of compiling one band, and the steps that fill its table. Each step reports what is wrong and
   goes on, so that one run finds every error. */
#ifndef LUTC_LANG_BAND_H
#define LUTC_LANG_BAND_H

#include "lutc/lang/scope.h"
#include "lutc/model/table.h"

typedef struct {
    uint8_t code;
    int64_t millihertz; /* 0 where it is not known */
    Place place;
} Rate;

enum { SLOWEST_MILLIHERTZ = 1000, FASTEST_MILLIHERTZ = 1000000 };

/* Outermost first: a built-in panel's preset, a described panel's, the file, the waveform, the band. */
enum { MAX_BLOCKS = 5 };

typedef struct {
    Context *context;
    Scope scope;
    Table *table;

    const Chip *written_for;         /* differs from the table's chip when the source is retargeted */
    const LutLayout *written_layout; /* of that chip */
    const Table *original;           /* the settings on that chip */
    const Block *blocks[MAX_BLOCKS];
    size_t block_count;
    Rate rate;
    bool rate_is_given; /* somewhere in the band */
    bool has_broken_rate;
    bool has_syntax_errors; /* so statements may be missing */
} Band;

/* settings.c */

/* Reports names that are neither a setting of one of `chips` nor a variable. */
void settings_check_names(Scope *scope, const Chip *const *chips, size_t count,
                          const StringList *other_variables);
/* The chip's fields, for both chips of a cascade and for each. */
void settings_apply_fields(Band *band);
/* Assignments to fields, such as those of `master`. With a command, only to that command's. */
void settings_apply_block(Band *band, const Block *block, const CommandInfo *command, Registers *registers);
/* Mode, slot, tail and budgets; after the rows, which give the mode its default. */
void settings_apply_options(Band *band);

/* layout_choice.c: each gives what `layout` or `lut_format` names, or NULL if neither does */

/* For the chip that is built for. */
const LutLayout *layout_chosen(Band *band, const Chip *chip);
/* For the chip that the source was written for, whatever -D says. */
const LutLayout *layout_written(Band *band);

/* rate.c */

bool rate_read(Band *band, const Setting *setting, Rate *rate);
/* Whether registers that make the rate are set. */
bool rate_has_line_timing(const Table *table);
/* Sets band->rate from the `rate` setting, or to the default. */
void rate_find_default(Band *band);
/* Makes `rate` the table's, in whichever registers hold it. */
void rate_apply(Band *band, Rate rate);

/* retarget.c */

/* The target's field for a setting of the chip that the source was written for, with the value made fit
   for it; NULL, after a note, if it has none. */
const Field *retarget_setting(Band *band, const Field *original, Setting *setting);
/* Rails that the source leaves out keep the voltages that they have on the chip that it was written for. */
void retarget_reset_rails(Band *band);
/* Reports levels that would play at another voltage than on the chip that the source was written for. */
void retarget_check_rails(Band *band);

/* commands.c */

/* `send` and `sequence`; after the LUT is made. */
void commands_apply(Band *band);

#endif
