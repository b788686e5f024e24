#include "formats/import/dump.h"

#include "formats/import/find.h"

bool dump_read(Context *context, const Source *source, Bytes raw, Radix radix, Bytes *bytes) {
    const InputOptions options = {.radix = radix};
    FoundList tables = {0};
    if (!find_tables(context, source, raw, &options, true, &tables)) {
        return false;
    }
    if (tables.count == 0) {
        hint(context, report(context, RULE_NO_TABLE, (Place){.source = source}, "this file holds no bytes"),
             "give a binary file, a hex dump, Intel HEX, S-records or a source with one array");
        return false;
    }
    if (tables.count > 1) {
        hint(context,
             report(context, RULE_AMBIGUOUS, tables.items[1]->place,
                    "one run of bytes is needed, but `%s` is the second of %zu in this file",
                    tables.items[1]->symbol, tables.count),
             "copy the one that you mean to a file of its own");
        return false;
    }
    *bytes = tables.items[0]->bytes;
    return found_report(context, tables.items[0]);
}
