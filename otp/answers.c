#include "otp/answers.h"

#include "otp/family.h"

#include <string.h>

void otp_answers_keep(Arena *arena, const Chip *chip, uint8_t command, Bytes answer, PartAnswers *answers) {
    Bytes *const kept[ANSWER_KINDS] = {&answers->options, &answers->user_id, &answers->crc, &answers->ram};
    for (AnswerKind kind = 0; kind < ANSWER_KINDS; kind++) {
        if (command != 0 && command == otp_family(chip)->answer_opcodes[kind]) {
            *kept[kind] = (Bytes){arena_copy(arena, answer.data, answer.length), answer.length};
        }
    }
}

Bytes otp_answers_image(const Chip *chip, const PartAnswers *answers) {
    const size_t dummy = otp_dummy_bytes(chip);
    return answers->ram.length > dummy ? bytes_at(answers->ram, (Extent){dummy, answers->ram.length - dummy})
                                       : NO_BYTES;
}

size_t otp_answer_length(const Chip *chip, AnswerKind kind) {
    const uint8_t opcode = otp_family(chip)->answer_opcodes[kind];
    const CommandInfo *info = opcode != 0 ? chip_command(chip, opcode) : NULL;
    return info != NULL ? info->read_bytes : 0;
}

size_t otp_dummy_bytes(const Chip *chip) {
    return otp_outline(chip)->lacks_dummy_byte ? 0 : 1;
}

bool otp_command_programs(const Chip *chip, uint8_t opcode) {
    const Bytes opcodes = otp_family(chip)->program_opcodes;
    return opcodes.length > 0 && memchr(opcodes.data, opcode, opcodes.length) != NULL;
}
