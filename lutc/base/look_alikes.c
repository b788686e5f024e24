#include "lutc/base/look_alikes.h"

uint32_t plain_character(uint32_t character) {
    enum { FIRST_FULL_WIDTH = 0xFF01, LAST_FULL_WIDTH = 0xFF5E };
    static const struct {
        uint32_t first;
        uint32_t last;
        uint32_t plain;
    } ranges[] = {
        {'\t', '\t', ' '},
        {'\v', '\r', ' '},
        {0x00A0, 0x00A0, ' '}, /* no-break */
        {0x2000, 0x200A, ' '}, /* en, em, thin and the like */
        {0x200B, 0x200F, INVISIBLE_CHARACTER},
        {0x2010, 0x2014, '-'}, /* hyphens and dashes */
        {0x202F, 0x202F, ' '}, /* narrow no-break */
        {0x2060, 0x2060, INVISIBLE_CHARACTER},
        {0x2212, 0x2212, '-'}, /* minus */
        {0x3000, 0x3000, ' '}, /* ideographic */
    };
    for (size_t i = 0; i < COUNT_OF(ranges) && character >= ranges[i].first; i++) {
        if (character <= ranges[i].last) {
            return ranges[i].plain;
        }
    }
    const bool is_full_width = character >= FIRST_FULL_WIDTH && character <= LAST_FULL_WIDTH;
    return is_full_width ? character - FIRST_FULL_WIDTH + '!' : character;
}

size_t space_length(const char *text) {
    enum { LONGEST_CHARACTER = 4 };
    uint32_t character = 0;
    /* Decoding stops at the closing zero, since that continues no character. */
    const size_t length = utf8_decode(text, LONGEST_CHARACTER, &character);
    const uint32_t plain = plain_character(character);
    return plain == ' ' || plain == INVISIBLE_CHARACTER ? length : 0;
}

const char *skip_spaces(const char *text) {
    for (size_t length = 0; (length = space_length(text)) > 0;) {
        text += length;
    }
    return text;
}
