/* The real sketch, built for an Uno, runs in simavr with the software controller on its pins. The built lutc
   drives it through a pseudo-terminal, across which this test can lose, damage and delay bytes. */
#include "formats/seq.h"
#include "lutc/base/system_time.h"
#include "lutc/chips/registry.h"
#include "tests/device/panel/panel_support.h"
#include "tests/support/wired_chip.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CYCLES_PER_US = 16, CYCLES_PER_MS = 16000, STEP_CYCLES = 800, UPDATE_US = 100000 };
/* The ATmega328P's registers, and the sketch's pins in them. */
enum { PINB = 0x23, DDRB = 0x24, PORTB = 0x25, PIND = 0x29, PORTD = 0x2B };
enum { SDA_BIT = 3, SCK_BIT = 5, BUSY_BIT = 4, RST_BIT = 5, DC_BIT = 6, CS_BIT = 7 };

typedef enum { BYTE_LOST, BYTE_DAMAGED, BYTE_LATE, BYTE_ADDED, BYTE_FAULTS } ByteFault;
typedef enum { MISHAP_NONE, MISHAP_RESTART, MISHAP_UNPLUG, MISHAP_CTRL_C } Mishap;

typedef struct {
    Text bytes;
    size_t delivered;
    size_t count;
    size_t fault_period; /* in bytes; 0 for no faults */
    unsigned faults;
    uint64_t held_until_ms;
} Direction;

static struct {
    avr_t *avr;
    WiredChip wired;
    uint64_t busy_until;
    uint64_t last_traffic;
    bool uart_is_full;
    bool is_silent;
    int master;
    int slave;
    pid_t lutc;
    Direction to_bridge;
    Direction to_host;
    Mishap mishap;
    size_t mishap_at_byte; /* from the host; 0 for the start of the update */
    bool update_has_started;
    size_t heard_at_mishap;
} rig;

/* NOLINTBEGIN(bugprone-reserved-identifier): the sanitizer's name. simavr has no call that frees its memory.
 */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void) {
    return "leak:libsimavr";
}
/* NOLINTEND(bugprone-reserved-identifier) */

static bool bit_of(unsigned address, unsigned bit) {
    return (rig.avr->data[address] >> bit & 1) != 0;
}

static void drive_pin(char port, unsigned address, unsigned bit, bool is_high) {
    const unsigned level = is_high ? 1U << bit : 0;
    avr_ioport_external_t external = {
        .name = (unsigned)port & 0x7FU, .mask = 1U << bit & 0xFF, .value = level & 0xFF};
    avr_ioctl(rig.avr, (uint32_t)AVR_IOCTL_IOPORT_SET_EXTERNAL(port), &external);
    rig.avr->data[address] = (uint8_t)((rig.avr->data[address] & ~(1U << bit)) | level);
}

static void drive_busy(void) {
    drive_pin('D', PIND, BUSY_BIT, (rig.avr->cycle < rig.busy_until) != rig.wired.chip->busy_is_low);
}

static void on_busy(uint64_t microseconds) {
    rig.busy_until = rig.avr->cycle + microseconds * CYCLES_PER_US;
    rig.update_has_started |= microseconds >= UPDATE_US;
    drive_busy();
}

typedef enum { SIGNAL_SCK, SIGNAL_CS, SIGNAL_RST, SIGNAL_SENT, SIGNAL_FULL, SIGNAL_READY } Signal;

static void carry(Direction *direction, uint8_t byte) {
    enum { MOST_FAULTS = BYTE_FAULTS, LATE_MS = 600 };
    const bool fails = direction->fault_period > 0 && direction->faults < MOST_FAULTS &&
                       (direction->count + 1) % direction->fault_period == 0;
    const ByteFault fault = fails ? (ByteFault)direction->faults++ : BYTE_FAULTS;
    direction->count++;
    rig.last_traffic = rig.avr->cycle;
    if (fault == BYTE_LATE) {
        direction->held_until_ms = system_now_ms() + LATE_MS;
    } else if (fault == BYTE_ADDED) {
        text_add_byte(&direction->bytes, 0x30);
    }
    if (fault != BYTE_LOST && !rig.is_silent) {
        text_add_byte(&direction->bytes, fault == BYTE_DAMAGED ? byte ^ 0x10 : byte);
    }
}

