#include "analysis/fit/ink_fit.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>
#include <string.h>

/* The solver works on logarithms, which keeps each above zero. A symmetric model lacks the last. */
enum { GAMMA, DARKEN, WHITEN, PARAMETERS };
enum { LEAST_DRIVES = 6, MOST_ITERATIONS = 100 };

static const double poor_error_steps = 1.5;
static const double useless_error_steps = 3;
static const char *const parameter_names[PARAMETERS] = {"gamma", "darken_time", "whiten_time"};

typedef struct {
    const InkData *data;
    size_t parameter_count;
    const InkReading *left_out; /* or NULL */
} Problem;

typedef struct {
    double logarithms[PARAMETERS];
    double variances[PARAMETERS]; /* for residuals of unit variance */
    double sum_of_squares;        /* infinite if there is no solution */
} Solution;

static InkModel model_of(const Problem *problem, const double *logarithms) {
    return (InkModel){.gamma = exp(logarithms[GAMMA]),
                      .darken_ms = exp(logarithms[DARKEN]),
                      .whiten_ms = exp(logarithms[problem->parameter_count - 1]),
                      .voltage_mv = problem->data->voltage_mv};
}

static double predict(const InkModel *model, const InkReading *reading) {
    InkChange change = INK_UNCHANGED;
    for (size_t i = 0; i < reading->stroke_count; i++) {
        change = ink_drive(model, change, reading->darkening_ms[i]);
    }
    return ink_lightness(model, change, reading->starts_black);
}

static int fill_residuals(const gsl_vector *parameters, void *state, gsl_vector *residuals) {
    const Problem *problem = state;
    double logarithms[PARAMETERS] = {0};
    for (size_t i = 0; i < problem->parameter_count; i++) {
        logarithms[i] = gsl_vector_get(parameters, i);
    }
    const InkModel model = model_of(problem, logarithms);
    for (size_t i = 0; i < problem->data->readings.count; i++) {
        const InkReading *reading = &problem->data->readings.items[i];
        const double residual =
            reading == problem->left_out ? 0 : predict(&model, reading) - reading->lightness;
        gsl_vector_set(residuals, i, isfinite(residual) ? residual : 1);
    }
    return GSL_SUCCESS;
}

/* Levenberg-Marquardt from `start`. */
static Solution solve(Problem *problem, const double *start) {
    const size_t count = problem->parameter_count;
    Solution solution = {.sum_of_squares = INFINITY};
    gsl_multifit_nlinear_fdf function = {
        .f = fill_residuals, .n = problem->data->readings.count, .p = count, .params = problem};
    const gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, function.n, count);
    if (solver == NULL) {
        return solution;
    }
    const gsl_vector_const_view first = gsl_vector_const_view_array(start, count);
    gsl_multifit_nlinear_init(&first.vector, &function, solver);
    /* A start that is already the best fails for making no progress, so judge by the result alone. */
    int reason = 0;
    gsl_multifit_nlinear_driver(MOST_ITERATIONS, 1e-7, 1e-9, 0, NULL, NULL, &reason, solver);
    double cells[PARAMETERS * PARAMETERS] = {0};
    gsl_matrix_view covariance = gsl_matrix_view_array(cells, count, count);
    gsl_multifit_nlinear_covar(gsl_multifit_nlinear_jac(solver), 1e-5, &covariance.matrix);
    for (size_t i = 0; i < count; i++) {
        solution.logarithms[i] = gsl_vector_get(gsl_multifit_nlinear_position(solver), i);
        solution.variances[i] = cells[i * count + i];
    }
    solution.sum_of_squares = pow(gsl_blas_dnrm2(gsl_multifit_nlinear_residual(solver)), 2);
    gsl_multifit_nlinear_free(solver);
    return solution;
}

/* Starts from time constants around the mean stroke, since a far start finds a flat plain. */
static Solution best_solution(Problem *problem) {
    double logarithm_sum = 0;
    double strokes = 0;
    LIST_EACH (const InkReading, reading, &problem->data->readings) {
        for (size_t i = 0; i < reading->stroke_count; i++, strokes++) {
            logarithm_sum += log(fabs(reading->darkening_ms[i]));
        }
    }
    Solution best = {.sum_of_squares = INFINITY};
    for (int step = -1; step <= 2; step++) {
        const double time = logarithm_sum / strokes + step;
        const Solution solution = solve(problem, (double[]){[GAMMA] = 0.1, [DARKEN] = time, [WHITEN] = time});
        best = solution.sum_of_squares < best.sum_of_squares ? solution : best;
    }
    return best;
}

static const char *subject(Arena *arena, const InkData *data) {
    return data->panel != NULL ? arena_printf(arena, "the readings of %s", data->panel) : "the readings";
}

