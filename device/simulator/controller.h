/* A controller in software, at the level of commands: what it holds, and what each update really plays. */
#ifndef LUTC_DEVICE_SIMULATOR_CONTROLLER_H
#define LUTC_DEVICE_SIMULATOR_CONTROLLER_H

#include "analysis/figures.h"
#include "device/simulator/event.h"
#include "otp/image.h"

enum { NO_SLOT = -1, ALL_UNITS = -1 };

typedef enum { LUT_SOURCE_REGISTER, LUT_SOURCE_OTP, LUT_SOURCE_NONE } LutSource;

/* What one chip plays in an update. */
typedef struct {
    LutSource source;
    const char *origin; /* in words: "the LUT sent at line 5" */
    int slot;           /* in OTP, or NO_SLOT */
    Figures figures;    /* their table has the registers, and the LUT if its bytes are known */
    StringList unseen;  /* waveform settings whose values are not known; the table has their reset values */
} Play;

typedef struct {
    uint64_t number; /* from 1 */
    Moment moment;
    Play plays[CASCADE_UNITS];
    size_t play_count;  /* 2 only where the chips of a cascade play different things */
    const char *remark; /* or NULL */
    bool is_measured;   /* BUSY was captured from start to end */
    double measured_ms;
} Update;

typedef struct {
    const Chip *chip;
    Wiring wiring;
    const OtpImage *otp; /* what the part contains at the start; NULL where that is not known */
    bool has_sensor_reading;
    int32_t sensor_sixteenths;
    bool has_meaning; /* otherwise the display mode says what the rows mean */
    RowsMeaning meaning;
    bool checks_balance;
    /* Optional; called once for each update, when its BUSY time is over or cannot be measured. */
    void (*on_update)(void *state, const Update *update);
    void *state;
} ControllerOptions;

/* What an event did. Its strings and bytes last until the next event. */
typedef struct {
    const char *meaning; /* what the data asks for, where the chip's fields do not say it; or NULL */
    const char *remark;  /* what else came of it; or NULL */
    int unit;            /* of a cascade that it went to, or ALL_UNITS */
    bool is_pixel_data;
    bool is_answer;   /* the data after a captured command came from the chip */
    bool needs_wait;  /* the command makes the chip busy, or BUSY ends a pulse that no command explains */
    const Play *play; /* of the update that it starts; or NULL */
    Bytes answer;     /* to a `read`; empty where it is not known */
    double busy_ms;   /* at the end of a BUSY pulse that was no update; otherwise 0 */
} Effect;

typedef struct Controller Controller;

/* Until a reset comes, all that was not sent is unknown. Memory use does not grow with the input. */
Controller *controller_start(Context *context, const ControllerOptions *options)
    __attribute__((returns_nonnull));
Effect controller_take(Controller *controller, const Event *event);
/* Makes the findings that wait for the end, and frees the working memory. The state can still be read. */
void controller_finish(Controller *controller);

/* What the OTP contains now, burns included; NULL where that is not known. */
const OtpImage *controller_otp(const Controller *controller);
bool controller_has_seen_reset(const Controller *controller);
/* The LUT that a chip holds, if it was sent or read back whole; otherwise empty. One that comes in
   several commands is whole once all have come, or else when an update starts or the input ends. */
Bytes controller_seen_lut(const Controller *controller, CascadeUnit unit);
/* The registers and the LUT that a chip holds now. */
Table *controller_table(Arena *arena, const Controller *controller, CascadeUnit unit);
/* Whether a field shapes the waveform, as the rails and the rate do. */
bool is_waveform_field(const Field *field);

#endif
