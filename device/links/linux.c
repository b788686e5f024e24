#include "device/links/linux.h"

#include "device/links/busy_line.h"
#include "lutc/base/system_time.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

const char *const pin_names[PIN_COUNT] = {"sda", "sck", "cs", "dc", "rst", "busy", "pwr"};

enum { USUAL_SPI_BUFFER_BYTES = 4096, MOST_GPIO_CHIPS = 16 };
/* The slowest chip reads at 2.5 MHz; the rest is a margin for jumper wires. */
enum { READ_HERTZ = 1000000 };
/* On older HATs RST also switches the supply, so it may be low only briefly. */
enum { RESET_HIGH_MS = 10, RESET_LOW_MS = 2 };

typedef struct {
    Link link;
    LinuxSettings settings;
    Port spi;
    Port lines[PIN_COUNT];
    BusyLine busy;
    size_t message_bytes; /* the most that spidev is believed to take */
    bool is_connected;
} LinuxLink;

static void linux_close(Link *link) {
    LinuxLink *board = (LinuxLink *)link;
    if (board->lines[PIN_PWR] != NO_PORT) {
        system_line_write(board->lines[PIN_PWR], false);
    }
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        system_port_close(&board->lines[pin]);
    }
    system_port_close(&board->spi);
    board->is_connected = false;
}

/* The header's number differs between models and kernels, but its label does not. */
static Port open_raspberry_header(Arena *arena) {
    static const char *const labels[] = {"pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835", NULL};
    int cause = ENOENT;
    for (int i = 0; i < MOST_GPIO_CHIPS; i++) {
        char label[GPIO_LABEL_BYTES];
        Port chip = system_gpio_open(arena_printf(arena, "/dev/gpiochip%d", i), label);
        if (chip != NO_PORT && string_is_among(label, labels)) {
            return chip;
        }
        cause = chip == NO_PORT && errno != ENOENT ? errno : cause;
        system_port_close(&chip);
    }
    errno = cause;
    return NO_PORT;
}

static Port open_gpio_chip(Context *context, const char *path) {
    char label[GPIO_LABEL_BYTES];
    const Port chip = path != NULL ? system_gpio_open(path, label) : open_raspberry_header(context->arena);
    const int cause = errno;
    if (chip == NO_PORT) {
        hint(context,
             report(context, RULE_IO, NO_PLACE, "cannot open %s: %s",
                    path != NULL ? path : "the GPIO chip of a Raspberry Pi", strerror(cause)),
             cause == EACCES ? "join the group `gpio`"
                             : "name the board's GPIO chip, as in gpio=/dev/gpiochip0");
    }
    return chip;
}

static bool request_lines(Context *context, LinuxLink *board, Port chip) {
    static const LineMode modes[PIN_COUNT] = {
        [PIN_SDA] = LINE_INPUT,      [PIN_SCK] = LINE_DRIVES_LOW,  [PIN_CS] = LINE_DRIVES_HIGH,
        [PIN_DC] = LINE_DRIVES_HIGH, [PIN_RST] = LINE_DRIVES_HIGH, [PIN_BUSY] = LINE_EDGES,
        [PIN_PWR] = LINE_DRIVES_HIGH};
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        const int32_t line = board->settings.lines[pin];
        board->lines[pin] = line != NO_LINE ? system_line_request(chip, (uint32_t)line, modes[pin]) : NO_PORT;
        const int cause = errno;
        if (line != NO_LINE && board->lines[pin] == NO_PORT) {
            hint(
                context,
                report(context, RULE_IO, NO_PLACE, "cannot use GPIO line %" PRId32 " for `%s`: %s", line,
                       pin_names[pin], strerror(cause)),
                cause == EBUSY
                    ? "another program or the SPI driver has it; on a Raspberry Pi, dtoverlay=spi0-0cs frees "
                      "line 8, and switching SPI off frees lines 8 to 11"
                    : "check the line's number; lutc needs Linux 5.10 or later");
            return false;
        }
    }
    board->busy = (BusyLine){.line = board->lines[PIN_BUSY]};
    return true;
}

