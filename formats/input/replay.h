/* The events of a sequence or a capture, and the chip that they are for. */
#ifndef LUTC_FORMATS_INPUT_REPLAY_H
#define LUTC_FORMATS_INPUT_REPLAY_H

#include "device/simulator/controller.h"
#include "formats/capture/spi.h"
#include "formats/input/driver_input.h"

typedef struct {
    const Source *source;
    const Chip *chip;
    bool chip_is_guessed;
    Wiring wiring;
    Spi *spi; /* NULL for a sequence */
    const Sequence *sequence;
    const DriverInput *driver; /* that the sequence was read from; or NULL */
    LIST(Event) ahead;         /* of a capture, read to tell its chip */
    size_t given;
} Replay;

/* Whether a stream is a VCD or CSV capture, or the options say that it is. The stream stays unread. */
bool capture_recognise(const Stream *stream, const InputOptions *options);
/* All three take the chip from the options, a sequence's `# chip:` comment or the commands. */
bool replay_open(Context *context, Stream *stream, const InputOptions *options, Replay *replay);
bool replay_sequence(Context *context, const Source *source, const Sequence *sequence,
                     const InputOptions *options, Replay *replay);
bool replay_capture(Context *context, Stream *stream, const InputOptions *options, Replay *replay);
/* `shows_picture` is as for driver_input_read. */
bool replay_driver(Context *context, const Source *source, const InputOptions *options, bool shows_picture,
                   Replay *replay);
/* Passes on the controller's findings. Where a driver's LUT commands are not all known, those about the LUT
 * are notes. */
void replay_report(Context *context, const Replay *replay, const Context *findings);
/* False at the end or after an error. The event's data lasts until the next call. */
bool replay_next(Replay *replay, Event *event);
/* What a controller needs to know of the input and the options. */
ControllerOptions replay_controller_options(const Replay *replay, const InputOptions *options);
/* Adds an event as a host would do it again: in a capture, answers become `read`, and `wait` follows each
   command that makes the chip busy. Comments stand for pixel data that is not kept. */
void replay_add_actions(Arena *arena, const Replay *replay, const Event *event, const Effect *effect,
                        bool keeps_pixels, Sequence *sequence);

#endif
