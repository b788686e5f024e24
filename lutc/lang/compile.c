/* A whole source: its chip, its waveforms and their bands. */
#include "lutc/chips/registry.h"
#include "lutc/lang/compile_band.h"
#include "lutc/lang/defines.h"
#include "lutc/lang/language.h"
#include "lutc/lang/otp_names.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LANGUAGE_VERSION = 1 };

typedef LIST(const Statement *) StatementList;

static StatementList statements_of_kind(Arena *arena, const Block *block, StatementKind kind) {
    StatementList found = {0};
    LIST_EACH (const Statement, statement, block) {
        if (statement->kind == kind) {
            *LIST_PUSH(arena, &found) = statement;
        }
    }
    return found;
}

static void survey(Compilation *compilation, const Block *block, bool is_nested) {
    LIST_EACH (const Statement, statement, block) {
        const char *name = statement->name != NULL ? statement->name : "";
        if (statement->kind == STATEMENT_LET) {
            *LIST_PUSH(compilation->context->arena, &compilation->variables) = name;
        } else if (statement->kind == STATEMENT_SET && is_nested &&
                   (same_word(name, "chip") || same_word(name, "panel") || same_word(name, "language"))) {
            report(compilation->context, RULE_SYNTAX, statement->place,
                   "`%s` applies to the whole file, so it is set at the top", name);
        }
        survey(compilation, &statement->body, statement->kind != STATEMENT_PANEL);
    }
}

static bool is_known_version(Context *context, Scope *scope) {
    Setting setting;
    int64_t version = LANGUAGE_VERSION;
    if (scope_setting(scope, "language", &setting) &&
        setting_integer(context, &setting, UNIT_COUNT, 1, INT32_MAX, &version) &&
        version > LANGUAGE_VERSION) {
        hint(context,
             report(context, RULE_RANGE, setting.value.place, "this lutc reads language %d, not %" PRId64,
                    LANGUAGE_VERSION, version),
             "use a later lutc");
    }
    return version <= LANGUAGE_VERSION;
}

static Block parse_preset(Context *context, const Panel *panel, const char *text) {
    if (text == NULL) {
        return (Block){0};
    }
    Source *preset = ARENA_NEW(context->arena, Source);
    *preset = (Source){arena_printf(context->arena, "<panel %s>", panel->name), text, strlen(text)};
    return parse_source(context, preset);
}

static bool find_chip(Compilation *compilation, Scope *scope, const Chip *target) {
    Context *context = compilation->context;
    const Panel *panel = compilation->panel;
    const Chip *panel_chip = panel != NULL && panel->chip_name != NULL ? chip_find(panel->chip_name) : NULL;
    Setting setting;
    if (scope_setting(scope, "chip", &setting)) {
        compilation->written_for = chip_require(
            context,
            setting.value.text != NULL ? setting.value.text : value_format(context->arena, &setting.value),
            setting.value.place);
        if (panel_chip != NULL && compilation->written_for != NULL &&
            !chips_may_be_same(panel_chip, compilation->written_for)) {
            report(context, RULE_REGISTER_CONFLICT, setting.place,
                   "panel %s is known to carry the %s, not the %s", panel->name, panel_chip->name,
                   compilation->written_for->name);
        }
    } else if (scope_find(scope, "chip") == NULL) {
        compilation->written_for = panel_chip != NULL ? panel_chip : target;
        if (compilation->written_for == NULL && scope_find(scope, "panel") == NULL &&
            (compilation->file->count > 0 || context->error_count == 0)) {
            hint(context,
                 report(context, RULE_MISSING_SETTING, (Place){compilation->source, 1, 1},
                        "the source names no chip"),
                 "start it with `chip = ssd1680`; `lutc chips` lists the others");
        }
    }
    compilation->chip = target != NULL ? target : compilation->written_for;
    if (panel_chip != NULL && compilation->chip != NULL && chips_may_be_same(panel_chip, compilation->chip)) {
        compilation->preset = parse_preset(context, panel, panel->preset);
        compilation->otp_preset = parse_preset(context, panel, panel->otp_preset);
    }
    return compilation->written_for != NULL;
}

