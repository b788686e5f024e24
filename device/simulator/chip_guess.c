#include "device/simulator/chip_guess.h"

#include "lutc/chips/registry.h"

/* A LUT's length says more than any other command does, and says most of a chip whose format is known. */
enum {
    LUT_FITS = 16,
    UNCONFIRMED_LUT_FITS = 14,
    LUT_FITS_WITH_VOLTAGES = 8,
    COMMAND_FITS = 2,
    LENGTH_IS_WRONG = -1,
    COMMAND_IS_UNKNOWN = -2,
};

static int lut_score(const Chip *chip, const LutSegment *segment, size_t length) {
    const LutLayout *layout = chip->layouts[0];
    if (length == segment->length) {
        return chip->lut_is_unconfirmed ? UNCONFIRMED_LUT_FITS : LUT_FITS;
    }
    return length > segment->length && length <= segment->length + layout->tail_bytes ? LUT_FITS_WITH_VOLTAGES
                                                                                      : 0;
}

static int command_score(const Chip *chip, const Action *action) {
    const size_t length = action->data.length;
    const CommandInfo *info = chip_command(chip, action->command);
    const LutSegment *segment = layout_segment(chip->layouts[0], action->command);
    if (segment != NULL && lut_score(chip, segment, length) > 0) {
        return lut_score(chip, segment, length);
    }
    if (info == NULL) {
        return COMMAND_IS_UNKNOWN;
    }
    const bool is_read = info->read_bytes > 0 && info->max_bytes == 0;
    const bool fits =
        length >= info->min_bytes && (length <= info->max_bytes || info->max_bytes == ANY_LENGTH);
    return fits || is_read ? COMMAND_FITS : LENGTH_IS_WRONG;
}

/* Each opcode counts once, so that a command sent for every row of a picture does not decide. */
static int chip_score(const Chip *chip, const Sequence *sequence) {
    int best[UINT8_MAX + 1] = {0};
    bool seen[UINT8_MAX + 1] = {false};
    int total = 0;
    LIST_EACH (const Action, action, sequence) {
        if (action->kind != ACTION_COMMAND) {
            continue;
        }
        const int score = command_score(chip, action);
        if (!seen[action->command] || score > best[action->command]) {
            total += score - best[action->command];
            best[action->command] = score;
            seen[action->command] = true;
        }
    }
    return total;
}

/* One odd command may be a driver's own habit. More of them are another chip's command set. */
enum { MOST_MISFITS = 1 };

static bool is_known_chip(Context *context, const Chip *nearest, const Sequence *sequence, Place place) {
    const CommandsFit fit = nearest->fit_commands(nearest, sequence);
    Text misfits = {.arena = context->arena};
    size_t count = 0;
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        if (fit.misfits[opcode]) {
            text_add_item(&misfits, ", ", arena_printf(context->arena, "0x%02X", opcode));
            count++;
        }
    }
    if (count > MOST_MISFITS) {
        hint(context,
             report(context, RULE_UNSUPPORTED, place,
                    "these commands are for a relative of the %s family that lutc does not know: the nearest "
                    "chip, the %s, does not take %s as they are sent",
                    family_name(nearest->family), nearest->name, text_string(&misfits)),
             "--chip %s reads them as that chip would, but the relative's voltages, rates and LUT may differ",
             nearest->name);
    }
    return count <= MOST_MISFITS;
}

/* False for a chip that the commands are not for. A family that finds its own marks excludes the others. */
static bool score_chip(const Chip *chip, const Sequence *sequence, bool is_marked, int *score) {
    if (chip->fit_commands == NULL) {
        *score = chip_score(chip, sequence);
        return !is_marked && *score > 0;
    }
    const CommandsFit fit = chip->fit_commands(chip, sequence);
    *score = fit.score;
    return fit.is_of_family;
}

const Chip *chip_guess(Context *context, const Sequence *sequence, Place place) {
    const Chip *best = NULL;
    int best_score = 0;
    Text rivals = {.arena = context->arena};
    bool is_marked = false;
    for (size_t i = 0; i < chip_count() && !is_marked; i++) {
        is_marked =
            chip_at(i)->fit_commands != NULL && chip_at(i)->fit_commands(chip_at(i), sequence).is_of_family;
    }
    for (size_t i = 0; i < chip_count(); i++) {
        int score = 0;
        if (!score_chip(chip_at(i), sequence, is_marked, &score)) {
            continue;
        }
        if (best == NULL || score > best_score) {
            best = chip_at(i);
            best_score = score;
            rivals = (Text){.arena = context->arena};
        } else if (score == best_score) {
            text_add_item(&rivals, ", ", chip_at(i)->name);
        }
    }
    if (is_marked && best != NULL && !is_known_chip(context, best, sequence, place)) {
        return NULL;
    }
    if (best == NULL) {
        hint(context, report(context, RULE_AMBIGUOUS, place, "these commands fit no supported controller"),
             "name the controller with --chip; `lutc chips` lists them");
        return NULL;
    }
    Diagnostic *note =
        report(context, RULE_ASSUMED, place, "assuming the %s, from the commands%s%s", best->name,
               rivals.length > 0 ? "; they fit as well: " : "", text_string(&rivals));
    add_caveat(context, note, CAVEAT_ASSUMED, "%s", chip_assumption(context->arena, best));
    hint(context, note, "--chip names the controller");
    return best;
}
