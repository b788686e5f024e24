/* The parts of a generated C header that are the same for every chip. */
#ifndef LUTC_FORMATS_EXPORT_C_HEADER_H
#define LUTC_FORMATS_EXPORT_C_HEADER_H

#include "formats/export/code_text.h"

/* The --prefix, or else "lutc". Names are PREFIX_KIND_words, so those of different kinds cannot meet. */
const char *c_header_prefix(const Output *output);
/* `@` stands for the prefix, and `$` for it in upper case. */
void c_header_add_template(const Output *output, const char *template);
/* The macro that follows the name of an array that may be kept in flash. */
const char *c_header_storage(const Output *output);
/* For a template: the start of the lines that are compiled where the arrays are in flash. */
#define C_HEADER_IF_IN_FLASH "#if defined($_IN_FLASH) && defined(__AVR__)\n"
/* The banner, the include guard, <stdint.h> and the macros. */
void c_header_open(const Output *output);
void c_header_close(const Output *output);

/* `typedef struct {`, with the members low_sixteenths and high_sixteenths; then `members`, and the member
   busy_timeout_ms, of the type PREFIX_setting. */
void c_header_add_setting_type(const Output *output, const char *members);
/* For each waveform, the array PREFIX_bands_NAME of that type and the function PREFIX_find_NAME, which takes
   the last band with low < T <= high. `members[n]` initialises the caller's members for table n, as whole
   lines that end in commas. */
void c_header_add_lookups(const Output *output, const CodeNames *names, const char *const *members);

#endif
