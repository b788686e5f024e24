/* The Linux link against a kernel made here. The linker sends the link's system calls to the __wrap_
   functions, and no path under /dev is ever passed on. */
#include "device/panel/read.h"
#include "device/panel/show.h"
#include "formats/panel/link_text.h"
#include "tests/device/panel/panel_support.h"
#include "tests/support/wired_chip.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/types.h>

/* Waveshare's HAT. */
enum { CS = 8, SDA = 10, SCK = 11, RST = 17, PWR = 18, BUSY = 24, DC = 25, LINE_COUNT = 32 };
enum { OTHER_CHIP_FILE = 9000, HEADER_FILE, SPI_FILE, FIRST_LINE_FILE };
enum { QUEUE_LENGTH = 16, LONG_PULSE_US = 100000 };

typedef enum {
    BUSY_WORKS,
    BUSY_FLOATS,
    BUSY_STUCK_IDLE,
    /* These three concern updates only. */
    BUSY_LOSES_START,
    BUSY_LOSES_END,
    BUSY_NEVER_ENDS,
} BusyFault;

static struct {
    WiredChip wired;
    uint32_t buffer_bytes;
    bool lacks_three_wire;
    bool sda_goes_one_way;
    bool dc_is_stuck_low;
    bool driver_owns_cs;
    BusyFault busy_fault;
    unsigned messages_until_failure; /* 0 for never */

    int open_files;
    bool is_three_wire;
    uint32_t longest_message;
    uint32_t fastest_read_hertz;
    bool is_requested[LINE_COUNT];
    bool levels[LINE_COUNT];
    uint64_t flags[LINE_COUNT];
    unsigned busy_polls_left;
    uint64_t end_ns;
    uint32_t edge_number;
    struct gpio_v2_line_event queue[QUEUE_LENGTH];
    size_t queued;
} board;

static void make_edge(bool starts_busy, uint64_t time_ns, bool is_lost) {
    const bool is_rising = starts_busy != board.wired.chip->busy_is_low;
    board.edge_number++;
    if (!is_lost) {
        assert_in_range(board.queued, 0, QUEUE_LENGTH - 1);
        board.queue[board.queued++] = (struct gpio_v2_line_event){
            .timestamp_ns = time_ns,
            .id = is_rising ? GPIO_V2_LINE_EVENT_RISING_EDGE : GPIO_V2_LINE_EVENT_FALLING_EDGE,
            .line_seqno = board.edge_number};
    }
}

/* An update lasts for a few calls of poll, and any other pulse is over before the link looks. */
static void on_busy(uint64_t microseconds) {
    const bool is_update = microseconds >= LONG_PULSE_US;
    board.busy_polls_left = 0;
    if (microseconds == 0 || board.busy_fault == BUSY_FLOATS || board.busy_fault == BUSY_STUCK_IDLE) {
        return;
    }
    make_edge(true, board.end_ns + 1000, is_update && board.busy_fault == BUSY_LOSES_START);
    board.end_ns += 1000 + 1000 * microseconds;
    if (is_update) {
        board.busy_polls_left = board.busy_fault == BUSY_NEVER_ENDS ? UINT32_MAX : 5;
    } else {
        make_edge(false, board.end_ns, false);
    }
}

static bool is_data(void) {
    return board.levels[DC] && !board.dc_is_stuck_low;
}

static void drive(unsigned line, bool is_high) {
    const bool changes = board.levels[line] != is_high;
    board.levels[line] = is_high;
    if (changes && line == RST && !is_high) {
        wired_chip_reset(&board.wired);
    } else if (changes && line == CS && is_high) {
        wired_chip_deselect(&board.wired);
    } else if (changes && line == SCK && is_high && !board.levels[CS]) {
        board.levels[SDA] = wired_chip_clock(
            &board.wired, is_data(), (board.flags[SDA] & GPIO_V2_LINE_FLAG_OUTPUT) != 0, board.levels[SDA]);
    }
}