static void on_signal(avr_irq_t *irq, uint32_t value, void *parameter) {
    const Signal signal = *(const Signal *)parameter;
    const bool rises = value != 0 && irq->value == 0;
    if (signal == SIGNAL_SCK && rises && !bit_of(PORTD, CS_BIT)) {
        const bool host_drives = bit_of(DDRB, SDA_BIT);
        const bool level =
            wired_chip_clock(&rig.wired, bit_of(PORTD, DC_BIT), host_drives, bit_of(PORTB, SDA_BIT));
        if (!host_drives) {
            drive_pin('B', PINB, SDA_BIT, level);
        }
    } else if (signal == SIGNAL_CS && rises) {
        wired_chip_deselect(&rig.wired);
    } else if (signal == SIGNAL_RST && value == 0 && irq->value != 0) {
        wired_chip_reset(&rig.wired);
    } else if (signal == SIGNAL_SENT) {
        carry(&rig.to_host, (uint8_t)value);
    } else if (signal == SIGNAL_FULL || signal == SIGNAL_READY) {
        rig.uart_is_full = signal == SIGNAL_FULL && value != 0;
    }
}

static avr_irq_t *uart_irq(int which) {
    return avr_io_getirq(rig.avr, AVR_IOCTL_UART_GETIRQ('0'), which);
}

static void quieten_uart(void) {
    uint32_t flags = 0;
    avr_ioctl(rig.avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
}

static void run_for(uint64_t cycles) {
    for (const uint64_t end = rig.avr->cycle + cycles; rig.avr->cycle < end;) {
        drive_busy();
        for (const uint64_t step_end = rig.avr->cycle + STEP_CYCLES; rig.avr->cycle < step_end;) {
            assert_int_equal(avr_run(rig.avr), cpu_Running);
        }
    }
}

static void ignore_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr;
    (void)level;
    (void)format;
    (void)arguments;
}

