/* A project as source. What all bands share is said once, as far out as it holds. */
#include "lutc/lang/print.h"

#include "lutc/chips/registry.h"

#include <string.h>

/* In the order printed. What is in a band or a waveform stays within a waveform. */
typedef enum {
    PIECE_SETTING,
    PIECE_OF_WAVEFORM,
    PIECE_OF_BAND,
    PIECE_ROWS,
    PIECE_COMMANDS,
    PIECE_KINDS
} PieceKind;

typedef struct {
    const Table *table;
    StringList pieces[PIECE_KINDS]; /* NULL once printed */
} Draft;

static void add_quantity(Arena *arena, StringList *lines, const char *name, int64_t value, Unit unit) {
    *LIST_PUSH(arena, lines) = print_setting(arena, name, format_quantity(arena, value, unit), NULL);
}

static void add_budgets(Arena *arena, StringList *lines, const Budgets *budgets) {
    if (budgets->has_dc_tolerance) {
        const bool in_frames = budgets->dc_tolerance_frames != 0;
        add_quantity(arena, lines, "dc_tolerance",
                     in_frames ? budgets->dc_tolerance_frames : budgets->dc_tolerance_mvms,
                     in_frames ? UNIT_FRAMES : UNIT_MVMS);
    }
    if (budgets->vcom_mismatch_mv != 0) {
        add_quantity(arena, lines, "vcom_mismatch", budgets->vcom_mismatch_mv, UNIT_MV);
    }
    if (budgets->time_budget_ns != 0) {
        add_quantity(arena, lines, "time_budget", budgets->time_budget_ns, UNIT_NS);
    }
    if (budgets->charge_budget_uas != 0) {
        add_quantity(arena, lines, "charge_budget", budgets->charge_budget_uas, UNIT_UAS);
    }
}

static void note_first_rate(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    int *code = state;
    *code = *code < 0 ? phase->drive.rate_code : *code;
}

static uint8_t add_rate(Arena *arena, StringList *lines, const Table *table, PrintStyle style) {
    int code = table->has_lut && (style != PRINT_TIDY || !table->layout->rate_per_group)
                   ? print_usual_rate(table, true)
                   : -1;
    for (size_t i = 0; i < table->played.count; i++) {
        steps_visit(&table->played.items[i].steps, note_first_rate, &code);
    }
    const uint8_t rate_code = code < 0 ? print_usual_rate(table, true) : (uint8_t)code;
    const int64_t ticks = table_frame_ticks(table, rate_code);
    if (table->chip->rates != NULL) {
        *LIST_PUSH(arena, lines) = print_setting(arena, "rate", print_rate(arena, table, rate_code), NULL);
    } else if (table->stated_millihertz > 0) {
        add_quantity(arena, lines, "rate", table->stated_millihertz, UNIT_MILLIHERTZ);
    } else {
        *LIST_PUSH(arena, lines) =
            ticks > 0
                ? arena_printf(arena, "# The line timing gives %s.\n", format_rate(arena, ticks))
                : "# The table does not say its frame rate. Set `rate`, or `gates` with the line timing.\n";
    }
    if (style != PRINT_TIDY && table->has_lut && print_usual_rate(table, false) != rate_code) {
        *LIST_PUSH(arena, lines) =
            print_setting(arena, "unused_rate", print_rate(arena, table, print_usual_rate(table, false)),
                          "of the groups left out");
    }
    return rate_code;
}

static void draft_phases(Arena *arena, Draft *draft, PrintStyle style) {
    const Table *table = draft->table;
    const Chip *chip = table->chip;
    StringList *lines = &draft->pieces[PIECE_OF_WAVEFORM];
    if (chip->lut_is_unconfirmed ? table->has_lut : chip->layout_count > 1) {
        *LIST_PUSH(arena, lines) = print_setting(arena, chip->lut_is_unconfirmed ? "lut_format" : "layout",
                                                 table->layout->name, NULL);
    }
    if (chip->has_display_modes && table->mode != (table->meaning == ROWS_TRANSITIONS ? 2 : 1)) {
        add_quantity(arena, lines, "mode", table->mode, UNIT_COUNT);
    }
    if (table->tail_bytes != table->layout->tail_bytes) {
        add_quantity(arena, lines, "tail_bytes", (int64_t)table->tail_bytes, UNIT_COUNT);
    }
    if (table->slot >= 0) {
        add_quantity(arena, &draft->pieces[PIECE_OF_BAND], "slot", table->slot, UNIT_COUNT);
    }
    const uint8_t rate_code = add_rate(arena, lines, table, style);
    *LIST_PUSH(arena, &draft->pieces[PIECE_ROWS]) = print_rows(arena, table, style, rate_code);
}

