#include "formats/import/unsent.h"

#include "formats/driver/roles.h"
#include "formats/framing.h"
#include "lutc/chips/ultrachip/opcodes.h"

#include <string.h>

enum { SHORTEST_ROW = 6, LONGEST_ROW = 64, FEWEST_SETTINGS = 2 };

static Words words_of_symbol(const char *symbol) {
    const char *last = strrchr(symbol, '.');
    last = last != NULL ? last + 1 : symbol;
    last += strchr(last, '\'') != NULL ? strcspn(last, "'") + 1 : 0;
    return words_of_text(last);
}

static size_t common_start(const char *first, const char *second) {
    size_t length = 0;
    while (first[length] != '\0' && first[length] == second[length]) {
        length++;
    }
    return length;
}

/* NULL if no list is nearer than all others. */
static const Found *settings_beside(const Found *table, const FoundList *all, SentList *settings) {
    const Words own = words_of_symbol(table->symbol);
    const Found *best = NULL;
    size_t best_score = 0;
    LIST_EACH (Found *const, other, all) {
        const Words words = words_of_symbol((*other)->symbol);
        const SentList commands = update_kinds_named(&words) == update_kinds_named(&own) &&
                                          (*other)->framing == NULL && found_is_readable(*other)
                                      ? framing_read_settings(*other, table->framing)
                                      : (SentList){0};
        const size_t score = 1 + common_start((*other)->symbol, table->symbol);
        if (commands.count >= FEWEST_SETTINGS && score >= best_score) {
            best = score > best_score ? *other : NULL;
            best_score = score;
            *settings = commands;
        }
    }
    return best;
}

static DriverRun run_of_list(Arena *arena, const Found *table, const FoundList *all) {
    const char *name = table->list->items[0].symbol;
    DriverRun run = {.names[STAGE_ENTRY] = name};
    SentList settings = {0};
    const Found *partner =
        table->commands.count < FEWEST_SETTINGS ? settings_beside(table, all, &settings) : NULL;
    for (size_t i = 0; partner != NULL && i < settings.count; i++) {
        *LIST_PUSH(arena, &run.sent) = settings.items[i];
        run.sent.items[i].stage = STAGE_BEFORE;
        run.names[STAGE_BEFORE] = partner->symbol;
    }
    LIST_EACH (const Sent, sent, table->list) {
        *LIST_PUSH(arena, &run.sent) = *sent;
    }
    return run;
}

DriverRunList runs_of_lists(Arena *arena, const FoundList *tables, const FoundList *all) {
    DriverRunList runs = {0};
    const SentList *last = NULL;
    LIST_EACH (Found *const, table, tables) {
        if ((*table)->list != NULL && (*table)->list != last && found_is_readable(*table) &&
            runs.count < LIMIT_TABLES) {
            last = (*table)->list;
            *LIST_PUSH(arena, &runs) = run_of_list(arena, *table, all);
        }
    }
    return runs;
}

/* The command that takes the row of this name, or 0. Earlier lines are the stronger signs. */
static uint8_t opcode_of_row(const Found *found) {
    static const struct {
        const char *phrases[8];
        uint8_t opcode;
    } rows[] = {
        {{" r 20 ", " lut 20 ", "vcom", " common ", " lutc ", " com "}, UC_LUTC},
        {{" r 21 ", " lut 21 "}, UC_LUTWW},
        {{" r 22 ", " lut 22 "}, UC_LUTBW},
        {{" r 23 ", " lut 23 "}, UC_LUTWB},
        {{" r 24 ", " lut 24 "}, UC_LUTBB},
        {{" r 25 ", " lut 25 ", " border ", " bd ", " lutbd "}, UC_LUTBD},
        {{" ww ", " lutww ", " w 2 w ", " keep white ", " white to white ", " white white "}, UC_LUTWW},
        {{" bb ", " kk ", " lutbb ", " b 2 b ", " k 2 k ", " keep black ", " black to black ",
          " black black "},
         UC_LUTBB},
        {{" bw ", " kw ", " lutbw ", " b 2 w ", " k 2 w ", " to white ", " black white "}, UC_LUTBW},
        {{" wb ", " wk ", " lutwb ", " w 2 b ", " w 2 k ", " to black ", " white black "}, UC_LUTWB},
    };
    if (!found_is_readable(found) || found->length < SHORTEST_ROW || found->length > LONGEST_ROW ||
        found->list != NULL) {
        return 0;
    }
    const Words words = words_of_symbol(found->symbol);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        for (size_t j = 0; j < COUNT_OF(rows[i].phrases) && rows[i].phrases[j] != NULL; j++) {
            if (words_contain(&words, rows[i].phrases[j])) {
                return rows[i].opcode;
            }
        }
    }
    return 0;
}

static bool has_row(const DriverRun *run, uint8_t opcode) {
    LIST_EACH (const Sent, sent, &run->sent) {
        if (sent->action.command == opcode) {
            return true;
        }
    }
    return false;
}

static void end_set(Arena *arena, DriverRun *run, DriverRunList *runs) {
    if (has_row(run, UC_LUTC) && has_row(run, UC_LUTBW) && has_row(run, UC_LUTWB) &&
        runs->count < LIMIT_TABLES) {
        const Sent *first = &run->sent.items[0];
        run->names[STAGE_ENTRY] = first->symbol;
        *LIST_PUSH(arena, &run->assumptions) =
            (Assumption){"the names of the arrays give their LUT rows", first->symbol_place, 0};
        *LIST_PUSH(arena, runs) = *run;
    }
    *run = (DriverRun){0};
}

DriverRunList runs_of_rows(Arena *arena, const FoundList *tables) {
    DriverRunList runs = {0};
    DriverRun run = {0};
    LIST_EACH (Found *const, entry, tables) {
        const Found *found = *entry;
        const uint8_t opcode = opcode_of_row(found);
        if (opcode == 0) {
            continue;
        }
        if (has_row(&run, opcode)) {
            end_set(arena, &run, &runs);
        }
        const Action action = {
            .kind = ACTION_COMMAND, .command = opcode, .data = found->bytes, .place = found->place};
        *LIST_PUSH(arena, &run.sent) = (Sent){action, SENT_KNOWN, STAGE_ENTRY, found->symbol, found->place};
    }
    end_set(arena, &run, &runs);
    return runs;
}
