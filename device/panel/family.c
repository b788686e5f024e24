#include "device/panel/family.h"

#include "device/panel/families/families.h"

static const PanelFamily *const families[FAMILY_COUNT] = {
    [FAMILY_SOLOMON] = &solomon_panel,
    [FAMILY_FOUR_COLOUR] = &four_colour_panel,
    [FAMILY_ULTRACHIP] = &ultrachip_panel,
};

const PanelFamily *panel_family(Family family) {
    return families[family];
}
