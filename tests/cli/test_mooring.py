import h5py
import numpy as np
from program import INPUTS, ProgramTest
from vtkmodules.vtkIOXdmf2 import vtkXdmfReader

MOORING = INPUTS / "mooring"

ROPE = """\
[mooring]
gravity = 9.81
type = [{ name = "rope", mass = 1.0, ea = 1e6 }]
point = [{ kind = "fixed", position = [0, 0, 0] }, { kind = "fixed", position = [9, 0, 0] }]
line = [{ type = "rope", ends = [1, 2], length = 10.0 }]
"""


class ExamplesTest(ProgramTest):
    def test_oc3_has_its_known_tension_and_stiffness_on_any_ranks(self):
        alone, shared = (self.solve("mooring", MOORING / "oc3.dat", ranks=n) for n in (1, 3))
        k = alone["vessel"]["stiffness"]
        found = [alone["lines"][0]["tension_b"], k[0][0], k[2][2], k[5][5]]
        self.assert_close(found, [np.hypot(736939, 535728), 41181, 11942, 1.156e7], 1e-3)
        self.assertEqual(shared["vessel"], alone["vessel"])

        for method in ("displacement", "imaginary-reactions"):
            other = self.solve("mooring", MOORING / "oc3.dat", "--method", method)
            self.assertEqual(other["vessel"], alone["vessel"])

        again = self.write("again.toml", (self.output / "resolved-case.toml").read_text())
        self.assertEqual(self.solve("mooring", again)["vessel"], alone["vessel"])
        pushed = self.solve("mooring", MOORING / "oc3-thrust.toml")["vessel"]
        self.assert_close(pushed["force"][:1], [8e5], 1e-6)
        self.assertTrue(-8e5 / 41181 < pushed["offset"][0] < -10)

    def test_the_loop_closes_in_twenty_steps_and_the_methods_agree(self):
        for name in ("loop.toml", "loop-in-current.toml"):
            gaps = self.solve("mooring", MOORING / name)
            self.assertEqual(gaps["equilibrium"]["method"], "gap")
            self.assertLess(gaps["equilibrium"]["gap"][:21][-1], 1e-8)
            other = self.solve("mooring", MOORING / name, "--method", "displacement")
            self.assert_close(
                *([line["tension_a"] for line in run["lines"]] for run in (gaps, other)), 1e-6
            )

    def test_the_nets_corners_carry_its_weight_and_loads_and_vtk_reads_it(self):
        summary = self.solve("mooring", MOORING / "net.toml", ranks=2)
        self.assertEqual(summary["equilibrium"]["method"], "gap")
        carried = np.sum([p["load"] for p in summary["points"] if p["kind"] == "fixed"], axis=0)
        np.testing.assert_allclose(carried, [0, 0, -230 - 144 * 1.03 * 0.981], atol=1e-5)

        reader = vtkXdmfReader()
        reader.SetFileName(str(self.output / "results.xdmf"))
        reader.Update()
        grid = reader.GetOutputDataObject(0)
        self.assertEqual(grid.GetNumberOfCells(), 4 * 144)
        highest = max(max(line["tension_a"], line["tension_b"]) for line in summary["lines"])
        self.assert_close([grid.GetPointData().GetArray("tension").GetRange()[1]], [highest], 1e-9)

    def test_the_moored_ship_keeps_its_girder_modes_and_gains_slow_ones(self):
        free = self.solve("modes", self.ship(), "--modes", 8)
        case = self.write("moored.toml", (INPUTS / "ship" / "moored.toml").read_text())
        alone = self.solve("modes", case, "--no-error-estimates")
        shared = self.solve("modes", case, ranks=3)
        self.assertEqual(alone["warnings"], [])
        self.assert_close(shared["wet"]["frequency_hz"], alone["wet"]["frequency_hz"], 1e-5)
        self.assert_close(shared["slow"]["period_s"], alone["slow"]["period_s"], 1e-8)
        self.assert_close(alone["dry"]["frequency_hz"][6:8], free["dry"]["frequency_hz"][6:], 0.01)
        self.assertCountEqual(alone["wet"]["name"][:6], free["wet"]["name"][:6])

        fast = dict(zip(alone["wet"]["name"], alone["wet"]["frequency_hz"], strict=True))
        for name, period in zip(alone["slow"]["name"], alone["slow"]["period_s"], strict=True):
            self.assertTrue(1 < period * fast[name] < 1.3, name)

        # The waterplane carries the lines' pull, by sinking that much deeper.
        summary = self.solve("static", case, ranks=2)
        with h5py.File(self.output / "results.h5") as results:
            self.assertEqual(len(results["lines/position"]), 4 * 21)
            self.assertLess(abs(results["static/1/translation"][:]).max(), 0.2)
        self.assertLess(summary["vessel"]["force"][2], 0)


class MistakesTest(ProgramTest):
    def test_each_gets_one_message_with_its_place(self):
        for old, new, message in (
            ("length = 10.0", "length = 1.0", "line 1 would carry"),
            ("[1, 2]", "[1, 3]", "case.toml:5: mooring.line.ends names point 3"),
            ('type = "rope"', 'type = "ropr"', "did you mean rope"),
            ('"fixed"', '"free"', "nothing holds lines 1"),
            ("9.81", "9.81\ndepth = 2.0\nsurface = 5.0", "below the bed"),
            ("ea = 1e6", "load_strain = [[0.1, 5], [0.2, 4]]", "both rise"),
        ):
            case = self.write("case.toml", ROPE.replace(old, new))
            self.assertIn(message, self.refusal("mooring", case, ranks=2))
        self.assertIn("use wetmodes mooring", self.refusal("modes", MOORING / "oc3.dat"))
        self.assertIn("MoorDyn", self.refusal("mooring", INPUTS / "portal-frame" / "frame.bdf"))
