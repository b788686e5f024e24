#include "views/plot/gnuplot.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { EXIT_NOT_FOUND = 127, COMPLAINT_BYTES = 200 };

/* Files, not pipes, so that gnuplot never waits for us while we wait for it. */
typedef struct {
    FILE *output;
    FILE *errors;
} Capture;

typedef struct {
    int start_error; /* an errno value */
    int status;      /* from waitpid */
    bool took_script;
} Ending;

/* GNUTERM is read as commands even when the start-up files are not. */
static char **quiet_environment(Arena *arena) {
    LIST(char *) variables = {0};
    for (char **variable = environ; *variable != NULL; variable++) {
        if (strncmp(*variable, "GNUTERM=", strlen("GNUTERM=")) != 0) {
            *LIST_PUSH(arena, &variables) = *variable;
        }
    }
    *LIST_PUSH(arena, &variables) = NULL;
    return variables.items;
}

static int start(Arena *arena, int input, Capture capture, pid_t *child) {
    char program[] = "gnuplot";
    char no_startup_files[] = "--default-settings";
    /* gnuplot reads standard input a byte at a time, but a named file in blocks. */
    char named_input[] = "/dev/stdin";
    char *const arguments[] = {program, no_startup_files, access(named_input, F_OK) == 0 ? named_input : NULL,
                               NULL};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0) {
        return error;
    }
    const int standard_files[] = {input, fileno(capture.output), fileno(capture.errors)};
    for (int i = 0; i < (int)COUNT_OF(standard_files) && error == 0; i++) {
        error = posix_spawn_file_actions_adddup2(&actions, standard_files[i], i);
    }
    if (error == 0) {
        error = posix_spawnp(child, program, &actions, NULL, arguments, quiet_environment(arena));
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static Ending run_to_end(Arena *arena, const GnuplotScript *script, Capture capture) {
    int ends[2];
    if (pipe(ends) != 0) {
        return (Ending){.start_error = errno};
    }
    /* gnuplot would never see the end of its input if it held the writing end too. */
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    pid_t child = 0;
    Ending ending = {.start_error = start(arena, ends[0], capture, &child)};
    close(ends[0]);
    FILE *input = ending.start_error == 0 ? fdopen(ends[1], "w") : NULL;
    if (input != NULL) {
        ending.took_script = gnuplot_stream_send(input, script->items, script->count);
    } else {
        close(ends[1]);
    }
    while (ending.start_error == 0 && waitpid(child, &ending.status, 0) < 0) {
        ending.start_error = errno == EINTR ? 0 : errno;
    }
    return ending;
}

/* A gnuplot that stops reading must not kill us, and an inherited SIGCHLD setting must not hide its status.
 */
static Ending run_with_signals_set(Arena *arena, const GnuplotScript *script, Capture capture) {
    struct sigaction on_pipe;
    struct sigaction on_child;
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, &on_pipe);
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &on_child);
    const Ending ending = run_to_end(arena, script, capture);
    sigaction(SIGCHLD, &on_child, NULL);
    sigaction(SIGPIPE, &on_pipe, NULL);
    return ending;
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

static bool ended_well(Context *context, Ending ending, FILE *errors) {
    const int exit_status = WIFEXITED(ending.status) ? WEXITSTATUS(ending.status) : 0;
    if (ending.start_error == ENOENT || exit_status == EXIT_NOT_FOUND) {
        report(context, RULE_IO, NO_PLACE,
               "pictures need gnuplot, which is not on PATH; install it (Debian: gnuplot-nox)");
    } else if (ending.start_error != 0) {
        report(context, RULE_IO, NO_PLACE, "cannot run gnuplot: %s", strerror(ending.start_error));
    } else if (WIFSIGNALED(ending.status)) {
        report(context, RULE_IO, NO_PLACE, "gnuplot was ended by signal %d", WTERMSIG(ending.status));
    } else if (exit_status != 0) {
        report(context, RULE_IO, NO_PLACE, "gnuplot failed with status %d%s", exit_status,
               last_complaint(context->arena, errors));
    } else if (!ending.took_script) {
        report(context, RULE_IO, NO_PLACE, "gnuplot stopped before the picture was complete");
    } else {
        return true;
    }
    return false;
}

bool gnuplot_run(Context *context, const GnuplotScript *script, Bytes *output) {
    const Capture capture = {tmpfile(), tmpfile()};
    bool done = capture.output != NULL && capture.errors != NULL;
    if (!done) {
        report(context, RULE_IO, NO_PLACE, "cannot make a temporary file for gnuplot: %s", strerror(errno));
    }
    done = done && ended_well(context, run_with_signals_set(context->arena, script, capture), capture.errors);
    if (done) {
        const Text text = read_back(context->arena, capture.output);
        *output = text_bytes(&text);
    }
    if (capture.output != NULL) {
        fclose(capture.output);
    }
    if (capture.errors != NULL) {
        fclose(capture.errors);
    }
    return done;
}
