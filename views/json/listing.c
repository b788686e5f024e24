#include "views/json/listing.h"

#include "otp/bytes.h"

static void add_json(Arena *arena, json_t *lists, const ListedTable *entry) {
    const Found *found = entry->found;
    json_t *object = json_pack("{s:o, s:I}", "symbol", json_text(arena, found->symbol), "line",
                               (json_int_t)found->place.line);
    if (found_has_bytes(found)) {
        json_object_set_new(object, "is_patched", json_boolean(found->is_patched));
        json_object_update_new(
            object, json_pack("{s:s?, s:o, s:I, s:s?, s:b, s:s?}", "chip", entry->chip, "hex",
                              json_string_nocheck(bytes_format(arena, found->bytes)), "bytes",
                              (json_int_t)found->length, "confidence", entry->confidence, "is_waveform",
                              entry->standing != STANDING_OTHER_DATA, "framing", found->framing));
    }
    json_object_set_new(object, "condition", json_text(arena, found->condition));
    json_array_append_new(json_object_get(lists, found_has_bytes(found) ? "tables" : "unreadable"), object);
}

json_t *listing_json(Arena *arena, const Listing *listing) {
    json_t *lists = json_pack("{s[] s[]}", "tables", "unreadable");
    LIST_EACH (const ListedTable, entry, listing) {
        add_json(arena, lists, entry);
    }
    return lists;
}
