#include "formats/firmware/tasmota.h"

#include "formats/dumps/numerals.h"

#include <stdlib.h>
#include <string.h>

/* Gives the end of the section: the next line that starts with `:` or `#`. */
static const char *read_section(const char *at, Place *place, Found *found) {
    Text bytes = {.arena = found->findings.arena};
    for (at += strspn(at, ", \t"); *at != '\0' && *at != ':' && *at != '#'; at += strspn(at, ", \t")) {
        const size_t length = strcspn(at, *at == ';' ? "\n" : ", \t\n");
        Numeral numeral;
        if (length == 0) {
            place->line++;
        } else if (*at != ';' && found_is_readable(found)) {
            if (numeral_parse(at, length, &numeral)) {
                numeral_add_bytes(&found->findings, &bytes, numeral, *place, 16, false);
            } else {
                report(&found->findings, RULE_SYNTAX, *place,
                       "this row contains something that is not a hex byte");
            }
        }
        at += length > 0 ? length : 1;
    }
    found->bytes = text_bytes(&bytes);
    found->length = bytes.length;
    return at;
}

bool tasmota_find(Arena *arena, const Source *source, FoundList *tables) {
    const char *at = source->text;
    if (strncmp(at, ":H,", 3) != 0 && strstr(at, "\n:H,") == NULL && strncmp(at, ":L", 2) != 0 &&
        strstr(at, "\n:L") == NULL) {
        return false;
    }
    for (Place place = {source, 1, 1}; *at != '\0';) {
        const char *line = at;
        const Place start = place;
        at += strcspn(at, "\n");
        place.line += *at == '\n';
        at += *at == '\n';
        if (line[0] != ':' || (line[1] != 'L' && line[1] != 'l')) {
            continue;
        }
        const size_t name_length = 1 + strspn(line + 2, "0123456789");
        const unsigned long declared =
            line[1 + name_length] == ',' ? strtoul(line + 2 + name_length, NULL, 10) : 0;
        Found *found = found_new(arena, arena_copy(arena, line + 1, name_length), start);
        found->is_sent_as_lut = true;
        at = read_section(at, &place, found);
        if (declared > 0 && declared != found->length && found_is_readable(found)) {
            report(&found->findings, RULE_TABLE_DECLARED_SIZE, start,
                   "`%s` is declared with %lu bytes, but %zu are written", found->symbol, declared,
                   found->length);
        }
        *LIST_PUSH(arena, tables) = found;
    }
    return true;
}
