/* OTP images, verdicts and CRCs as JSON. docs/otp.md lists the keys. */
#ifndef LUTC_VIEWS_JSON_OTP_H
#define LUTC_VIEWS_JSON_OTP_H

#include "otp/crc_solver.h"
#include "otp/verdict.h"
#include "views/json/values.h"

json_t *otp_image_json(Arena *arena, const OtpImage *image);
/* The slot for each stretch of temperature, in both modes. */
json_t *otp_selection_json(Arena *arena, const OtpImage *image);
/* `slot` is what otp_select gave. */
json_t *otp_choice_json(Arena *arena, const OtpImage *image, int slot);
json_t *otp_verdict_json(Arena *arena, const OtpVerdict *verdict);
json_t *crc_parameters_json(CrcParameters parameters);
json_t *crc_solutions_json(const CrcSolutions *result);

#endif
