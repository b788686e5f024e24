#include "views/plot/gnuplot.h"

#include "lutc/base/system.h"

#include <errno.h>
#include <string.h>

enum { EXIT_NOT_FOUND = 127, COMPLAINT_BYTES = 200 };

static bool send_script(FILE *input, const void *state) {
    const GnuplotScript *script = state;
    return gnuplot_stream_send(input, script->items, script->count);
}

static ProgramEnd run_script(const GnuplotScript *script, FILE *output, FILE *errors) {
    char program[] = "gnuplot";
    char no_startup_files[] = "--default-settings";
    /* gnuplot reads standard input a byte at a time, but a named file in blocks. */
    char named_input[] = "/dev/stdin";
    char *const arguments[] = {program, no_startup_files,
                               system_status(named_input).exists ? named_input : NULL, NULL};
    /* GNUTERM is read as commands even when the start-up files are not. */
    return system_run(&(ProgramRun){arguments, "GNUTERM", send_script, script, output, errors});
}

static Text read_back(Arena *arena, FILE *file) {
    Text text = {.arena = arena};
    char buffer[BUFSIZ];
    rewind(file);
    for (size_t length = 0; (length = fread(buffer, 1, sizeof buffer, file)) > 0;) {
        text_add_bytes(&text, buffer, length);
    }
    return text;
}

/* gnuplot echoes the command first and gives its reason last. */
static const char *last_complaint(Arena *arena, FILE *errors) {
    const Text text = read_back(arena, errors);
    const char *complaint = "";
    for (const char *line = text_string(&text); *(line += strspn(line, " \t\n")) != '\0';) {
        const size_t length = strcspn(line, "\n");
        complaint =
            arena_printf(arena, ": %.*s", length < COMPLAINT_BYTES ? (int)length : COMPLAINT_BYTES, line);
        line += length;
    }
    return printable(arena, complaint);
}

static bool ended_well(Context *context, ProgramEnd ending, FILE *errors) {
    const int exit_status = ending.exit_status;
    if (ending.start_error == ENOENT || exit_status == EXIT_NOT_FOUND) {
        report(context, RULE_IO, NO_PLACE,
               "pictures need gnuplot, which is not on PATH; install it (Debian: gnuplot-nox)");
    } else if (ending.start_error != 0) {
        report(context, RULE_IO, NO_PLACE, "cannot run gnuplot: %s", strerror(ending.start_error));
    } else if (ending.signal != 0) {
        report(context, RULE_IO, NO_PLACE, "gnuplot was ended by signal %d", ending.signal);
    } else if (exit_status != 0) {
        report(context, RULE_IO, NO_PLACE, "gnuplot failed with status %d%s", exit_status,
               last_complaint(context->arena, errors));
    } else if (!ending.took_input) {
        report(context, RULE_IO, NO_PLACE, "gnuplot stopped before the picture was complete");
    } else {
        return true;
    }
    return false;
}

bool gnuplot_run(Context *context, const GnuplotScript *script, Bytes *output) {
    FILE *picture = tmpfile();
    FILE *errors = tmpfile();
    bool done = picture != NULL && errors != NULL;
    if (!done) {
        report(context, RULE_IO, NO_PLACE, "cannot make a temporary file for gnuplot: %s", strerror(errno));
    }
    done = done && ended_well(context, run_script(script, picture, errors), errors);
    if (done) {
        const Text text = read_back(context->arena, picture);
        *output = text_bytes(&text);
    }
    if (picture != NULL) {
        fclose(picture);
    }
    if (errors != NULL) {
        fclose(errors);
    }
    return done;
}
