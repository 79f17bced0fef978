"""Opens files in headless Chromium."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
_QUIET = ("--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync")
_WITHOUT_WEBGL = "const get = HTMLCanvasElement.prototype.getContext;" + (
    "HTMLCanvasElement.prototype.getContext = function (kind) { return kind === '2d' ? get.call(this, kind) : null; };"
)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=[*_QUIET, "--enable-unsafe-swiftshader"])
        yield browser
        browser.close()


@contextmanager
def viewer(browser, path, webgl=True, size=(1440, 860)):
    """The page once it is ready. Any error that it reports, and any request for another file, fails the test."""
    page = browser.new_page(viewport={"width": size[0], "height": size[1]}, offline=True)
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda said: said.type == "error" and faults.append(said.text))
    page.on("request", lambda request: request.url != path.as_uri() and faults.append(request.url))
    if not webgl:
        page.add_init_script(_WITHOUT_WEBGL)
    try:
        page.goto(path.as_uri())
        page.wait_for_selector("body[data-ready]")
        yield page
    finally:
        page.close()
        assert faults == []
