/* What the drivers for UltraChip controllers send. docs/libraries.md has the versions that were read and run.
   Each set of arrays is in the order of the commands 0x20 to 0x25, whatever its names say. */
#include "formats/export/library_drivers.h"

#define UC8151 " uc8151 uc8151c uc8151d "
#define UC8151C " uc8151 uc8151c "
#define UC8151D " uc8151 uc8151d "

#define ROWS(before, vcom, after)                                                                            \
    { before vcom after, before "ww" after, before "bw" after, before "wb" after, before "bb" after }
/* Some drivers send `bb` with 0x23 and `wb` with 0x24. */
#define SWAPPED_ROWS(before, vcom)                                                                           \
    { before vcom, before "ww", before "bw", before "bb", before "wb" }
#define NUMBERED_ROWS(vcom, after)                                                                           \
    { "lut_20_" vcom after, "lut_21_ww" after, "lut_22_bw" after, "lut_23_wb" after, "lut_24_bb" after }
#define UC8179_ROWS                                                                                          \
    {                                                                                                        \
        "lut_20_LUTC_partial", "lut_21_LUTWW_partial", "lut_22_LUTKW_partial", "lut_23_LUTWK_partial",       \
            "lut_24_LUTKK_partial", "lut_25_LUTBD_partial"                                                   \
    }

#define LENGTHS(vcom, others) .lengths = {vcom, others, others, others, others, others}
#define USUAL_LENGTHS LENGTHS(44, 42)
#define CONST .traits = DRIVER_HAS_CONST_ARRAYS

#define POWER "01 03 00 2B 2B\n"
#define POWER_WITH_RED "01 03 00 2B 2B 03\n"
#define AT_50_HZ "30 3C\n"
#define AT_100_HZ "30 3A\n"
#define WAVESHARE_4IN2 POWER AT_50_HZ "82 12\n"
#define WAVESHARE_4IN2_GREY "01 03 00 2B 2B 13\n" AT_50_HZ "82 12\n"
#define WAVESHARE_3IN52 .sends = "01 03 10 3F 3F 03\n30 09\n82 07\n", LENGTHS(42, 42)

#define GXEPD2_PAIR(class_name, chips, vcom, full, settings)                                                 \
    {class_name, GXEPD2, DRIVER_FULL, chips, NUMBERED_ROWS(vcom, full), settings, USUAL_LENGTHS}, {          \
        class_name, GXEPD2, DRIVER_PARTIAL, chips, NUMBERED_ROWS(vcom, "_partial"), settings, USUAL_LENGTHS  \
    }
#define GXEPD2_PARTIAL(class_name, chips, settings)                                                          \
    class_name, GXEPD2, DRIVER_PARTIAL, chips, NUMBERED_ROWS("vcomDC", "_partial"), settings

static const TailByte frame_bytes[] = {
    {0x30, 0}, {0x01, 2}, {0x01, 3}, {0x01, 4}, {0x82, 0}, {FIRST_UNSENT_REGISTER, 0}, {0x01, 1}};
static const SettingsArray voltage_frame = {"Voltage_Frame_7IN5_V2", frame_bytes, COUNT_OF(frame_bytes)};

