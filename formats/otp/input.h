/* OTP images as input, with the manifest that lies beside them. */
#ifndef LUTC_FORMATS_OTP_INPUT_H
#define LUTC_FORMATS_OTP_INPUT_H

#include "formats/import/dump.h"
#include "otp/image.h"

/* Whether the bytes have the size of an image: of the named chip's, if one is named. */
bool otp_input_recognise(Bytes bytes, const InputOptions *options);
/* Leaves -D and the selection to the caller. */
bool otp_input_load(Context *context, const char *path, const Dump *image, const InputOptions *options,
                    Project *project);

/* What the user says of an image. All zero reads IMAGE.xml if it is there, and otherwise assumes. */
typedef struct {
    InputOptions input; /* its chip and the meaning of rows are used, and by otp_input_read its -D */
    const char *manifest_path;
    bool ignores_manifest;
    const OtpLayout *layout;
    Bytes options_read; /* what command 0x2D returned; it gives the mode bits where no manifest does */
    const Panel *panel;
    const TemperatureRange *range; /* replaces only the panel's working range; or NULL */
} OtpInputOptions;

/* Checks the size and the manifest, and says what it had to assume. The rules are not run. */
bool otp_input_open(Context *context, const char *path, const Dump *dump, const OtpInputOptions *options,
                    OtpImage *image);
/* The same for a file or a buffer, with -D. */
bool otp_input_read(Context *context, Input input, const OtpInputOptions *options, OtpImage *image);

#endif
