"""The editor's speed and memory on samples/production.wave, in Chromium."""
import pathlib
import re
import statistics
import sys

from harness import EDITOR, SAMPLES, Page, Studio

KEYS = 200
EDITS = 10_000

# From the key's own time stamp to the end of the first frame that is drawn with the new lanes.
TIME_KEYS = """
window.delays = [];
let pressed = null;
document.addEventListener('keydown', event => pressed = event.timeStamp, true);
new MutationObserver(() => {
    const start = pressed;
    pressed = null;
    if (start !== null) requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - start)));
}).observe(document.getElementById('lanes'), {childList: true});
"""

EDIT = f"""
const [count, done] = arguments, editor = {EDITOR};
import('/view.js').then(async view => {{
    for (let i = 0; i < count; i++) {{
        editor.replaceSelection(String(1 + i % 9), 'around', 'paste');  // an undo step of its own
        await view.refresh();
    }}
    done();
}});
"""


def report(name, value, unit, limit):
    print(f"{name:<60}{value:8.1f} {unit}, limit {limit}{'' if value <= limit else '  MISSED'}", flush=True)
    return value <= limit


def select_length(page):
    page.select("2 frames")
    page.run(f"const e = {EDITOR}, at = e.getCursor('from'); e.setSelection(at, {{line: at.line, ch: at.ch + 1}})")


def key_delays(page):
    page.run(TIME_KEYS)
    for index in range(KEYS):
        page.run(f"const e = {EDITOR}, at = e.getCursor('to'); e.setSelection({{line: at.line, ch: at.ch - 1}}, at)")
        page.driver.execute_async_script("import('/view.js').then(view => view.refresh()).then(() => setTimeout(arguments[0], 50))")
        page.type(str(3 + index % 2))
        page.until(lambda: page.run("return delays.length") > index)
    return sorted(page.run("return delays"))


def megabytes_after(studio, page, edits):
    page.driver.execute_async_script(EDIT, edits)
    page.driver.execute_cdp_cmd("HeapProfiler.collectGarbage", {})
    status = pathlib.Path(f"/proc/{studio.process.pid}/status").read_text()
    return (int(re.search(r"VmRSS:\s*(\d+)", status)[1]) / 1e3,
            page.driver.execute_cdp_cmd("Runtime.getHeapUsage", {})["usedSize"] / 1e6)


def measure(studio, page):
    page.driver.set_script_timeout(1800)
    page.open(studio.address)
    select_length(page)
    delays = key_delays(page)
    met = [report("studio, key to picture, median", statistics.median(delays), "ms", 50),
           report("studio, key to picture, 95th percentile", delays[KEYS * 95 // 100], "ms", 50)]
    before = megabytes_after(studio, page, 500)
    after = megabytes_after(studio, page, EDITS)
    for name, first, last in zip(("server", "page"), before, after):
        met.append(report(f"studio, growth of the {name}'s {first:.1f} MB in {EDITS:,} edits", last - first, "MB", 1))
    return all(met)


if __name__ == "__main__":
    server, browser = Studio(SAMPLES, "production.wave"), Page()
    try:
        sys.exit(0 if measure(server, browser) else 1)
    finally:
        browser.driver.quit()
        server.stop()