/* What both chips of a cascade are sent alike is said once. */
static void share_unit_fields(Table *table) {
    Registers units[CASCADE_UNITS] = {0};
    const Registers *master = &table->unit_registers[CASCADE_MASTER];
    const Registers *slave = &table->unit_registers[CASCADE_SLAVE];
    for (const Field *field = table->chip->fields; field < table->chip->fields + table->chip->field_count;
         field++) {
        const bool is_shared = field_is_set(field, master) && field_is_set(field, slave) &&
                               field_code(field, master) == field_code(field, slave);
        for (size_t unit = 0; unit < CASCADE_UNITS; unit++) {
            if (field_is_set(field, &table->unit_registers[unit])) {
                field_set(field, is_shared ? &table->registers : &units[unit],
                          field_code(field, &table->unit_registers[unit]), NO_PLACE);
            }
        }
    }
    memcpy(table->unit_registers, units, sizeof units);
}

/* The table with the registers that its printed settings will give. */
static const Table *as_printed(Arena *arena, const Table *original) {
    const Field *rate = original->has_lut ? chip_field(original->chip, "rate") : NULL;
    Bytes bytes;
    if (rate == NULL && !original->is_cascade) {
        return original;
    }
    Table *table = arena_copy(arena, original, sizeof *original);
    share_unit_fields(table);
    if (rate != NULL) {
        field_set(rate, &table->registers, print_usual_rate(table, true), NO_PLACE);
    }
    if (original->has_lut && table_encode(&(Context){.arena = arena}, original, false, &bytes)) {
        table_keep_bytes(table, bytes.data);
    }
    return table;
}

static Draft draft_table(Arena *arena, const Table *table, PrintStyle style) {
    Draft draft = {.table = table};
    print_fields(arena, table, &table->registers, &draft.pieces[PIECE_SETTING]);
    add_budgets(arena, &draft.pieces[PIECE_SETTING], &table->budgets);
    print_commands(arena, table, &draft.pieces[PIECE_COMMANDS]);
    LIST_EACH (const Waiver, waiver, &table->waivers) {
        if (table_waiver(table, waiver->rule) == waiver) {
            *LIST_PUSH(arena, &draft.pieces[PIECE_OF_WAVEFORM]) = arena_printf(
                arena, "allow %s %s\n", rule_info(waiver->rule)->name, quote_string(arena, waiver->reason));
        }
    }
    if (table->has_phases) {
        draft_phases(arena, &draft, style);
    }
    return draft;
}

static const char **find_piece(Draft *draft, PieceKind kind, const char *text) {
    LIST_EACH (const char *, piece, &draft->pieces[kind]) {
        if (*piece != NULL && strcmp(*piece, text) == 0) {
            return piece;
        }
    }
    return NULL;
}

/* Takes the pieces that every draft has. Blocks get an empty line before them. */
static void print_shared(Text *out, Draft *drafts, size_t count, PieceKind kind) {
    LIST_EACH (const char *, piece, &drafts[0].pieces[kind]) {
        const char *text = *piece;
        size_t sharing = 0;
        for (; text != NULL && sharing < count && find_piece(&drafts[sharing], kind, text) != NULL;
             sharing++) {
        }
        if (sharing < count) {
            continue;
        }
        text_add(out, kind >= PIECE_ROWS && out->length > 0 ? "\n" : "");
        text_add(out, text);
        for (size_t i = 0; i < count; i++) {
            *find_piece(&drafts[i], kind, text) = NULL;
        }
    }
}

static void print_rest(Text *out, Draft *drafts, size_t count) {
    for (PieceKind kind = 0; kind < PIECE_KINDS; kind++) {
        print_shared(out, drafts, count, kind);
    }
}

/* Tables from one firmware file may share a name. */
static const char *unique_name(Arena *arena, StringList *taken, const char *name) {
    const char *candidate = name[0] != '\0' ? name : "table";
    for (size_t i = 0, number = 2; i < taken->count; i++) {
        if (same_word(taken->items[i], candidate)) {
            candidate = arena_printf(arena, "%s_%zu", name, number++);
            i = (size_t)-1;
        }
    }
    *LIST_PUSH(arena, taken) = candidate;
    return print_name(arena, candidate);
}

static bool needs_band(const Table *table) {
    return table->band != NULL || table->range.low_sixteenths != LOWEST_SIXTEENTHS ||
           table->range.high_sixteenths != HIGHEST_SIXTEENTHS;
}

