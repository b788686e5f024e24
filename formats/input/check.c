#include "formats/input/check.h"

#include "analysis/assumptions.h"
#include "analysis/rules/rules.h"
#include "formats/input/waiver_comments.h"

CheckedInput project_check(Context *context, const Project *project, bool is_whole, bool rows_are_stated,
                           int update_control) {
    CheckedInput checked = {.project = *project, .is_whole = is_whole};
    /* A band that could not be read leaves no real gap. */
    checked.project.is_partial |= !is_whole;
    report_assumptions(context, &checked.project, rows_are_stated);
    check_project_for_update(context, &checked.project, update_control);
    waiver_comments_apply(context, &checked.project);
    checked.figures = project_figures(context->arena, &checked.project, update_control);
    checked.caveats = project_caveats(context->arena, &checked.project);
    return checked;
}

CheckedInput input_check(Context *context, Input input, const InputOptions *options, int update_control) {
    Project project;
    const bool is_whole = input_load(context, input, options, &project);
    return project_check(context, &project, is_whole, options->has_meaning, update_control);
}