static void configure(unsigned line, const struct gpio_v2_line_config *config) {
    board.flags[line] = config->flags;
    if ((config->flags & GPIO_V2_LINE_FLAG_OUTPUT) != 0) {
        drive(line, config->num_attrs > 0 && config->attrs[0].attr.values != 0);
    }
}

static int fail_with(int cause) {
    errno = cause;
    return -1;
}

static int line_ioctl(unsigned line, unsigned long request, void *argument) {
    struct gpio_v2_line_values *values = argument;
    if (request == GPIO_V2_LINE_SET_CONFIG_IOCTL) {
        configure(line, argument);
    } else if (request == GPIO_V2_LINE_SET_VALUES_IOCTL) {
        assert_true((board.flags[line] & GPIO_V2_LINE_FLAG_OUTPUT) != 0);
        drive(line, values->bits != 0);
    } else if (line != BUSY) {
        values->bits = board.levels[line];
    } else if (board.busy_fault == BUSY_FLOATS) {
        values->bits = (board.flags[BUSY] & GPIO_V2_LINE_FLAG_BIAS_PULL_UP) != 0;
    } else {
        values->bits = (board.busy_polls_left > 0) != board.wired.chip->busy_is_low;
    }
    return 0;
}

static int chip_ioctl(int file, unsigned long request, void *argument) {
    if (request == GPIO_GET_CHIPINFO_IOCTL) {
        *(struct gpiochip_info *)argument = file == HEADER_FILE
                                                ? (struct gpiochip_info){.label = "pinctrl-rp1"}
                                                : (struct gpiochip_info){.label = "gpio-brcmstb"};
        return 0;
    }
    struct gpio_v2_line_request *wanted = argument;
    const unsigned line = wanted->offsets[0];
    assert_int_equal(file, HEADER_FILE);
    if (line >= LINE_COUNT || board.is_requested[line] || (line == CS && board.driver_owns_cs)) {
        return fail_with(line >= LINE_COUNT ? EINVAL : EBUSY);
    }
    board.is_requested[line] = true;
    board.open_files++;
    configure(line, &wanted->config);
    wanted->fd = FIRST_LINE_FILE + (int)line;
    return 0;
}

