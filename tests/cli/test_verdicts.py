"""A verdict that rests on the wrong node, or on no response at all, is never given in silence."""

import itertools
import math

from browser import BrowserTest
from program import ProgramTest

FORCE = "{ at = [9, 0, 0], force = [0, 0, 1e5] }"
BRIDGE = "at = [57, 0, 6]"
PLATING = "MAT1,1,2.1+11,,.3,7850.\nPSHELL,1,1,.02,1,2000.,1,,721.\n"


def barge(degrees=0):
    """60 by 12 by 6 in squares of 3, with three bulkheads. Node 50102 lies at (15, -3, 6)."""
    cells = (20, 4, 2)
    planes = [(0, n) for n in range(0, 21, 5)] + [(1, 0), (1, 4), (2, 0), (2, 2)]
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    grids, shells = {}, []
    for axis, level in planes:
        first, second = (axis + 1) % 3, (axis + 2) % 3
        for a, b in itertools.product(range(cells[first]), range(cells[second])):
            corners = []
            for da, db in ((0, 0), (1, 0), (1, 1), (0, 1)):
                at = {axis: level, first: a + da, second: b + db}
                corners.append(10000 * at[0] + 100 * at[1] + at[2] or 99)
                x, y = 3 * at[0], 3 * at[1] - 6
                grids[corners[-1]] = f"{cos * x - sin * y:f},{sin * x + cos * y:f},{3 * at[2]}."
            shells.append(",".join(map(str, corners)))
    return (
        PLATING
        + "".join(f"GRID,{n},,{at}\n" for n, at in grids.items())
        + "".join(f"CQUAD4,{n},1,{corners}\n" for n, corners in enumerate(shells, 1))
    )


def response_case(loads=FORCE, point=BRIDGE, limit=1, more=""):
    return (
        'mesh = "barge.bdf"\n[modes]\nhighest_hz = 8\nerror_estimates = false\n'
        "[[fluid]]\ndensity = 1025\nwaterline = 3\n[response]\nfrequencies_hz = 4\ndamping = 0.02\n"
        f'excitation = [{{ name = "engine", load = [{loads}] }}]\n'
        f'point = [{{ name = "bridge", {point}, limit = {limit} }}]\n{more}'
    )


class VerdictTest(ProgramTest):
    def warnings(self, cards="", ranks=1, **keys):
        self.write("barge.bdf", barge() + cards)
        case = self.write("case.toml", response_case(**keys))
        self.summary = self.solve("response", case, "--fresh", ranks=ranks)
        return "\n".join(self.summary["warnings"])

    def test_a_place_on_the_plating_names_its_node_and_distance_in_a_note(self):
        self.assertNotIn("node", self.warnings(point="at = [56.1, 1.2, 6]"))
        self.assertIn("takes node 190202, which is 1.5 away", "".join(self.summary["notes"]))

    def test_a_place_in_the_air_is_warned_of(self):
        self.assertIn("takes node 190202, which is 3 away", self.warnings(point="at = [57, 0, 9]"))

    def test_nodes_that_are_equally_near_are_both_named(self):
        mounted = "GRID,7,,9.,0.,0.\nCONM2,900,7,,1.+4\nCBUSH,901,8,30200,7,,,,0\n"
        mounted += "PBUSH,8,K,1.+6,1.+6,1.+6,1.+6,1.+6,1.+6\n"
        self.assertIn("nodes 7, 30200 are equally near", self.warnings(mounted))

    def test_a_point_that_cannot_move_is_warned_of(self):
        for cards, node in (("GRID,7,,57.,0.,6.\n", 7), ("SPC1,1,123,190202\n", 190202)):
            said = self.warnings(cards, point=f"node = {node}", ranks=2)
            self.assertIn('point "bridge" cannot move', said)

    def test_a_point_on_a_rigid_element_alone_moves(self):
        said = self.warnings("GRID,7,,57.,0.,9.\nRBE2,900,190202,123456,7\n", point="node = 7")
        self.assertNotIn("cannot move", said)

    def test_loads_that_come_to_nothing_are_warned_of(self):
        smaller = ", { at = [9.3, 0, 0], force = [0, 0, 9e4], phase = 180 }"
        self.assertIn("both take node 30200", self.warnings(loads=FORCE + smaller))
        opposed = ", { nodes = 30200, force = [0, 0, 1e5], phase = 180 }"
        self.assertIn('"engine" cancel each other', self.warnings(loads=FORCE + opposed))
        self.assertIn('"engine" moves nothing', self.warnings("SPC1,1,123,30200\n"))

    def test_girder_modes_keep_their_names(self):
        def names(deck):
            options = ("--waterline", 3, "--fluid-density", 1025, "--no-error-estimates", "--fresh")
            wet = self.solve("modes", self.write("hull.bdf", deck), "--modes", 14, *options)["wet"]
            return [name for name in wet["name"][6:] if name != "local"][:2]

        plain = names(barge())
        self.assertEqual(plain[0], "vertical 2-node")
        far = "GRID,7,,30.,0.,60.\nPBAR,2,1,1.-3,1.-2,1.-2,1.-2\n"
        self.assertEqual(names(barge() + far + "CBAR,900,2,102,202,7\n"), plain)
        self.assertEqual(names(barge() + far + "CBAR,900,2,100202,7,1.,0.,0.\n"), plain)
        self.assertEqual(names(barge(35)), plain)


class ConditionVerdictTest(BrowserTest):
    def test_the_top_summary_and_report_give_each_verdict_and_the_worst(self):
        self.write("barge.bdf", barge())
        conditions = '[[condition]]\nname = "laden"\n[[condition]]\nname = "light"\nwaterline = 1\n'
        case = self.write("case.toml", response_case(more=conditions))
        summary = self.solve("response", case)
        self.assertTrue(summary["verdict"]["within_limits"])
        found = {c["name"]: c["verdict"]["weighted_velocity"] for c in summary["conditions"]}
        worst = max(found, key=found.get)

        self.write("case.toml", response_case(limit=sum(found.values()) / 2, more=conditions))
        summary = self.solve("response", case, "--fresh", ranks=2)
        self.assertEqual(summary["verdict"], {"condition": worst, "within_limits": False})
        above = [text for text in summary["warnings"] if "above its limit" in text]
        self.assertEqual([text.split("'")[1] for text in above], [worst])
        self.assertRegex(self.printed, rf"{worst} +bridge .*ABOVE .*the worst")
        self.assertRegex(self.printed, r"bridge .*: within the limit")
        self.assertIn("Verdict", self.open())
        self.assertIn(f"The worst condition is {worst}.", self.all("#verdict")[0].text)
