/* Where in a source a finding about a table points. */
#include "analysis/rules/checks.h"

const Timelines *placed_timelines(const Table *table) {
    return table->written.count > 0 ? &table->written : &table->played;
}

Place place_or_table(Place place, const Table *table) {
    return place.source != NULL ? place : table->place;
}
