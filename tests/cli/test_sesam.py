"""A cantilever in Sesam's form, against beam theory."""

import csv
import gzip
import math

from program import ROOT, ProgramTest

LENGTH, ELEMENTS = 10.0, 40
YOUNG, POISSON, DENSITY = 2.1e11, 0.3, 7850.0
SHEAR = YOUNG / (2 * (1 + POISSON))
AREA, TORSION, IY, IZ = 0.01, 2e-5, 4e-5, 1e-5
TIP = ELEMENTS + 1


def record(name, *values):
    fields = [f"{value:16.8E}" for value in values]
    lines = ("".join(fields[first : first + 4]) for first in range(0, len(fields), 4))
    return f"{name:8}" + "\n        ".join(lines) + "\n"


def cantilever(*more, shear_area=0.0, shear_centre=0.0, eccentricity=0.0):
    """Along x, with its local z along the global y, and so its local y downwards."""
    moduli = (0, 0, 0)
    shear = (0, shear_area, shear_centre, 0)
    text = record("IDENT", 1, 1, 3) + record("MISOSEL", 1, YOUNG, POISSON, DENSITY)
    text += record("GBEAMG", 1, 0, AREA, TORSION, IY, IZ, 0, *moduli, *shear)
    text += record("GUNIVEC", 1, 0, 1, 0) + record("GECCEN", 1, 0, eccentricity, 0)
    for node in range(1, TIP + 1):
        text += record("GNODE", 100 + node, node, 6, 123456)
        text += record("GCOORD", node, LENGTH * (node - 1) / ELEMENTS, 0, 0)
    for beam in range(1, TIP):
        text += record("GELMNT1", beam, beam, 15, 0, beam, beam + 1)
        text += record("GELREF1", beam, 1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 1)
    return text + record("BNBCD", 1, 6, 1, 1, 1, 1, 1, 1) + "".join(more) + record("IEND", 0)


class SesamTest(ProgramTest):
    def tip_motion(self, text):
        self.solve("static", self.write("T1.FEM", text))
        with (self.output / "displacements.csv").open() as file:
            row = next(row for row in csv.DictReader(file) if row["grid"] == str(100 + TIP))
        return {name: float(value) for name, value in row.items()}

    def test_a_packed_file_bends_about_both_axes_at_eulers_frequencies(self):
        packed = self.folder / "t1.fem.gz"
        packed.write_bytes(gzip.compress(cantilever().encode()))
        summary = self.solve("modes", packed, "--modes", 2)

        factor = 1.875104**2 / (2 * math.pi * LENGTH**2) * math.sqrt(YOUNG / (DENSITY * AREA))
        expected = [factor * math.sqrt(IZ), factor * math.sqrt(IY)]
        self.assert_close(summary["dry"]["frequency_hz"], expected, 1e-3)

    def test_a_force_through_the_centroid_twists_about_the_shear_centre(self):
        force, arm, shear_area = 1000.0, 0.1, 0.004
        load = record("BNLOAD", 1, 0, 0, 0, TIP, 3, 0, force, 0)
        tip = self.tip_motion(cantilever(load, shear_area=shear_area, shear_centre=arm))

        # The shear centre lies below the force.
        twist = -force * arm * LENGTH / (SHEAR * TORSION)
        bending = force * LENGTH**3 / (3 * YOUNG * IY) + force * LENGTH / (SHEAR * shear_area)
        self.assert_close([tip["r1"], tip["t2"]], [twist, bending - arm * twist], 1e-6)

    def test_a_pull_beside_the_centroid_bends_an_eccentric_beam(self):
        force, arm = 1000.0, 0.2
        load = record("BNLOAD", 1, 0, 0, 0, TIP, 3, force, 0, 0)
        tip = self.tip_motion(cantilever(load, eccentricity=arm))

        turn = force * arm * LENGTH / (YOUNG * IY)
        stretch = force * LENGTH / (YOUNG * AREA)
        self.assert_close([tip["r3"], tip["t1"]], [turn, stretch + arm * turn], 1e-6)

    def test_a_spring_matrix_under_the_tip_shares_the_load(self):
        force, beam = 1000.0, 3 * YOUNG * IY / LENGTH**3
        spring = (
            record("MGSPRNG", 2, 2, beam, 1e-9 * beam, 3 * beam),
            record("GELMNT1", 99, 99, 18, 0, TIP),
            record("GELREF1", 99, 2, *[0] * 10),
            record("BNLOAD", 1, 0, 0, 0, TIP, 3, 0, force, 0),
        )
        tip = self.tip_motion(cantilever(*spring))
        self.assert_close([tip["t2"]], [force / (4 * beam)], 1e-6)

    def test_a_file_with_every_kind_of_element_has_its_mass(self):
        summary = self.solve("check", ROOT / "tests" / "input" / "sesam" / "every_record.FEM")
        shells, block, beam, truss = 2 * 0.01 + 0.5 * 0.04 / 3, 2, 0.01, 0.01 * math.sqrt(2)
        expected = DENSITY * (shells + block + beam + truss) + 10 + 5
        self.assert_close([summary["mass"]["total"]], [expected], 1e-9)
