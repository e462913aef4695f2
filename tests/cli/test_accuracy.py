"""Error estimates and plate fields, as a user sees them."""

import csv
import sys

import h5py
from program import ROOT, ProgramTest
from wetmodes_results import Results

sys.path.insert(0, str(ROOT / "scripts"))
from models import simple_decks

CASE = 'mesh = "panel.bdf"\nmodes.count = 3\n[[fluid]]\ndensity = 1025.0\nwet_back = "all"\n'


class YardMeshTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("panel.bdf", simple_decks.stiffened_panel(1).text())
        self.case = self.write("case.toml", CASE)

    def rows(self, name):
        with (self.output / name).open() as file:
            return list(csv.DictReader(file))

    def test_every_file_shows_the_estimates_and_the_fields_alike_on_any_ranks(self):
        alone = self.solve("modes", self.case)["wet"]["error_estimate"]
        summary = self.solve("modes", self.case, ranks=3)
        self.assert_close(summary["wet"]["error_estimate"], alone, 1e-5)
        self.assertGreater(min(alone), 0.05)
        self.assertIn("wet error", self.printed)
        wet = [
            float(row["error_estimate"]) for row in self.rows("modes.csv") if row["kind"] == "wet"
        ]
        self.assert_close(wet, alone, 1e-5)

        with Results(self.output) as results:
            self.assertEqual(results.mode(2).error_estimate, summary["wet"]["error_estimate"][1])

        fields = self.rows("plate-fields.csv")
        self.assertEqual([(row["length"], row["width"]) for row in fields], [("3.2", "0.8")] * 4)
        self.assertEqual(summary["plate_fields"]["count"], 4)
        with h5py.File(self.output / "results.h5") as results:
            self.assert_close([results["wet/refine"][:].max()], [max(alone)], 1e-5)
            hertz = results["plate_fields/frequency_hz"][:16]
            self.assert_close(hertz, [float(fields[0]["wet_hz"])] * 16, 1e-3)
        for label in ("refine wet", "plate field Hz"):
            self.assertIn(label, (self.output / "results.xdmf").read_text())

    def test_without_estimates_their_keys_are_null_and_the_hidden_modes_still_warned_of(self):
        summary = self.solve("modes", self.case, "--no-error-estimates")
        self.assertEqual(summary["wet"]["error_estimate"], [None] * 3)
        self.assertIn("the mesh cannot show", summary["warnings"][-1])
        self.assertNotIn("mirror", " ".join(summary["warnings"]))
