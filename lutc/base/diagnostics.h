/* Findings as values, and the context that collects them. */
#ifndef LUTC_BASE_DIAGNOSTICS_H
#define LUTC_BASE_DIAGNOSTICS_H

#include "lutc/base/caveats.h"
#include "lutc/base/rules.h"

typedef struct {
    const char *name;
    const char *text; /* UTF-8 with \n line ends and a closing zero; NULL for binary or streamed input */
    size_t length;
} Source;

/* Lines and columns count from 1, columns in characters; 0 means unknown. All zero is no place. */
typedef struct {
    const Source *source;
    uint32_t line;
    uint32_t column;
} Place;

#define NO_PLACE ((Place){0})

/* A figure that is past its limit; a larger one is worse. Baselines store the name, which includes the unit.
 */
typedef struct {
    const char *name;
    double value;
} Amount;

typedef LIST(Amount) AmountList;

typedef struct {
    Rule rule;
    Severity severity;
    Place place;
    const char *message;
    StringList hints;
    const char *waiver_reason; /* set when a waiver made this a note; the message quotes it */
    CaveatList caveats;        /* what it adds to the line of a verdict */
    AmountList amounts;
} Diagnostic;

typedef LIST(Diagnostic *) DiagnosticList;

/* For a trial whose findings are thrown away, make a second context on the same arena. */
typedef struct {
    Arena *arena;
    DiagnosticList diagnostics;
    size_t error_count;
    size_t warning_count;
} Context;

/* Records a finding at the rule's usual severity. An exact repeat, or one past the limit on findings, is
   counted but not listed. Messages start in lower case and have no full stop. */
Diagnostic *report(Context *context, Rule rule, Place place, const char *format, ...) PRINTF_LIKE(4, 5)
    __attribute__((returns_nonnull));
Diagnostic *report_as(Context *context, Severity severity, Rule rule, Place place, const char *format, ...)
    PRINTF_LIKE(5, 6) __attribute__((returns_nonnull));
Diagnostic *report_list(Context *context, Severity severity, Rule rule, Place place, const char *format,
                        va_list arguments) PRINTF_LIKE(5, 0) __attribute__((returns_nonnull));
/* Adds a line that says how to fix the finding. */
void hint(Context *context, Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(3, 4);
/* Hints at the nearest of `known`, or lists them if they are few. */
void hint_choices(Context *context, Diagnostic *diagnostic, const char *word, const StringList *known);
/* Gives the finding back, so that a hint can follow. */
Diagnostic *add_caveat(Context *context, Diagnostic *diagnostic, CaveatKind kind, const char *format, ...)
    PRINTF_LIKE(4, 5) __attribute__((returns_nonnull));
void add_amount(Context *context, Diagnostic *diagnostic, const char *name, double value);
/* A copy that outlives the finding's arena. Its source has a name and no text. */
Diagnostic *diagnostic_copy(Arena *arena, const Diagnostic *diagnostic) __attribute__((returns_nonnull));
/* Those of every finding. A waived one adds its rule, and an `assumed` note with none of its own its message.
 */
CaveatList findings_caveats(const Context *context);
bool findings_fail(const Context *context, bool is_strict);
/* Whether an error is of wrong usage, or of a file that cannot be read or written. */
bool findings_prevent_work(const Context *context);
/* Takes over a finding from another context on the same arena. */
void report_again(Context *context, const Diagnostic *diagnostic);
void report_all_again(Context *context, const Context *other);

/* Scans from the start of the text, so keep offsets in hot loops and convert only what is reported. */
Place place_at(const Source *source, size_t offset);
/* `file:line:column: severity: message [rule]`, the source line, a caret and the hints. */
void diagnostic_render(Text *out, const Diagnostic *diagnostic, bool colour);

#endif
