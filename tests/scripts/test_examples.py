import math
import sys
import tempfile
import tomllib
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts"))

from make_examples import examples, half_open_box, sphere_octant
from models.deck.geometry import area, area_vector, dot, mean
from models.deck.statics import displacement
from models.deck.symmetry import whole_model
from models.deck.writer import card, write_deck


class ExamplesTest(unittest.TestCase):
    def test_committed_decks_are_what_the_generator_writes(self):
        with tempfile.TemporaryDirectory() as directory:
            for name, model in examples().items():
                written = Path(directory, name)
                write_deck(model, written)
                self.assertEqual(written.read_text(), (ROOT / "inputs" / name).read_text(), name)

    def test_every_deck_has_a_case(self):
        cases = (ROOT / "inputs").glob("*/*.toml")
        meshes = {case.parent / tomllib.loads(case.read_text()).get("mesh", "") for case in cases}
        self.assertLessEqual({ROOT / "inputs" / name for name in examples()}, meshes)

    def test_octant_is_one_outward_facing_surface(self):
        octant = sphere_octant(squares=10, radius=1.0)
        faces = [octant.positions(shell.nodes) for shell in octant.shells]
        self.assertEqual(len(octant.nodes), 3 * 10**2 + 3 * 10 + 1)
        self.assertGreater(min(dot(area_vector(face), mean(face)) for face in faces), 0)
        self.assertAlmostEqual(sum(map(area, faces)) / (math.pi / 2), 1, delta=0.002)

    def test_box_displaces_its_immersed_volume(self):
        volume = displacement(whole_model(half_open_box()), waterline=0.09, density=1.0).mass
        self.assertAlmostEqual(volume, 0.48 * 0.28 * 0.09, places=12)

    def test_a_card_takes_large_fields_only_when_it_needs_them(self):
        self.assertEqual(
            card("GRID", 7, None, -0.0, 1e-7), "GRID           7              0.  1.E-07"
        )
        self.assertEqual(
            card("GRID", 7, None, 1 / 3, 0.0, 2.0).split(),
            ["GRID*", "7", "0.3333333333", "0.", "*", "2."],
        )


if __name__ == "__main__":
    unittest.main()
