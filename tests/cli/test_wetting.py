"""Upward axes, floating, leaks and tanks, from the command line."""

import json
from xml.etree import ElementTree

import numpy as np
from program import ProgramTest

SIZE = (12, 4, 3)
SEA = ("--fluid-density", 1000)
TANK = """\
mesh = "barge.bdf"

[[fluid]]
name = "fuel"
density = 900.0
inside = [6.0, 2.0, 0.5]
fill_percent = 25.0

[[condition]]
name = "empty"
fluid = [{ name = "fuel", fill_mass = 0.0 }]

[[condition]]
name = "deep"
fluid = [{ name = "fuel", waterline = 2.5 }]
"""


def barge_squares():
    for axis in range(3):
        u, v = (axis + 1) % 3, (axis + 2) % 3
        for level, i, j in np.ndindex(2, SIZE[u], SIZE[v]):
            steps = ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))
            yield [tuple(np.roll((level * SIZE[axis], *step), axis)) for step in steps]


class WettingTest(ProgramTest):
    def barge(self, place=lambda x, y, z: (x, y, z), hole=None):
        """It weighs 72 t, and so floats at a draught of 1.5 m. `hole` is a square's middle."""
        squares = [s for s in barge_squares() if tuple(np.mean(s, axis=0)) != hole]
        ids = {at: n for n, at in enumerate(sorted({at for s in squares for at in s}), 1)}
        cards = ["PSHELL,1,1,0.05,1", "MAT1,1,2.e11,,0.3,7500."]
        cards += [f"GRID,{n},,{','.join(f'{x:.1f}' for x in place(*at))}" for at, n in ids.items()]
        cards += [
            f"CQUAD4,{n},1,{','.join(str(ids[at]) for at in square)}"
            for n, square in enumerate(squares, 1)
        ]
        return self.write("barge.bdf", "\n".join(cards))

    def test_any_upward_axis_gives_the_same_modes(self):
        upright = self.solve("modes", self.barge(), "--waterline", 1.5, *SEA)
        for up, waterline, place in (
            ("y", 1.5, lambda x, y, z: (x, z, -y)),
            ("-z", -1.5, lambda x, y, z: (x, -y, -z)),
            ("x", 1.5, lambda x, y, z: (z, x, y)),
        ):
            found = self.solve(
                "modes", self.barge(place), "--up", up, "--waterline", waterline, *SEA
            )
            self.assert_close(found["wet"]["frequency_hz"], upright["wet"]["frequency_hz"], 1e-6)
            self.assertEqual(found["wet"]["name"].index("heave"), "xyz".index(up[-1]))
            self.assertEqual((found["up_axis"], found["fluids"][0]["waterline"]), (up, waterline))

    def test_a_model_far_from_the_origin_floats_at_its_draught(self):
        deck = self.barge(lambda x, y, z: (x + 20000, y - 20000, z + 300))
        sea = self.solve("check", deck, "--waterline", "float", *SEA)["fluids"][0]
        self.assert_close([sea["waterline"] - 300, sea["mass"]], [1.5, 72000], 1e-6)

    def test_a_leak_is_one_error_on_any_ranks_with_a_picture_and_can_be_closed(self):
        options = ("--waterline", 1.5, *SEA)
        whole = self.solve("modes", self.barge(), *options)
        deck = self.barge(hole=(3.5, 1.5, 0))
        error = self.refusal("modes", deck, "-o", self.output, *options, ranks=3)
        self.assertIn("1.41 wide and 1 in area at (3.5, 1.5, 0)", error)
        self.assertIn("leak.vtu in ParaView", error)
        self.assertEqual(json.loads((self.output / "summary.json").read_text()), whole)

        picture = ElementTree.parse(self.output / "leak.vtu")
        points = np.array(picture.find(".//Points/DataArray").text.split(), float).reshape(-1, 3)
        rim = picture.find(".//DataArray[@Name='rim']").text.split().count("1")
        self.assert_close(points[: 2 * rim].mean(axis=0), (3.5, 1.5, 0), 1e-12)

        closed = self.solve("modes", deck, *options, "--close-openings", 1.5, ranks=2)
        self.assert_close([closed["fluids"][0]["volume"]], [72], 1e-9)
        self.assertFalse((self.output / "leak.vtu").exists())

    def test_check_finds_the_one_condition_in_which_a_tank_runs_over(self):
        case = self.write("case.toml", TANK)
        self.barge(hole=(3.5, 0, 1.5))
        self.assertIn(
            "condition 'deep': fluid 'fuel' runs out", self.refusal("check", case, ranks=2)
        )

        self.barge()
        self.assert_close([self.solve("check", case)["fluids"][0]["mass"]], [900 * 36], 1e-9)
        self.assertIn("condition 'deep': checked", self.printed)

    def test_a_study_takes_an_empty_tank_and_solves_an_older_releases_run_again(self):
        self.barge()
        case = self.write("case.toml", TANK)
        self.solve("modes", case)
        stored = next(self.output.glob("**/*empty/summary.json"))
        summary = json.loads(stored.read_text())
        self.assertIn("fluid 'fuel' is empty", summary["notes"])

        del summary["method_revision"]
        stored.write_text(json.dumps(summary))
        self.assertIn("other methods", self.solve("modes", case, "--gather")["warnings"][0])
        self.solve("modes", case)
        self.assertIn("method_revision", json.loads(stored.read_text()))