static const LibraryDriver drivers[] = {
    {"EPD_2in13d", WAVESHARE_C, DRIVER_FULL, UC8151, ROWS("EPD_2IN13D_lut_", "vcomDC", ""),
     POWER_WITH_RED AT_100_HZ "82 28\n", CONST, USUAL_LENGTHS},
    {"EPD_2in13d", WAVESHARE_C, DRIVER_PARTIAL, UC8151, ROWS("EPD_2IN13D_lut_", "vcom", "1"),
     POWER_WITH_RED AT_100_HZ "82 00\n", .traits = DRIVER_HAS_CONST_ARRAYS | DRIVER_LOSES_OLD_PICTURE,
     USUAL_LENGTHS},
    {"EPD_2in13d", WAVESHARE_PYTHON, DRIVER_FULL, UC8151, ROWS("lut_", "vcomDC", ""),
     POWER_WITH_RED AT_100_HZ "82 00\n", USUAL_LENGTHS},
    {"EPD_2in13d", WAVESHARE_PYTHON, DRIVER_PARTIAL, UC8151, ROWS("lut_", "vcom", "1"),
     POWER_WITH_RED AT_100_HZ "82 03\n", .traits = DRIVER_LOSES_OLD_PICTURE, USUAL_LENGTHS},
    {"EPD_2in9d", WAVESHARE_C, DRIVER_PARTIAL, UC8151, ROWS("EPD_2IN9D_lut_", "vcom", "1"),
     POWER_WITH_RED AT_100_HZ "82 12\n", CONST, USUAL_LENGTHS},
    {"EPD_2in9d", WAVESHARE_PYTHON, DRIVER_PARTIAL, UC8151, ROWS("lut_", "vcom", "1"),
     POWER_WITH_RED AT_100_HZ "82 12\n", .traits = DRIVER_LOSES_OLD_PICTURE, USUAL_LENGTHS},
    {"EPD_4in2", WAVESHARE_C, DRIVER_FULL, " uc8176 ", ROWS("EPD_4IN2_lut_", "vcom0", ""), WAVESHARE_4IN2,
     CONST, LENGTHS(36, 36)},
    {"EPD_4in2", WAVESHARE_PYTHON, DRIVER_FULL, " uc8176 ", SWAPPED_ROWS("lut_", "vcom0"), WAVESHARE_4IN2,
     USUAL_LENGTHS},
    {"EPD_4in2", WAVESHARE_BOTH, DRIVER_PARTIAL, " uc8176 ", ROWS("EPD_4IN2_Partial_lut_", "vcom", "1"),
     WAVESHARE_4IN2, CONST, USUAL_LENGTHS},
    {"EPD_4in2", WAVESHARE_BOTH, DRIVER_GREY, " uc8176 ", ROWS("EPD_4IN2_4Gray_lut_", "vcom", ""),
     WAVESHARE_4IN2_GREY, CONST, LENGTHS(42, 42)},
    {"EPD_7in5_V2_old",
     WAVESHARE_BOTH,
     DRIVER_FULL,
     " uc8179 ",
     {"LUT_VCOM_7IN5_V2", "LUT_WW_7IN5_V2", "LUT_BW_7IN5_V2", "LUT_WB_7IN5_V2", "LUT_BB_7IN5_V2"},
     "01 17\n",
     LENGTHS(42, 42),
     .settings = &voltage_frame},
    {"EPD_3in52", WAVESHARE_C, DRIVER_FULL, " uc8253 ", SWAPPED_ROWS("EPD_3IN52_lut_", "vcom"),
     WAVESHARE_3IN52, CONST,
     .remedy = "call EPD_3IN52_lut() before each refresh; the GC and DU functions send other arrays"},
    {"EPD_3in52", WAVESHARE_PYTHON, DRIVER_FULL, " uc8253 ", SWAPPED_ROWS("lut_", "vcom"), WAVESHARE_3IN52,
     .remedy = "call lut() before each refresh; lut_GC() and lut_DU() send other arrays"},

    GXEPD2_PAIR("GxEPD2_290_T5", UC8151C, "vcomDC", "", POWER_WITH_RED AT_100_HZ "82 08\n"),
    GXEPD2_PAIR("GxEPD2_154_T8", UC8151C, "vcomDC", "", POWER_WITH_RED AT_100_HZ "82 08\n"),
    GXEPD2_PAIR("GxEPD2_213_flex", UC8151C, "vcomDC", "", POWER_WITH_RED AT_100_HZ "82 08\n"),
    GXEPD2_PAIR("GxEPD2_260", UC8151C, "vcom0", "_full", POWER_WITH_RED AT_100_HZ "82 1C\n"),
    {GXEPD2_PARTIAL("GxEPD2_290_M06", UC8151D, POWER_WITH_RED AT_50_HZ "82 12\n"), USUAL_LENGTHS},
    {GXEPD2_PARTIAL("GxEPD2_290_T5D", UC8151D, "82 08\n"), USUAL_LENGTHS},
    {GXEPD2_PARTIAL("GxEPD2_290_I6FD", UC8151D, "82 08\n"), USUAL_LENGTHS},
    {GXEPD2_PARTIAL("GxEPD2_213_T5D", UC8151D, "82 08\n"), USUAL_LENGTHS},
    {GXEPD2_PARTIAL("GxEPD2_154_M10", UC8151D, "01 03 00 21 21 03\n82 12\n"), LENGTHS(36, 36)},
    {GXEPD2_PARTIAL("GxEPD2_213_M21", UC8151, POWER AT_50_HZ "82 12\n"), USUAL_LENGTHS},
    {GXEPD2_PARTIAL("GxEPD2_260_M01", UC8151, POWER AT_50_HZ "82 12\n"), USUAL_LENGTHS},
    GXEPD2_PAIR("GxEPD2_420", " uc8176 ", "vcom0", "_full", POWER AT_100_HZ "82 12\n"),
    {"GxEPD2_420_M01", GXEPD2, DRIVER_PARTIAL, " uc8176 ", NUMBERED_ROWS("vcom0", "_partial"),
     POWER AT_100_HZ "82 1A\n", USUAL_LENGTHS},
    {"GxEPD2_750_T7", GXEPD2, DRIVER_PARTIAL, " uc8179 ", UC8179_ROWS, "01 07 07 3F 3F\n82 26\n",
     LENGTHS(42, 42)},
    {"GxEPD2_583_T8", GXEPD2, DRIVER_PARTIAL, " uc8179 ", UC8179_ROWS, "01 07 07 3F 3F\n82 26\n",
     LENGTHS(42, 42)},
    {"GxEPD2_750_GDEY075T7", GXEPD2, DRIVER_PARTIAL, " uc8179 ", UC8179_ROWS, "01 07 07 3F 3F 09\n82 30\n",
     LENGTHS(42, 42), .flaw = "takes its partial update from the OTP, and does not send these arrays",
     .remedy = "set useFastPartialUpdateFromOTP to false in its header"},
};

static const char *const lost_settings[] = {
    "vcom_to_gate_rails", "vcom_end", "xon_groups", "eopt", "eso", NULL};

const LibraryDrivers ultrachip_drivers = {drivers, COUNT_OF(drivers), lost_settings};
