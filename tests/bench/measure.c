#include "tests/bench/measure.h"

#include "tests/support/support.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

enum { MOST_WORDS = 1000 };

static double now_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6;
}

static double children_cpu_ms(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e3 +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e3;
}

static double run_once(const Trial *trial, char *const *words) {
    posix_spawn_file_actions_t silence;
    posix_spawn_file_actions_init(&silence);
    posix_spawn_file_actions_addopen(&silence, STDOUT_FILENO,
                                     trial->output != NULL ? trial->output : "/dev/null", O_WRONLY | O_CREAT,
                                     0600);
    posix_spawn_file_actions_adddup2(&silence, STDOUT_FILENO, STDERR_FILENO);
    pid_t child = 0;
    int status = 0;
    const double start = now_ms();
    if (posix_spawn(&child, words[0], &silence, NULL, words, environ) != 0 ||
        waitpid(child, &status, 0) != child || status != 0) {
        fprintf(stderr, "`%s` failed:\n%s", trial->line, run("%s", trial->line).err);
        exit(EXIT_FAILURE);
    }
    const double elapsed = now_ms() - start;
    posix_spawn_file_actions_destroy(&silence);
    return elapsed;
}

/* The program is looked up here, so that searching PATH is not timed. */
static char **split(const char *line) {
    char **words = ARENA_ARRAY(test_arena(), char *, MOST_WORDS + 1);
    words[0] = strtok(arena_printf(test_arena(), "%s", line), " ");
    for (size_t i = 1; i < MOST_WORDS && words[i - 1] != NULL; i++) {
        words[i] = strtok(NULL, " ");
    }
    const char *path = run_ok("command -v %s", words[0]);
    words[0] = arena_copy(test_arena(), path, strcspn(path, "\n"));
    return words;
}

static int compare_times(const void *first, const void *second) {
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

void measure(Trial *trials, size_t count, size_t rounds) {
    double *times = ARENA_ARRAY(test_arena(), double, count *rounds);
    double *cpu_times = ARENA_ARRAY(test_arena(), double, count *rounds);
    char ***words = ARENA_ARRAY(test_arena(), char **, count);
    assert_int_equal(chdir(scratch_path("")), 0);
    for (size_t i = 0; i < count; i++) {
        words[i] = split(trials[i].line);
    }
    for (size_t i = 0; i < count * rounds; i++) {
        const size_t at = i % count * rounds + i / count;
        const double cpu_before = children_cpu_ms();
        times[at] = run_once(&trials[i % count], words[i % count]);
        cpu_times[at] = children_cpu_ms() - cpu_before;
    }
    for (size_t i = 0; i < count; i++) {
        qsort(times + i * rounds, rounds, sizeof *times, compare_times);
        qsort(cpu_times + i * rounds, rounds, sizeof *times, compare_times);
        trials[i].median_ms = times[i * rounds + rounds / 2];
        trials[i].median_cpu_ms = cpu_times[i * rounds + rounds / 2];
    }
}

double measure_peak_mb(const char *line) {
    return strtod(run_ok("env time -o peak -f %%M %s > /dev/null && cat peak", line), NULL) * 1024 / 1e6;
}
