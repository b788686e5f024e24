/* What the editor needs of the operating system. A function that fails leaves the cause in errno. */
#ifndef LUTC_BASE_SYSTEM_DESKTOP_H
#define LUTC_BASE_SYSTEM_DESKTOP_H

#include <stdbool.h>
#include <stdint.h>

/* A socket that listens on 127.0.0.1 and does not block, or -1. Port 0 takes any, and is changed to that one.
 */
int system_listen_locally(uint16_t *port);
/* Asks the desktop to open an address, and does not wait for it. */
bool system_open_browser(char *address);
/* The caller frees it; NULL if the folder is not there. */
char *system_absolute_folder(const char *folder);
/* A browser that goes away then fails a write, and does not end the program. */
void system_survive_closed_connections(void);

#endif
