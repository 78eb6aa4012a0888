"""Each kind of report in headless Chromium, at desktop and phone widths and in print.

Pictures and PDFs are kept in the folder HOGSAG_PICTURES, if it is set.
"""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import PROGRAM, ROOT
from playwright.sync_api import sync_playwright

LIGHTER = {
    "teu9300-north-atlantic": [],
    "paik-vlcc": [],
    "paik-reproduction": [],
    "regular-waves": [],
    "supply-deck-wetness": [],
    "bow-height-china": [],
    "dredger-reduced-freeboard": [],
    "shipped-water": [],
    "teu9300-panels": ["hydrodynamics.panels=300"],
    "whipping-teu22000": ["scenarios.count=320"],
    "sweep-speed-and-spectrum": [],
    "sensitivity-scenarios": [],
    "fleet-indonesia": ["sweep.sea.indonesian_zone=[9]"],
}
UNBROKEN = "hull_2417_full_load_departure_revision_C_as_sent_to_class_for_approval"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
FAULTS = """(printing) => {
  const faults = [], page = document.documentElement;
  if (page.scrollWidth > page.clientWidth) faults.push('the page is wider than the window');
  for (const table of printing ? document.querySelectorAll('table') : [])
    if (table.getBoundingClientRect().right > page.clientWidth + 1) faults.push('wide: ' + table.rows[0].innerText);
  for (const chart of document.querySelectorAll('figure > svg')) {
    const frame = chart.getBoundingClientRect(), labels = [...chart.querySelectorAll('text')]
      .map(text => [text.textContent.trim(), text.getBoundingClientRect()]).filter(label => label[0]);
    labels.forEach(([text, a], at) => {
      if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1)
        faults.push('clipped: ' + text);
      for (const [other, b] of labels.slice(0, at))
        if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
          && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1) faults.push(`overlap: ${text}, ${other}`);
    });
  }
  return faults;
}"""


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


def faults_of(command, folder, browser, name):
    """Runs a command that writes report.html in the folder, and lists what is wrong with that page."""
    subprocess.run([PROGRAM, *command], check=True, env=os.environ | {"HOGSAG_CACHE_DIR": str(folder)})
    address = (folder / "report.html").as_uri()
    page, faults, requests = browser.new_page(), [], []
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    assert page.locator("figure > svg").count() > 0
    pictures = os.environ.get("HOGSAG_PICTURES")
    # The last is A4 within its margins.
    for width, media in [(1280, "screen"), (375, "screen"), (672, "print")]:
        page.set_viewport_size({"width": width, "height": 900})
        page.emulate_media(media=media)
        faults += [f"{width}: {fault}" for fault in page.evaluate(FAULTS, media == "print")]
        if pictures:
            page.screenshot(path=Path(pictures, f"{name}-{width}.png"), full_page=True)
    assert page.pdf(path=Path(pictures or folder, f"{name}.pdf"), format="A4").startswith(b"%PDF")
    assert requests == [address]
    return faults


@pytest.mark.parametrize("name", [*LIGHTER, "fits"])
def test_a_report_is_whole_and_loads_nothing(name, browser, tmp_path):
    settings = [f"--set={setting}" for setting in LIGHTER.get(name, [])]
    run = ["run", ROOT / "scenarios" / f"{name}.toml", "--out", tmp_path, *settings]
    command = ["fit", "iacs-rec34-rev1", "--out", tmp_path / "report.html"] if name == "fits" else run
    assert faults_of(command, tmp_path, browser, name) == []


@pytest.mark.parametrize("kind", ["study", "sweep"])
def test_long_paths_and_names_stay_on_the_page(kind, browser, tmp_path):
    folder = tmp_path / UNBROKEN / UNBROKEN
    shutil.copytree(ROOT / "scenarios" / "ships", folder / "ships")
    text = (ROOT / "scenarios" / "teu9300-north-atlantic.toml").read_text()
    for name in ["9,300 TEU in the North Atlantic", "design moment", "wet bow"]:
        assert f'"{name}"' in text
        text = text.replace(f'"{name}"', f'"{UNBROKEN}_{name}"')
    if kind == "sweep":
        shutil.copy(folder / "ships" / "teu9300.toml", folder / "ships" / f"{UNBROKEN}.toml")
        text += f'[sweep]\n"operation.speed_kn" = [0, 5]\nship = ["ships/teu9300.toml", "ships/{UNBROKEN}.toml"]'
    (folder / "study.toml").write_text(text)
    command = ["run", folder / "study.toml", "--out", tmp_path]
    assert faults_of(command, tmp_path, browser, f"long-{kind}") == []
