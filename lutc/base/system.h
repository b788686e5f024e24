/* Zeroed memory straight from the system, in pieces of one huge page. */
#ifndef LUTC_BASE_PAGES_H
#define LUTC_BASE_PAGES_H

enum { HUGE_PAGE_BYTES = 2 * 1024 * 1024 };

/* NULL where the system has no huge pages, or no memory. */
void *huge_page_take(void);
void huge_page_release(void *page);

#endif
