/* Tables in devicetree sources, with the voltages that stand beside them in Zephyr's bindings. */
#ifndef LUTC_FORMATS_IMPORT_SOURCE_DEVICETREE_H
#define LUTC_FORMATS_IMPORT_SOURCE_DEVICETREE_H

#include "formats/import/source/tables.h"

void scan_devicetree(Reading *reading, SourceTableList *tables);

#endif
