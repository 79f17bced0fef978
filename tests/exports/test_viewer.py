import io

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.browser import CHROMIUM, chromium, viewer
from tests.support.exports import HOSTILE, exported

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not on PATH")


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("viewer")
    return exported(folder, "html"), folder / "model.html"


@pytest.fixture
def page(browser, made):
    with viewer(browser, made[1]) as page:
        yield page


def listed(page):
    return page.locator("#list tbody tr:visible td:first-child").all_text_contents()


def picture(page):
    """The middle of the view, clear of its buttons and legend."""
    return np.array(Image.open(io.BytesIO(page.locator("main").screenshot())).convert("RGB"), int)[110:-110]


def reddish(pixels):
    return pixels[..., 0] - pixels[..., 1] > 120


def test_the_list_sorts_and_filters_and_the_markers_follow(page):
    assert listed(page) == ["BAD-2", "OPEN-10", "OK-1"]
    page.click("[data-sort=utilisation]")
    assert listed(page) == ["BAD-2", "OK-1", "OPEN-10"]
    page.click("[data-sort=mark]")
    page.click("[data-sort=mark]")
    assert listed(page) == ["OPEN-10", "OK-1", "BAD-2"]
    page.uncheck("[value=pass]")
    assert listed(page) == ["OPEN-10", "BAD-2"]
    page.fill("#search", "hst3 open")
    assert (listed(page), page.evaluate("view.shown")) == (["OPEN-10"], [1])
    page.fill("#search", "nothing")
    expect(page.locator("#empty")).to_be_visible()


def test_a_click_on_a_marker_shows_the_drawings_the_cones_and_the_checks(page, made):
    whole = picture(page)
    assert (np.abs(whole - whole[0, 0]).sum(axis=2) > 12).mean() > 0.1, "the building is drawn"
    y, x = np.median(np.argwhere(reddish(whole)), axis=0)
    page.click("#markers", position={"x": x, "y": y + 110})
    expect(page.locator("#connection h2")).to_have_text("BAD-2 fail")
    bad = made[0]["BAD-2"]
    assert page.locator(".checks tr[class]").count() == len(bad["checks"]) + len(bad["waived"])
    assert "Plan" in page.locator("#connection svg").first.text_content()
    close = picture(page)
    assert (close[..., 2] - close[..., 0] > 35).sum() > 2000, "the cone is blue"
    assert ((close[..., 1] - close[..., 2] > 30) & ~reddish(close)).sum() > 2000, "the edge failure is orange"


def test_it_all_works_by_keyboard(page):
    press = page.keyboard.press
    for key in ("/", "ArrowDown", "End", "ArrowUp"):
        press(key)
    expect(page.locator("#connection h2")).to_have_text("OPEN-10 unverified")
    press("Enter")
    expect(page.locator("#details")).to_be_focused()
    press("Escape")
    expect(page.locator("#details")).to_be_hidden()
    expect(page.locator("#list tbody tr").nth(1)).to_be_focused()
    press("Tab")
    expect(page.locator("#markers")).to_be_focused()
    before = page.evaluate("view.camera")
    press("ArrowLeft")
    press("+")
    after = page.evaluate("view.camera")
    assert after["yaw"] > before["yaw"] and after["distance"] < before["distance"]


def test_the_policy_forbids_loading_anything_and_running_other_scripts(browser, made):
    page = browser.new_page()
    page.goto(made[1].as_uri())
    refused = page.evaluate("""() => new Promise((done) => {
        const seen = [];
        document.addEventListener("securitypolicyviolation", (event) => {
            if (seen.push(event.effectiveDirective) === 3) done(seen);
        });
        setTimeout(() => done(seen), 10000);
        fetch("results.json").catch(() => {});
        new Image().src = "results.json";
        document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'run'" }));
    })""")
    page.close()
    assert sorted(refused) == ["connect-src", "img-src", "script-src-elem"]


def test_without_webgl_the_markers_and_the_checks_remain(browser, made):
    with viewer(browser, made[1], webgl=False) as page:
        expect(page.locator("#no-webgl")).to_be_visible()
        assert reddish(picture(page)).sum() > 50
        page.click("#list tbody tr")
        expect(page.locator(".checks .governing")).to_be_visible()


def test_hostile_text_stays_text_on_a_russian_page(browser, tmp_path):
    exported(tmp_path, "html", marks=(HOSTILE,), lang="ru")
    with viewer(browser, tmp_path / "model.html") as page:
        assert listed(page) == [HOSTILE]
        page.click("#list tbody tr")
        expect(page.locator("#connection h2")).to_have_text(f"{HOSTILE} проходит")
        assert (page.locator("img").count(), page.title()) == (0, "model.ifc – Проверка анкеров")


def test_a_building_without_connections_says_so(browser, tmp_path):
    assert exported(tmp_path, ["html", "xlsx", "bcf"], marks=()) == {}
    with viewer(browser, tmp_path / "model.html") as page:
        expect(page.locator("#empty")).to_contain_text("nothing was checked")
