#include "formats/import/import.h"

#include "formats/import/find.h"

bool import_tables(Context *context, const Source *source, Bytes raw, const InputOptions *options,
                   Project *project) {
    FoundList tables = {0};
    project->origin = ORIGIN_TABLES;
    project->source = source;
    if (!find_tables(context, source, raw, options, false, &tables)) {
        return false;
    }
    LIST_EACH (Found *const, entry, &tables) {
        const Found *found = *entry;
        if (!found_report(context, found)) {
            return false;
        }
        const Chip *chip = options->chip != NULL ? options->chip : chip_at(0);
        if (chip == NULL || found->length < chip->layouts[0]->lut_bytes) {
            report(context, RULE_TABLE_LENGTH, found->place, "%zu bytes are too few", found->length);
            return false;
        }
        Table *table = table_new(context->arena, chip, chip->layouts[0], found->symbol, found->place);
        table_decode(context->arena, table, found->bytes);
        table->is_imported = true;
        table_set_meaning(table, options->meaning);
        *LIST_PUSH(context->arena, &project->tables) = table;
    }
    return true;
}
