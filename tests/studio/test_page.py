"""The editor as its users see it, in Chromium."""
import unittest

from selenium.webdriver.common.keys import Keys

from harness import SAMPLES, Page, ServerCase, Studio

# 10 + 10 + 2 frames at 50 Hz are 440 ms.
ROWS = """
waveform full {
    rate = 50 Hz
    rows %s {
        undo:  phase 10 frames   %s    # goes <b>back</b> \N{LATIN SMALL LETTER E WITH ACUTE}
        draw:  phase 10 frames   %s
               phase  2 frames   %s
    }
}
"""
SOLOMON = "chip = ssd1680\nvcom = -1.2 V\n" + ROWS % ("black white", "VSL  VSH1", "VSH1 VSL", "VSS  VSS")

page = None


def setUpModule():
    global page
    page = Page()
    unittest.addModuleCleanup(page.driver.quit)


class PageCase(ServerCase):
    source = SOLOMON

    def open(self, *options):
        self.file.write_text(self.source)
        self.studio = self.start("panel.wave", *options)
        page.open(self.studio.address)

    def tearDown(self):
        page.driver.get("about:blank")
        self.assertEqual(page.script_errors(), [])

    def replace(self, old, new):
        page.select(old)
        page.type(new)

    def export(self, format_name, *files):
        downloads = self.folder / format_name
        downloads.mkdir()
        page.save_downloads_in(downloads)
        page.click("#export-menu summary")
        page.choose("#format", format_name)
        page.click("#export")
        page.until(lambda: sorted(file.name for file in downloads.iterdir()) == sorted(files))
        return [(downloads / file).read_bytes() for file in files]


class EachFamily:
    """`rest` is the name of level 0, and `first` that of the first level of the first phase."""

    def test_type_save_and_export(self):
        self.open()
        page.wait_for("#time", "440 ms")
        page.wait_for("#balance.balanced", "balanced")
        self.replace(" 2 frames", " 7 frames")
        page.wait_for("#time", "540 ms")
        page.wait_for("#saved", "not saved")
        page.control("s")
        page.until(lambda: page.words("#saved") == "saved")
        self.assertEqual(self.file.read_text(), self.source.replace(" 2 frames", " 7 frames"))
        self.assertEqual(self.export("c", "panel.h"), [self.lutc("build", "panel.wave", "-f", "c")])

    def test_a_drag_changes_one_token_and_one_undo_takes_it_back(self):
        self.open()
        page.drag(lane=0, span=0, share=0.4)
        page.wait_for_text(self.source.replace("10 frames", "14 frames", 1))
        page.wait_for("#balance.unbalanced", "not balanced")
        page.control("z")
        page.wait_for_text(self.source)

    def test_a_level_from_the_list(self):
        self.open()
        page.click_phase(lane=0, span=0)
        page.wait_for("#phase", "Phase at line")
        page.choose("#level", f"{self.rest} 0 V")
        page.wait_for_text(self.source.replace(f"frames   {self.first}", f"frames   {self.rest}", 1))

    def test_a_conflict_loses_neither_side(self):
        self.open()
        self.replace(" 2 frames", " 3 frames")
        mine, theirs = (self.source.replace(" 2 frames", f" {frames} frames") for frames in (3, 4))
        self.file.write_text(theirs)
        page.control("s")
        page.wait_for("#conflict", "has changed on disk")
        self.assertEqual((page.text(), self.file.read_text()), (mine, theirs))
        page.click("#keep-mine")
        page.control("s")
        page.until(lambda: self.file.read_text() == mine)
        page.control("z")
        page.wait_for_text(theirs)

    def test_the_panel_has_the_protections_of_the_command(self):
        self.open("--link", "sim")
        page.click("#show")
        page.wait_for("#message", "BUSY")
        self.replace("10 frames", "30 frames")
        page.click("#show")
        page.wait_for("#message", "was not shown")
        page.wait_for("#message", "[dc-balance]")
        page.click("#editor .finding button")
        page.wait_for("#balance.balanced", "balanced")
        page.wait_for("#time", "1240 ms")  # 20 more frames undo the 20 that are too many


