/* The formats that are not code: bytes, records, CSV and command sequences. */
#include "formats/csv_cell.h"
#include "formats/export/code_text.h"
#include "formats/export/writers.h"
#include "formats/records.h"
#include "formats/seq.h"

static bool write_bytes_with(const Output *output, void (*write)(Text *out, Bytes bytes)) {
    Bytes bytes;
    if (!table_encode(output->context, output->project->tables.items[0], output->options->with_voltages,
                      &bytes)) {
        return false;
    }
    write(output->out, bytes);
    return true;
}

static void write_raw(Text *out, Bytes bytes) {
    text_add_bytes(out, bytes.data, bytes.length);
}

static void write_spaced_hex(Text *out, Bytes bytes) {
    code_add_byte_lines(out, (CodeStyle){.bytes = BYTES_AS_PAIRS, .indent = ""}, bytes);
}

bool output_bin(const Output *output) {
    return write_bytes_with(output, write_raw);
}

bool output_hex(const Output *output) {
    return write_bytes_with(output, write_spaced_hex);
}

bool output_ihex(const Output *output) {
    return write_bytes_with(output, records_write_ihex);
}

bool output_srec(const Output *output) {
    return write_bytes_with(output, records_write_srec);
}

static const char *meaning_of(Arena *arena, const Table *table, size_t offset) {
    const LutLayout *layout = table->layout;
    if (offset < layout->lut_bytes) {
        return layout->describe_byte != NULL ? layout->describe_byte(arena, offset) : "";
    }
    const TailByte tail = layout->tail[offset - layout->lut_bytes];
    const Chip *chip = table->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == tail.command && field->byte <= tail.byte && tail.byte < field_end_byte(field)) {
            return field->name;
        }
    }
    return "";
}

/* CSV has no comments, so a doubt about the table goes into a column of its first row. */
static const char *doubts(const Output *output) {
    Text text = {.arena = output->out->arena};
    LIST_EACH (Diagnostic *const, entry, &output->context->diagnostics) {
        if ((*entry)->rule == RULE_UNCONFIRMED) {
            text_add_item(&text, "; ", "unconfirmed: ");
            text_add(&text, (*entry)->message);
        }
    }
    return text_string(&text);
}

bool output_csv(const Output *output) {
    Text *out = output->out;
    const char *note = doubts(output);
    text_add(out, "waveform,band,chip,offset,hex,meaning,note\n");
    LIST_EACH (Table *const, entry, &output->project->tables) {
        const Table *table = *entry;
        Bytes bytes;
        if (!table_encode(output->context, table, output->options->with_voltages, &bytes)) {
            return false;
        }
        for (size_t offset = 0; offset < bytes.length; offset++) {
            csv_add_text(out, table->waveform);
            text_add(out, ",");
            csv_add_text(out, table->band != NULL ? table->band : "");
            text_printf(out, ",%s,%zu,0x%02X,", table->chip->name, offset, bytes.data[offset]);
            csv_add_text(out, meaning_of(out->arena, table, offset));
            text_add(out, ",");
            csv_add_text(out, note);
            text_add(out, "\n");
            note = "";
        }
    }
    return true;
}

bool output_seq(const Output *output) {
    const Table *table = output->project->tables.items[0];
    Sequence sequence = {0};
    if (!table_sequence(output->context, table, output->options->sequence, &sequence)) {
        return false;
    }
    code_banner(output, COMMENT_HASH);
    seq_write(output->out, &sequence);
    return true;
}
