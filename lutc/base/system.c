/* Faulting small pages in one by one was a third of the time of building an OTP image. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): madvise is not in POSIX */

#include "lutc/base/pages.h"

#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

void *huge_page_take(void) {
#ifdef MADV_HUGEPAGE
    const size_t size = HUGE_PAGE_BYTES;
    char *mapped = mmap(NULL, 2 * size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) { /* NOLINT(performance-no-int-to-ptr): the system's own constant */
        return NULL;
    }
    const size_t before = (size - (uintptr_t)mapped % size) % size;
    if (before > 0) {
        munmap(mapped, before);
    }
    munmap(mapped + before + size, size - before);
    madvise(mapped + before, size, MADV_HUGEPAGE);
    return mapped + before;
#else
    return NULL;
#endif
}

void huge_page_release(void *page) {
    munmap(page, HUGE_PAGE_BYTES);
}