static bool open_spi(Context *context, LinuxLink *board) {
    board->spi = system_spi_open(board->settings.spi_path);
    const bool can_read = board->spi != NO_PORT && system_spi_set_mode(board->spi, true);
    if (board->spi == NO_PORT || !system_spi_set_mode(board->spi, false)) {
        const int cause = errno;
        hint(context,
             report(context, RULE_IO, NO_PLACE, "cannot use %s: %s", board->settings.spi_path,
                    strerror(cause)),
             cause == EACCES ? "join the group `spi`"
                             : "switch SPI on (dtparam=spi=on on a Raspberry Pi), or use linux:hat-gpio, "
                               "which needs none");
        return false;
    }
    board->link.read_obstacle =
        can_read ? NULL : "its SPI driver has no 3-wire mode; switch SPI off and use linux:hat-gpio";
    return true;
}

static bool linux_begin(Context *context, Link *link, const Chip *chip) {
    LinuxLink *board = (LinuxLink *)link;
    if (!board->is_connected) {
        Port gpio = open_gpio_chip(context, board->settings.gpio_path);
        board->is_connected = gpio != NO_PORT &&
                              (board->settings.spi_path == NULL || open_spi(context, board)) &&
                              request_lines(context, board, gpio);
        system_port_close(&gpio);
    }
    if (!board->is_connected) {
        linux_close(link);
        return false;
    }
    board->busy.busy_is_low = chip->busy_is_low;
    return true;
}

static bool checked(Context *context, const Link *link, bool has_worked, const char *action) {
    if (!has_worked) {
        report(context, RULE_IO, NO_PLACE, "%s: cannot %s: %s", link->name, action, strerror(errno));
    }
    return has_worked;
}

/* A pin with no line is the SPI driver's, or is not wired. */
static bool set(const LinuxLink *board, Pin pin, bool is_high) {
    return board->lines[pin] == NO_PORT || system_line_write(board->lines[pin], is_high);
}

static bool hold_reset(const LinuxLink *board, bool is_high, uint32_t ms) {
    const bool is_set = set(board, PIN_RST, is_high);
    if (is_set) {
        system_sleep_ms(ms);
    }
    return is_set;
}

static bool linux_reset(Context *context, Link *link) {
    LinuxLink *board = (LinuxLink *)link;
    return checked(context, link,
                   hold_reset(board, true, RESET_HIGH_MS) && hold_reset(board, false, RESET_LOW_MS) &&
                       hold_reset(board, true, RESET_HIGH_MS) && set(board, PIN_CS, true) &&
                       busy_line_arm(&board->busy),
                   "reset the chip");
}

/* spidev refuses a message that is larger than its buffer before it sends any of it. */
static bool transfer(LinuxLink *board, const uint8_t *sent, uint8_t *received, size_t length) {
    const uint32_t hertz =
        received != NULL && board->settings.hertz > READ_HERTZ ? READ_HERTZ : board->settings.hertz;
    for (size_t done = 0; done < length;) {
        const size_t count = length - done < board->message_bytes ? length - done : board->message_bytes;
        if (system_spi_transfer(board->spi, sent != NULL ? sent + done : NULL,
                                received != NULL ? received + done : NULL, count, hertz)) {
            done += count;
        } else if (errno == EMSGSIZE && count > 1) {
            board->message_bytes = count / 2;
        } else {
            return false;
        }
    }
    return true;
}

static bool send_bytes(LinuxLink *board, Bytes bytes) {
    if (board->spi != NO_PORT) {
        return transfer(board, bytes.data, NULL, bytes.length);
    }
    for (size_t bit = 0; bit < 8 * bytes.length; bit++) {
        if (!set(board, PIN_SDA, (bytes.data[bit / 8] & 0x80 >> bit % 8) != 0) ||
            !set(board, PIN_SCK, true) || !set(board, PIN_SCK, false)) {
            return false;
        }
    }
    return true;
}

