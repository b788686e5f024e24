/* The code tables that several Solomon datasheets have in common. */
#include "lutc/chips/solomon/family.h"

static const Span vgh_spans[] = {{0x03, 0x17, 1, 10000, 500}, {0x00, 0x00, 1, 20000, 0}};
const Scale solomon_vgh = SCALE_OF_SPANS(UNIT_MV, vgh_spans);

static const Span vsh_spans[] = {{0x8E, 0xCE, 1, 2400, 100}, {0x23, 0x4B, 1, 9000, 200}};
const Scale solomon_vsh = SCALE_OF_SPANS(UNIT_MV, vsh_spans);

static const Span vsl_from_5_v_spans[] = {{0x0A, 0x3A, 2, -5000, -500}};
const Scale solomon_vsl_from_5_v = SCALE_OF_SPANS(UNIT_MV, vsl_from_5_v_spans);

static const Span vsl_from_9_v_spans[] = {{0x1A, 0x3A, 2, -9000, -500}};
const Scale solomon_vsl_from_9_v = SCALE_OF_SPANS(UNIT_MV, vsl_from_9_v_spans);

static const Span vcom_spans[] = {{0x08, 0x78, 4, -200, -100}};
const Scale solomon_vcom = SCALE_OF_SPANS(UNIT_MV, vcom_spans);

static const Choice end_choices[] = {{SOLOMON_END_NORMAL, "normal"}, {SOLOMON_END_HOLD, "hold"}};
const Scale solomon_end = SCALE_OF_CHOICES(end_choices);

static const Choice border_choices[] = {
    {0xC0, "floating"}, {0x80, "vcom"}, {0x40, "vss"},  {0x50, "vsh1"}, {0x60, "vsl"},
    {0x70, "vsh2"},     {0x00, "lut0"}, {0x01, "lut1"}, {0x02, "lut2"}, {0x03, "lut3"},
};
const Scale solomon_border = SCALE_OF_CHOICES(border_choices);

static const Choice sensor_choices[] = {{SOLOMON_SENSOR_EXTERNAL, "external"},
                                        {SOLOMON_SENSOR_INTERNAL, "internal"}};
const Scale solomon_sensor = SCALE_OF_CHOICES(sensor_choices);

static const Choice ram_choices[] = {{0x0, "normal"}, {SOLOMON_RAM_AS_ZERO, "zero"}, {0x8, "inverted"}};
const Scale solomon_ram_option = SCALE_OF_CHOICES(ram_choices);

static const Choice source_range_choices[] = {{0, "all"}, {1, "inner"}};
const Scale solomon_source_range = SCALE_OF_CHOICES(source_range_choices);

static const Span soft_start_spans[] = {{0, 3, 1, 10000000, 10000000}};
const Scale solomon_soft_start_time = SCALE_OF_SPANS(UNIT_NS, soft_start_spans);

/* From the SSD1680A's datasheet. No datasheet lists code 0. */
static const Span rate_spans[] = {{1, 8, 1, 25000, 25000}, {9, 15, 1, 37500, 25000}};
const Scale solomon_rates = SCALE_OF_SPANS(UNIT_MILLIHERTZ, rate_spans);

const TailByte solomon_full_tail[SOLOMON_FULL_TAIL_BYTES] = {
    {SOLOMON_END_OPTION, 0},     {SOLOMON_GATE_VOLTAGE, 0},   {SOLOMON_SOURCE_VOLTAGE, 0},
    {SOLOMON_SOURCE_VOLTAGE, 1}, {SOLOMON_SOURCE_VOLTAGE, 2}, {SOLOMON_VCOM, 0},
};
