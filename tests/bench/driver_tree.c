/* Each panel has a driver in C, its header, the same driver in Python, and a demo in each language. Some
   drivers have two tables, and the rest use the panel's OTP. Pictures and fonts are two thirds of the bytes.
 */
#include "tests/bench/driver_tree.h"

#include "tests/support/support.h"

enum { PANELS = 78, PANELS_PER_TABLE_USER = 3, LUT_BYTES = 153, FONTS = 5, PICTURES = 36 };

typedef struct {
    const char *folder;
    Text paths;
    DriverTree tree;
    uint64_t seed;
} Writer;

typedef struct {
    Text text;
    unsigned panel;
    bool is_python;
} Driver;

static void save(Writer *writer, const char *name, const Text *text) {
    const char *path = arena_printf(test_arena(), "%s/%s", writer->folder, name);
    write_text(path, text_string(text));
    text_add_item(&writer->paths, " ", path);
    writer->tree.files++;
    writer->tree.bytes += text->length;
}

static void add_comment(Driver *driver, size_t lines) {
    text_add(&driver->text,
             driver->is_python ? "" : "/*************************************************************\n");
    for (size_t i = 0; i < lines; i++) {
        text_printf(&driver->text,
                    "%s Line %zu of a notice that says who may use this code, and what it is for.\n",
                    driver->is_python ? "#" : " *", i);
    }
    text_add(&driver->text,
             driver->is_python ? "" : " *************************************************************/\n");
}

/* The statement in the driver's language. In C, `@` stands for the panel's prefix. */
static void add(Driver *driver, const char *in_c, const char *in_python) {
    for (const char *at = driver->is_python ? in_python : in_c; *at != '\0'; at++) {
        if (*at == '@') {
            text_printf(&driver->text, "PANEL_%u_", driver->panel);
        } else {
            text_add_byte(&driver->text, (uint8_t)*at);
        }
    }
}

static void add_commands(Driver *driver, const char *const *commands) {
    for (; *commands != NULL; commands++) {
        const Bytes bytes = parse_hex(*commands);
        for (size_t i = 0; i < bytes.length; i++) {
            add(driver, i == 0 ? "    @SendCommand(" : "    @SendData(",
                i == 0 ? "        self.send_command(" : "        self.send_data(");
            text_printf(&driver->text, "0x%02X", bytes.data[i]);
            add(driver, i == 0 ? "); // as the datasheet says\n" : ");\n",
                i == 0 ? ")  # as the datasheet says\n" : ")\n");
        }
        if (bytes.data[0] == 0x12 || bytes.data[0] == 0x20) {
            add(driver, "    @WaitBusy();\n", "        self.wait_busy()\n");
        }
    }
}

static void start_function(Driver *driver, const char *name, const char *in_c, const char *in_python) {
    add(driver, "}\n\n", "\n");
    add_comment(driver, 2);
    add(driver, arena_printf(test_arena(), "void @%s(%s)\n{\n", name, in_c),
        arena_printf(test_arena(), "    def %s(self%s):\n", name, in_python));
}

/* The second table of every other driver is not balanced. */
static void add_table(Driver *driver, unsigned table) {
    const uint8_t frames = (uint8_t)(10 + driver->panel % 20);
    const uint8_t bytes[LUT_BYTES] = {
        [0] = 0x90,   [12] = 0x60,   [24] = 0x90,
        [36] = 0x60,  [60] = frames, [61] = (uint8_t)(frames + 4 * table * (driver->panel % 2)),
        [144] = 0x22, [145] = 0x22,  [146] = 0x22,
        [147] = 0x22, [148] = 0x22,  [149] = 0x22};
    add(driver, arena_printf(test_arena(), "static const uint8_t lut_%u[153] = {", table),
        arena_printf(test_arena(), "    lut_%u = [", table));
    for (size_t i = 0; i < LUT_BYTES; i++) {
        text_printf(&driver->text, "%s0x%02X,", i % 12 == 0 ? "\n        " : " ", bytes[i]);
    }
    add(driver, "\n};\n", "\n    ]\n");
}

