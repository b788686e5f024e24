#include "formats/import/find.h"

#include "formats/import/hex_records.h"
#include "formats/import/text_dump.h"

bool find_tables(Context *context, const Source *source, Bytes raw, const InputOptions *options, bool as_one,
                 FoundList *tables) {
    if (source->text != NULL && !hex_records_recognise(source)) {
        text_dump_find(context->arena, source, options->radix, as_one, tables);
        return true;
    }
    Found *found = found_new(context->arena, "table", (Place){.source = source});
    found->bytes = raw;
    if (source->text != NULL && !hex_records_read(context, source, &found->bytes)) {
        return false;
    }
    found->length = found->bytes.length;
    *LIST_PUSH(context->arena, tables) = found;
    return true;
}