static SettingList read_plain_block(const Compilation *compilation, Scope *scope, StatementKind kind) {
    Context *context = compilation->context;
    const StatementList blocks = statements_of_kind(context->arena, compilation->file, kind);
    SettingList settings = {0};
    Scope names = {.context = context};
    if (blocks.count > 1) {
        report(context, RULE_SYNTAX, blocks.items[1]->place,
               "a file has one `%s` block, and this is a second", statement_info(kind)->keyword);
    }
    if (blocks.count > 0) {
        scope_add_block(&names, &blocks.items[0]->body);
    }
    LIST_EACH (Binding *const, binding, &names.bindings) {
        Setting setting;
        if (scope_read_statement(scope, (*binding)->statement, &setting)) {
            *LIST_PUSH(context->arena, &settings) = setting;
        }
    }
    return settings;
}

/* -D may give a setting of the `otp` block, whether or not the block has it. A variable of that name comes
   first, and -D vcom is the waveforms' setting. */
static void add_otp_defines(Compilation *compilation, Scope *scope, SettingList *block) {
    Arena *arena = compilation->context->arena;
    const StringList variables = compilation->variables;
    LIST_EACH (const Statement, define, &compilation->defines) {
        const OtpName name = otp_name_find(define->name);
        bool is_variable = false;
        LIST_EACH (const char *const, variable, &variables) {
            is_variable |= same_word(*variable, define->name);
        }
        Setting given;
        if (name == OTP_NAME_COUNT || name == OTP_NAME_VCOM || is_variable ||
            !scope_setting(scope, define->name, &given)) {
            continue;
        }
        /* The shell has taken the quotes away. */
        if (name == OTP_NAME_USER_ID && given.value.kind == VALUE_WORD) {
            given.value.kind = VALUE_STRING;
        }
        size_t index = 0;
        while (index < block->count && strcmp(block->items[index].name, given.name) != 0) {
            index++;
        }
        *(index < block->count ? &block->items[index] : LIST_PUSH(arena, block)) = given;
        *LIST_PUSH(arena, &compilation->variables) = define->name;
    }
}

static void check_names_differ(Context *context, const StatementList *statements) {
    for (size_t i = 1; i < statements->count; i++) {
        const Statement *statement = statements->items[i];
        for (size_t j = 0; j < i && statement->name != NULL; j++) {
            if (statements->items[j]->name != NULL &&
                same_word(statements->items[j]->name, statement->name)) {
                report(context, RULE_SYNTAX, statement->name_place,
                       "there is a %s `%s` already, on line %" PRIu32,
                       statement_info(statement->kind)->keyword, statement->name,
                       statements->items[j]->place.line);
                break;
            }
        }
    }
}

/* Waveforms and bands are counted by themselves. */
static size_t count_statements(const Block *block) {
    size_t count = 0;
    LIST_EACH (const Statement, statement, block) {
        if (statement->kind != STATEMENT_WAVEFORM && statement->kind != STATEMENT_BAND) {
            count += 1 + count_statements(&statement->body);
        }
    }
    return count;
}

typedef struct {
    const Statement *waveform;
    const Statement *band;
} Job;

typedef LIST(Job) JobList;

/* A waveform with no bands of its own takes the file's. */
static bool add_jobs(const Compilation *compilation, const Statement *waveform, JobList *jobs) {
    Context *context = compilation->context;
    StatementList bands = waveform != NULL
                              ? statements_of_kind(context->arena, &waveform->body, STATEMENT_BAND)
                              : (StatementList){0};
    bands = bands.count > 0 ? bands : statements_of_kind(context->arena, compilation->file, STATEMENT_BAND);
    for (size_t i = 0; i == 0 || i < bands.count; i++) {
        *LIST_PUSH(context->arena, jobs) = (Job){waveform, bands.count > 0 ? bands.items[i] : NULL};
    }
    if (jobs->count > LIMIT_TABLES) {
        report(context, RULE_LIMIT, (Place){.source = compilation->source}, "more than %d bands in all",
               LIMIT_TABLES);
        return false;
    }
    check_names_differ(context, &bands);
    return true;
}

static JobList plan_jobs(const Compilation *compilation) {
    Context *context = compilation->context;
    const StatementList waveforms = statements_of_kind(context->arena, compilation->file, STATEMENT_WAVEFORM);
    JobList jobs = {0};
    for (size_t i = 0; i == 0 || i < waveforms.count; i++) {
        if (!add_jobs(compilation, waveforms.count > 0 ? waveforms.items[i] : NULL, &jobs)) {
            return (JobList){0};
        }
    }
    check_names_differ(context, &waveforms);
    size_t statements = jobs.count * count_statements(compilation->file);
    LIST_EACH (const Job, job, &jobs) {
        statements += job->waveform != NULL ? count_statements(&job->waveform->body) : 0;
        statements += job->band != NULL ? count_statements(&job->band->body) : 0;
    }
    if (statements > LIMIT_STATEMENTS) {
        report(context, RULE_LIMIT, (Place){.source = compilation->source},
               "more than %d statements, counting each once for every band", LIMIT_STATEMENTS);
        return (JobList){0};
    }
    return jobs;
}

