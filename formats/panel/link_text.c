#include "formats/panel/link_text.h"

#include "device/links/sim.h"

#include <string.h>

Link *link_open(Context *context, const char *text, const Chip *chip) {
    (void)chip;
    if (strcmp(text, "sim") == 0) {
        return sim_link_new(context->arena, NULL, NULL);
    }
    report(context, RULE_USAGE, NO_PLACE, "`%s` is not a link", text);
    return NULL;
}

void link_close(Link *link) {
    if (link != NULL) {
        link->operations->close(link);
    }
}