static int spi_ioctl(unsigned long request, const void *argument) {
    if (request == SPI_IOC_WR_MODE) {
        const bool is_three_wire = (*(const uint8_t *)argument & SPI_3WIRE) != 0;
        board.is_three_wire = is_three_wire && !board.lacks_three_wire;
        return is_three_wire && board.lacks_three_wire ? fail_with(EINVAL) : 0;
    }
    const struct spi_ioc_transfer *transfer = argument;
    if (transfer->len > board.buffer_bytes) {
        return fail_with(EMSGSIZE);
    }
    if (board.messages_until_failure > 0 && --board.messages_until_failure == 0) {
        return fail_with(EIO);
    }
    assert_true((transfer->tx_buf == 0) != (transfer->rx_buf == 0));
    assert_true(!board.is_requested[CS] || !board.levels[CS]);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel's interface has addresses as integers */
    uint8_t *bytes = (uint8_t *)(uintptr_t)(transfer->tx_buf | transfer->rx_buf);
    for (size_t i = 0; bytes != NULL && i < transfer->len; i++) {
        if (transfer->tx_buf != 0) {
            wired_chip_take_byte(&board.wired, is_data(), bytes[i]);
        } else {
            bytes[i] = board.is_three_wire && is_data() && !board.sda_goes_one_way
                           ? wired_chip_give_byte(&board.wired)
                           : 0;
            board.fastest_read_hertz =
                transfer->speed_hz > board.fastest_read_hertz ? transfer->speed_hz : board.fastest_read_hertz;
        }
    }
    board.longest_message = transfer->len > board.longest_message ? transfer->len : board.longest_message;
    return (int)transfer->len;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
int __real_open(const char *path, int flags, ...);
int __real_close(int file);
int __real_ioctl(int file, unsigned long request, ...);
int __real_poll(struct pollfd *files, nfds_t count, int timeout_ms);
ssize_t __real_read(int file, void *data, size_t length);
int __wrap_open(const char *path, int flags, mode_t mode);
int __wrap_close(int file);
int __wrap_ioctl(int file, unsigned long request, void *argument);
int __wrap_poll(struct pollfd *files, nfds_t count, int timeout_ms);
ssize_t __wrap_read(int file, void *data, size_t length);

/* A Raspberry Pi 5 with an older kernel, whose header is not the first GPIO chip. */
int __wrap_open(const char *path, int flags, mode_t mode) {
    static const char *const devices[] = {"/dev/gpiochip0", "/dev/gpiochip4", "/dev/spidev0.0"};
    for (int i = 0; i < (int)COUNT_OF(devices); i++) {
        if (strcmp(path, devices[i]) == 0) {
            board.open_files++;
            return OTHER_CHIP_FILE + i;
        }
    }
    return strncmp(path, "/dev/", strlen("/dev/")) == 0 ? fail_with(ENOENT) : __real_open(path, flags, mode);
}

int __wrap_close(int file) {
    if (file < OTHER_CHIP_FILE) {
        return __real_close(file);
    }
    if (file >= FIRST_LINE_FILE) {
        board.is_requested[file - FIRST_LINE_FILE] = false;
    }
    board.open_files--;
    return 0;
}

int __wrap_ioctl(int file, unsigned long request, void *argument) {
    if (file >= FIRST_LINE_FILE) {
        return line_ioctl((unsigned)(file - FIRST_LINE_FILE), request, argument);
    }
    if (file == SPI_FILE) {
        return spi_ioctl(request, argument);
    }
    return file >= OTHER_CHIP_FILE ? chip_ioctl(file, request, argument)
                                   : __real_ioctl(file, request, argument);
}

int __wrap_poll(struct pollfd *files, nfds_t count, int timeout_ms) {
    if (files[0].fd != FIRST_LINE_FILE + BUSY) {
        return __real_poll(files, count, timeout_ms);
    }
    if (board.busy_polls_left > 0 && --board.busy_polls_left == 0) {
        make_edge(false, board.end_ns, board.busy_fault == BUSY_LOSES_END);
    }
    return board.queued > 0 ? 1 : __real_poll(NULL, 0, timeout_ms > 0 ? 1 : 0);
}

ssize_t __wrap_read(int file, void *data, size_t length) {
    if (file != FIRST_LINE_FILE + BUSY) {
        return __real_read(file, data, length);
    }
    memcpy(data, board.queue, sizeof board.queue[0]);
    memmove(board.queue, board.queue + 1, --board.queued * sizeof board.queue[0]);
    return sizeof board.queue[0];
}
/* NOLINTEND(bugprone-reserved-identifier) */

static Record record;
static Context *findings;

static Bench connect_to(const char *chip, const OtpImage *otp, const char *link_text) {
    memset(&board, 0, sizeof board);
    board.wired = wired_chip_start(chip, otp, on_busy);
    board.buffer_bytes = 4096;
    record = (Record){.arena = test_arena()};
    findings = test_context();
    const Bench bench = {.link = link_open(findings, link_text, NULL), .record = &record};
    assert_non_null(bench.link);
    return bench;
}

static void disconnect(const Bench *bench) {
    link_close(bench->link);
    wired_chip_stop(&board.wired);
    assert_int_equal(board.open_files, 0);
    assert_false(board.levels[PWR]);
}

static Shown show(const Bench *bench, const char *source) {
    const Project project = project_of(source);
    const Shown shown = panel_show(findings, bench, &project, &(ShowOptions){0}, NULL);
    disconnect(bench);
    return shown;
}

static const char *messages(void) {
    Text text = {.arena = test_arena()};
    LIST_EACH (Diagnostic *const, finding, &findings->diagnostics) {
        diagnostic_render(&text, *finding, false);
    }
    return text_string(&text);
}

static void assert_heard_last(const char *end) {
    const char *heard = wire_lines(&board.wired.heard);
    assert_true(strlen(heard) >= strlen(end));
    assert_string_equal(heard + strlen(heard) - strlen(end), end);
}

static void the_chip_hears_what_is_sent_in_every_wiring(void **state) {
    (void)state;
    static const char *const links[] = {"linux:hat", "linux:hat,cs=8,select=byte", "linux:hat-gpio",
                                        "linux:spi=/dev/spidev0.0,gpio=/dev/gpiochip4,dc=25,rst=17,busy=24"};
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        const Bench bench = connect_to("ssd1680", NULL, links[i]);
        const Shown shown = show(&bench, SOLOMON_SOURCE("122 x 250"));
        assert_string_equal(messages(), "");
        assert_true(shown.identity.family_is_read && shown.busy.is_timed && !shown.is_simulated);
        assert_int_equal(shown.busy.microseconds, SOLOMON_SOURCE_BUSY_US);
        assert_string_equal(wire_lines(&board.wired.heard), wire_lines(&record.actions));
    }
}

