/* What the `otp` and `crc` commands share. */
#ifndef LUTC_CLI_CMD_OTP_H
#define LUTC_CLI_CMD_OTP_H

#include "cli/cli.h"
#include "formats/otp/input.h"

/* clang-format off */
/* Read by cli_otp_open. */
#define IMAGE_OPTIONS \
    {"manifest", 0, "FILE", "the image's manifest, if it is not IMAGE.xml"}, \
    {"no-manifest", 0, NULL, "take the image alone, even if a manifest lies beside it"}, \
    {"options", 0, "BYTES", "what command 0x2D returned, in hex or as a file: the slots' display modes"}, \
    {"layout", 0, "FILE", "the OTP map of a chip that has no public one"}, \
    {"panel", 0, "NAME", "a built-in panel, whose working temperatures must be covered"}, \
    {"range", 0, "LOW..HIGH", "the working temperatures, in degrees Celsius"}

/* Read by cli_crc_changes. */
#define CRC_OPTIONS \
    {"poly", 0, "N", "the CRC-16's polynomial, without its top term (0x1021)"}, \
    {"init", 0, "N", "its initial value (0xFFFF)"}, \
    {"xorout", 0, "N", "its final XOR (0x0000)"}, \
    {"reflect", 0, NULL, "reflect its input and output"}, \
    {"length", 0, "BYTES", "how many bytes it covers, if not just the file"}, \
    {"fill", 0, "BYTE", "what follows the file up to that length (0x00)"}
/* clang-format on */

/* The value of option `name` is bytes in hex, or a file of them. */
bool cli_bytes(Invocation *invocation, const char *name, const char *text, Bytes *bytes);
/* Reports the first of these options that was given. `names` ends with NULL, and `reason` follows "cannot be
 * used". */
bool cli_refuse_unused(Invocation *invocation, const char *const *names, const char *reason);
/* All but --options. */
bool cli_otp_options(Invocation *invocation, OtpInputOptions *options);
/* Opens the first operand as an image. The rules are not run. */
bool cli_otp_open(Invocation *invocation, OtpImage *image);
bool cli_crc_changes(Invocation *invocation, CrcChanges *changes);

#endif