class Solomon(EachFamily, PageCase):
    rest, first = "VSS", "VSL"


class UltraChip(EachFamily, PageCase):
    rest, first = "GND", "VDL"
    source = "chip = uc8151d\nresolution = 128 x 296\nvcom = -1.2 V\n" + ROWS % (
        "black white", "VDL  VDH", "VDH  VDL", "GND  GND")


class FourColour(EachFamily, PageCase):
    rest, first = "GND", "VSN"
    source = "chip = jd79665\nresolution = 400 x 300\nvcom = -1 V\n" + ROWS % (
        "black white", "VSN  VSPH", "VSPH VSN", "GND  GND")


class Text(PageCase):
    def test_an_error_keeps_the_old_picture_and_is_explained_at_its_line(self):
        self.open()
        self.replace("VSS  VSS", "VSS  7")
        page.wait_for("#old", "are old")
        self.assertIn("440 ms", page.words(".is-old #time"))
        self.assertIn("line 9: error", page.words("#findings"))
        self.assertIn("error:", page.words("#editor .finding.error summary"))
        page.until(lambda: page.click("#editor .finding.error summary") or page.words("#editor details[open] .quiet p"))

    def test_highlighting_and_completion(self):
        self.open()
        self.assertEqual(page.words(".cm-setting"), "chip vcom rate")
        self.replace("VSS  VSS", "VSS  vsh")
        page.wait_for(".CodeMirror-hints", "VSH2")
        page.type(Keys.DOWN, Keys.ENTER)
        page.wait_for_text(SOLOMON.replace("VSS  VSS", "VSS  VSH2"))
        self.replace("vcom", "dc_t")
        page.wait_for(".CodeMirror-hints", "dc_tolerance")

    def test_names_and_comments_stay_text(self):
        self.source = SOLOMON.replace("full", '"<img src=x>"').replace("undo:", '"<i>u</i>":').replace("10", "12", 1)
        self.open()
        page.wait_for("#title", "<img src=x>")
        self.assertIn("<img src=x>", page.words("#findings"))
        self.assertIn("<i>u</i>", page.words("#lanes text"))
        self.assertEqual(page.run("return document.querySelectorAll('img, b, i').length"), 0)

    def test_the_cursor_marks_its_phase_and_its_bytes(self):
        self.open()
        page.select("draw")
        page.wait_for("#phase", "line 8")
        self.assertEqual(page.run("return [...document.querySelectorAll('#lanes .marked')].map(e => e.dataset.span)"), ["1", "1"])
        # Datasheet 6.7: VS of LUT0 is VSL VSH1 = 10 01 00 00, of LUT1 01 10 00 00, and TP[0B] is 10 frames.
        self.assertLessEqual({"90", "60", "0A"}, set(page.words("#bytes .marked").split()))

    def test_a_length_from_a_variable_is_not_overwritten(self):
        self.source = SOLOMON.replace("rate = 50 Hz", "let push = 200 ms").replace("10 frames", "push")
        self.open()
        page.drag(lane=0, span=0, share=0.5)
        page.wait_for("#message", "this length is `push`")
        self.assertEqual((page.selected(), page.text()), ("let push = 200 ms", self.source))

    def test_the_keyboard_alone(self):
        self.open()
        page.type(Keys.ESCAPE)
        page.type(Keys.RIGHT, Keys.RIGHT, Keys.DOWN, "4")
        page.type(Keys.SHIFT, Keys.RIGHT, Keys.RIGHT)
        page.wait_for_text(SOLOMON.replace("10 frames   VSH1 VSL", "12 frames   VSH1 VSH2"))
        width = page.box("phase", 0, 0)["width"]
        page.type("+")
        self.assertAlmostEqual(page.box("phase", 0, 0)["width"] / width, 2, delta=0.3)
        page.type(Keys.ENTER)
        page.type("x")
        page.until(lambda: "xdraw:" in page.text())


