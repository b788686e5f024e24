/* What a command is, and what the program's frame does for it. */
#ifndef LUTC_CLI_CLI_H
#define LUTC_CLI_CLI_H

#include "formats/input/load.h"
#include "views/json/values.h"

typedef enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 } ExitStatus;

typedef struct {
    const char *name;       /* without dashes; NULL ends a list */
    char letter;            /* or 0 */
    const char *value_name; /* NULL for a flag */
    const char *help;
} Option;

/* Options that several commands share. All take --json and --help. */
typedef enum {
    TAKES_CHIP = 1,     /* --chip */
    TAKES_READING = 2,  /* --rows -D --radix --macro */
    TAKES_CHOICE = 4,   /* --waveform --band --temp --symbol --line */
    TAKES_CAPTURE = 8,  /* --channel --wires */
    TAKES_OUTPUT = 16,  /* -o */
    TAKES_STRICT = 32,  /* --strict */
    TAKES_UPDATE = 64,  /* --update */
    TAKES_DRIVER = 128, /* --function --send-command --send-data */
    TAKES_INPUT = TAKES_CHIP | TAKES_DRIVER | TAKES_READING | TAKES_CHOICE | TAKES_CAPTURE,
} SharedOptions;

typedef struct Invocation Invocation;

enum { ANY_OPERANDS = 100000 };

typedef struct {
    const char *name;     /* "check", "otp build" */
    const char *operands; /* "INPUT..." */
    size_t min_operands;
    size_t max_operands;
    const char *summary;     /* one line, lower case, no full stop */
    const char *description; /* sentences; the help wraps them */
    const char *example;     /* command lines, separated by \n */
    unsigned shared_options;
    const Option *options; /* or NULL */
    /* Options whose every value is used, besides -D, --macro, --channel and --function. Ends with NULL; or is
     * NULL. */
    const char *const *repeatable;
    void (*run)(Invocation *invocation);
} Command;

typedef struct {
    const Option *option;
    const char *value;
} GivenOption;

/* The exit status follows from the findings: 2 after `usage` or `io`, 1 after any other error, after a
   warning under --strict, or when `failed` is set. */
struct Invocation {
    const Command *command;
    Context *context;
    StringList operands;
    LIST(GivenOption) options;
    Text out;          /* printed after the findings; dropped under --json */
    json_t *json;      /* under --json, the object to add keys to; otherwise NULL */
    bool json_is_open; /* the command has itself printed `{` and some members, ending in a comma */
    bool failed;
};

/* The last value given, or NULL. */
const char *cli_value(const Invocation *invocation, const char *name);
StringList cli_values(const Invocation *invocation, const char *name);
bool cli_flag(const Invocation *invocation, const char *name);
/* These two leave the result alone if the option is absent, and report a bad value as `usage`. A number may
   be decimal or hex, with or without its unit. `words` ends with NULL. */
bool cli_integer(Invocation *invocation, const char *name, Unit unit, int64_t least, int64_t greatest,
                 int64_t *result);
bool cli_choice(Invocation *invocation, const char *name, const char *const *words, size_t *index);

bool cli_input_options(Invocation *invocation, InputOptions *options);
/* input_load with the command line's options. */
bool cli_load(Invocation *invocation, const char *path, Project *project);
/* The --update value, or -1 for each table's own; false after a bad one. */
bool cli_update_control(Invocation *invocation, int *update_control);

/* Whether the run has failed so far. */
bool cli_has_failed(const Invocation *invocation);
/* Unless the run has failed, sends a command's product to -o, or else to standard output (under --json, to
   the "output" key, or "output_hex" if it is binary). */
bool cli_deliver(Invocation *invocation, Bytes product);
/* Under --json, adds the members of `object`. Either way it takes the reference. */
void cli_add_json(Invocation *invocation, json_t *object);
/* Whether standard output is a terminal that wants colour. */
bool cli_wants_colour(void);

#endif
