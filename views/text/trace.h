/* A replay in words and units. The functions add whole lines, and take working memory from the text's arena.
 */
#ifndef LUTC_VIEWS_TEXT_TRACE_H
#define LUTC_VIEWS_TEXT_TRACE_H

#include "device/simulator/controller.h"

void trace_describe_event(Text *out, const Chip *chip, Wiring wiring, const Event *event,
                          const Effect *effect);
void trace_describe_update(Text *out, Wiring wiring, const Update *update);
/* The counts, and what the input could not show. */
void trace_describe_end(Text *out, Wiring wiring, uint64_t commands, uint64_t updates, bool starts_midway);

#endif