class Files(PageCase):
    def test_a_change_on_disk_is_picked_up(self):
        self.open()
        self.file.write_text(SOLOMON.replace(" 2 frames", " 5 frames"))
        page.wait_for("#time", "500 ms")
        self.assertEqual(page.words("#saved"), "saved")

    def test_unsaved_text_survives_a_reload_and_a_stopped_server(self):
        self.file.write_text(SOLOMON)
        first = Studio(self.folder, "panel.wave")
        self.addCleanup(first.process.kill)
        page.open(first.address)
        self.replace(" 2 frames", " 5 frames")
        page.open(first.address)
        page.wait_for("#time", "500 ms")
        first.stop()
        self.replace(" 5 frames", " 6 frames")
        page.wait_for("#stopped", "does not answer")
        self.file.write_text(SOLOMON + "# meanwhile\n")
        page.open(self.start("panel.wave", port=first.port).address)
        page.wait_for("#time", "520 ms")
        page.wait_for("#conflict", "has changed on disk")
        page.click("#take-disk")
        page.wait_for_text(SOLOMON + "# meanwhile\n")

    def test_a_driver_is_decoded_compared_and_saved_as_a_new_file(self):
        self.file.write_text(SOLOMON)
        driver = self.lutc("build", "panel.wave", "-f", "c")
        (self.folder / "panel.h").write_bytes(driver)
        page.open(self.start("panel.h").address)
        self.assertEqual((page.words("#name"), page.words("#saved")), ("panel-2.wave", "not saved"))
        self.replace("2 frames", "4 frames")
        page.click("#compare optgroup option")
        page.wait_for("#account", "440 ms -> 480 ms")
        page.until(lambda: page.find("#lanes .other").get_attribute("d"))
        page.click("#save")
        page.until(lambda: page.words("#saved") == "saved")
        self.assertEqual((self.folder / "panel-2.wave").read_text(), page.text())
        self.assertEqual(((self.folder / "panel.h").read_bytes(), self.file.read_text()), (driver, SOLOMON))

    def test_compare_with_the_saved_file_and_with_a_chosen_one(self):
        self.open()
        self.replace(" 2 frames", " 5 frames")
        page.choose("#compare", "the saved file")
        page.wait_for("#account", "440 ms -> 500 ms")
        (self.folder / "other.wave").write_text(SOLOMON.replace(" 2 frames", " 9 frames"))
        page.find("#upload").send_keys(str(self.folder / "other.wave"))
        page.wait_for("#account", "580 ms -> 500 ms")


class Production(PageCase):
    source = (SAMPLES / "production.wave").read_text()

    def test_the_temperature_chooses_the_band_or_shows_the_gap(self):
        self.open()
        self.assertEqual(page.words("#title"), "full/room")
        page.find("#celsius").send_keys(Keys.LEFT * 14)
        page.wait_for("#title", "full/cool")  # 18 C belongs to the colder band
        page.find("#celsius").send_keys(Keys.END)
        page.wait_for("#old", "No band of full covers 90 °C")
        self.assertEqual(page.words("#ruler [aria-pressed=true]"), "gap")

    def test_the_picture_follows_the_cursor(self):
        self.open()
        page.select("undo:")
        page.wait_for("#title", "fast/forced")
        page.select("push = 600 ms")
        page.wait_for("#title", "partial/cold")

    def test_a_format_for_one_table_takes_the_one_in_the_picture(self):
        self.open()
        page.run("document.getElementById('driver').value = 'EPD_2in13_V3'")
        wanted = self.lutc("build", "panel.wave", "-f", "waveshare", "--driver", "EPD_2in13_V3", "--waveform", "full", "--temp", "25")
        self.assertEqual(self.export("waveshare", "panel.waveshare.txt"), [wanted])

    def test_the_otp_image_and_the_report(self):
        self.open()
        image, _ = self.export("OTP image", "panel.otp.bin", "panel.otp.bin.xml")
        self.lutc("otp", "build", "panel.wave", "-o", "image.bin")
        self.assertEqual(image, (self.folder / "image.bin").read_bytes())
        self.assertIn(b"PASS", self.lutc("otp", "verify", "OTP image/panel.otp.bin"))
        self.assertIn(b"<svg", self.export("report", "panel.html")[0])
