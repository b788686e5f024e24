"""Starts `lutc studio` in a scratch folder, and headless Chromium on its page."""
import http.client
import json
import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest
import urllib.parse

from selenium import webdriver
from selenium.common.exceptions import NoSuchElementException, StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

SAMPLES = pathlib.Path(__file__).resolve().parents[2] / "samples"
PATIENCE_S = 30
EDITOR = "document.querySelector('.CodeMirror').CodeMirror"


class Studio:
    def __init__(self, folder, *arguments, port=0):
        command = ["lutc", "studio", "--no-browser", "--port", str(port), *arguments]
        self.process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().split()[-1]
        parts = urllib.parse.urlsplit(self.address)
        self.port = parts.port
        self.token = urllib.parse.parse_qs(parts.query)["token"][0]

    def send(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_S)
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return response.status, response.read(), response.headers
        finally:
            connection.close()

    def ask(self, request, **members):
        status, body, _ = self.send("POST", f"/data/{request}", json.dumps(members), {"X-Token": self.token})
        assert status == 200, body
        return json.loads(body)

    def stop(self):
        """A sanitizer's report, a leak too, shows in the exit status."""
        self.process.terminate()
        self.process.communicate(timeout=PATIENCE_S)
        assert self.process.returncode == 0, self.process.returncode


class ServerCase(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.file = self.folder / "panel.wave"

    def start(self, *arguments, port=0):
        studio = Studio(self.folder, *arguments, port=port)
        self.addCleanup(studio.stop)
        return studio

    def lutc(self, *arguments):
        return subprocess.run(["lutc", *arguments], cwd=self.folder, capture_output=True, check=True).stdout


class Page:
    def __init__(self):
        options = webdriver.ChromeOptions()
        for flag in ["headless=new", "no-sandbox", "disable-gpu", "disable-dev-shm-usage", "window-size=1366,860",
                     "no-proxy-server", "disable-background-networking", "disable-component-update"]:
            options.add_argument(f"--{flag}")
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        os.environ["no_proxy"] = "localhost,127.0.0.1"
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)

    def open(self, address):
        self.driver.get(address)
        self.until(lambda: self.words("#findings-count"))

    def until(self, condition):
        redrawn = [NoSuchElementException, StaleElementReferenceException]
        return WebDriverWait(self.driver, PATIENCE_S, 0.02, redrawn).until(lambda _: condition())

    def click(self, selector):
        self.until(lambda: self.find(selector).click() or True)

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def words(self, selector):
        """The text of every visible element that matches."""
        return self.run("return [...document.querySelectorAll(arguments[0])].filter(e => e.getClientRects().length)"
                        ".map(e => e.textContent).join(' ')", selector)

    def wait_for(self, selector, part):
        try:
            self.until(lambda: part in self.words(selector))
        except Exception as error:
            raise AssertionError(f"{selector} has {self.words(selector)!r}, without {part!r}") from error

    def text(self):
        return self.run(f"return {EDITOR}.getValue()")

    def wait_for_text(self, text):
        try:
            self.until(lambda: self.text() == text)
        except Exception as error:
            raise AssertionError(f"the text is\n{self.text()}\nand not\n{text}") from error

    def selected(self):
        return self.run(f"return {EDITOR}.getSelection()")

    def select(self, part):
        self.run(f"const e = {EDITOR}, i = e.getValue().indexOf(arguments[0]); e.focus();"
                 "e.setSelection(e.posFromIndex(i), e.posFromIndex(i + arguments[0].length))", part)

    def type(self, *keys):
        self.driver.switch_to.active_element.send_keys(*keys)

    def control(self, key):
        self.type(Keys.CONTROL, key)

    def choose(self, selector, text):
        Select(self.find(selector)).select_by_visible_text(text)

    def box(self, kind, lane, span):
        return self.run("return document.querySelector(arguments[0]).getBoundingClientRect()",
                        f'#lanes .{kind}[data-lane="{lane}"][data-span="{span}"]')

    def press(self, box, moves=()):
        actions = ActionChains(self.driver, duration=20)
        actions.w3c_actions.pointer_action.move_to_location(round(box["x"] + box["width"] / 2), round(box["y"] + 9))
        actions.click_and_hold()
        for pixels in moves:
            actions.move_by_offset(round(pixels), 0)
        actions.release().perform()

    def click_phase(self, lane, span):
        self.press(self.box("phase", lane, span))

    def drag(self, lane, span, share):
        """Moves the edge by that share of the phase's width, in two steps."""
        half = self.box("phase", lane, span)["width"] * share / 2
        self.press(self.box("edge", lane, span), [half, half])

    def save_downloads_in(self, folder):
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)})

    def script_errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["source"] != "network"]