static void busy_is_timed_where_it_is_low(void **state) {
    (void)state;
    const Bench bench = connect_to("uc8151d", NULL, "linux:hat-gpio");
    const Shown shown = show(&bench, ULTRACHIP_SOURCE("uc8151d", "32 x 16"));
    assert_true(shown.identity.family_is_read);
    assert_int_equal(shown.busy.microseconds, ULTRACHIP_SOURCE_BUSY_US);
}

static void transfers_are_split_to_fit_the_drivers_buffer(void **state) {
    (void)state;
    static const uint32_t buffers[] = {4096, 1000};
    const OtpImage *image = production_image();
    for (size_t i = 0; i < COUNT_OF(buffers); i++) {
        const Bench bench = connect_to("ssd1680", image, "linux:hat,speed=20000000");
        FactoryOtp otp;
        board.buffer_bytes = buffers[i];
        assert_true(panel_read_otp(findings, &bench, image->chip, 0, &otp));
        disconnect(&bench);
        assert_true(image->bytes.length > buffers[i] && same_bytes(otp.image.bytes, image->bytes));
        assert_in_range(board.longest_message, buffers[i] / 2, buffers[i]);
        assert_in_range(board.fastest_read_hertz, 1, 2500000);
        assert_string_equal(wire_lines(&board.wired.heard), wire_lines(&record.actions));
    }
}

static void a_missed_edge_gives_no_time_and_no_hang(void **state) {
    (void)state;
    for (BusyFault fault = BUSY_LOSES_START; fault <= BUSY_LOSES_END; fault++) {
        const Bench bench = connect_to("ssd1680", NULL, "linux:hat");
        board.busy_fault = fault;
        const Shown shown = show(&bench, SOLOMON_SOURCE("32 x 16"));
        assert_non_null(shown.table);
        assert_true(shown.busy.has_pulsed && !shown.busy.is_timed);
    }
}

static void a_timeout_ends_with_a_reset_and_sleep(void **state) {
    (void)state;
    Bench bench = connect_to("uc8151d", NULL, "linux:hat");
    board.busy_fault = BUSY_NEVER_ENDS;
    bench.timeout_ms = 30;
    assert_null(show(&bench, ULTRACHIP_SOURCE("uc8151d", "32 x 16")).table);
    assert_true(has_finding(findings, "busy-timeout"));
    assert_heard_last("12\nreset\n50 F7\n02\n07 A5\n");
}

static bool update_is_running(void) {
    return board.busy_polls_left > 0;
}

