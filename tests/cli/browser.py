"""Headless Chromium, kept off every network."""

import shutil
import unittest

from program import ProgramTest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

FLAGS = (
    "--headless=new",
    "--no-sandbox",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--force-prefers-reduced-motion",
    "--window-size=1400,1000",
)


class BrowserTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        for flag in FLAGS:
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        driver = shutil.which("chromedriver")
        if not driver:
            print("SKIPPED: there is no chromedriver")
            raise unittest.SkipTest("there is no chromedriver")
        cls.browser = webdriver.Chrome(options=options, service=Service(driver))
        cls.addClassCleanup(cls.browser.quit)

    def open(self, folder=None):
        """Opens a copy of the report, alone in a folder, and returns its sections' names."""
        alone = self.folder / "alone.html"
        shutil.copy((folder or self.output) / "report.html", alone)
        self.browser.get("about:blank")
        self.browser.get_log("performance")
        self.browser.get(alone.as_uri())
        self.assert_quiet()
        return [heading.text for heading in self.all("h2")]

    def assert_quiet(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        for entry in self.browser.get_log("performance"):
            if "Network.requestWillBeSent" in entry["message"]:
                self.assertRegex(entry["message"], r'"url":"(data:|file:[^"]*/alone\.html")')

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def picture(self):
        """Once it has come to rest, when it is drawn at twice the size."""
        script = """const canvas = document.querySelector("canvas");
            requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](
              canvas.width > canvas.clientWidth && canvas.toDataURL())));"""
        return WebDriverWait(self.browser, 60).until(lambda b: b.execute_async_script(script))
