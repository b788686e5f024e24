"""The guards of the server, and what it does with files."""
import json
import os
import pathlib
import subprocess

from harness import SAMPLES, ServerCase

SOURCE = (SAMPLES / "full.wave").read_text()
REQUESTS = ["start", "disk", "save", "upload", "view", "edit", "export", "panel"]


class Server(ServerCase):
    def setUp(self):
        super().setUp()
        self.file.write_text(SOURCE)
        self.studio = self.start("panel.wave", "--link", "sim")

    def status(self, request="disk", body="{}", **headers):
        headers = {name.replace("_", "-"): value for name, value in {"X_Token": self.studio.token, **headers}.items() if value is not None}
        return self.studio.send("POST", f"/data/{request}", body, headers)[0]

    def save(self, text):
        return self.studio.ask("save", text=text, version=self.studio.ask("disk")["disk"]["version"])

    def test_it_listens_on_127_0_0_1_only(self):
        sockets = [line.split() for name in ("tcp", "tcp6") if os.path.exists(f"/proc/net/{name}")
                   for line in pathlib.Path(f"/proc/net/{name}").read_text().splitlines()]
        listening = [row[1] for row in sockets if row[1].endswith(f":{self.studio.port:04X}") and row[3] == "0A"]
        self.assertEqual(listening, [f"0100007F:{self.studio.port:04X}"])

    def test_data_needs_the_token(self):
        token = self.studio.token
        self.assertRegex(token, "^[0-9a-f]{32}$")
        self.assertNotEqual(token, self.start("panel.wave").token)
        for request in REQUESTS:
            self.assertEqual(self.status(request), 200)
            for wrong in (None, "", token[:-1], token[:-1] + "x", token + "0"):
                self.assertEqual(self.status(request, X_Token=wrong), 403)

    def test_host_and_origin_must_be_its_own(self):
        port = self.studio.port
        self.assertEqual(self.status(Host=f"localhost:{port}", Origin=f"http://localhost:{port}"), 200)
        for host in (f"panel.example:{port}", "127.0.0.1", f"127.0.0.1:{port}.example"):
            self.assertEqual(self.status(Host=host), 403)
            self.assertEqual(self.studio.send("GET", "/", headers={"Host": host})[0], 403)
        for origin in ("null", "http://panel.example", f"https://127.0.0.1:{port}", f"http://127.0.0.1:{port + 1}"):
            self.assertEqual(self.status(Origin=origin), 403)

    def test_only_the_page_is_served_and_it_may_load_nothing_else(self):
        status, body, headers = self.studio.send("GET", "/")
        self.assertEqual(status, 200)
        self.assertIn("default-src 'none'", headers["Content-Security-Policy"])
        self.assertNotIn(self.studio.token.encode(), body)
        for path in ("/panel.wave", f"/../{self.folder.name}/panel.wave", str(self.file)):
            self.assertEqual(self.studio.send("GET", path)[0], 404)

    def test_a_large_or_malformed_request_is_refused(self):
        self.assertEqual(self.status("view", json.dumps({"text": " " * 5_000_000})), 413)
        for body in ("", "[]", "{", '{"text": "\\u0000"}', b'{"text": "\xff"}'):
            self.assertEqual(self.status("save", body), 400)
        self.assertEqual(self.status("unknown"), 404)

    def test_members_of_any_value_do_no_harm(self):
        names = ["waveform", "celsius", "cursor", "place", "value", "row", "pattern", "compare_reference", "compare_table", "name", "hex", "chip"]
        for value in (None, -1, 2**62, 1e300, "x", {"line": 10**6, "column": 10**6}):
            for request, change in [(name, "length") for name in REQUESTS] + [("edit", "level"), ("edit", "balance")]:
                self.studio.ask(request, text=SOURCE, change=change, compare="reference", follow="cursor", format="bin", **dict.fromkeys(names, value))
        self.assertEqual(self.file.read_text(), SOURCE)

    def test_text_from_the_page_cannot_include_a_file(self):
        header = self.folder / "table.h"
        header.write_bytes(self.lutc("build", "panel.wave", "-f", "c"))
        self.assertIsNotNone(self.studio.ask("upload", name="table.h", hex=header.read_bytes().hex())["reference"])
        for path in ("table.h", header, f"../..{header}"):
            text = f'#include "{path}"\n'
            self.assertIsNone(self.studio.ask("upload", name=str(self.folder / "a.c"), hex=text.encode().hex())["reference"])
            self.assertIsNone(self.studio.ask("view", text=text)["waveform"])

    def test_saving_keeps_the_form_the_mode_and_a_symbolic_link(self):
        real = self.folder / "real.wave"
        self.file.rename(real)
        self.file.symlink_to("real.wave")
        real.chmod(0o640)
        for encoding, end in [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\n"), ("utf-8", "\r"), ("gbk", "\r\n")]:
            comment = "# 波形\n" if encoding == "gbk" else "# 25 °C\n"
            real.write_bytes((comment + SOURCE).replace("\n", end).encode(encoding))
            self.assertEqual(self.save(self.studio.ask("disk")["disk"]["text"] + "# new\n")["outcome"], "saved")
            self.assertEqual(real.read_bytes(), (comment + SOURCE + "# new\n").replace("\n", end).encode(encoding))
        self.assertEqual((self.file.is_symlink(), real.stat().st_mode & 0o777), (True, 0o640))
        self.assertEqual(sorted(os.listdir(self.folder)), ["panel.wave", "real.wave"])

    def test_a_save_from_an_old_version_writes_nothing(self):
        version = self.studio.ask("disk")["disk"]["version"]
        self.file.write_text(SOURCE.swapcase())
        self.assertEqual(self.studio.ask("save", text="", version=version)["outcome"], "conflict")
        self.assertEqual(self.file.read_text(), SOURCE.swapcase())

    def test_bad_arguments_stop_it_before_it_listens(self):
        (self.folder / "table.h").write_bytes(self.lutc("build", "panel.wave", "-f", "c"))
        for arguments, part in [(["missing.wave"], "missing.wave"), (["-"], "needs a file"), (["panel.wave", "--link", "wire"], "wire"),
                                (["table.h", "-o", "panel.wave"], "exists already"), (["panel.wave", "--port", str(self.studio.port)], "cannot listen")]:
            outcome = subprocess.run(["lutc", "studio", "--no-browser", *arguments], cwd=self.folder, capture_output=True, text=True, timeout=30)
            self.assertEqual((outcome.returncode, outcome.stdout), (2, ""))
            self.assertIn(part, outcome.stderr)
