/* The state of the software controller, shared by its parts and by the model of each family. */
#ifndef LUTC_DEVICE_SIMULATOR_MODEL_H
#define LUTC_DEVICE_SIMULATOR_MODEL_H

#include "device/simulator/controller.h"

typedef enum { LUT_UNSEEN, LUT_EMPTY, LUT_SENT, LUT_LOADED } LutState;

typedef struct {
    LutState state;
    Moment moment;                /* of the write, load or reset that left it so */
    bool is_known;                /* every byte */
    unsigned sent_segments;       /* bit n: segment n was sent whole */
    unsigned fresh_segments;      /* sent since the upload was last complete, or ran */
    bool was_read;                /* by the host, whole */
    uint8_t bytes[MAX_LUT_BYTES]; /* in the segments of chip_lut_registers */
    int slot;
    const char *load_conditions; /* of a load from OTP: "mode 1, 25 C" */
} LutRegister;

typedef struct {
    bool is_expected; /* a command has made the chip busy, and nothing shows that it is over */
    uint8_t command;
    Moment since;
    double least_ms; /* that it can take; 0 where nothing is known */
    double waited_ms;
    bool is_reported;
    bool pin_is_busy;
    bool pin_was_idle; /* so the start of this pulse was captured */
    double pin_since_ms;
} Busy;

typedef enum { LOST_TO_WRITE, LOST_TO_RESET, LOST_TO_OTP } LossCause;

/* A value that the host sent and no update has used. */
typedef struct {
    bool exists;
    uint32_t code;
    int unit;
    Moment moment;
    LossCause cause;
    Moment lost_at;
    bool lut_followed; /* a LUT was sent after it, and may have brought its own value */
} SentValue;

typedef struct {
    SentValue waiting;
    SentValue lost;
} WatchedValue;

/* The last play worked out, which most updates repeat. */
typedef struct {
    Arena arena;
    Bytes key;
    Play play;
} PlayCache;

typedef struct {
    void *(*start)(Arena *arena, const ControllerOptions *options);
    void (*reset)(Controller *controller);
    /* Called after the registers, or the LUT register, have taken the data. */
    void (*command)(Controller *controller, const Event *event, Effect *effect);
    /* Optional: what the host reads after the last command; empty where it is not known. */
    Bytes (*read)(Controller *controller, size_t count);
    /* Whether a command may be sent while the chip is busy. */
    bool (*is_harmless)(uint8_t command);
} Model;

extern const Model solomon_model;
extern const Model four_colour_model;
extern const Model ultrachip_model;

struct Controller {
    Update update;
    PlayCache caches[CASCADE_UNITS];
    char origins[CASCADE_UNITS][160]; /* of the update's plays */

    Context *context;
    ControllerOptions options;
    const Chip *chip;
    const Model *model;
    void *model_state;
    Arena scratch; /* emptied before each event */
    Moment now;
    uint64_t finding_counts[RULE_COUNT];
    StringList balance_findings;

    OtpImage *otp;      /* a copy of the one in the options; or NULL */
    uint8_t *otp_bytes; /* its bytes, which a burn changes */
    Table *settings;    /* holds only registers */
    LutRegister luts[CASCADE_UNITS];
    WatchedValue *watched_fields; /* by the chip's fields */
    WatchedValue watched_lut;
    Busy busy;
    Moment asleep_since;

    Action routing; /* the command that chose `unit` */
    uint8_t routing_data[MAX_REGISTER_BYTES];
    int unit;
    int last_command; /* -1 before the first */

    bool reset_was_seen;
    bool tail_is_unseen; /* a load from an unknown OTP has set the registers that follow the LUT */
    bool vcom_is_unseen; /* the chip has put a value of its own into the VCOM register */
    bool is_asleep;
    bool in_program_mode; /* until a hardware reset */
    bool update_is_open;
};

/* controller.c */
bool unit_is_addressed(const Controller *controller, CascadeUnit unit);
void controller_reset(Controller *controller);
void controller_sleep(Controller *controller);
/* What the sensor reads: 25 C unless the options say. Whole degrees are rounded down. */
int32_t sensor_sixteenths(const Controller *controller);
int sensor_degrees(const Controller *controller);

/* findings.c. After the first few of a rule, findings are only counted. `fix` may be NULL. */
void finding(Controller *controller, Severity severity, Rule rule, Moment moment, const char *fix,
             const char *format, ...) PRINTF_LIKE(6, 7);
bool finding_would_be_listed(const Controller *controller, Rule rule);
void findings_finish(Controller *controller);
/* "line 5" or "12.345 ms" */
const char *when(Controller *controller, Moment moment);
/* "0x32 (write_lut)" */
const char *command_title(Controller *controller, uint8_t command);

/* busy.c */
/* Passes the open update on, once its BUSY time is over or cannot be measured. */
void update_close(Controller *controller);
void busy_begin(Controller *controller, double least_ms, Effect *effect);
void busy_take_pin(Controller *controller, bool is_high, Effect *effect);
void busy_take_pause(Controller *controller, const Action *action);
void busy_check_action(Controller *controller, const Action *action);

/* lost_settings.c */
void watch_sent_fields(Controller *controller, const Action *action);
void watch_sent_lut(Controller *controller, bool is_different);
/* Call it once the registers hold their new values. */
void watch_loss(Controller *controller, LossCause cause);
/* A command other than an update has used the settings. */
void watch_forget_fields(Controller *controller);
/* Reports what was lost before the update that starts now, or before the end. */
void watch_report_losses(Controller *controller, bool lut_is_missing);
void watch_finish(Controller *controller);

/* update.c */
typedef struct {
    int control; /* the 0x22 value, or OWN_UPDATE_CONTROL */
    RowsMeaning meaning;
    const LutRegister *luts[CASCADE_UNITS]; /* NULL for a chip that does not take part */
    const char *remark;
} UpdateRequest;

/* No more segments will join those that have been sent. */
void end_uploads(Controller *controller);
void update_start(Controller *controller, const UpdateRequest *request, Effect *effect);

#endif