static void add_bus_functions(Driver *driver) {
    add(driver,
        "static void @Reset(void)\n{\n    Pin_Write(RST_PIN, 0);\n    Delay_ms(2);\n    Pin_Write(RST_PIN, "
        "1);\n    Delay_ms(20);\n",
        "    def reset(self):\n        board.pin_write(self.reset_pin, 0)\n        board.delay_ms(2)\n       "
        " board.pin_write(self.reset_pin, 1)\n        board.delay_ms(20)\n");
    for (unsigned level = 0; level < 2; level++) {
        static const char *const names[2][2] = {{"SendCommand", "SendData"}, {"send_command", "send_data"}};
        start_function(driver, names[driver->is_python ? 1 : 0][level], "uint8_t value", ", value");
        add(driver,
            arena_printf(test_arena(),
                         "    Pin_Write(DC_PIN, %u);\n    Pin_Write(CS_PIN, 0);\n    SPI_WriteByte(value);\n "
                         "   Pin_Write(CS_PIN, 1);\n",
                         level),
            arena_printf(
                test_arena(),
                "        board.pin_write(self.dc_pin, %u)\n        board.pin_write(self.cs_pin, 0)\n        "
                "board.spi_writebyte([value])\n        board.pin_write(self.cs_pin, 1)\n",
                level));
    }
    start_function(driver, driver->is_python ? "wait_busy" : "WaitBusy", "void", "");
    add(driver, "    while (Pin_Read(BUSY_PIN) == 1) {\n        Delay_ms(10);\n    }\n",
        "        while board.pin_read(self.busy_pin) == 1:\n            board.delay_ms(10)\n");
}

static void add_mode(Driver *driver, unsigned mode, bool has_tables) {
    start_function(driver, arena_printf(test_arena(), "Init%u", mode), "void", "");
    add(driver, "    @Reset();\n", "        self.reset()\n");
    add_commands(driver, (const char *const[]){"12", "01 F9 00 00", "11 03", "44 00 0F", "45 00 00 F9 00",
                                               "3C 05", "18 80", "4E 00", "4F 00 00", NULL});
    if (has_tables) {
        add_commands(driver, (const char *const[]){"03 17", "04 41 A8 32", "2C 36", "32", NULL});
        add(driver,
            arena_printf(test_arena(),
                         "    for (int i = 0; i < 153; i++) {\n        @SendData(lut_%u[i]);\n    }\n", mode),
            arena_printf(test_arena(),
                         "        for i in range(153):\n            self.send_data(self.lut_%u[i])\n", mode));
    }
    for (unsigned clears = 0; clears < 2; clears++) {
        start_function(driver, arena_printf(test_arena(), "%s%u", clears == 1 ? "Clear" : "Display", mode),
                       "const uint8_t *image", ", image");
        add_commands(driver, (const char *const[]){"4E 00", "4F 00 00", "24", NULL});
        add(driver,
            "    for (int y = 0; y < @HEIGHT; y++) {\n        for (int x = 0; x < @WIDTH / 8; x++) {\n       "
            "     @SendData(image[x + y * (@WIDTH / 8)]);\n        }\n    }\n",
            "        for y in range(HEIGHT):\n            for x in range(WIDTH // 8):\n                "
            "self.send_data(image[x + y * (WIDTH // 8)])\n");
        add_commands(driver, (const char *const[]){has_tables ? "22 C7" : "22 F7", "20", NULL});
    }
}

static void write_driver(Writer *writer, Driver driver) {
    const bool has_tables = driver.panel % PANELS_PER_TABLE_USER == 0;
    add_comment(&driver, 26);
    add(&driver, arena_printf(test_arena(), "#include \"panel_%u.h\"\n", driver.panel),
        "import board\n\nWIDTH = 128\nHEIGHT = 250\n\nclass Panel:\n");
    for (unsigned table = 0; has_tables && table < 2; table++) {
        add_table(&driver, table);
        writer->tree.tables++;
    }
    add_bus_functions(&driver);
    add_mode(&driver, 0, has_tables);
    add_mode(&driver, 1, has_tables);
    start_function(&driver, "Sleep", "void", "");
    add_commands(&driver, (const char *const[]){"10 01", NULL});
    add(&driver, "}\n", "");
    save(writer, arena_printf(test_arena(), "lib/panel_%u.%s", driver.panel, driver.is_python ? "py" : "c"),
         &driver.text);
}

