#include "otp/solomon/operations.h"

/* What is burnt apart from the image belongs to no table, so `table` lends its waivers and its place. */
static void check_cells(Context *context, const OtpImage *image, const Table *table) {
    const OtpMap *map = image->chip->otp;
    const OtpSettings *settings = &image->settings;
    const Field *vcom = chip_field_with_role(image->chip, FIELD_VCOM);
    for (size_t byte = 0; byte < map_option_bytes(map); byte++) {
        const unsigned bits = settings->options[byte] & map_reserved_option_bits(map, byte);
        if (bits != 0) {
            table_report_as(context, table, SEVERITY_ERROR, RULE_RESERVED_CODE, image->place,
                            "the %s reserves bits 0x%02X of byte %zu of the options (0x37)%s",
                            image->chip->name, bits, byte,
                            byte == 0 && (bits & SPARE_VCOM_BIT) != 0 ? ": it has no spare_vcom" : "");
        }
    }
    if (settings->has_vcom && vcom->evidence == EVIDENCE_DATASHEET &&
        !scale_lists(vcom->scale, settings->vcom_code)) {
        hint(context,
             table_report(context, table, RULE_VOLTAGE_CODE, image->place,
                          "the %s's datasheet does not list code 0x%02X, which is meant for its VCOM cell",
                          image->chip->name, settings->vcom_code),
             "set `vcom` in the `otp` block to a listed value");
    }
}

const OtpFamily solomon_otp = {
    .slots = &solomon_slots,
    .assemble = solomon_assemble,
    .check_cells = check_cells,
    .program = solomon_program,
    .read = solomon_read,
    .probe = solomon_probe,
    .read_opcode = SOLOMON_LOAD_IMAGE,
    .crc_opcode = SOLOMON_COMPUTE_CRC,
};
