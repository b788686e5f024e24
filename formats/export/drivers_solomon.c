/* What the drivers for Solomon chips send. docs/libraries.md has the versions that were read and run. */
#include "formats/export/library_drivers.h"

#define SSD1680_TABLE .chips = " ssd1680 "
#define WITH_VOLTAGES .traits = DRIVER_SENDS_VOLTAGE_BYTES
#define GREY_WITH_VOLTAGES .traits = (DRIVER_SENDS_VOLTAGE_BYTES | DRIVER_HAS_WHITE_IN_LUT0)
#define GREY_WITHOUT_VOLTAGES .traits = (DRIVER_IGNORES_VOLTAGE_BYTES | DRIVER_HAS_WHITE_IN_LUT0)

/* A full and a partial update that differ only in their arrays. */
#define PAIR(driver, library, full, partial, ...)                                                            \
    {driver, library, DRIVER_FULL, .arrays = {full}, __VA_ARGS__}, {                                         \
        driver, library, DRIVER_PARTIAL, .arrays = {partial}, __VA_ARGS__                                    \
    }

#define GXEPD2_PARTIAL(class_name)                                                                           \
    class_name, GXEPD2, DRIVER_PARTIAL, SSD1680_TABLE, .arrays = {"lut_partial"},                            \
                                                       .traits = DRIVER_KEEPS_OTP_VOLTAGES

#define POWERS_ON_LATE                                                                                       \
    .flaw = "powers on with 0x22 = 0xF8 after it has sent the LUT, which loads the OTP over it",             \
    .remedy = "in _Update_Part(), call _PowerOn() before _Init_Part()"

#define GATES_200 "01 C7 00 00\n"
#define GATES_250 "01 F9 00 00\n"
#define GATES_296 "01 27 01 00\n"
#define SSD1608_TIMING "3A 1A\n3B 08\n"
#define WAVESHARE_SSD1608(gates)                                                                             \
    .chips = " ssd1608 ", .sends = gates SSD1608_TIMING "2C A8\n", .traits = DRIVER_HAS_CONST_ARRAYS
#define GXEPD2_SSD1608(settings)                                                                             \
    .chips = " ssd1608 ", .sends = SSD1608_TIMING settings, .traits = DRIVER_WANTS_OPCODE
#define SSD1675_SETTINGS GATES_250 "03 15\n04 41 A8 32\n"
#define GREY_VOLTAGES "2C 1C\n3F 22\n03 17\n04 41 00 32\n"

