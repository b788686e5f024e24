#include "tests/support/wired_chip.h"

#include "device/links/sim.h"
#include "lutc/chips/registry.h"

static Context *ignored_findings(void) {
    static Context context;
    context.arena = test_arena();
    return &context;
}

WiredChip wired_chip_start(const char *name, const OtpImage *otp, void (*on_busy)(uint64_t microseconds)) {
    const Chip *chip = chip_find(name);
    WiredChip wired = {.chip = chip,
                       .model = sim_link_new(test_arena(), chip, otp),
                       .is_delivered = true,
                       .on_busy = on_busy};
    wired.model->operations->begin(ignored_findings(), wired.model, chip);
    return wired;
}

void wired_chip_stop(WiredChip *wired) {
    wired->model->operations->close(wired->model);
}

static Action *last_action(const WiredChip *wired) {
    return &wired->heard.items[wired->heard.count - 1];
}

/* The software controller takes a command with all its data, which is when the chip would act on it. */
static void deliver(WiredChip *wired) {
    BusyPulse pulse;
    if (wired->is_delivered) {
        return;
    }
    wired->is_delivered = true;
    wired->model->operations->write(ignored_findings(), wired->model, last_action(wired)->command,
                                    last_action(wired)->data, false);
    wired->model->operations->wait(ignored_findings(), wired->model, 0, &pulse);
    if (pulse.has_pulsed) {
        wired->on_busy(pulse.is_timed ? pulse.microseconds : WIRED_SHORT_BUSY_US);
    }
}

void wired_chip_reset(WiredChip *wired) {
    deliver(wired);
    sequence_add(test_arena(), &wired->heard, ACTION_RESET, NULL);
    wired->model->operations->reset(ignored_findings(), wired->model);
    wired->bit_count = 0;
    wired->on_busy(0);
}

void wired_chip_take_byte(WiredChip *wired, bool is_data, uint8_t byte) {
    if (is_data) {
        assert_true(wired->heard.count > 0 && last_action(wired)->kind == ACTION_COMMAND);
        text_add_byte(&wired->data, byte);
        last_action(wired)->data = text_bytes(&wired->data);
    } else {
        deliver(wired);
        sequence_send(test_arena(), &wired->heard, byte, NO_BYTES, NULL);
        wired->data = (Text){.arena = test_arena()};
        wired->is_delivered = false;
        wired->answer = NO_BYTES;
        wired->bytes_given = 0;
    }
    const CommandInfo *info = chip_command(wired->chip, last_action(wired)->command);
    if (info != NULL && wired->data.length == info->max_bytes) {
        deliver(wired);
    }
}

uint8_t wired_chip_give_byte(WiredChip *wired) {
    const CommandInfo *info = chip_command(wired->chip, last_action(wired)->command);
    deliver(wired);
    if (info == NULL || (info->read_bytes != ANY_LENGTH && wired->bytes_given >= info->read_bytes)) {
        return UINT8_MAX;
    }
    if (wired->answer.length == 0) {
        const size_t count = info->read_bytes == ANY_LENGTH ? 1 : info->read_bytes;
        uint8_t *answer = ARENA_ARRAY(test_arena(), uint8_t, count);
        wired->model->operations->read(ignored_findings(), wired->model, answer, count, SELECT_THROUGHOUT,
                                       true);
        wired->answer = (Bytes){answer, count};
    }
    wired->bytes_given++;
    wired->answer.length--;
    return *wired->answer.data++;
}

bool wired_chip_clock(WiredChip *wired, bool is_data, bool host_drives, bool sda) {
    if (!host_drives && wired->bit_count == 0) {
        assert_true(is_data);
        wired->shifted = wired_chip_give_byte(wired);
    }
    const bool level = host_drives ? sda : (wired->shifted & 0x80) != 0;
    wired->shifted = (uint8_t)(wired->shifted << 1 | (level ? 1 : 0));
    wired->bit_count = (wired->bit_count + 1) % 8;
    if (host_drives && wired->bit_count == 0) {
        wired_chip_take_byte(wired, is_data, wired->shifted);
    }
    return level;
}

void wired_chip_deselect(WiredChip *wired) {
    wired->bit_count = 0;
}

const char *wire_lines(const Sequence *sequence) {
    Text lines = {.arena = test_arena()};
    LIST_EACH (const Action, action, sequence) {
        if (action->kind == ACTION_RESET) {
            text_add(&lines, "reset\n");
        } else if (action->kind == ACTION_COMMAND) {
            text_printf(&lines, "%02X%s", action->command, action->data.length > 0 ? " " : "");
            text_add_hex(&lines, action->data);
            text_add(&lines, "\n");
        }
    }
    return text_string(&lines);
}
