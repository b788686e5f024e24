/* Takes the place of ICU's 30 MB of tables when libxml2 is linked statically. libxml2 wants them only for
   encodings that the C library cannot convert; ICU finds no valid header here and reports no converter. */
#include <unicode/utypes.h>

extern const char U_ICUDATA_ENTRY_POINT[64];
_Alignas(16) const char U_ICUDATA_ENTRY_POINT[64] = {0};
