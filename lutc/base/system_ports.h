/* Serial ports, SPI devices and GPIO lines. A function that fails leaves the cause in errno; without Linux,
   those for SPI and GPIO give ENOSYS. */
#ifndef LUTC_BASE_SYSTEM_PORTS_H
#define LUTC_BASE_SYSTEM_PORTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int Port;

enum { NO_PORT = -1 };

/* Leaves NO_PORT there, and keeps errno. */
void system_port_close(Port *port);

/* system_serial.c */
/* Raw, 8N1, and locked against a second lutc (EWOULDBLOCK). EINVAL for a rate that the system lacks. */
Port system_serial_open(const char *path, uint32_t baud);
/* Stops early, without failing, if the port takes nothing more for `timeout_ms`. */
bool system_serial_write(Port port, const uint8_t *data, size_t length, uint32_t timeout_ms);
/* `*length` is 0 if nothing came in time. A port that has gone away is a failure. */
bool system_serial_read(Port port, uint8_t *data, size_t capacity, uint32_t timeout_ms, size_t *length);

/* system_pins.c */
Port system_spi_open(const char *path);
/* Mode 0, high bit first. With `shares_data_line`, reads come in on MOSI. */
bool system_spi_set_mode(Port port, bool shares_data_line);
/* One message. Either `sent` or `received` is NULL. EMSGSIZE if it is larger than the driver's buffer. */
bool system_spi_transfer(Port port, const uint8_t *sent, uint8_t *received, size_t length, uint32_t hertz);

enum { GPIO_LABEL_BYTES = 32 };

typedef enum {
    LINE_DRIVES_LOW,
    LINE_DRIVES_HIGH,
    LINE_INPUT, /* pulled up */
    LINE_EDGES, /* the same, and its edges are queued */
    LINE_EDGES_PULLED_DOWN,
} LineMode;

typedef struct {
    bool exists;
    bool is_rising;
    uint32_t number; /* counts the line's edges, also those that the queue has dropped */
    uint64_t time_ns;
} LineEdge;

Port system_gpio_open(const char *path, char label[GPIO_LABEL_BYTES]);
Port system_line_request(Port chip, uint32_t offset, LineMode mode);
bool system_line_set_mode(Port line, LineMode mode);
bool system_line_write(Port line, bool is_high);
bool system_line_read(Port line, bool *is_high);
/* The edge does not exist if none came in time. */
bool system_line_next_edge(Port line, uint32_t timeout_ms, LineEdge *edge);

#endif
