/* What a part answers to its read sequence, and which commands would change it. */
#ifndef LUTC_OTP_ANSWERS_H
#define LUTC_OTP_ANSWERS_H

#include "lutc/model/chip.h"

/* The short answers come first. */
typedef enum { ANSWER_OPTIONS, ANSWER_USER_ID, ANSWER_CRC, ANSWER_DUMP, ANSWER_KINDS } AnswerKind;

/* Each is empty if it was not read, or is not known. */
typedef struct {
    Bytes options;
    Bytes user_id;
    Bytes ram; /* the dump as it was read, with any dummy byte */
    Bytes crc;
} PartAnswers;

/* Copies what was read after `command`, if that is one of the answers. */
void otp_answers_keep(Arena *arena, const Chip *chip, uint8_t command, Bytes answer, PartAnswers *answers);
/* The dump without its dummy byte. */
Bytes otp_answers_image(const Chip *chip, const PartAnswers *answers);
/* Of a short answer; 0 if the chip does not give it. */
size_t otp_answer_length(const Chip *chip, AnswerKind kind);
/* How many bytes a read gives before address 0. */
size_t otp_dummy_bytes(const Chip *chip);
/* Whether the command burns OTP, or prepares the chip for that. */
bool otp_command_programs(const Chip *chip, uint8_t opcode);

#endif