static bool has_name(const Statement *statement, const char *name) {
    return name == NULL ||
           (statement != NULL && statement->name != NULL && strcmp(statement->name, name) == 0);
}

/* All of them if none has the names, so that the error can list the choices. */
static JobList named_jobs(Arena *arena, JobList jobs, const Selection *selection) {
    JobList named = {0};
    LIST_EACH (const Job, job, &jobs) {
        if (has_name(job->waveform, selection->waveform) && has_name(job->band, selection->band)) {
            *LIST_PUSH(arena, &named) = *job;
        }
    }
    return named.count > 0 ? named : jobs;
}

static void compile_file(Compilation *compilation, const CompileOptions *options, Project *project) {
    Context *context = compilation->context;
    Scope scope = {.context = context};
    compilation->defines = defines_parse(context, &options->defines);
    scope_add_block(&scope, compilation->file);
    scope_add_defines(&scope, &compilation->defines);
    if (!is_known_version(context, &scope)) {
        return;
    }
    survey(compilation, compilation->file, false);
    compile_panel(compilation, &scope);
    project->otp = read_plain_block(compilation, &scope, STATEMENT_OTP);
    add_otp_defines(compilation, &scope, &project->otp);
    project->ink = read_plain_block(compilation, &scope, STATEMENT_INK);
    if (!find_chip(compilation, &scope, options->chip)) {
        return;
    }
    const JobList all = plan_jobs(compilation);
    const JobList jobs = compilation->chip != compilation->written_for
                             ? named_jobs(context->arena, all, &options->selection)
                             : all;
    project->is_partial = jobs.count < all.count;
    for (size_t i = 0; i < jobs.count && context->diagnostics.count <= LIMIT_DIAGNOSTICS; i++) {
        Table *table = compile_band(compilation, jobs.items[i].waveform, jobs.items[i].band);
        if (table != NULL) {
            *LIST_PUSH(context->arena, &project->tables) = table;
        }
    }
    if (context->diagnostics.count > LIMIT_DIAGNOSTICS && context->error_count == 0) {
        report(context, RULE_LIMIT, (Place){.source = compilation->source}, "more than %d findings",
               LIMIT_DIAGNOSTICS);
    }
}

static int compare_places(const void *first, const void *second) {
    const Place left = (*(Diagnostic *const *)first)->place;
    const Place right = (*(Diagnostic *const *)second)->place;
    if (left.line != right.line) {
        return left.line < right.line ? -1 : 1;
    }
    if (left.column != right.column) {
        return left.column < right.column ? -1 : 1;
    }
    return strcmp((*(Diagnostic *const *)first)->message, (*(Diagnostic *const *)second)->message);
}

/* `own` holds the findings of reading the tree; they and the compiler's are passed on in line order. */
static bool compile_tree(Context *context, Context *own, const Source *source, const Block *file,
                         const CompileOptions *options, Project *project) {
    Compilation compilation = {
        .context = own, .source = source, .file = file, .has_syntax_errors = own->error_count > 0};
    *project = (Project){.origin = ORIGIN_SOURCE, .source = source};
    compile_file(&compilation, options, project);
    if (compilation.has_syntax_errors) {
        project->tables.count = 0;
    }
    project->is_partial |= own->error_count > 0;
    if (own->diagnostics.count > 1) {
        qsort(own->diagnostics.items, own->diagnostics.count, sizeof *own->diagnostics.items, compare_places);
    }
    report_all_again(context, own);
    return own->error_count == 0;
}

bool language_compile(Context *context, const Source *source, const CompileOptions *options,
                      Project *project) {
    Context own = {.arena = context->arena};
    const Block file = parse_source(&own, source);
    return compile_tree(context, &own, source, &file, options, project);
}

bool language_compile_tree(Context *context, const Source *source, const Block *file,
                           const CompileOptions *options, Project *project) {
    return compile_tree(context, &(Context){.arena = context->arena}, source, file, options, project);
}
