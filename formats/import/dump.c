#include "formats/import/dump.h"

#include "formats/import/find.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"

#include <inttypes.h>

bool dump_read(Context *context, const Source *source, Bytes raw, const InputOptions *options, Dump *dump) {
    FoundList tables = {0};
    *dump = (Dump){.bytes = raw, .place.source = source};
    /* A stuck data line, or a blank part with the maker's few bytes, could pass for text in some code page.
     */
    size_t erased = 0;
    for (size_t i = 0; i < raw.length; i++) {
        erased += raw.data[i] == UINT8_MAX ? 1 : 0;
    }
    if (2 * erased > raw.length) {
        return true;
    }
    if (!find_tables(context, source, raw, options, true, &tables)) {
        return false;
    }
    if (tables.count == 0) {
        hint(context,
             report(context, RULE_NO_TABLE, (Place){.source = source}, "this file contains no bytes"),
             "give a binary file, a hex dump, Intel HEX, S-records or a source with one array");
        return false;
    }
    const Found *first = tables.items[0];
    if (tables.count > 1 && first->is_in_records) {
        hint(context,
             report(context, RULE_SYNTAX, tables.items[1]->place,
                    "one run of bytes is needed, but the records leave a gap from 0x%" PRIX64
                    " to 0x%" PRIX64,
                    first->address + first->length, tables.items[1]->address - 1),
             "export the file again with the gaps filled");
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
    *dump = (Dump){first->bytes, dump->place, first->address, first->is_in_records};
    return found_report(context, first);
}

bool dump_load(Context *context, Input input, const InputOptions *options, Dump *dump) {
    Bytes raw;
    return input_read(context, input, &raw) &&
           dump_read(context, source_from_bytes(context->arena, file_display_name(input.path), raw), raw,
                     options, dump);
}

bool dump_starts_otp(Context *context, const Dump *dump) {
    if (dump->address == 0) {
        return true;
    }
    if (!dump->is_in_records && dump->address >= dump->bytes.length) {
        report(context, RULE_ASSUMED, dump->place, "address 0x%" PRIX64 " is the start of the OTP",
               dump->address);
        return true;
    }
    hint(context,
         report(context, RULE_IMAGE_SIZE, dump->place,
                "the data starts at address 0x%" PRIX64 ", and the OTP starts at 0", dump->address),
         "at that address every byte would be in the wrong cell; export the file again from address 0");
    return false;
}
