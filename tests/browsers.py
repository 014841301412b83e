"""Real Chromium: the system's if there is one, else the one that `playwright install chromium` fetched."""

import shutil
from contextlib import contextmanager

import pytest


@contextmanager
def chromium():
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    with api.sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        except api.Error:
            pytest.skip("Chromium is not installed: run `.venv/bin/playwright install chromium`")
        yield browser
        browser.close()


def field(page, pointer):
    return page.locator(f'[name="{pointer}"]')


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def choose(page, pointer, value):
    with page.expect_navigation():
        field(page, pointer).select_option(value)


def follow(page, name):
    with page.expect_navigation():
        page.locator("main").get_by_role("link", name=name, exact=True).first.click()
