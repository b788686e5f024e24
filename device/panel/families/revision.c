/* The UltraChip and four-colour controllers look alike on BUSY, so only the answer to REV separates them. It
   does not always: the UC8151c and UC8176 answer with a byte of their OTP, and no answer is published for the
   SSD2683 or the JD79665. */
#include "device/panel/families/families.h"

#include "lutc/chips/registry.h"
#include "otp/bytes.h"

enum { READ_TEMPERATURE = 0x40, READ_REVISION = 0x70, LONGEST_REVISION = 7 };
enum { HX8717_FIRST_BYTE = 0x06, HX8717_SECOND_BYTE = 0x05 };

void revision_write_probe(Arena *arena, const Chip *chip, bool can_read, Sequence *sequence) {
    (void)chip;
    if (!can_read) {
        return;
    }
    sequence_send(arena, sequence, READ_REVISION, NO_BYTES, "read the revision");
    sequence_add(arena, sequence, ACTION_READ, NULL)->amount = LONGEST_REVISION;
    sequence_send(arena, sequence, READ_TEMPERATURE, NO_BYTES, "read the temperature");
    sequence_add(arena, sequence, ACTION_WAIT, NULL);
    sequence_add(arena, sequence, ACTION_READ, NULL)->amount = 1;
}

static Family family_of_revision(Bytes revision) {
    /* On a four-colour chip the next bytes are numbers of the maker's, which could be an UltraChip's code. */
    if (revision.data[0] == HX8717_FIRST_BYTE) {
        return revision.data[1] == HX8717_SECOND_BYTE ? FAMILY_FOUR_COLOUR : FAMILY_COUNT;
    }
    for (size_t i = 0; i < chip_count(); i++) {
        const Revision known = chip_at(i)->revision;
        if (chip_at(i)->family == FAMILY_ULTRACHIP && known.code != 0 &&
            revision.data[known.byte] == known.code) {
            return FAMILY_ULTRACHIP;
        }
    }
    return FAMILY_COUNT;
}

Family revision_read_probe(const Replies *replies, Identity *identity) {
    const Bytes revision = first_answer(replies, READ_REVISION);
    const uint8_t degrees = first_answer(replies, READ_TEMPERATURE).data[0];
    const bool is_undriven = (degrees == 0x00 || degrees == 0xFF) && bytes_are_all(revision, degrees);
    if (is_undriven) {
        identity->read_fault = degrees == 0 ? "every bit reads 0" : "every bit reads 1";
        return FAMILY_COUNT;
    }
    const CommandInfo *command = chip_command(identity->chip, READ_REVISION);
    const bool is_shorter = command != NULL && command->read_bytes < revision.length;
    identity->reads_work = true;
    identity->revision = (Bytes){revision.data, is_shorter ? command->read_bytes : revision.length};
    identity->has_temperature = true;
    identity->sixteenths = sixteenths_of_degrees(degrees);
    return family_of_revision(revision);
}
