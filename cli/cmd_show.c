/* lutc show: waveforms drawn in the terminal. */
#include "cli/commands.h"

#include "analysis/assumptions.h"
#include "lutc/base/system.h"
#include "views/json/figures.h"
#include "views/text/show.h"

enum { USUAL_COLUMNS = 100 };

static int64_t terminal_columns(void) {
    const int64_t columns = (int64_t)system_terminal_columns(stdout);
    if (columns == 0) {
        return USUAL_COLUMNS;
    }
    return columns < SHOW_MOST_COLUMNS ? columns - 1 : SHOW_MOST_COLUMNS;
}

static void run_show(Invocation *invocation) {
    Arena *arena = invocation->context->arena;
    const bool is_for_screen = invocation->json == NULL && !cli_flag(invocation, "output");
    int64_t columns = is_for_screen ? terminal_columns() : USUAL_COLUMNS;
    int update_control = OWN_UPDATE_CONTROL;
    Project project;
    if (!cli_integer(invocation, "width", UNIT_COUNT, SHOW_LEAST_COLUMNS, SHOW_MOST_COLUMNS, &columns) ||
        !cli_update_control(invocation, &update_control) ||
        !cli_load(invocation, invocation->operands.items[0], &project)) {
        return;
    }
    report_assumptions(invocation->context, &project, cli_flag(invocation, "rows"));
    const ShowStyle style = {(size_t)columns, is_for_screen && cli_wants_colour(),
                             cli_flag(invocation, "ascii")};
    const FiguresList shown = project_figures(arena, &project, update_control);
    Text drawing = {.arena = arena};
    LIST_EACH (const Figures, figures, &shown) {
        text_add(&drawing, figures > shown.items ? "\n" : "");
        show_figures(&drawing, figures, style);
    }
    if (invocation->json != NULL) {
        json_t *tables = json_array();
        figures_json_append(arena, tables, &shown);
        json_object_set_new(invocation->json, "tables", tables);
    }
    cli_deliver(invocation, text_bytes(&drawing));
}

static const Option options[] = {
    {"width", 0, "COLUMNS", "how wide to draw; by default the terminal's width, or 100"},
    {"ascii", 0, NULL, "draw with ASCII characters only"},
    {0},
};

const Command command_show = {
    .name = "show",
    .operands = "INPUT",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "draw waveforms in the terminal",
    .description =
        "Draws a lane for each row of every chosen table, with its time and net impulse beside it. "
        "Each phase appears once under its number of frames, and a repeat is written [ ... ]xN. Colour "
        "is used only on a terminal, and not when NO_COLOR is set.",
    .example = "lutc show panel.wave --temp 22\nlutc show EPD_2in9_V2.c --symbol WS_20_30",
    .shared_options = TAKES_INPUT | TAKES_OUTPUT | TAKES_UPDATE,
    .options = options,
    .run = run_show,
};
