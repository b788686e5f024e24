#include "formats/records.h"

enum { RECORD_BYTES = 16, IHEX_DATA = 0, IHEX_END = 1 };

static Bytes record_at(Bytes bytes, size_t address) {
    const size_t left = bytes.length - address;
    return (Bytes){bytes.data + address, left < RECORD_BYTES ? left : RECORD_BYTES};
}

/* Writes a record's head and data in hex, and gives their sum. */
static uint8_t write_summed(Text *out, Bytes head, Bytes data) {
    uint8_t sum = 0;
    for (size_t i = 0; i < head.length + data.length; i++) {
        const uint8_t byte = i < head.length ? head.data[i] : data.data[i - head.length];
        text_printf(out, "%02X", byte);
        sum = (uint8_t)(sum + byte);
    }
    return sum;
}

static void write_ihex_record(Text *out, uint8_t type, size_t address, Bytes data) {
    const uint8_t head[] = {(uint8_t)data.length, (uint8_t)(address >> 8), (uint8_t)address, type};
    text_add(out, ":");
    const uint8_t sum = write_summed(out, (Bytes){head, sizeof head}, data);
    text_printf(out, "%02X\n", (uint8_t)-sum);
}

void records_write_ihex(Text *out, Bytes bytes) {
    for (size_t address = 0; address < bytes.length; address += RECORD_BYTES) {
        write_ihex_record(out, IHEX_DATA, address, record_at(bytes, address));
    }
    write_ihex_record(out, IHEX_END, 0, (Bytes){0});
}

static void write_srec_record(Text *out, const char *type, size_t address, Bytes data) {
    const uint8_t head[] = {(uint8_t)(data.length + 3), (uint8_t)(address >> 8), (uint8_t)address};
    text_add(out, type);
    const uint8_t sum = write_summed(out, (Bytes){head, sizeof head}, data);
    text_printf(out, "%02X\n", (uint8_t)~sum);
}

void records_write_srec(Text *out, Bytes bytes) {
    static const uint8_t header[] = {'l', 'u', 't', 'c'};
    size_t count = 0;
    write_srec_record(out, "S0", 0, (Bytes){header, sizeof header});
    for (size_t address = 0; address < bytes.length; address += RECORD_BYTES, count++) {
        write_srec_record(out, "S1", address, record_at(bytes, address));
    }
    write_srec_record(out, "S5", count, (Bytes){0});
    write_srec_record(out, "S9", 0, (Bytes){0});
}
