/* In a static link, these take the place of what libxml2 and libevent refer to and lutc never uses. */
#include <libxml/xmlversion.h>
#include <netdb.h>
#include <stddef.h>

/* The system's headers fix the parameters. */
/* NOLINTBEGIN(misc-unused-parameters,readability-*-parameter*) */
#pragma GCC diagnostic ignored "-Wunused-parameter"

/* The network, which would need the C library's shared objects at run time. */
int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints,
                struct addrinfo **found) {
    return EAI_FAIL;
}

void freeaddrinfo(struct addrinfo *found) {
}

struct hostent *gethostbyname(const char *host) {
    return NULL;
}

struct protoent *getprotobynumber(int number) {
    return NULL;
}

struct servent *getservbyname(const char *name, const char *protocol) {
    return NULL;
}

#ifdef LIBXML_ICU_ENABLED
#include <unicode/ucnv.h>

/* ICU and its 30 MB of code pages: libxml2 is only ever given UTF-8. With no converter to be had, the rest
   is never called. */
UConverter *ucnv_open(const char *name, UErrorCode *error) {
    *error = U_UNSUPPORTED_ERROR;
    return NULL;
}

void ucnv_close(UConverter *converter) {
}

void ucnv_convertEx(UConverter *to, UConverter *from, char **target, const char *target_end,
                    const char **source, const char *source_end, UChar *pivot, UChar **pivot_source,
                    UChar **pivot_target, const UChar *pivot_end, UBool reset, UBool flush,
                    UErrorCode *error) {
}

void ucnv_setToUCallBack(UConverter *converter, UConverterToUCallback action, const void *state,
                         UConverterToUCallback *old_action, const void **old_state, UErrorCode *error) {
}

void ucnv_setFromUCallBack(UConverter *converter, UConverterFromUCallback action, const void *state,
                           UConverterFromUCallback *old_action, const void **old_state, UErrorCode *error) {
}

void UCNV_TO_U_CALLBACK_STOP(const void *state, UConverterToUnicodeArgs *arguments, const char *units,
                             int32_t length, UConverterCallbackReason reason, UErrorCode *error) {
}

void UCNV_FROM_U_CALLBACK_STOP(const void *state, UConverterFromUnicodeArgs *arguments, const UChar *units,
                               int32_t length, UChar32 character, UConverterCallbackReason reason,
                               UErrorCode *error) {
}
#endif

/* NOLINTEND(misc-unused-parameters,readability-*-parameter*) */
