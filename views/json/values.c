#include "views/json/values.h"

json_t *json_text(Arena *arena, const char *text) {
    if (text == NULL) {
        return json_null();
    }
    json_t *string = json_string(text);
    return string != NULL ? string : json_string(printable(arena, text));
}

json_t *caveats_json(Arena *arena, const CaveatList *caveats) {
    json_t *list = json_array();
    LIST_EACH (const Caveat, caveat, caveats) {
        json_array_append_new(list, json_pack("{ss so}", "kind", caveat_kind_key(caveat->kind), "text",
                                              json_text(arena, caveat->text)));
    }
    return list;
}

static json_t *position_json(uint32_t position) {
    return position > 0 ? json_integer(position) : json_null();
}

json_t *diagnostic_json(Arena *arena, const Diagnostic *diagnostic) {
    const Place place = diagnostic->place;
    json_t *hints = json_array();
    LIST_EACH (const char *const, line, &diagnostic->hints) {
        json_array_append_new(hints, json_text(arena, *line));
    }
    return json_pack("{ss ss so so so so so so}", "rule", rule_info(diagnostic->rule)->name, "severity",
                     severity_name(diagnostic->severity), "message", json_text(arena, diagnostic->message),
                     "file", json_text(arena, place.source != NULL ? place.source->name : NULL), "line",
                     position_json(place.line), "column",
                     position_json(place.line > 0 && place.column == 0 ? 1 : place.column), "hints", hints,
                     "waiver", json_text(arena, diagnostic->waiver_reason));
}

json_t *findings_json(Arena *arena, const Context *findings) {
    json_t *list = json_array();
    LIST_EACH (Diagnostic *const, finding, &findings->diagnostics) {
        json_array_append_new(list, diagnostic_json(arena, *finding));
    }
    return list;
}

json_t *number_json(bool is_known, Wide numerator, Wide denominator) {
    if (!is_known) {
        return json_null();
    }
    const Wide whole = numerator / denominator;
    if (numerator % denominator == 0 && wide_abs(whole) <= INT64_MAX) {
        return json_integer((json_int_t)whole);
    }
    return json_real((double)whole + (double)(numerator % denominator) / (double)denominator);
}
