#include "views/text/listing.h"

#include "views/text/columns.h"

#include <inttypes.h>

void listing_print(Text *out, const Listing *entries) {
    Columns columns = {.arena = out->arena};
    columns_add_headings(&columns, "symbol|>line|>bytes|chip");
    LIST_EACH (const ListedTable, entry, entries) {
        const Found *found = entry->found;
        Text about = {.arena = out->arena};
        if (entry->chip != NULL) {
            text_printf(&about, "%s (%s)", entry->chip, entry->confidence);
        }
        if (entry->remark != NULL) {
            text_add_item(&about, ", ", entry->remark);
        }
        if (found->is_patched) {
            text_add(&about, "; changed by code");
        }
        if (found->framing != NULL) {
            text_printf(&about, "; %s framing", found->framing);
        }
        if (found->condition != NULL) {
            text_printf(&about, "; if %s", found->condition);
        }
        COLUMNS_ROW(&columns, found->symbol,
                    found->place.line > 0 ? arena_printf(out->arena, "%" PRIu32, found->place.line) : "-",
                    found->length > 0 ? arena_printf(out->arena, "%zu", found->length) : "?",
                    text_string(&about));
    }
    if (entries->count > 0) {
        columns_write(out, &columns);
    }
}
