#include "views/json/survey.h"

#include "views/survey_words.h"

json_t *survey_json(Arena *arena, const Survey *survey) {
    json_t *files = json_object();
    json_t *paths = json_object();
    for (Coverage coverage = 0; coverage < COVERAGE_KINDS; coverage++) {
        json_object_set_new(files, coverage_key(coverage), json_integer((json_int_t)survey->files[coverage]));
        if (coverage_is_named(coverage)) {
            json_t *names = json_array();
            LIST_EACH (const char *const, name, &survey->names[coverage]) {
                json_array_append_new(names, json_text(arena, *name));
            }
            json_object_set_new(paths, coverage_key(coverage), names);
        }
    }
    return json_pack("{sI so so sI sI sI}", "tables", (json_int_t)survey->tables, "files", files, "paths",
                     paths, "pictures", (json_int_t)survey->pictures, "in_baseline",
                     (json_int_t)survey->known, "gone_from_baseline", (json_int_t)survey->unmatched);
}
