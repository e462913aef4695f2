import csv

import h5py
import numpy as np
import scipy.io
from program import INPUTS, ProgramTest

ONE_MASS = """\
GRID,1,,0.,0.,0.,,12456
CONM2,1,1,,50.
CELAS2,2,2.e5,1,3
"""

ONE_MASS_CASE = """\
mesh = "mass.bdf"
[response]
speeds_rpm = {{ from = 100, to = 400, count = 7 }}
service = 250
{damping}
point = [{{ name = "=top, \\"A\\"", node = 1, limit = 0.1 }}]
[[response.excitation]]
order = 2
exponent = 2
load = [{{ nodes = 1, force = [0, 0, 300], phase = 30 }}]
[[response.excitation]]
order = 2
exponent = 2
load = [{{ at = [0, 0, 0], force = [0, 0, 400], phase = 120 }}]
"""

PLATE_CASE = f"""\
mesh = "{INPUTS / "lindholm-plate" / "plate.bdf"}"
modes = {{ count = 6, export_matrices = true }}
[response]
frequencies_hz = {{ from = 5, to = 230, count = 10 }}
rayleigh = {{ alpha = 3.0, beta = 2e-5 }}
point = [{{ at = [8, 8, 0] }}, {{ at = [4, 2, 0] }}]
[[response.excitation]]
load = [
  {{ at = [4, 2, 0], force = [0, 0, 1] }},
  {{ at = [8, 0, 0], moment = [2, 0, 0], phase = 70 }},
]
"""


def complex_motion(results, point, excitation=1):
    group = results[f"response/points/{point}"]
    phases = np.radians(group[f"phase/{excitation}"][:])
    return group[f"displacement/{excitation}"][:] * np.exp(1j * phases)


class OneMassTest(ProgramTest):
    def test_each_kind_of_damping_gives_the_closed_form(self):
        self.write("mass.bdf", ONE_MASS)
        natural = np.sqrt(2e5 / 50)
        for damping, ratio in (
            ("damping = 0.03", 0.03),
            ("damping = [[0, 0.0], [20, 0.1]]", natural / (2 * np.pi) / 200),
            ("rayleigh = { alpha = 2.0, beta = 1e-3 }", 1 / natural + 5e-4 * natural),
        ):
            case = self.write("case.toml", ONE_MASS_CASE.format(damping=damping))
            response = self.solve("response", case, ranks=2)["response"]
            with h5py.File(self.output / "results.h5") as results:
                speeds = results["response/step"][:]
                motion = complex_motion(results, 1)[:, 2]
                weighted = results["response/points/1/weighted_velocity"][:, 2]

            omega = 2 * np.pi * speeds / 30
            unit = (speeds / 250) ** 2 / (
                50 * (natural**2 - omega**2 + 2j * ratio * natural * omega)
            )
            self.assert_close(motion, 300 * np.exp(1j * np.pi / 6) * unit, 1e-9)

            # The two loads make 500 together, and in this range Wm is nearly 1 / (1 + 0.028 s).
            velocity = 500 * abs(unit) * omega * abs(0.028j * omega / (1 + 0.028j * omega))
            self.assert_close(weighted, velocity / np.sqrt(2), 0.002)

            (resonance,) = response["excitations"][0]["resonances"]
            critical = 30 * natural / (2 * np.pi)
            self.assert_close(
                [resonance["step"], resonance["margin"]], [critical, critical / 250 - 1], 1e-9
            )
            ((low, high),) = response["points"][0]["above_limit"]
            self.assertTrue(low - 1e-6 < critical < high + 1e-6)

        with (self.output / "response.csv").open() as file:
            row = list(csv.DictReader(file))[2]
        self.assertEqual(row["point"], '\'=top, "A"')
        self.assert_close([float(row["acceleration"])], [abs(motion[0]) * omega[0] ** 2], 1e-8)


class PlateTest(ProgramTest):
    def test_six_modes_and_residual_vectors_match_a_direct_solve_of_the_wet_equations(self):
        self.solve("response", self.write("plate.toml", PLATE_CASE), ranks=3)
        k, m, f = (scipy.io.mmread(self.output / f"{name}.mtx").toarray() for name in "KMF")
        with (self.output / "freedoms.csv").open() as file:
            rows = [(int(row["grid"]), int(row["component"])) for row in csv.DictReader(file)]
        with h5py.File(self.output / "results.h5") as results:
            ids, positions = results["mesh/node_id"][:], results["mesh/position"][:]
            hertz = results["response/step"][:]
            ours = np.array([complex_motion(results, point)[:, 2] for point in (1, 2)]).T

        def row(place, component):
            return rows.index((ids[np.linalg.norm(positions - place, axis=1).argmin()], component))

        load = np.zeros(len(rows), complex)
        load[row((4, 2, 0), 3)] = 1
        load[row((8, 0, 0), 4)] = 2 * np.exp(1j * np.radians(70))
        self.assertGreater(len(hertz), 10)
        for omega, found in zip(2 * np.pi * hertz, ours, strict=True):
            dynamic = (1 + 2e-5j * omega) * k + (3j * omega - omega**2) * (m + f)
            exact = np.linalg.solve(dynamic, load)[[row((8, 8, 0), 3), row((4, 2, 0), 3)]]
            self.assert_close(found, exact, 0.005)


class ShipTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.ship()
        self.study = (INPUTS / "ship" / "study.toml").read_text()

    def test_stored_modes_serve_again_on_other_ranks_and_only_for_their_own_model(self):
        case = self.write("study.toml", self.study)
        fresh = self.solve("response", case)
        self.solve("modes", case, ranks=2)
        again = self.solve("response", case, ranks=3)

        self.assertIn("are reused", self.printed)
        self.assertLess(again["wet"]["iterations"], 3)
        for first, second in zip(
            fresh["response"]["points"], again["response"]["points"], strict=True
        ):
            self.assert_close(second["weighted_velocity"], first["weighted_velocity"], 1e-4)

        other = ("--fluid-density", 1000, "--modes-from", self.output)
        self.assertIn("holds no modes of this model", self.refusal("response", case, *other))

    def test_a_patch_on_the_flat_bottom_lifts_the_ship_by_its_integral(self):
        case = """mesh = "ship.bdf"
            [response]
            damping = 0.0
            point = [{ at = [80, 0, 9.6] }]
            [[response.excitation]]
            frequency_hz = 0.01
            """
        loads = (
            "pressure = [{ centre = [75, 0, 0], radius = 6, value = 1000 }]",
            f"load = [{{ at = [75, 0, 0], force = [0, 0, {36e3 * (np.pi / 2 - 2 / np.pi)}] }}]",
        )
        lifts = []
        for load in loads:
            self.solve("response", self.write("case.toml", case + load))
            with h5py.File(self.output / "results.h5") as results:
                lifts.append(complex_motion(results, 1)[0, 2])
        self.assert_close(lifts[:1], lifts[1:], 0.002)

    def test_mistakes_are_named(self):
        for old, new, message in (
            ("[6.0, 0.0, 4.0]", "[6.0, 0.0, 40.0]", "no hull in open water"),
            ("[157.5, 9.0, 29.4]", "[157500, 9000, 29400]", "from the nearest node"),
            ("[[2, 0.01], [12, 0.03]]", "2", "0.02 for 2 %"),
            ("speeds_rpm", "frequencies_hz", "needs response.speeds_rpm"),
        ):
            case = self.write("case.toml", self.study.replace(old, new))
            self.assertIn(message, self.refusal("response", case, ranks=2))
        self.assertIn("[response]", self.refusal("response", self.folder / "ship.bdf"))