static const LibraryDriver drivers[] = {
    {"EPD_2in9_V2", WAVESHARE_BOTH, DRIVER_FULL, SSD1680_TABLE, .arrays = {"WS_20_30"}, WITH_VOLTAGES},
    {"EPD_2in9_V2", WAVESHARE_BOTH, DRIVER_FULL, SSD1680_TABLE, .arrays = {"WF_FULL"}, WITH_VOLTAGES},
    {"EPD_2in9_V2", WAVESHARE_BOTH, DRIVER_GREY, SSD1680_TABLE, .arrays = {"Gray4"}, GREY_WITH_VOLTAGES},
    {"EPD_2in9_V2", WAVESHARE_C, DRIVER_PARTIAL, SSD1680_TABLE, .arrays = {"_WF_PARTIAL_2IN9"},
     .traits = DRIVER_IGNORES_VOLTAGE_BYTES,
     .remedy = "to send the voltages too, call EPD_2IN9_V2_LUT_by_host() for this array"},
    {"EPD_2in9_V2", WAVESHARE_PYTHON, DRIVER_PARTIAL, SSD1680_TABLE, .arrays = {"WF_PARTIAL_2IN9"},
     WITH_VOLTAGES},
    PAIR("EPD_2in13_V3", WAVESHARE_C, "WS_20_30_2IN13_V3", "WF_PARTIAL_2IN13_V3", SSD1680_TABLE,
         WITH_VOLTAGES),
    PAIR("EPD_2in13_V3", WAVESHARE_PYTHON, "lut_full_update", "lut_partial_update", SSD1680_TABLE,
         WITH_VOLTAGES),
    PAIR("EPD_1in54_V2", WAVESHARE_BOTH, "WF_Full_1IN54", "WF_PARTIAL_1IN54_0", SSD1680_TABLE, WITH_VOLTAGES),
    {"EPD_2in66", WAVESHARE_BOTH, DRIVER_PARTIAL, SSD1680_TABLE, .arrays = {"WF_PARTIAL"},
     .traits = DRIVER_IGNORES_VOLTAGE_BYTES},
    {"EPD_2in7_V2", WAVESHARE_BOTH, DRIVER_GREY, SSD1680_TABLE, .arrays = {"LUT_DATA_4Gray"},
     GREY_WITH_VOLTAGES},
    /* For the other chips, a driver has to be asked for. */
    PAIR(NULL, WAVESHARE_BOTH, "lut", "lut", WITH_VOLTAGES),
    PAIR("EPD_2in9", WAVESHARE_C, "EPD_2IN9_lut_full_update", "EPD_2IN9_lut_partial_update",
         WAVESHARE_SSD1608(GATES_296)),
    PAIR("EPD_2in9", WAVESHARE_PYTHON, "lut_full_update", "lut_partial_update", WAVESHARE_SSD1608(GATES_296)),
    PAIR("EPD_1in54", WAVESHARE_C, "EPD_1IN54_lut_full_update", "EPD_1IN54_lut_partial_update",
         WAVESHARE_SSD1608(GATES_200)),
    PAIR("EPD_1in54", WAVESHARE_PYTHON, "lut_full_update", "lut_partial_update",
         WAVESHARE_SSD1608(GATES_200)),
    {"EPD_4in2_V2", WAVESHARE_BOTH, DRIVER_GREY, " ssd1683 ", .arrays = {"LUT_ALL"}, WITH_VOLTAGES},

    {GXEPD2_PARTIAL("GxEPD2_290_T94_V2")},
    {GXEPD2_PARTIAL("GxEPD2_290_BS")},
    {GXEPD2_PARTIAL("GxEPD2_213_BN"), POWERS_ON_LATE},
    {GXEPD2_PARTIAL("GxEPD2_266_BN"), POWERS_ON_LATE},
    {GXEPD2_PARTIAL("GxEPD2_150_BN"),
     .flaw = "runs every partial update with 0x22 = 0xFC, which loads the OTP over the LUT",
     .remedy = "in _Update_Part(), send 0xCC in place of 0xFC, and call _PowerOn() before _Init_Part()"},
    {NULL, GXEPD2, DRIVER_PARTIAL, .arrays = {"lut_partial"}},
    PAIR("GxEPD2_290", GXEPD2, "LUTDefault_full", "LUTDefault_part", GXEPD2_SSD1608(GATES_296 "2C A8\n")),
    PAIR("GxEPD2_154", GXEPD2, "LUTDefault_full", "LUTDefault_part", GXEPD2_SSD1608(GATES_200 "2C 9B\n")),
    {"GxEPD2_213_B72",
     GXEPD2,
     DRIVER_FULL,
     " ssd1675a ",
     {"LUT_DATA_full"},
     .sends = SSD1675_SETTINGS "2C 70\n3A 30\n3B 0A\n"},
    {"GxEPD2_213_B72",
     GXEPD2,
     DRIVER_PARTIAL,
     " ssd1675a ",
     {"LUT_DATA_part"},
     .sends = SSD1675_SETTINGS "2C 26\n3A 30\n3B 0A\n"},
    {"GxEPD2_213_B73",
     GXEPD2,
     DRIVER_FULL,
     " ssd1675b ",
     {"LUT_DATA_full"},
     .sends = SSD1675_SETTINGS "2C 50\n3A 2C\n3B 0B\n"},
    {"GxEPD2_213_B73",
     GXEPD2,
     DRIVER_PARTIAL,
     " ssd1675b ",
     {"LUT_DATA_part"},
     .sends = SSD1675_SETTINGS "2C 26\n3A 2C\n3B 0B\n"},

    {"GxEPD2_290_T94", GXEPD2_4G, DRIVER_GREY, SSD1680_TABLE, .arrays = {"lut_4G"}, .sends = GREY_VOLTAGES,
     GREY_WITHOUT_VOLTAGES},
    {"GxEPD2_213_GDEY0213B74", GXEPD2_4G, DRIVER_GREY, SSD1680_TABLE, .arrays = {"lut_4G"},
     .sends = GREY_VOLTAGES, GREY_WITHOUT_VOLTAGES},
    {"GxEPD2_154_GDEY0154D67", GXEPD2_4G, DRIVER_GREY, SSD1680_TABLE, .arrays = {"lut_4G"},
     GREY_WITHOUT_VOLTAGES},
    {NULL, GXEPD2_4G, DRIVER_GREY, .arrays = {"lut_4G"}, .traits = DRIVER_IGNORES_VOLTAGE_BYTES},
};

const LibraryDrivers solomon_drivers = {drivers, COUNT_OF(drivers), NULL};
