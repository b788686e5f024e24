#include "formats/panel/live_part.h"

#include "device/panel/read.h"

static OtpVerdict verdict_on_unread_part(const Context *context) {
    const Diagnostic *cause = NULL;
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        cause = cause == NULL && (*finding)->severity == SEVERITY_ERROR ? *finding : cause;
    }
    return (OtpVerdict){
        .result = OTP_FAIL,
        .part = PART_BAD_READING,
        .line = arena_printf(context->arena,
                             "FAIL: bad reading: keep this part, fix the error above, and read the part "
                             "again (%s)",
                             rule_info(cause != NULL ? cause->rule : RULE_WIRING)->name)};
}

static Acceptance read_and_accept(Context *context, const Bench *bench, AcceptanceRequest *request) {
    Context unreported = {.arena = context->arena};
    OtpImage *image = ARENA_NEW(context->arena, OtpImage);
    PartAnswers answers[PART_READINGS];
    if (!otp_input_read(&unreported, request->image, &request->image_options, image)) {
        report_all_again(context, &unreported);
        return (Acceptance){.verdict = otp_verdict_on_unreadable(context)};
    }
    if (request->crc16 != NULL) {
        otp_settings_change_crc(&image->settings, request->crc16);
    }
    if (!panel_read_part(context, bench, image, answers)) {
        return (Acceptance){image, verdict_on_unread_part(context)};
    }
    for (size_t i = 0; i < PART_READINGS; i++) {
        *LIST_PUSH(context->arena, &request->answers) = answers[i];
    }
    request->answers_from = bench->link->name;
    return otp_accept(context, request);
}

Acceptance live_part_accept(Context *context, const Bench *bench, AcceptanceRequest *request) {
    Acceptance acceptance = read_and_accept(context, bench, request);
    if (bench->link->is_simulated) {
        caveats_add(context->arena, &acceptance.verdict.caveats, CAVEAT_FOUND, "the part is simulated");
        acceptance.verdict.line = arena_printf(context->arena, "%s [simulated]", acceptance.verdict.line);
    }
    return acceptance;
}
