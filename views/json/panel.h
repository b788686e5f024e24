/* Jobs on a connected panel as JSON. docs/panel.md lists the keys. Each function gives a new object. */
#ifndef LUTC_VIEWS_JSON_PANEL_H
#define LUTC_VIEWS_JSON_PANEL_H

#include "device/panel/read.h"
#include "device/panel/run.h"
#include "formats/panel/sweep.h"
#include "views/json/values.h"

json_t *link_json(Arena *arena, const Link *link);
json_t *identity_json(Arena *arena, const Identity *identity);
/* Of a show that has run. */
json_t *shown_json(Arena *arena, const Shown *shown);
json_t *impulse_sum_json(const ImpulseSum *sum);
json_t *sweep_json(Arena *arena, const Sweep *sweep);
json_t *run_result_json(Arena *arena, const RunResult *result);
json_t *factory_otp_json(Arena *arena, const FactoryOtp *otp);

#endif