static void write_header(Writer *writer, Driver header) {
    add_comment(&header, 24);
    add(&header,
        "#ifndef @H\n#define @H\n#include <stdint.h>\n#define @WIDTH 128\n#define @HEIGHT 250\nvoid "
        "@Init0(void);\nvoid @Init1(void);\n"
        "void @Display0(const uint8_t *image);\nvoid @Display1(const uint8_t *image);\nvoid "
        "@Sleep(void);\n#endif\n",
        "");
    save(writer, arena_printf(test_arena(), "lib/panel_%u.h", header.panel), &header.text);
}

static void write_demo(Writer *writer, Driver demo) {
    add_comment(&demo, demo.is_python ? 2 : 26);
    add(&demo, "#include \"demos.h\"\nint @demo(void)\n{\n    @Init0();\n",
        "import logging\nfrom lib import panel\n\nepd = panel.Panel()\nepd.Init0()\n");
    for (unsigned i = 0; i < 18; i++) {
        add(&demo,
            "    printf(\"drawing\\r\\n\");\n    Draw_Rectangle(20, 70, 70, 120, BLACK, DOT_1X1, "
            "FILL_NONE);\n    Draw_Text(10, 20, \"hello\", &Font12, WHITE, BLACK);\n    @Display0(canvas);\n",
            "logging.info(\"drawing\")\ndraw.rectangle((20, 50, 70, 100), outline = 0)\ndraw.text((10, 0), "
            "'hello', font = font24, fill = 0)\nepd.Display0(epd.buffer(canvas))\n");
    }
    add(&demo, "    return 0;\n}\n", "");
    save(writer, arena_printf(test_arena(), "demos/demo_%u.%s", demo.panel, demo.is_python ? "py" : "c"),
         &demo.text);
}

static void add_array(Writer *writer, Text *text, const char *name, size_t length, size_t row,
                      const char *row_end) {
    text_printf(text, "const unsigned char %s[%zu] = {\n", name, length);
    for (size_t i = 1; i <= length; i++) {
        text_printf(text, "0X%02X,%s", random_below(&writer->seed, 256), i % row == 0 ? row_end : "");
    }
    text_add(text, "};\n");
}

DriverTree driver_tree_write(const char *folder) {
    Writer writer = {.folder = folder, .paths.arena = test_arena(), .seed = 1};
    run_ok("mkdir -p %s/lib %s/demos", folder, folder);
    for (unsigned panel = 0; panel < PANELS; panel++) {
        const Driver in_c = {.text.arena = test_arena(), .panel = panel};
        const Driver in_python = {.text.arena = test_arena(), .panel = panel, .is_python = true};
        write_driver(&writer, in_c);
        write_driver(&writer, in_python);
        write_header(&writer, in_c);
        write_demo(&writer, in_c);
        write_demo(&writer, in_python);
    }
    for (size_t font = 0; font < FONTS; font++) {
        Text text = {.arena = test_arena()};
        add_array(&writer, &text, "Font_Table", 760 + 1500 * font, 2, " //  ##   ##  \n");
        save(&writer, arena_printf(test_arena(), "lib/font_%zu.c", font), &text);
    }
    Text pictures = {.arena = test_arena()};
    for (size_t i = 0; i < PICTURES; i++) {
        add_array(&writer, &pictures, arena_printf(test_arena(), "gImage_%zu", i), 4000 + 1100 * i, 16, "\n");
    }
    save(&writer, "demos/pictures.c", &pictures);
    writer.tree.paths = text_string(&writer.paths);
    return writer.tree;
}
