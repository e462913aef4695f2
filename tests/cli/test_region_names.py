"""The names that a pre-processor wrote into a deck reach the tables and the report."""

import csv
import json

import h5py
import numpy as np
from browser import BrowserTest

PROPERTY = '=Deck, "3" </script><img src=x>'
GROUP = "Brücke <b>"
DECK = f"""GRID,1,,0.,0.,0.,,123456
GRID,2,,1.,0.,0.
GRID,3,,2.,0.,0.
GRID,11,,0.,1.,0.,,123456
GRID,12,,1.,1.,0.
GRID,13,,2.,1.,0.
MAT1,1,2.1+11,,.3,7850.
PSHELL,1,1,.1,1,,1
$ Femap Property 2 : {PROPERTY}
PSHELL,2,1,.01,1,,1
CQUAD4,1,1,1,2,12,11
CQUAD4,2,2,2,3,13,12
$HMNAME COMP                   7"Ship"
$HMMOVE        7
$              1THRU           2
$HMNAME COMP                   2"{GROUP}"
$HMMOVE        2
$              2
"""


class RegionNamesTest(BrowserTest):
    def test_names_are_shown_as_text_everywhere(self):
        summary = self.solve("modes", self.write("deck.bdf", DECK), "--modes", 1, ranks=2)
        region = summary["dry"]["region"][0]
        self.assertEqual((region["property_name"], region["group_name"]), (PROPERTY, GROUP))
        self.assertIn(f"property 2 ({PROPERTY}), node 3 in {GROUP}\n", self.printed)

        [row] = csv.DictReader((self.output / "modes.csv").read_text().splitlines())
        self.assertEqual(list(row.values())[-2:], ["'" + PROPERTY, GROUP])

        self.open()
        self.assertIn(f"property 2 ({PROPERTY}) in {GROUP}", self.all("#modes tbody tr")[0].text)
        self.assertEqual(self.all("img, #modes b"), [])

    def test_results_from_before_the_names_still_give_a_report(self):
        summary = self.solve("modes", self.write("deck.bdf", DECK), "--modes", 1)
        for key in ("property_name", "group_name"):
            del summary["dry"]["region"][0][key]
        with h5py.File(self.output / "results.h5", "r+") as file:
            del file["summary"]
            file["summary"] = np.frombuffer(json.dumps(summary).encode(), np.uint8)

        self.assertEqual(self.launch("report", self.output).returncode, 0)
        self.open()
        text = self.all("#modes")[0].text
        self.assertRegex(text, r"Property 2 holds .* at node 3\. ")
        self.assertNotIn("undefined", text)
