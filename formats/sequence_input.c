#include "formats/sequence_input.h"

#include "analysis/controller/chip_guess.h"
#include "formats/seq.h"

bool project_from_sequence(Context *context, const Source *source, const Sequence *sequence,
                           const InputOptions *options, Project *project) {
    const Place place = {.source = source};
    const Chip *chip = options->chip != NULL ? options->chip : seq_named_chip(source);
    chip = chip != NULL ? chip : chip_guess(context, sequence, place);
    project->origin = ORIGIN_SEQUENCE;
    project->source = source;
    if (chip == NULL) {
        return false;
    }
    Bytes lut = {0};
    LIST_EACH (const Action, action, sequence) {
        lut = action->kind == ACTION_COMMAND && action->command == chip->lut_command ? action->data : lut;
    }
    Table *table = table_new(context->arena, chip, layout_guess(chip, lut), "sent", place);
    table->is_imported = true;
    table->sequences[SEQUENCE_INIT] = arena_copy(context->arena, sequence, sizeof *sequence);
    table_apply_sequence(context->arena, table, sequence);
    if (options->has_meaning) {
        table_set_meaning(table, options->meaning);
    }
    *LIST_PUSH(context->arena, &project->tables) = table;
    return true;
}
