/* spidev, and version 2 of the GPIO character device (Linux 5.10). libgpiod is not used: its two versions in
   use are incompatible. */
#include "lutc/base/system_ports.h"

#include <errno.h>

#ifdef __linux__

#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

Port system_spi_open(const char *path) {
    return open(path, O_RDWR | O_CLOEXEC);
}

bool system_spi_set_mode(Port port, bool shares_data_line) {
    uint8_t mode = shares_data_line ? SPI_MODE_0 | SPI_3WIRE : SPI_MODE_0;
    return ioctl(port, SPI_IOC_WR_MODE, &mode) == 0;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the kernel writes to it */
bool system_spi_transfer(Port port, const uint8_t *sent, uint8_t *received, size_t length, uint32_t hertz) {
    struct spi_ioc_transfer transfer = {.tx_buf = (uintptr_t)sent,
                                        .rx_buf = (uintptr_t)received,
                                        .len = (uint32_t)length,
                                        .speed_hz = hertz,
                                        .bits_per_word = 8};
    return ioctl(port, SPI_IOC_MESSAGE(1), &transfer) >= 0;
}

Port system_gpio_open(const char *path, char label[GPIO_LABEL_BYTES]) {
    struct gpiochip_info info = {0};
    Port chip = open(path, O_RDWR | O_CLOEXEC);
    if (chip != NO_PORT && ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info) != 0) {
        system_port_close(&chip);
    }
    memcpy(label, info.label, GPIO_LABEL_BYTES - 1);
    label[GPIO_LABEL_BYTES - 1] = '\0';
    return chip;
}

static struct gpio_v2_line_config configuration(LineMode mode) {
    if (mode == LINE_DRIVES_LOW || mode == LINE_DRIVES_HIGH) {
        return (struct gpio_v2_line_config){.flags = GPIO_V2_LINE_FLAG_OUTPUT,
                                            .num_attrs = 1,
                                            .attrs = {{.attr = {.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
                                                                .values = mode == LINE_DRIVES_HIGH ? 1 : 0},
                                                       .mask = 1}}};
    }
    const uint64_t edges =
        mode == LINE_INPUT ? 0 : GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING;
    const uint64_t bias =
        mode == LINE_EDGES_PULLED_DOWN ? GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN : GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
    return (struct gpio_v2_line_config){.flags = GPIO_V2_LINE_FLAG_INPUT | edges | bias};
}

Port system_line_request(Port chip, uint32_t offset, LineMode mode) {
    struct gpio_v2_line_request request = {
        .offsets = {offset}, .consumer = "lutc", .config = configuration(mode), .num_lines = 1};
    return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) == 0 ? request.fd : NO_PORT;
}

bool system_line_set_mode(Port line, LineMode mode) {
    struct gpio_v2_line_config config = configuration(mode);
    return ioctl(line, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config) == 0;
}

bool system_line_write(Port line, bool is_high) {
    struct gpio_v2_line_values values = {.bits = is_high ? 1 : 0, .mask = 1};
    return ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values) == 0;
}

bool system_line_read(Port line, bool *is_high) {
    struct gpio_v2_line_values values = {.mask = 1};
    const bool is_read = ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) == 0;
    *is_high = (values.bits & 1) != 0;
    return is_read;
}

bool system_line_next_edge(Port line, uint32_t timeout_ms, LineEdge *edge) {
    struct gpio_v2_line_event event;
    const int ready = poll(&(struct pollfd){.fd = line, .events = POLLIN}, 1, (int)timeout_ms);
    *edge = (LineEdge){0};
    if (ready <= 0) {
        return ready == 0 || errno == EINTR;
    }
    if (read(line, &event, sizeof event) != (ssize_t)sizeof event) {
        return false;
    }
    *edge =
        (LineEdge){true, event.id == GPIO_V2_LINE_EVENT_RISING_EDGE, event.line_seqno, event.timestamp_ns};
    return true;
}

#else

#pragma GCC diagnostic ignored "-Wunused-parameter"

/* With no port open, the other functions are never called. */
Port system_gpio_open(const char *path, char label[GPIO_LABEL_BYTES]) {
    errno = ENOSYS;
    return NO_PORT;
}

Port system_spi_open(const char *path) {
    return NO_PORT;
}
bool system_spi_set_mode(Port port, bool shares_data_line) {
    return false;
}
bool system_spi_transfer(Port port, const uint8_t *sent, uint8_t *received, size_t length, uint32_t hertz) {
    return false;
}
Port system_line_request(Port chip, uint32_t offset, LineMode mode) {
    return NO_PORT;
}
bool system_line_set_mode(Port line, LineMode mode) {
    return false;
}
bool system_line_write(Port line, bool is_high) {
    return false;
}
bool system_line_read(Port line, bool *is_high) {
    return false;
}
bool system_line_next_edge(Port line, uint32_t timeout_ms, LineEdge *edge) {
    return false;
}

#endif
