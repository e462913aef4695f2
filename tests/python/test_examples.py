import os

import numpy as np
import wetmodes
from numpy.testing import assert_allclose, assert_array_less
from package import ROOT, PackageTest

EXAMPLES = ROOT / "examples" / "python"


class ExamplesTest(PackageTest):
    def test_wet_frequencies_fall_as_the_draught_grows(self):
        printed = self.python(EXAMPLES / "draught_study.py", self.ship, "--draughts", 4, 6.6, 8)
        rows = [line.split() for line in printed.splitlines()[1:]]
        self.assertEqual([row[0] for row in rows], ["dry", "4", "6.6", "8"])
        figures = np.array([row[1:] for row in rows], dtype=float)
        tonnes, hz = figures[:, 0], figures[:, 1:]
        assert_array_less(0, np.diff(tonnes))
        assert_array_less(np.diff(hz, axis=0), 0)

        # At its design draught the ship displaces its own mass.
        design = wetmodes.Results("results/draughts/draught-6.6")
        assert_allclose(1000 * tonnes[2], design.summary["mass"]["total"], rtol=1e-3)

        # By strip theory, added mass goes with the beam squared in vertical bending, and with the
        # draught squared in horizontal bending.
        added = (hz[0] / hz[1:]) ** 2 - 1
        vertical, horizontal, _ = np.log(added[2] / added[0]) / np.log(8 / 4)
        self.assertLess(vertical, 0.5)
        self.assertAlmostEqual(horizontal, 2, delta=0.2)

    def test_capytaine_finds_the_same_added_mass_of_the_dry_modes(self):
        environment = {**os.environ, "CAPYTAINE_CACHE_DIR": str(self.folder)}
        printed = self.python(EXAMPLES / "capytaine_modes.py", self.ship, env=environment)
        self.assertIn("7 vertical 2-node", printed)
        results = wetmodes.Results("results/capytaine")
        ours = results.dataset("dry/added_mass")
        theirs = np.load(results.folder / "capytaine-added-mass.npy")
        self.assertEqual(theirs.shape, (12, 12))
        scale = np.sqrt(np.outer(ours.diagonal(), ours.diagonal()))
        assert_array_less(abs(theirs - ours) / scale, 0.005)

        # Twelve dry modes in Capytaine's water are a Ritz basis for the lowest wet one.
        stiffness = np.diag(results.frequencies("dry") ** 2)
        squares = np.sort(np.linalg.eigvals(np.linalg.solve(np.eye(12) + theirs, stiffness)).real)
        wet = results.mode("vertical 2-node").frequency_hz
        assert_allclose(np.sqrt(squares[6]), wet, rtol=0.005)
