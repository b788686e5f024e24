/* Results are written as they come, and the rules that they used follow them. */
#include "views/json/sarif.h"

#include "formats/gate/git.h"
#include "formats/json_text.h"
#include "lutc/base/files.h"
#include "views/json/values.h"
#include "views/survey_words.h"

#include <ctype.h>
#include <string.h>

#define SCHEMA "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
#define ROOT_ID "SRCROOT"

static void write_json(Sarif *sarif, json_t *value, size_t flags) {
    text_add_json(&sarif->text, value, flags);
    json_decref(value);
}

Sarif sarif_start(Arena *arena) {
    const char *top = git_top(arena, ".");
    Sarif sarif = {.text.arena = arena, .root = top != NULL ? top : file_absolute(arena, "")};
    text_add(&sarif.text, "{\"$schema\": \"" SCHEMA "\", \"version\": \"2.1.0\", \"runs\": [{\"results\": [");
    return sarif;
}

static const char *as_uri(Arena *arena, const char *path) {
    Text uri = {.arena = arena};
    text_add(&uri, path[0] == '/' ? "file://" : "");
    for (const char *at = path; *at != '\0'; at++) {
        if (isalnum((unsigned char)*at) || strchr("/-._~", *at) != NULL) {
            text_add_byte(&uri, (uint8_t)*at);
        } else {
            text_printf(&uri, "%%%02X", (unsigned)(uint8_t)*at);
        }
    }
    return text_string(&uri);
}

static json_t *location_json(const Sarif *sarif, Arena *arena, Place place) {
    const char *absolute = file_absolute(arena, place.source->name);
    const char *relative = file_relative(arena, sarif->root, absolute);
    const bool is_inside = !starts_with_letters(relative, "../");
    /* Code hosts show no result that lacks a line. */
    return json_pack("{s{s{ss ss*} s{sI sI}}}", "physicalLocation", "artifactLocation", "uri",
                     as_uri(arena, is_inside ? relative : absolute), "uriBaseId", is_inside ? ROOT_ID : NULL,
                     "region", "startLine", (json_int_t)(place.line > 0 ? place.line : 1), "startColumn",
                     (json_int_t)(place.column > 0 ? place.column : 1));
}

/* In a result's message, square brackets mark a link and braces an argument. */
static json_t *message_json(Arena *arena, const Diagnostic *finding) {
    Text plain = {.arena = arena};
    Text escaped = {.arena = arena};
    text_add(&plain, printable(arena, finding->message));
    LIST_EACH (const char *const, line, &finding->hints) {
        text_printf(&plain, "\nhint: %s", printable(arena, *line));
    }
    for (const char *at = text_string(&plain); *at != '\0'; at++) {
        if (*at == '{' || *at == '}') {
            text_add_byte(&escaped, (uint8_t)*at);
        } else if (*at == '[' || *at == ']') {
            text_add_byte(&escaped, '\\');
        }
        text_add_byte(&escaped, (uint8_t)*at);
    }
    return json_pack("{ss}", "text", text_string(&escaped));
}

static json_t *suppressions_json(Arena *arena, const Diagnostic *finding, Novelty novelty) {
    if (finding->waiver_reason != NULL) {
        return json_pack("[{ss so}]", "kind", "inSource", "justification",
                         json_text(arena, finding->waiver_reason));
    }
    return novelty == NOVELTY_KNOWN
               ? json_pack("[{ss ss}]", "kind", "external", "justification", "in the baseline")
               : json_array();
}

void sarif_add(Sarif *sarif, Arena *scratch, const Diagnostic *finding, Novelty novelty) {
    static const char *const states[] = {[NOVELTY_NOT_COMPARED] = NULL,
                                         [NOVELTY_KNOWN] = "unchanged",
                                         [NOVELTY_WORSE] = "updated",
                                         [NOVELTY_NEW] = "new"};
    json_t *locations = json_array();
    if (finding->place.source != NULL) {
        json_array_append_new(locations, location_json(sarif, scratch, finding->place));
    }
    sarif->is_used[finding->rule] = true;
    text_add(&sarif->text, sarif->result_count++ > 0 ? ",\n" : "\n");
    write_json(sarif,
               json_pack("{ss ss so so so ss*}", "ruleId", rule_info(finding->rule)->name, "level",
                         severity_name(finding->severity), "message", message_json(scratch, finding),
                         "locations", locations, "suppressions", suppressions_json(scratch, finding, novelty),
                         "baselineState", states[novelty]),
               0);
}

static json_t *rules_json(const Sarif *sarif) {
    json_t *rules = json_array();
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        const RuleInfo *info = rule_info(rule);
        if (sarif->is_used[rule]) {
            json_array_append_new(rules,
                                  json_pack("{ss s{ss} s{ss} s{ss++} s{ss}}", "id", info->name,
                                            "shortDescription", "text", info->summary, "fullDescription",
                                            "text", info->what, "help", "text", info->why, "\n\n", info->fix,
                                            "defaultConfiguration", "level", severity_name(info->severity)));
        }
    }
    return rules;
}

static json_t *notifications_json(Arena *arena, const Survey *survey) {
    json_t *notifications = json_array();
    const CaveatList caveats = survey_caveats(arena, survey);
    LIST_EACH (Caveat, caveat, &caveats) {
        const Diagnostic note = {.message = caveats_format(arena, &(CaveatList){caveat, 1, 1})};
        json_array_append_new(notifications,
                              json_pack("{ss so}", "level", "note", "message", message_json(arena, &note)));
    }
    return notifications;
}

Bytes sarif_finish(Sarif *sarif, const Survey *survey) {
    Arena *arena = sarif->text.arena;
    text_add(&sarif->text, "\n],");
    write_json(sarif,
               json_pack("{s{s{ss ss so}} ss s{s{ss}} s[{sb so}]}", "tool", "driver", "name", "lutc",
                         "version", LUTC_VERSION, "rules", rules_json(sarif), "columnKind",
                         "unicodeCodePoints", "originalUriBaseIds", ROOT_ID, "uri",
                         as_uri(arena, file_join(arena, sarif->root, "")), "invocations",
                         "executionSuccessful", !survey->prevents_work, "toolExecutionNotifications",
                         notifications_json(arena, survey)),
               JSON_INDENT(1) | JSON_EMBED);
    text_add(&sarif->text, "}]}\n");
    return text_bytes(&sarif->text);
}
