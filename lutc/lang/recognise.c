/* language_recognise of language.h. */
#include "lutc/base/look_alikes.h"
#include "lutc/lang/language.h"

#include <ctype.h>
#include <string.h>

/* What follows the keyword and any spaces, or NULL. */
static const char *after(const char *at, const char *keyword) {
    const size_t length = strlen(keyword);
    return same_letters(at, keyword, length) && !isalnum((unsigned char)at[length]) && at[length] != '_'
               ? skip_spaces(at + length)
               : NULL;
}

/* `chip = ssd1680`, but not Python's `chip = Chip()`, `chip = "x"` or `chip = None`. */
static bool names_a_part(const char *line) {
    const char *at = after(line, "chip") != NULL ? after(line, "chip") : after(line, "panel");
    if (at == NULL || *at != '=') {
        return false;
    }
    at = skip_spaces(at + 1);
    const size_t length = strcspn(at, " \t\n;#/(.,\"'[");
    return isalpha((unsigned char)at[0]) && strcspn(at, "0123456789") < length &&
           strchr("\n;#/", *skip_spaces(at + length)) != NULL;
}

/* `waveform full {` or `rows black white {`, but not C's `waveform full = {`. */
static bool opens_a_block(const char *line) {
    const char *at = after(line, "waveform") != NULL ? after(line, "waveform") : after(line, "rows");
    return at != NULL && *at != '{' && at[strcspn(at, "{\n=([;:")] == '{';
}

bool language_recognise(const Source *source) {
    for (const char *line = source->text; line != NULL; line = strchr(line, '\n')) {
        line = skip_spaces(line + (*line == '\n'));
        if (*line != '\0' && strchr("cCpPwWrR", *line) != NULL &&
            (names_a_part(line) || opens_a_block(line))) {
            return true;
        }
    }
    return false;
}
