/* In a static link, these take the place of what libxml2 refers to and lutc never uses. */
#include <dlfcn.h>
#include <libxml/xmlversion.h>
#include <netdb.h>
#include <stddef.h>

#ifdef LIBXML_ICU_ENABLED
#include <unicode/utypes.h>

/* ICU's 30 MB of code pages: libxml2 is only ever given UTF-8. */
extern const char U_ICUDATA_ENTRY_POINT[64];
_Alignas(16) const char U_ICUDATA_ENTRY_POINT[64] = {0};
#endif

/* NOLINTBEGIN(misc-unused-parameters,readability-inconsistent-declaration-parameter-name) */
#pragma GCC diagnostic ignored "-Wunused-parameter"

/* The network and plug-ins, which would need the C library's shared objects at run time. */
int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints,
                struct addrinfo **found) {
    return EAI_FAIL;
}

void freeaddrinfo(struct addrinfo *found) {
}

struct hostent *gethostbyname(const char *host) {
    return NULL;
}

void *dlopen(const char *file, int mode) {
    return NULL;
}

void *dlsym(void *library, const char *name) {
    return NULL;
}

int dlclose(void *library) {
    return 0;
}

/* NOLINTEND(misc-unused-parameters,readability-inconsistent-declaration-parameter-name) */
