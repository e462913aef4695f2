"""Run with: python3 -m unittest discover -s tests/scripts"""

import math
import sys
import unittest
from collections import Counter
from itertools import pairwise
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))

from models.deck.geometry import area, area_vector, cross, difference, dot
from models.deck.statics import displacement, weight, wet_triangles
from models.deck.symmetry import half_model, whole_model
from models.ship import NAMED_DENSITIES, form, port_side, scantlings
from models.ship.loading import SEA_DENSITY


def edges(shells):
    return [edge for shell in shells for edge in pairwise([*shell.nodes, shell.nodes[0]])]


def mirrored(point):
    return (point[0], -point[1], point[2])


def corner_angles(corners):
    normal = area_vector(corners)
    for n, corner in enumerate(corners):
        ahead = difference(corners[(n + 1) % len(corners)], corner)
        behind = difference(corners[n - 1], corner)
        sine = dot(cross(ahead, behind), normal) / math.hypot(*normal)
        yield math.degrees(math.atan2(sine, dot(ahead, behind)))


class ShipTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        names = ("coarse", "default", "benchmark")
        cls.ships = {name: whole_model(port_side(NAMED_DENSITIES[name])) for name in names}

    def test_skin_is_closed_and_consistently_oriented(self):
        for ship in self.ships.values():
            uses = Counter(edges(shell for shell in ship.shells if shell.skin))
            self.assertEqual(set(uses.values()), {1})
            self.assertEqual(set(uses), {(b, a) for a, b in uses})

    def test_skin_faces_the_sea_and_has_a_ro_ro_block_coefficient(self):
        block = form.LENGTH * 2 * form.HALF_BREADTH * form.DRAUGHT
        for ship in self.ships.values():
            volume = displacement(ship, form.DRAUGHT, 1.0).mass
            self.assertAlmostEqual(volume / block, 0.68, delta=0.05)

    def test_no_plate_has_a_free_edge(self):
        for ship in self.ships.values():
            uses = Counter(frozenset(edge) for edge in edges(ship.shells))
            self.assertGreaterEqual(min(uses.values()), 2)

    def test_bars_rods_and_masses_stand_on_plating(self):
        for ship in self.ships.values():
            self.assertEqual({n for shell in ship.shells for n in shell.nodes}, set(ship.nodes))

    def test_elements_are_convex_and_no_slivers(self):
        for ship in self.ships.values():
            angles = [a for s in ship.shells for a in corner_angles(ship.positions(s.nodes))]
            self.assertGreater(min(angles), 8)
            self.assertLess(max(angles), 170)

    def test_floats_level_at_its_draught(self):
        for ship in self.ships.values():
            load, afloat = weight(ship), displacement(ship, form.DRAUGHT, SEA_DENSITY)
            self.assertAlmostEqual(load.mass / afloat.mass, 1, places=9)
            self.assertLess(math.dist(load.centre[:2], afloat.centre[:2]), 1e-6)

    def test_no_node_lies_in_the_waterline(self):
        for ship in self.ships.values():
            self.assertGreater(min(abs(z - form.DRAUGHT) for _, _, z in ship.nodes.values()), 1e-3)

    def test_wet_triangles_are_their_own_mirror_image(self):
        def rounded(points):
            return frozenset(tuple(round(v, 6) for v in point) for point in points)

        triangles = wet_triangles(self.ships["default"], form.DRAUGHT)
        uncut = [t for t in triangles if all(z < form.DRAUGHT for _, _, z in t)]
        self.assertEqual({rounded(t) for t in uncut}, {rounded(map(mirrored, t)) for t in uncut})

    def test_mirrored_nodes_keep_their_order(self):
        nodes = self.ships["default"].nodes
        ordered = [nodes[node] for node in sorted(nodes)]
        port = [point for point in ordered if point[1] >= 0]
        self.assertEqual(port, [mirrored(point) for point in ordered if point[1] <= 0])

    def test_half_model_weighs_half(self):
        half = half_model(port_side(NAMED_DENSITIES["coarse"]), symmetric=True)
        self.assertAlmostEqual(weight(half).mass / weight(self.ships["coarse"]).mass, 0.5)

    def test_density_refines_the_mesh_and_keeps_the_ship(self):
        default, benchmark = self.ships["default"], self.ships["benchmark"]
        panels = sum(1 for _ in wet_triangles(benchmark, form.DRAUGHT))
        self.assertAlmostEqual(6 * len(default.nodes), 25_000, delta=2_500)
        self.assertAlmostEqual(6 * len(benchmark.nodes), 70_000, delta=3_500)
        self.assertAlmostEqual(panels, 7_000, delta=350)

        def wing_bulkhead_area(ship):
            shells = (s for s in ship.shells if s.section == scantlings.WING_BULKHEAD)
            return sum(area(ship.positions(shell.nodes)) for shell in shells)

        ratio = wing_bulkhead_area(default) / wing_bulkhead_area(benchmark)
        self.assertAlmostEqual(ratio, 1, places=3)
        self.assertAlmostEqual(weight(default).mass / weight(benchmark).mass, 1, delta=0.005)


if __name__ == "__main__":
    unittest.main()
