/* A made-up repository in the proportions of a panel vendor's: see docs/benchmark.md. */
#ifndef LUTC_TESTS_BENCH_DRIVER_TREE_H
#define LUTC_TESTS_BENCH_DRIVER_TREE_H

#include <stddef.h>

typedef struct {
    const char *paths; /* between spaces */
    size_t files;
    size_t bytes;
    size_t tables;
} DriverTree;

/* `folder` is made in the scratch folder. */
DriverTree driver_tree_write(const char *folder);

#endif