static void start_rig(const char *chip, const OtpImage *otp) {
    static Signal signals[] = {SIGNAL_SCK, SIGNAL_CS, SIGNAL_RST, SIGNAL_SENT, SIGNAL_FULL, SIGNAL_READY};
    elf_firmware_t firmware = {0};
    memset(&rig, 0, sizeof rig);
    rig.to_bridge.bytes.arena = rig.to_host.bytes.arena = test_arena();
    rig.wired = wired_chip_start(chip, otp, on_busy);
    avr_global_logger_set(ignore_log);
    assert_int_equal(elf_read_firmware(BRIDGE_FIRMWARE, &firmware), 0);
    rig.avr = avr_make_mcu_by_name("atmega328p");
    avr_init(rig.avr);
    firmware.frequency = 1000 * CYCLES_PER_MS;
    avr_load_firmware(rig.avr, &firmware);
    quieten_uart();
    avr_irq_t *const irqs[] = {avr_io_getirq(rig.avr, AVR_IOCTL_IOPORT_GETIRQ('B'), SCK_BIT),
                               avr_io_getirq(rig.avr, AVR_IOCTL_IOPORT_GETIRQ('D'), CS_BIT),
                               avr_io_getirq(rig.avr, AVR_IOCTL_IOPORT_GETIRQ('D'), RST_BIT),
                               uart_irq(UART_IRQ_OUTPUT),
                               uart_irq(UART_IRQ_OUT_XOFF),
                               uart_irq(UART_IRQ_OUT_XON)};
    for (size_t i = 0; i < COUNT_OF(irqs); i++) {
        avr_irq_register_notify(irqs[i], on_signal, &signals[i]);
    }
    rig.master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    assert_true(rig.master >= 0 && grantpt(rig.master) == 0 && unlockpt(rig.master) == 0);
    rig.slave = open(ptsname(rig.master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    run_for((uint64_t)40 * CYCLES_PER_MS);
    assert_string_equal(wire_lines(&rig.wired.heard), "reset\n");
    rig.wired.heard.count = 0;
}

static int stop_rig(void **state) {
    (void)state;
    if (rig.lutc != 0) {
        kill(rig.lutc, SIGKILL);
        waitpid(rig.lutc, NULL, 0);
    }
    close(rig.master);
    close(rig.slave);
    wired_chip_stop(&rig.wired);
    avr_terminate(rig.avr);
    return 0;
}

static void cause_mishap(void) {
    rig.heard_at_mishap = rig.wired.heard.count;
    if (rig.mishap == MISHAP_RESTART) {
        avr_reset(rig.avr);
        quieten_uart();
        rig.uart_is_full = false;
    } else if (rig.mishap == MISHAP_UNPLUG) {
        close(rig.master);
        rig.master = -1;
    } else {
        kill(rig.lutc, SIGINT);
    }
    rig.mishap = MISHAP_NONE;
}

/* While the bridge only waits for the host, its time runs no faster than the host's. */
static void exchange_bytes(void) {
    uint8_t bytes[256];
    const bool is_idle =
        rig.avr->cycle > rig.last_traffic + (uint64_t)30 * CYCLES_PER_MS && rig.avr->cycle > rig.busy_until;
    poll(&(struct pollfd){.fd = rig.master, .events = POLLIN}, 1, is_idle ? 1 : 0);
    const ssize_t count = read(rig.master, bytes, sizeof bytes);
    for (ssize_t i = 0; i < count; i++) {
        carry(&rig.to_bridge, bytes[i]);
    }
    Direction *in = &rig.to_bridge;
    while (in->delivered < in->bytes.length && !rig.uart_is_full && system_now_ms() >= in->held_until_ms) {
        avr_raise_irq(uart_irq(UART_IRQ_INPUT), (uint8_t)in->bytes.data[in->delivered++]);
        rig.last_traffic = rig.avr->cycle;
    }
    Direction *out = &rig.to_host;
    if (out->delivered < out->bytes.length && system_now_ms() >= out->held_until_ms) {
        const ssize_t written =
            write(rig.master, out->bytes.data + out->delivered, out->bytes.length - out->delivered);
        out->delivered += written > 0 ? (size_t)written : 0;
    }
}

/* Under load the simulator is far slower than an Uno, so most tests give lutc a long time-out. */
static Outcome run_lutc(const char *arguments, unsigned timeout_ms) {
    const char *line = arena_printf(
        test_arena(), "cd '%s' && exec lutc %s --link serial:%s,timeout=%u --record sent.seq >out 2>err",
        scratch_path(""), arguments, ptsname(rig.master), timeout_ms);
    int status = 0;
    rig.lutc = fork();
    if (rig.lutc == 0) {
        execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(127);
    }
    while (waitpid(rig.lutc, &status, WNOHANG) == 0) {
        exchange_bytes();
        run_for(CYCLES_PER_MS);
        if (rig.mishap != MISHAP_NONE &&
            (rig.mishap_at_byte > 0 ? rig.to_bridge.delivered >= rig.mishap_at_byte
                                    : rig.update_has_started)) {
            cause_mishap();
        }
    }
    rig.lutc = 0;
    return (Outcome){.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1,
                     .out = read_text("out"),
                     .err = read_text("err")};
}

static const char *sent_lines(void) {
    Sequence sent = {0};
    assert_true(seq_read(test_context(), test_source(read_text("sent.seq")), &sent));
    return wire_lines(&sent);
}

static const char *heard_lines(size_t first, size_t end) {
    return wire_lines(&(Sequence){rig.wired.heard.items + first, end - first, 0});
}

static const char *heard_since(size_t first) {
    return heard_lines(first, rig.wired.heard.count);
}

static void assert_shows(const char *source, unsigned timeout_ms, uint64_t busy_us) {
    enum { TOLERANCE_US = 500 };
    write_text("a.wave", source);
    const Outcome outcome = run_lutc("panel show a.wave --json", timeout_ms);
    const char *busy = strstr(outcome.out, "\"busy_ms\":");
    assert_contains(outcome.out, "\"ok\": true");
    assert_contains(outcome.out, "\"temperature_c\": 25");
    assert_in_range(1000 * strtod(busy != NULL ? busy + strlen("\"busy_ms\":") : "", NULL),
                    busy_us - TOLERANCE_US, busy_us + TOLERANCE_US);
    assert_string_equal(heard_since(0), sent_lines());
}

static void a_whole_update_is_heard_and_timed(void **state) {
    (void)state;
    start_rig("ssd1680", NULL);
    assert_shows(SOLOMON_SOURCE("122 x 40"), 4000, SOLOMON_SOURCE_BUSY_US);
}

static void busy_is_timed_where_it_is_low(void **state) {
    (void)state;
    start_rig("uc8151d", NULL);
    assert_shows(ULTRACHIP_SOURCE("uc8151d", "32 x 16"), 4000, ULTRACHIP_SOURCE_BUSY_US);
}

/* Every byte value, the two of the framing among them, in more than two buffers. */
static void a_read_gives_the_otp_back(void **state) {
    (void)state;
    uint8_t bytes[600];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)(i * 7 + i / 256);
    }
    const OtpImage image = {.chip = chip_find("hx8717"), .bytes = {bytes, sizeof bytes}};
    start_rig("hx8717", &image);
    assert_int_equal(run_lutc("panel read --chip hx8717 --size 600 -o read.bin", 4000).status, 0);
    assert_true(same_bytes(read_bytes("read.bin"), image.bytes));
}

