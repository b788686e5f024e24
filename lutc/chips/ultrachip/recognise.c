/* How well a list of commands fits one UltraChip controller.

   The family shows in commands that neither the Solomon nor the four-colour chips take in that form. Within
   the family, a misfit is what the chip cannot take at all: an unknown command, too many bytes, a size beyond
   its pins. Weaker signs only rank the chips: bits and codes that mean nothing on this one, and rows that do
   not read well in its groups. Each opcode counts once. */
#include "lutc/chips/ultrachip/family.h"

#include "lutc/chips/solomon/opcodes.h"

enum { MISFIT = -8, ODD_LENGTH = -4, ROW_READS_BADLY = -2, ODD_VALUE = -2, UNUSUAL_LENGTH = -1 };
/* An older format, with eight rows of this length. */
enum { OLD_ROW_BYTES = 15, LONGEST_ROW_BYTES = 64 };

static bool is_row(const Action *action) {
    return action->command >= UC_LUTC && action->command <= UC_LUTBB;
}

static bool shows_family(const Action *action, bool has_panel_setting) {
    const size_t length = action->data.length;
    switch (action->command) {
    case UC_DTM2:
        return true;
    case UC_PSR:
        return length == 1;
    case UC_TRES:
        return length == 3;
    case UC_DRF:
        return length == 0 && has_panel_setting;
    default:
        return is_row(action) && action->command != UC_LUTBB && length >= UC_SHORT_GROUP_BYTES &&
               length <= LONGEST_ROW_BYTES;
    }
}

/* Command 0x20 starts a Solomon update, and sends the whole LUT of a four-colour chip. */
static bool shows_other_family(const Action *action) {
    const size_t length = action->data.length;
    return action->command == SOLOMON_WRITE_LUT ||
           (action->command == UC_LUTC && (length == 0 || length == MAX_LUT_BYTES));
}

static bool is_of_family(const Sequence *sequence) {
    const bool has_panel_setting = sequence_sends(sequence, UC_PSR) || sequence_sends(sequence, UC_CDI);
    bool is_shown = false;
    LIST_EACH (const Action, action, sequence) {
        if (action->kind != ACTION_COMMAND) {
            continue;
        }
        if (shows_other_family(action)) {
            return false;
        }
        is_shown |= shows_family(action, has_panel_setting);
    }
    return is_shown;
}

/* Read in the right groups, a row has nothing but zeros from its first ending group on. */
static bool reads_well(const LutLayout *layout, Bytes row) {
    const size_t end = ultrachip_row_end(layout, row);
    return end == 0 || bytes_are_zero_from(row, end - ultrachip_group_bytes(layout));
}

static bool has_other_groups(const Chip *chip, Bytes row) {
    const LutLayout *own = chip->layouts[0];
    const bool is_long = ultrachip_group_bytes(own) == UC_LONG_GROUP_BYTES;
    return !reads_well(own, row) && reads_well(is_long ? &uc8179_black_white : &uc8253_black_white, row);
}

static int score_row(const Chip *chip, const CommandInfo *command, Bytes row) {
    const LutLayout *layout = chip->layouts[0];
    if (row.length == OLD_ROW_BYTES) {
        return MISFIT;
    }
    const bool is_whole = row.length == layout_segment(layout, command->opcode)->length;
    const bool is_odd =
        row.length > command->max_bytes || (!is_whole && row.length % ultrachip_group_bytes(layout) != 0);
    return (has_other_groups(chip, row) ? ROW_READS_BADLY : 0) + (is_odd ? ODD_LENGTH : 0);
}

static uint32_t largest(const Chip *chip, const char *name) {
    return chip_field(chip, name)->scale->spans[0].last_code;
}

static int score_fields(const Chip *chip, const Action *action) {
    Registers sent = {0};
    Registers understood = {0};
    int score = 0;
    registers_write(&sent, action->command, 0, action->data, NO_PLACE);
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command != action->command || field_end_byte(field) > action->data.length) {
            continue;
        }
        const uint32_t code = field_code(field, &sent);
        field_set(field, &understood, code, NO_PLACE);
        if (field->scale != NULL && !scale_lists(field->scale, code)) {
            score += action->command == UC_TRES ? MISFIT : ODD_VALUE;
        }
    }
    for (size_t i = 0; i < action->data.length && understood.count > 0; i++) {
        score += understood.entries[0].bytes[i] != action->data.data[i] ? ODD_VALUE : 0;
    }
    return score;
}

/* The last source of a partial window must exist. */
static int score_window(const Chip *chip, Bytes data) {
    const bool is_wide = chip_field(chip, "width")->width > 8;
    const uint32_t last = is_wide ? (uint32_t)data.data[2] << 8 | data.data[3] : data.data[1];
    return last < largest(chip, "width") ? 0 : ODD_VALUE;
}

static int score_command(const Chip *chip, const Action *action) {
    const CommandInfo *command = chip_command(chip, action->command);
    const size_t length = action->data.length;
    if (command == NULL) {
        /* Four-grey drivers send a border row to chips that have none. */
        return action->command == UC_LUTBD ? UNUSUAL_LENGTH : MISFIT;
    }
    if (is_row(action)) {
        return score_row(chip, command, action->data);
    }
    if (command->read_bytes > 0) {
        return 0;
    }
    if (command->max_bytes == ANY_LENGTH) {
        return length > (size_t)largest(chip, "width") / 8 * largest(chip, "height") ? ODD_VALUE : 0;
    }
    /* Drivers leave the end of a setting out, but a short size or window would be misread. */
    const bool is_geometry =
        action->command == UC_TRES || action->command == UC_GSST || action->command == UC_PTL;
    if (length < command->min_bytes) {
        return is_geometry ? MISFIT : ODD_LENGTH;
    }
    if (length > command->max_bytes) {
        return MISFIT;
    }
    return action->command == UC_PTL ? score_window(chip, action->data) : score_fields(chip, action);
}

CommandsFit ultrachip_fit_commands(const Chip *chip, const Sequence *sequence) {
    CommandsFit fit = {.is_of_family = is_of_family(sequence)};
    int best[UINT8_MAX + 1] = {0};
    bool is_seen[UINT8_MAX + 1] = {false};
    bool has_foreign_row = false;
    for (size_t i = 0; i < sequence->count && fit.is_of_family; i++) {
        const Action *action = &sequence->items[i];
        if (action->kind == ACTION_COMMAND) {
            const int score = score_command(chip, action);
            /* One good use clears a setting, but every row and plane must fit. */
            const bool counts = is_row(action) || action->command == UC_DTM1 || action->command == UC_DTM2
                                    ? score < best[action->command]
                                    : score > best[action->command];
            if (counts || !is_seen[action->command]) {
                best[action->command] = score;
            }
            is_seen[action->command] = true;
            has_foreign_row |= is_row(action) && has_other_groups(chip, action->data);
        }
    }
    for (size_t opcode = 0; opcode <= UINT8_MAX; opcode++) {
        fit.score += best[opcode];
        fit.misfits[opcode] = best[opcode] <= MISFIT;
    }
    /* A table may have leftovers after its end, so all such rows together are only one misfit. */
    fit.misfits[UC_LUTC] |= has_foreign_row;
    return fit;
}
