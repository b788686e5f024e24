/* An update of a replay as JSON. */
#ifndef LUTC_VIEWS_JSON_TRACE_H
#define LUTC_VIEWS_JSON_TRACE_H

#include "device/simulator/controller.h"
#include "views/json/values.h"

json_t *update_json(Wiring wiring, const Update *update);

#endif