static bool receive_bytes(LinuxLink *board, uint8_t *bytes, size_t count) {
    if (board->spi != NO_PORT) {
        return transfer(board, NULL, bytes, count);
    }
    for (size_t bit = 0; bit < 8 * count; bit++) {
        bool is_high = false;
        if (!set(board, PIN_SCK, true) || !system_line_read(board->lines[PIN_SDA], &is_high) ||
            !set(board, PIN_SCK, false)) {
            return false;
        }
        bytes[bit / 8] = (uint8_t)(bytes[bit / 8] << 1 | (is_high ? 1 : 0));
    }
    return true;
}

static bool set_sda_mode(const LinuxLink *board, LineMode mode) {
    return board->spi != NO_PORT || system_line_set_mode(board->lines[PIN_SDA], mode);
}

static bool linux_write(Context *context, Link *link, uint8_t command, Bytes data, bool keeps_selected) {
    LinuxLink *board = (LinuxLink *)link;
    return checked(context, link,
                   busy_line_arm(&board->busy) && set(board, PIN_CS, true) && set(board, PIN_DC, false) &&
                       set_sda_mode(board, LINE_DRIVES_LOW) && set(board, PIN_CS, false) &&
                       send_bytes(board, BYTES(command)) && (data.length == 0 || set(board, PIN_DC, true)) &&
                       send_bytes(board, data) && set_sda_mode(board, LINE_INPUT) &&
                       set(board, PIN_CS, !keeps_selected),
                   "write");
}

static bool linux_read(Context *context, Link *link, uint8_t *answer, size_t count, ReadSelect select,
                       bool keeps_selected) {
    LinuxLink *board = (LinuxLink *)link;
    const bool selects_each = select == SELECT_EACH_BYTE;
    const size_t step = selects_each ? 1 : count;
    bool has_worked =
        (board->spi == NO_PORT || system_spi_set_mode(board->spi, true)) && set(board, PIN_DC, true);
    for (size_t done = 0; has_worked && done < count; done += step) {
        has_worked = (!selects_each || set(board, PIN_CS, true)) && set(board, PIN_CS, false) &&
                     receive_bytes(board, answer + done, step);
    }
    return checked(context, link,
                   (board->spi == NO_PORT || system_spi_set_mode(board->spi, false)) && has_worked &&
                       set(board, PIN_CS, !keeps_selected),
                   "read");
}

static bool linux_wait(Context *context, Link *link, uint32_t most_ms, BusyPulse *pulse) {
    return checked(context, link, busy_line_wait(&((LinuxLink *)link)->busy, most_ms, pulse), "read BUSY");
}

static bool linux_sense_busy(Context *context, Link *link, BusyPin *pin) {
    return checked(context, link, busy_line_sense(&((LinuxLink *)link)->busy, pin), "read BUSY");
}

static bool linux_delay(Context *context, Link *link, uint32_t ms) {
    (void)context;
    (void)link;
    system_sleep_ms(ms);
    return true;
}

Link *linux_link_new(Arena *arena, const LinuxSettings *settings) {
    static const LinkOperations operations = {.begin = linux_begin,
                                              .reset = linux_reset,
                                              .write = linux_write,
                                              .read = linux_read,
                                              .wait = linux_wait,
                                              .sense_busy = linux_sense_busy,
                                              .delay = linux_delay,
                                              .close = linux_close};
    LinuxLink *board = ARENA_NEW(arena, LinuxLink);
    *board = (LinuxLink){.link = {.operations = &operations, .name = "linux"},
                         .settings = *settings,
                         .spi = NO_PORT,
                         .message_bytes = USUAL_SPI_BUFFER_BYTES};
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        board->lines[pin] = NO_PORT;
    }
    return &board->link;
}
