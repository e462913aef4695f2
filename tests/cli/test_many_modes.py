import json
import signal
import subprocess

import h5py
import numpy as np
import scipy.io
import scipy.linalg
from program import INPUTS, ProgramTest
from wetmodes_results import Results

PLATE = INPUTS / "lindholm-plate" / "plate.bdf"
BOX = INPUTS / "open-box" / "half-symmetric.toml"


class BandTest(ProgramTest):
    def dense_hertz(self, wet):
        """By LAPACK, from the exported matrices."""
        k, m, f = (scipy.io.mmread(self.output / f"{name}.mtx").toarray() for name in "KMF")
        inverses = scipy.linalg.eigh(m + f if wet else m, k, eigvals_only=True)[::-1]
        return 1 / np.sqrt(inverses[inverses > 1e-13 * inverses[0]]) / (2 * np.pi)

    def plate_case(self, settings):
        return self.write("band.toml", f'mesh = "{PLATE}"\n[modes]\n{settings}\n')

    def test_hundreds_of_dry_and_wet_modes_match_a_dense_solve(self):
        summary = self.solve("modes", BOX, "--up-to", 9000, "--export-matrices", ranks=2)
        self.assertGreater(len(summary["dry"]["frequency_hz"]), 200)
        for kind in ("dry", "wet"):
            exact = self.dense_hertz(kind == "wet")
            self.assert_close(summary[kind]["frequency_hz"], exact[exact <= 9000], 1e-8)
            self.assertLessEqual(max(summary[kind]["residual"]), 1e-6)

        self.assertIn("modes.csv has all", self.printed)
        self.assertRegex(self.printed, rf"all +{len(summary['dry']['frequency_hz'])} ")
        self.assertLess(self.printed.count("\n"), 200)

    def test_a_band_far_up_gives_the_same_modes_in_fewer_steps(self):
        whole = self.solve("modes", PLATE, "--up-to", 20000)
        band = self.solve(
            "modes", self.plate_case("lowest_hz = 17000\nhighest_hz = 20000"), ranks=3
        )
        for kind in ("dry", "wet"):
            expected = [hertz for hertz in whole[kind]["frequency_hz"] if hertz >= 17000]
            self.assertGreater(len(expected), 3)
            self.assert_close(band[kind]["frequency_hz"], expected, 1e-8)
        self.assertLess(band["dry"]["iterations"], whole["dry"]["iterations"])

    def test_check_counts_the_band_and_a_count_limits_it(self):
        count = self.solve("check", PLATE, "--up-to", 3000)["dry_modes_in_band"]
        found = self.solve("modes", PLATE, "--up-to", 3000)["dry"]["frequency_hz"]
        self.assertEqual(count, len(found))
        few = self.solve("modes", PLATE, "--up-to", 3000, "--modes", 4)["dry"]["frequency_hz"]
        self.assert_close(few, found[:4], 1e-9)
        self.assertIn("--up-to", self.refusal("modes", PLATE, "--up-to", 0))

    def test_slepc_agrees_on_a_floating_ship_with_tanks(self):
        self.ship()
        case = self.write("ballast.toml", (INPUTS / "ship" / "ballast.toml").read_text())
        ours = self.solve("modes", case, "--modes", 14, ranks=2)
        theirs = self.solve("modes", case, "--modes", 14, "--", "-eps_type", "krylovschur", ranks=2)
        self.assertNotIn("block Lanczos found", self.printed)
        for kind in ("dry", "wet"):
            self.assert_close(theirs[kind]["frequency_hz"], ours[kind]["frequency_hz"], 1e-6)

    def test_a_stopped_run_keeps_its_finished_slices(self):
        options = ("--up-to", 16000, "--checkpoint-after", 0, "--shapes", "none")
        whole = self.solve("modes", BOX, *options)
        command = self.command("modes", BOX, "-o", self.output, *options, "--", "-eps_monitor")
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
            self.assertTrue(any(b"slice 3" in line for line in run.stdout))
            run.send_signal(signal.SIGUSR1)
            run.communicate()

        again = self.solve("modes", BOX, *options, ranks=2)
        self.assertIn("checkpoint of the dry modes, part 2", self.printed)
        self.assertLess(again["dry"]["iterations"], whole["dry"]["iterations"])
        self.assert_close(again["wet"]["frequency_hz"], whole["wet"]["frequency_hz"], 1e-8)


class DensityTest(ProgramTest):
    def test_a_density_in_the_wrong_units_is_solved_or_named(self):
        done = self.launch("modes", self.ship(), "--fluid-density", 1.025e15, "-o", self.output)
        if done.returncode != 0:
            self.assertIn("has the density 1.025e+15", done.stderr)
            return
        # So heavy a liquid is all the mass there is, and frequencies fall as its root.
        heavy = json.loads((self.output / "summary.json").read_text())["wet"]["frequency_hz"]
        lighter = self.solve("modes", self.ship(), "--fluid-density", 1.025e11)["wet"]
        self.assert_close([100 * hertz for hertz in heavy], lighter["frequency_hz"], 1e-4)


class ShapesTest(ProgramTest):
    def stored(self, kind):
        with h5py.File(self.output / "results.h5") as file:
            return sorted(int(number) for number in file[kind].get("modes", []))

    def test_only_the_chosen_shapes_are_stored(self):
        summary = self.solve(
            "modes", self.ship(), "--modes", 26, "--shapes", "global, 25-26", ranks=2
        )
        for kind in ("dry", "wet"):
            names = dict(enumerate(summary[kind]["name"], 1))
            self.assertEqual(self.stored(kind), [n for n in names if names[n] != "local" or n > 24])
        left_out = min(set(range(1, 27)) - set(self.stored("wet")))
        with Results(self.output) as results, self.assertRaisesRegex(KeyError, "not stored"):
            results.mode(left_out)

        stored = self.stored("wet")
        resolved = self.write("again.toml", (self.output / "resolved-case.toml").read_text())
        self.solve("modes", resolved)
        self.assertEqual(self.stored("wet"), stored)

    def test_no_shapes_still_give_frequencies_and_a_report(self):
        self.assertEqual(len(self.solve("modes", PLATE, "--shapes", "none")["wet"]["name"]), 5)
        self.assertEqual(self.stored("dry"), [])
        self.assertTrue((self.output / "report.html").is_file())
        for wrong in ("3-1", "0", "1,,2", "girder", ""):
            self.assertIn("--shapes", self.refusal("modes", PLATE, "--shapes", wrong))


class FerryTest(ProgramTest):
    def test_the_ferry_floats_level_and_has_over_500_modes_in_its_band(self):
        summary = self.solve("check", self.ship("--ferry", "--density", "default"), ranks=2)
        self.assertGreater(summary["dry_modes_in_band"], 500)
        self.assert_close([summary["fluids"][0]["mass"]], [summary["mass"]["total"]], 1e-4)

    def test_the_example_finds_its_whole_band_and_names_the_girder_modes(self):
        self.ship("--ferry", name="ferry.bdf")
        case = self.write("ferry.toml", (INPUTS / "ferry" / "ferry.toml").read_text())
        count = self.solve("check", case)["dry_modes_in_band"]
        summary = self.solve("modes", case, ranks=2)
        self.assertEqual(len(summary["dry"]["frequency_hz"]), count)
        self.assertGreater(len(summary["wet"]["frequency_hz"]), count)
        self.assertLessEqual(max(summary["wet"]["residual"]), 1e-6)
        self.assertEqual(summary["wet"]["name"][6], "vertical 2-node")