static void lost_damaged_late_and_added_bytes_are_retried(void **state) {
    (void)state;
    start_rig("ssd1680", NULL);
    rig.to_bridge.fault_period = 311;
    rig.to_host.fault_period = 127;
    assert_shows(SOLOMON_SOURCE("64 x 16"), 400, SOLOMON_SOURCE_BUSY_US);
    assert_int_equal(rig.to_bridge.faults + rig.to_host.faults, 2 * BYTE_FAULTS);
}

/* Up to the mishap, the chip has heard the start of what was sent. */
static Outcome show_with(Mishap mishap, size_t at_byte, unsigned timeout_ms) {
    start_rig("ssd1680", NULL);
    rig.mishap = mishap;
    rig.mishap_at_byte = at_byte;
    write_text("a.wave", SOLOMON_SOURCE("64 x 16"));
    const Outcome outcome = run_lutc("panel show a.wave", timeout_ms);
    const char *heard = heard_lines(0, rig.heard_at_mishap);
    assert_int_equal(rig.mishap, MISHAP_NONE);
    assert_memory_equal(sent_lines(), heard, strlen(heard) - 1);
    return outcome;
}

static void a_bridge_that_restarts_takes_no_more_commands(void **state) {
    (void)state;
    const Outcome outcome = show_with(MISHAP_RESTART, 500, 400);
    assert_int_equal(outcome.status, 2);
    assert_contains(outcome.err, "has restarted");
    assert_string_equal(heard_since(rig.heard_at_mishap), "reset\nreset\n10 01\n");
}

static void an_unplugged_bridge_is_reported_and_resets_the_chip_itself(void **state) {
    (void)state;
    const Outcome outcome = show_with(MISHAP_UNPLUG, 0, 4000);
    assert_int_equal(outcome.status, 2);
    assert_contains(outcome.err, "is gone");
    assert_contains(outcome.err, "disconnect the panel's supply");
    assert_string_equal(heard_since(rig.heard_at_mishap), "");
    run_for((uint64_t)5200 * CYCLES_PER_MS);
    assert_string_equal(heard_since(rig.heard_at_mishap), "reset\n");
}

static void a_silent_bridge_is_reported(void **state) {
    (void)state;
    start_rig("ssd1680", NULL);
    rig.is_silent = true;
    const Outcome outcome = run_lutc("panel info --chip ssd1680", 10);
    assert_int_equal(outcome.status, 2);
    assert_contains(outcome.err, "no bridge answers");
    assert_string_equal(heard_since(0), "");
}

static void ctrl_c_in_an_update_switches_the_chip_off(void **state) {
    (void)state;
    const Outcome outcome = show_with(MISHAP_CTRL_C, 0, 4000);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "[interrupted]");
    assert_string_equal(heard_since(rig.heard_at_mishap), "reset\n10 01\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_whole_update_is_heard_and_timed, stop_rig),
        cmocka_unit_test_teardown(busy_is_timed_where_it_is_low, stop_rig),
        cmocka_unit_test_teardown(a_read_gives_the_otp_back, stop_rig),
        cmocka_unit_test_teardown(lost_damaged_late_and_added_bytes_are_retried, stop_rig),
        cmocka_unit_test_teardown(a_bridge_that_restarts_takes_no_more_commands, stop_rig),
        cmocka_unit_test_teardown(an_unplugged_bridge_is_reported_and_resets_the_chip_itself, stop_rig),
        cmocka_unit_test_teardown(a_silent_bridge_is_reported, stop_rig),
        cmocka_unit_test_teardown(ctrl_c_in_an_update_switches_the_chip_off, stop_rig),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
