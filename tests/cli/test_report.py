import json
import shutil

from browser import BrowserTest
from program import INPUTS
from selenium.webdriver import ActionChains
from selenium.webdriver.support.ui import Select

HOSTILE = '</script><img src="x" onerror="alert(1)"><!-- & ü'


class ReportTest(BrowserTest):
    def test_a_study_opens_offline_and_its_picture_follows_the_reader(self):
        self.ship()
        study = (INPUTS / "ship" / "study.toml").read_text()
        for name in ("Ro-Ro ship, 180 m: vibration study", "bridge", "blade rate"):
            study = study.replace(f'"{name}"', json.dumps(HOSTILE))
        self.solve("response", self.write("study.toml", study), ranks=2)

        self.assertEqual(
            self.open(),
            [
                "Warnings",
                "Verdict",
                "Model",
                "Modes",
                "Plate fields",
                "Resonances",
                "Response",
                "Run",
            ],
        )
        self.assertEqual(self.all("h1")[0].text, HOSTILE)
        self.assertEqual(self.all("#verdict td")[0].get_attribute("textContent"), HOSTILE)
        self.assertEqual(self.all("img"), [])
        self.assertIn("vertical 2-node", self.all(".caption")[0].text)

        pictures = [self.picture()]
        for act in (
            self.all("#modes tbody tr")[7].click,
            lambda: (
                ActionChains(self.browser)
                .drag_and_drop_by_offset(self.all("canvas")[0], 60, 20)
                .perform()
            ),
            lambda: Select(self.all("#modes select")[0]).select_by_visible_text("y"),
        ):
            act()
            pictures.append(self.picture())
        self.assertEqual(len(set(pictures)), 4)
        self.assertIn("horizontal 2-node", self.all(".caption")[0].text)

        for menu in self.all("select"):
            Select(menu).select_by_index(1)
        self.assert_quiet()

    def test_every_analysis_writes_one_and_stored_results_give_it_again(self):
        deck = self.ship()
        conditions = self.write("all.toml", (INPUTS / "ship" / "conditions.toml").read_text())
        plate = INPUTS / "lindholm-plate" / "plate.toml"
        for section, *words in (
            ("Load cases", "static", INPUTS / "portal-frame" / "frame.bdf"),
            ("Added mass", "added-mass", deck),
            ("Check", "check", deck),
            ("Motion", "transient", INPUTS / "cables" / "oc3-parting.toml"),
            ("Lines", "mooring", INPUTS / "mooring" / "oc3-thrust.toml"),
            ("Convergence", "converge", plate, "--levels", 2, "--modes", 2),
            ("Loading conditions", "modes", conditions, "--modes", 7),
        ):
            with self.subTest(section):
                self.output = self.folder / section
                self.solve(*words)
                self.assertIn(section, self.open())

                first = (self.output / "report.html").read_bytes()
                (self.output / "report.html").unlink()
                self.assertEqual(self.launch("report", self.output).returncode, 0)
                self.assertEqual((self.output / "report.html").read_bytes(), first)

    def test_the_results_file_alone_is_enough_and_a_damaged_one_is_named(self):
        self.solve("modes", INPUTS / "lindholm-plate" / "plate.toml")
        copy = shutil.copy(self.output / "results.h5", self.folder / "copy.h5")
        self.assertEqual(self.launch("report", copy, ranks=2).returncode, 0)
        self.assertIn("Modes", self.open(self.folder))

        copy.write_bytes(copy.read_bytes()[:3000])
        self.assertIn("copy.h5 is missing or damaged", self.refusal("report", copy, ranks=2))
