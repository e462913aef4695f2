"""Meshes written by Gmsh itself, starting from the manual's example."""

import math
import re
import shutil
import subprocess
import unittest

from program import ROOT, ProgramTest

GEOMETRY, CASE = re.findall(
    r"```\w+\n(.*?)```", (ROOT / "docs" / "guide" / "gmsh.md").read_text(), re.DOTALL
)
FORMATS = [("-format", version, *form) for version in ("msh22", "msh41") for form in ((), ["-bin"])]

TRIANGLES = GEOMETRY.replace("Recombine Surface{1};", "")
INCOMPLETE = GEOMETRY + "Mesh.SecondOrderIncomplete = 1;\n"

# The example's sections. Only the root's grids and the elements are left to add.
DECK = """\
MAT1,1,2.06+11,,.3,7850.
PSHELL,1,1,.01,1,,1
PBEAML,2,1,,BAR
,.01,.05
"""
SHELL_CARDS = {2: "CTRIA3", 3: "CQUAD4", 9: "CTRIA6", 16: "CQUAD8"}


def card(*fields):
    name, *values = map(str, fields)
    rows = (",".join(values[first : first + 8]) for first in range(0, len(values), 8))
    return name + "," + "\n,".join(rows) + "\n"


def as_deck(mesh):
    """The example's model, from the text of version 2.2."""

    def rows(name):
        return [line.split() for line in mesh.split(f"${name}\n")[1].split("$")[0].splitlines()[1:]]

    deck = DECK
    for node, *position in rows("Nodes"):
        x, y, z = map(float, position)
        deck += card("GRID", node, "", f"{x:.12f}", f"{y:.12f}", f"{z:.12f}")
        deck += card("SPC1", 1, 123456, node) if x == 0 else ""

    stiffener = next(number for _, number, name in rows("PhysicalNames") if name == '"stiffener"')
    for element, kind, _, group, _, *nodes in (map(int, row) for row in rows("Elements")):
        if kind in SHELL_CARDS:
            deck += card(SHELL_CARDS[kind], element, 1, *nodes)
        elif group == int(stiffener):
            chain = [nodes[0], *nodes[2:], nodes[1]]
            for part in range(len(chain) - 1):
                ends = chain[part : part + 2]
                offsets = ("", "", *("0.", "0.", ".03") * 2)
                deck += card(
                    "CBEAM", element + 1000 * part, 2, *ends, "0.", "0.", "1.", "", *offsets
                )
    return deck


class GmshTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        if not shutil.which("gmsh"):
            print("SKIPPED: there is no gmsh")
            raise unittest.SkipTest("there is no gmsh")

    def mesh(self, geometry, *options):
        self.write("plate.geo", geometry)
        command = ["gmsh", "-2", "plate.geo", *options]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)
        return self.folder / "plate.msh"

    def frequencies(self, case=CASE):
        summary = self.solve("modes", self.write("plate.toml", case), "--modes", 4)
        return summary["dry"]["frequency_hz"] + summary["wet"]["frequency_hz"]

    def test_all_four_formats_give_the_same_frequencies(self):
        # The plate is in a second group, which version 2.2 writes as further elements.
        geometry = GEOMETRY + 'Physical Surface("again") = {1};\n'
        for order in "123":
            found = []
            for options in FORMATS:
                self.mesh(geometry, "-order", order, *options)
                found.append(self.frequencies())
            for frequencies in found[1:]:
                self.assert_close(frequencies, found[0], 1e-8)

    def test_a_mesh_gives_the_frequencies_of_the_same_deck(self):
        case = 'mesh = "plate.bdf"\n[[fluid]]\ndensity = 1000.0\nwet_both = "all"'
        for geometry, order in (
            (GEOMETRY, "1"),
            (TRIANGLES, "1"),
            (INCOMPLETE, "2"),
            (TRIANGLES, "2"),
        ):
            mesh = self.mesh(geometry, "-order", order, "-format", "msh22")
            self.write("plate.bdf", as_deck(mesh.read_text()))
            self.assert_close(self.frequencies(), self.frequencies(case), 1e-8)

    def test_higher_orders_give_the_frequencies_of_a_thin_cantilever_plate(self):
        bare = re.sub(r"\[\[beam\]\].*?\n\n", "", CASE, flags=re.DOTALL)
        bare = bare.replace("thickness = 0.01", "thickness = 0.001")

        # Thin-plate theory's frequency parameters, for a Poisson's ratio of 0.3.
        scale = 0.001 * (2.06e11 / (12 * (1 - 0.3**2) * 7850)) ** 0.5 / math.tau
        exact = [scale * value for value in (3.471, 8.506, 21.28, 27.20)]
        for geometry, order in (GEOMETRY, "2"), (GEOMETRY, "3"):
            self.mesh(geometry, "-order", order)
            dry = self.solve("modes", self.write("dry.toml", bare.split("[[fluid]]")[0]))["dry"]
            self.assert_close(dry["frequency_hz"][:4], exact, 0.01)

    def test_a_volume_mesh_without_a_section_is_refused(self):
        solid = TRIANGLES + 'Extrude{0, 0, 1}{Surface{1};}\nPhysical Volume("block") = {1};\n'
        self.mesh(solid, "-3")
        self.assertIn("add a [[solid]]", self.refusal("modes", self.write("plate.toml", CASE)))

    def test_solids_of_every_shape_and_order_carry_an_even_stress(self):
        square = GEOMETRY.split("Physical")[0].replace("= 9;", "= 3;")
        loose = square.replace("Recombine Surface{1};", "")
        extrusions = (
            (square, " Layers{2}; Recombine;"),  # hexahedra
            (loose, " Layers{2}; Recombine;"),  # wedges
            (square, ""),  # pyramids and tetrahedra
        )
        case = self.write(
            "block.toml",
            'mesh = "block.msh"\n[[material]]\nyoung = 1e9\npoisson = 0.0\ndensity = 2.0\n'
            '[[solid]]\ngroups = "block"\n[[support]]\nnodes = "base"\nfix = "123"\n'
            '[[load_case]]\n[[load_case.pressure]]\nshells = "top"\nvalue = 1e6\n',
        )
        for base, layers in extrusions:
            for order, incomplete in ((1, 0), (2, 0), (2, 1)):
                with self.subTest(layers=layers, order=order, incomplete=incomplete):
                    self.write(
                        "block.geo",
                        f"{base}made[] = Extrude{{0, 0, 1}}{{Surface{{1}};{layers}}};\n"
                        'Physical Volume("block") = {made[1]}; Physical Surface("base") = {1};\n'
                        'Physical Surface("top") = {made[0]};\n'
                        f"Mesh.ElementOrder = {order};\n"
                        f"Mesh.SecondOrderIncomplete = {incomplete};\n",
                    )
                    subprocess.run(
                        ["gmsh", "-3", "block.geo"],
                        cwd=self.folder,
                        check=True,
                        capture_output=True,
                    )
                    summary = self.solve("static", case)
                    (loaded,) = summary["load_cases"]
                    found = [
                        summary["mass"]["total"],
                        loaded["largest_translation"]["value"],
                        loaded["largest_von_mises"]["value"],
                    ]
                    self.assert_close(found, [2, 1e-3, 1e6], 1e-7)
