/* What the tests share: cmocka, a scratch folder, the built program and seeded random numbers. */
#ifndef LUTC_TESTS_SUPPORT_H
#define LUTC_TESTS_SUPPORT_H

#include "lutc/model/project.h"

#include <setjmp.h>

#include <cmocka.h>

/* Lives until the test program ends. */
Arena *test_arena(void);
Context *test_context(void);
const Source *test_source(const char *text);
bool has_finding(const Context *context, const char *rule);

typedef struct {
    int status;
    const char *out;
    size_t out_length;
    const char *err;
} Outcome;

/* Runs a shell line in the scratch folder. `lutc` is the built program, and $ROOT the project's folder. */
Outcome run(const char *format, ...) PRINTF_LIKE(1, 2);
/* The same; fails the test unless the status is 0, and gives standard output. */
const char *run_ok(const char *format, ...) PRINTF_LIKE(1, 2);
/* Runs it, and fails the test unless it exits with `status` and names `rule` on standard error. */
Outcome run_finding(int status, const char *rule, const char *format, ...) PRINTF_LIKE(3, 4);

/* The last line of a command's output, which for many commands is the verdict. */
const char *last_line(const char *text);

/* Names are in the scratch folder unless they start with a slash. */
const char *scratch_path(const char *name);
void write_text(const char *name, const char *text);
void write_bytes(const char *name, Bytes bytes);
Bytes read_bytes(const char *name);
const char *read_text(const char *name);
/* The bytes of spaced hex. */
Bytes parse_hex(const char *text);
/* The absolute path of a file in the folder that `make conformance` reads. */
const char *shared_path(const char *name);

#define assert_contains(text, part) check_contains((text), (part), true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains((text), (part), false, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, bool wanted, const char *file, int line);

/* 0 to bound - 1. Start `state` at any fixed seed. */
uint32_t random_below(uint64_t *state, uint32_t bound);

#endif
