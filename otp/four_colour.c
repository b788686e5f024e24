/* The OTP map of the four-colour chips is not public, so lutc can only read it as a run of bytes. */
#include "lutc/chips/four_colour/opcodes.h"
#include "otp/family.h"

static bool read_otp(Context *context, const OtpImage *image, Sequence *sequence) {
    Arena *arena = context->arena;
    sequence_add(
        arena, sequence, ACTION_COMMENT,
        "READ BACK. The command is from the datasheet and is untested; the size of the OTP is not public.");
    sequence_add(arena, sequence, ACTION_RESET, NULL);
    sequence_add(arena, sequence, ACTION_WAIT, NULL);
    sequence_send(arena, sequence, OP_ROTP, NO_BYTES,
                  "a dummy byte, then the OTP from address 0: for --readback");
    sequence_add(arena, sequence, ACTION_READ, NULL)->amount = (uint32_t)image->bytes.length + 1;
    return true;
}

static const uint8_t program_opcodes[] = {OP_PGM, OP_APG};

const OtpFamily four_colour_otp = {
    .read = read_otp,
    .read_opcode = OP_ROTP,
    .answer_opcodes = {[ANSWER_DUMP] = OP_ROTP},
    .program_opcodes = {program_opcodes, sizeof program_opcodes},
};
