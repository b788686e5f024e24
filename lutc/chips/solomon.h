/* What the Solomon controllers share: opcodes, code tables and the hooks of their descriptors. */
#ifndef LUTC_CHIPS_SOLOMON_H
#define LUTC_CHIPS_SOLOMON_H

#include "lutc/table.h"

enum {
    SOLOMON_DRIVER_OUTPUT = 0x01,
    SOLOMON_GATE_VOLTAGE = 0x03,
    SOLOMON_SOURCE_VOLTAGE = 0x04,
    SOLOMON_SOFT_START = 0x0C,
    SOLOMON_DEEP_SLEEP = 0x10,
    SOLOMON_DATA_ENTRY = 0x11,
    SOLOMON_SOFTWARE_RESET = 0x12,
    SOLOMON_SENSOR = 0x18,
    SOLOMON_ACTIVATE = 0x20,
    SOLOMON_RAM_OPTIONS = 0x21,
    SOLOMON_UPDATE_CONTROL = 0x22,
    SOLOMON_VCOM = 0x2C,
    SOLOMON_WRITE_LUT = 0x32,
    SOLOMON_DUMMY_LINES = 0x3A,
    SOLOMON_LINE_TIME = 0x3B,
    SOLOMON_BORDER = 0x3C,
    SOLOMON_END_OPTION = 0x3F,
    SOLOMON_X_WINDOW = 0x44,
    SOLOMON_Y_WINDOW = 0x45,
    SOLOMON_X_COUNTER = 0x4E,
    SOLOMON_Y_COUNTER = 0x4F,
    SOLOMON_ANALOG_BLOCK = 0x74,
    SOLOMON_DIGITAL_BLOCK = 0x7E,
    SOLOMON_FILLER = FIRST_UNSENT_REGISTER, /* tail bytes that mean nothing */
    SOLOMON_PICTURE_WIDTH,
};

/* Values of the update control register. Neither has bit 4, which loads the OTP over the LUT. */
enum { SOLOMON_PLAY_MODE_1 = 0xC7, SOLOMON_PLAY_MODE_2 = 0xCF };
enum { SOLOMON_END_NORMAL = 0x22, SOLOMON_END_HOLD = 0x07 };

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
    .family = FAMILY_SOLOMON, .lut_command = SOLOMON_WRITE_LUT, .high_drives_black = true,                   \
    .level_names = {[ROW_SOURCE] = {"VSS", "VSH1", "VSL", "VSH2"},                                           \
                    [ROW_VCOM] = {"DC", "VSH1", "VSL", fourth_vcom_level}},                                  \
    .rails = solomon_rails, .check = solomon_check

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

/* The sleep sequence asks for the first deep sleep mode. */
bool solomon_write_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence);
void solomon_write_sleep(Arena *arena, uint8_t sleep_mode, Sequence *sequence);
/* The LUT and every register that shapes it: rails, end option, line timing, and VCOM if that is set. */
bool solomon_write_waveform(Context *context, const Table *table, Sequence *sequence);

/* For chips with the fields `gates`, `dummy_lines` and `line_time`. */
bool solomon_set_line_timing(Context *context, Table *table, int64_t millihertz, Place place);
int64_t solomon_line_timing_ticks(const Table *table);

#endif