static void print_bands(Text *out, Draft *drafts, size_t count) {
    Arena *arena = out->arena;
    Text shared_blocks = {.arena = arena};
    StringList names = {0};
    print_shared(out, drafts, count, PIECE_SETTING);
    print_shared(out, drafts, count, PIECE_OF_WAVEFORM);
    print_shared(&shared_blocks, drafts, count, PIECE_ROWS);
    print_shared(&shared_blocks, drafts, count, PIECE_COMMANDS);
    for (size_t i = 0; i < count; i++) {
        const Table *table = drafts[i].table;
        Text body = {.arena = arena};
        print_rest(&body, &drafts[i], 1);
        const char *head = arena_printf(
            arena, "band %s %s", unique_name(arena, &names, table->band != NULL ? table->band : "only"),
            range_format(arena, table->range));
        text_add(out, out->length > 0 && (i == 0 || body.length > 0) ? "\n" : "");
        if (body.length > 0) {
            print_block(out, head, text_string(&body));
        } else {
            text_printf(out, "%s\n", head);
        }
    }
    text_printf(out, "%s%s", shared_blocks.length > 0 ? "\n" : "", text_string(&shared_blocks));
}

static void print_panel(Text *out, const Panel *panel) {
    Arena *arena = out->arena;
    if (panel == panel_find(panel->name)) {
        text_printf(out, "panel = %s\n", print_name(arena, panel->name));
        return;
    }
    StringList lines = {0};
    if (panel->height > 0) {
        *LIST_PUSH(arena, &lines) = print_setting(
            arena, "resolution",
            arena_printf(arena, "%u x %u", (unsigned)panel->width, (unsigned)panel->height), NULL);
    }
    if (panel->has_range) {
        *LIST_PUSH(arena, &lines) =
            print_setting(arena, "temperature", range_format(arena, panel->range), NULL);
    }
    const struct {
        const char *name;
        int64_t value;
        Unit unit;
    } figures[] = {{"current", panel->current_ua, UNIT_UA},
                   {"rated_charge", panel->rated_charge_uas, UNIT_UAS},
                   {"rated_time", panel->rated_update_ms * 1000000, UNIT_NS}};
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        if (figures[i].value != 0) {
            add_quantity(arena, &lines, figures[i].name, figures[i].value, figures[i].unit);
        }
    }
    if (panel->has_measured_timing) {
        add_quantity(arena, &lines, "overhead", panel->overhead_ns, UNIT_NS);
        *LIST_PUSH(arena, &lines) =
            print_setting(arena, "frame_stretch", arena_printf(arena, "%.9g", panel->frame_stretch), NULL);
    }
    Text body = {.arena = arena};
    LIST_EACH (const char *const, line, &lines) {
        text_add(&body, *line);
    }
    print_block(out, arena_printf(arena, "panel %s", print_name(arena, panel->name)), text_string(&body));
}

static void print_plain_block(Text *out, const char *keyword, const SettingList *settings) {
    Text body = {.arena = out->arena};
    LIST_EACH (const Setting, setting, settings) {
        text_add(&body,
                 print_setting(out->arena, setting->name, value_format(out->arena, &setting->value), NULL));
    }
    if (settings->count > 0) {
        text_add(out, "\n");
        print_block(out, keyword, text_string(&body));
    }
}

static bool fits_one_source(Context *context, const Project *project) {
    const Table *first = project->tables.items[0];
    LIST_EACH (Table *const, table, &project->tables) {
        if ((*table)->chip != first->chip || (*table)->has_phases != first->has_phases) {
            return project_only_table(context, project) != NULL;
        }
    }
    return true;
}

static void print_waveforms(Text *out, const Project *project, Draft *drafts) {
    StringList names = {0};
    for (size_t first = 0, count = 0; first < project->tables.count; first += count) {
        const Table *table = drafts[first].table;
        Text body = {.arena = out->arena};
        count = project_band_count(project, first);
        (needs_band(table) ? print_bands : print_rest)(&body, &drafts[first], count);
        text_add(out, body.length > 0 ? "\n" : "");
        if (table->has_phases) {
            print_block(
                out,
                arena_printf(out->arena, "waveform %s", unique_name(out->arena, &names, table->waveform)),
                text_string(&body));
        } else {
            text_add(out, text_string(&body));
        }
    }
}

bool language_print(Context *context, const Project *project, PrintStyle style, Text *out) {
    Arena *arena = context->arena;
    if (!fits_one_source(context, project)) {
        return false;
    }
    const Table *first = project->tables.items[0];
    Draft *drafts = ARENA_ARRAY(arena, Draft, project->tables.count);
    for (size_t i = 0; i < project->tables.count; i++) {
        drafts[i] = draft_table(arena, as_printed(arena, project->tables.items[i]), style);
    }
    text_printf(out, "chip = %s\n", first->chip->name);
    if (first->panel != NULL) {
        print_panel(out, first->panel);
    }
    Text settings = {.arena = arena};
    print_shared(&settings, drafts, project->tables.count, PIECE_SETTING);
    text_printf(out, "%s%s", settings.length > 0 ? "\n" : "", text_string(&settings));
    print_waveforms(out, project, drafts);
    print_plain_block(out, "otp", &project->otp);
    print_plain_block(out, "ink", &project->ink);
    return true;
}
