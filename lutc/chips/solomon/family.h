/* What the Solomon controllers share: code tables and the hooks of their descriptors. */
#ifndef LUTC_CHIPS_SOLOMON_FAMILY_H
#define LUTC_CHIPS_SOLOMON_FAMILY_H

#include "lutc/chips/solomon/opcodes.h"
#include "lutc/model/table.h"

extern const Scale solomon_vgh;
extern const Scale solomon_vsh;
extern const Scale solomon_vsl_from_5_v;
extern const Scale solomon_vsl_from_9_v;
extern const Scale solomon_vcom;
extern const Scale solomon_end;
extern const Scale solomon_border;
extern const Scale solomon_sensor;
extern const Scale solomon_ram_option;
extern const Scale solomon_source_range;
extern const Scale solomon_soft_start_time;
extern const Scale solomon_rates;

enum { SOLOMON_FULL_TAIL_BYTES = 6 };
/* EOPT, VGH, VSH1, VSH2, VSL, VCOM */
extern const TailByte solomon_full_tail[SOLOMON_FULL_TAIL_BYTES];

/* Members of every descriptor but the SSD1608's. The VCOM row's fourth level has a name on some, else NULL.
 */
#define SOLOMON_TWO_PLANE_MEMBERS(fourth_vcom_level)                                                         \
    .family = FAMILY_SOLOMON, .high_drives_black = true,                                                     \
    .level_names = {[ROW_SOURCE] = {"VSS", "VSH1", "VSL", "VSH2"},                                           \
                    [ROW_VCOM] = {"DC", "VSH1", "VSL", fourth_vcom_level}},                                  \
    .rails = solomon_rails, .write_sequence = solomon_write_sequence

/* What switching the rails on and off takes on one chip. */
typedef struct {
    int32_t power_up_ms; /* with the soft start at its reset value */
    Evidence power_up_evidence;
    Evidence evidence; /* of the other figures, which are the SSD1681's */
} PowerTimes;

Rails solomon_rails(const Table *table);
void solomon_check(Context *context, const Table *table);
uint8_t solomon_update_control(const Table *table);
void solomon_add_overheads(Arena *arena, const Table *table, uint8_t update_control, PowerTimes times,
                           OverheadList *overheads);
/* For a chip on which nobody has published measurements. */
void solomon_add_sibling_overheads(Arena *arena, const Table *table, uint8_t update_control,
                                   OverheadList *overheads);

bool solomon_write_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence);
/* The LUT and every register that shapes it: rails, end option, line timing, and VCOM if that is set. */
bool solomon_write_waveform(Context *context, const Table *table, Sequence *sequence);

/* Whether VCOM swings on a chip whose datasheet then asks for command 0x2B. */
bool solomon_needs_vcom_control(const Table *table);

/* For chips with the fields `gates`, `dummy_lines` and `line_time`. */
bool solomon_set_line_timing(Context *context, Table *table, int64_t millihertz, Place place);
int64_t solomon_line_timing_ticks(const Table *table);

#endif