static void a_stop_in_an_update_ends_with_a_reset_and_sleep(void **state) {
    (void)state;
    Bench bench = connect_to("ssd1680", NULL, "linux:hat");
    bench.should_stop = update_is_running;
    assert_null(show(&bench, SOLOMON_SOURCE("32 x 16")).table);
    assert_true(has_finding(findings, "interrupted"));
    assert_heard_last("22 C7\n20\nreset\n10 01\n");
}

static void a_failed_transfer_ends_with_a_reset_and_sleep(void **state) {
    (void)state;
    const Bench bench = connect_to("ssd1680", NULL, "linux:hat");
    board.messages_until_failure = 30;
    assert_null(show(&bench, SOLOMON_SOURCE("32 x 16")).table);
    assert_true(has_finding(findings, "io"));
    assert_heard_last("reset\n10 01\n");
}

static const char *info_messages(const Bench *bench, bool passes) {
    Identity identity;
    assert_int_equal(panel_info(findings, bench, board.wired.chip, &identity), passes);
    disconnect(bench);
    return messages();
}

static void a_fault_names_its_wire(void **state) {
    (void)state;
    static const char *const chips[] = {"ssd1680", "uc8151c", "jd79665"};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        Bench bench = connect_to(chips[i], NULL, "linux:hat");
        board.dc_is_stuck_low = true;
        assert_contains(info_messages(&bench, false), "check the DC wire");

        bench = connect_to(chips[i], NULL, "linux:hat");
        board.busy_fault = BUSY_STUCK_IDLE;
        assert_contains(info_messages(&bench, false), "check the BUSY wire");

        bench = connect_to(chips[i], NULL, "linux:hat");
        board.sda_goes_one_way = true;
        assert_contains(info_messages(&bench, true), "SDA");
    }
    const Bench bench = connect_to("ssd1680", NULL, "linux:hat");
    board.busy_fault = BUSY_FLOATS;
    assert_contains(info_messages(&bench, false), "nothing drives BUSY");
    assert_string_equal(wire_lines(&board.wired.heard), "reset\nreset\n");
}

static void a_driver_that_cannot_read_still_shows(void **state) {
    (void)state;
    Bench bench = connect_to("ssd1680", NULL, "linux:hat");
    board.lacks_three_wire = true;
    assert_int_equal(show(&bench, SOLOMON_SOURCE("32 x 16")).busy.microseconds, SOLOMON_SOURCE_BUSY_US);

    bench = connect_to("ssd1680", NULL, "linux:hat");
    board.lacks_three_wire = true;
    assert_contains(info_messages(&bench, true), "linux:hat-gpio");
}

static void a_device_that_cannot_be_had_says_what_to_do(void **state) {
    (void)state;
    Bench bench = connect_to("ssd1680", NULL, "linux:hat,cs=8");
    board.driver_owns_cs = true;
    assert_contains(info_messages(&bench, false), "dtoverlay=spi0-0cs");

    bench = connect_to("ssd1680", NULL, "linux:hat,spi=/dev/spidev9.9");
    assert_contains(info_messages(&bench, false), "dtparam=spi=on");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_chip_hears_what_is_sent_in_every_wiring),
        cmocka_unit_test(busy_is_timed_where_it_is_low),
        cmocka_unit_test(transfers_are_split_to_fit_the_drivers_buffer),
        cmocka_unit_test(a_missed_edge_gives_no_time_and_no_hang),
        cmocka_unit_test(a_timeout_ends_with_a_reset_and_sleep),
        cmocka_unit_test(a_stop_in_an_update_ends_with_a_reset_and_sleep),
        cmocka_unit_test(a_failed_transfer_ends_with_a_reset_and_sleep),
        cmocka_unit_test(a_fault_names_its_wire),
        cmocka_unit_test(a_driver_that_cannot_read_still_shows),
        cmocka_unit_test(a_device_that_cannot_be_had_says_what_to_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