static bool is_new_drive(const InkReading *first, const InkReading *reading) {
    for (const InkReading *earlier = first; earlier < reading; earlier++) {
        if (earlier->starts_black == reading->starts_black &&
            earlier->stroke_count == reading->stroke_count &&
            memcmp(earlier->darkening_ms, reading->darkening_ms, reading->stroke_count * sizeof(double)) ==
                0) {
            return false;
        }
    }
    return reading->stroke_count > 0;
}

static bool has_enough_drives(Context *context, const InkData *data, bool is_symmetric) {
    size_t drives = 0;
    bool darkens = false;
    bool whitens = false;
    LIST_EACH (const InkReading, reading, &data->readings) {
        drives += is_new_drive(data->readings.items, reading);
        /* A first stroke towards the starting colour moves nothing. */
        for (size_t i = 0; i < reading->stroke_count; i++) {
            darkens |= reading->darkening_ms[i] > 0 && (i > 0 || !reading->starts_black);
            whitens |= reading->darkening_ms[i] < 0 && (i > 0 || reading->starts_black);
        }
    }
    if (drives < LEAST_DRIVES) {
        hint(context,
             report(context, RULE_FIT, data->place, "%s have %zu different drive%s, and the model needs %d",
                    subject(context->arena, data), drives, plural(drives), LEAST_DRIVES),
             "measure a dozen or more, from light grey to black, some of them ending with a whitening pulse");
        return false;
    }
    if (!is_symmetric && !(darkens && whitens)) {
        hint(context,
             report(context, RULE_FIT, data->place,
                    "%s never %s the ink, so they cannot give the speed of that",
                    subject(context->arena, data), darkens ? "whiten" : "darken"),
             "add drives in that direction, or take both speeds as equal with --symmetric");
        return false;
    }
    return true;
}

static bool estimate_parameters(Context *context, const Problem *problem, const Solution *best, InkFit *fit) {
    const InkData *data = problem->data;
    const double variance = best->sum_of_squares / (double)(data->readings.count - problem->parameter_count);
    Estimate estimates[PARAMETERS];
    for (size_t i = 0; i < problem->parameter_count; i++) {
        const double relative_error = sqrt(best->variances[i] * variance);
        /* GSL gives no variance to a parameter that the others can stand in for. */
        if (!(best->variances[i] > 0 && relative_error < 1 &&
              fabs(best->logarithms[i]) < (i == GAMMA ? 4 : 14))) {
            hint(context,
                 report(context, RULE_FIT, data->place, "%s do not fix the model's %s",
                        subject(context->arena, data), parameter_names[i]),
                 "check that the column is lightness and not darkness, and add drives that end between black "
                 "and white");
            return false;
        }
        estimates[i] = (Estimate){exp(best->logarithms[i]), exp(best->logarithms[i]) * relative_error};
    }
    *fit = (InkFit){.model = model_of(problem, best->logarithms),
                    .gamma = estimates[GAMMA],
                    .darken_ms = estimates[DARKEN],
                    .whiten_ms = estimates[problem->parameter_count - 1],
                    .rms_residual_steps =
                        GREY_STEPS * sqrt(best->sum_of_squares / (double)data->readings.count)};
    return true;
}

static void leave_each_out(Arena *arena, Problem problem, const Solution *best, InkFit *fit) {
    const size_t count = problem.data->readings.count;
    fit->fitted = ARENA_ARRAY(arena, double, count);
    fit->left_out = ARENA_ARRAY(arena, double, count);
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        problem.left_out = &problem.data->readings.items[i];
        const Solution solution = solve(&problem, best->logarithms);
        const InkModel model = model_of(&problem, solution.logarithms);
        fit->fitted[i] = predict(&fit->model, problem.left_out);
        fit->left_out[i] = predict(&model, problem.left_out);
        squares += pow(fit->left_out[i] - problem.left_out->lightness, 2);
    }
    fit->model.error_steps = GREY_STEPS * sqrt(squares / (double)count);
}

bool ink_fit(Context *context, const InkData *data, bool is_symmetric, InkFit *fit) {
    if (!has_enough_drives(context, data, is_symmetric)) {
        return false;
    }
    /* GSL's own handler aborts the program. */
    gsl_set_error_handler_off();
    Problem problem = {data, is_symmetric ? PARAMETERS - 1 : PARAMETERS, NULL};
    const Solution best = best_solution(&problem);
    if (!estimate_parameters(context, &problem, &best, fit)) {
        return false;
    }
    leave_each_out(context->arena, problem, &best, fit);
    const bool is_useful = fit->model.error_steps <= useless_error_steps;
    if (!is_useful || fit->model.error_steps > poor_error_steps) {
        hint(context,
             report_as(context, is_useful ? SEVERITY_WARNING : SEVERITY_ERROR, RULE_FIT, data->place,
                       "the model predicts %s %s: the leave-one-out error is %.1f grey steps of %d",
                       subject(context->arena, data), is_useful ? "poorly" : "too poorly to use",
                       fit->model.error_steps, GREY_STEPS),
             "start every drive from a fully refreshed panel, at one temperature and under one light");
    }
    return is_useful;
}
