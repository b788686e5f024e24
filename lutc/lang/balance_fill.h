/* Works out the drive that a `balance` statement stands for. */
#ifndef LUTC_LANG_BALANCE_FILL_H
#define LUTC_LANG_BALANCE_FILL_H

#include "lutc/model/table.h"

/* `statement` is an empty repeat of one run somewhere in table->written, in the timeline of `rows`; its
   drive holds the rate and XON in force, and the repeats around it play it `runs` times. Fills its body with
   the strokes and reports them. The table's rows, meaning, registers and budgets are final. */
bool balance_fill(Context *context, const Table *table, RowSet rows, Step *statement, uint64_t runs);

#endif
