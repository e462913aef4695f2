"""Other people's readers take the exports back."""

import csv

import h5py
import numpy as np
import pyuff
from program import ProgramTest
from pyNastran.op2.op2_geom import read_op2_geom

HUGE = 5_000_000_000

# A plate of every shell, with a beam, a rod, a spring and a mass on it. Grid 3 has its own axes,
# grid HUGE is beyond 32 bits, and the mass has the id of a shell.
PLATE = f"""SOL 101
CEND
TITLE = Plate Ø 1
SPC = 1
SUBCASE 7
LABEL = Down
LOAD = 1
SUBCASE {HUGE}
LOAD = 2
BEGIN BULK
CORD2R,1,,0.,0.,5.,1.,0.,5.
,0.,1.,5.
GRID,11,,0.,1.,0.
GRID,12,,1.,1.,0.
GRID,{HUGE},,2.,1.,0.
GRID,1,,0.,0.,0.
GRID,2,,1.,0.,0.
GRID,3,,2.,0.,0.,1
GRID,21,,0.,2.,0.
GRID,22,,1.,2.,0.
GRID,31,,.5,1.,0.
GRID,32,,1.,1.5,0.
GRID,33,,.5,2.,0.
GRID,34,,0.,1.5,0.
GRID,35,,1.5,1.,0.
GRID,36,,1.5,1.5,0.
SPOINT,50
MAT1,1,2.1+11,,.3,7850.
PSHELL,4,1,.02,1,,1
PBAR,5,1,1.-3,1.-6,1.-6,1.-6
PROD,6,1,1.-4
CQUAD4,1,4,1,2,12,11
CTRIA3,2,4,2,3,{HUGE}
CTRIA3,3,4,2,{HUGE},12
CQUAD8,4,4,11,12,22,21,31,32
,33,34
CTRIA6,5,4,12,{HUGE},22,35,36,32
CBAR,6,5,1,2,0.,0.,1.
CROD,7,6,3,22
CELAS2,8,1.+3,2,3,22,3
CELAS2,9,1.+3,50,0,22,3
CMASS2,10,2.,50,0
CONM2,1,22,,30.
SPC1,1,123456,1,11,21,34
FORCE,1,3,,100.,0.,0.,-1.
FORCE,2,22,,100.,1.,1.,1.
ENDDATA
"""

# One solid of each shape, apart from each other. The wedge turns clockwise.
SOLIDS = {
    "CTETRA": [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)],
    "CPYRAM": [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0.5, 0.5, 1)],
    "CPENTA": [(0, 0, 0), (0, 1, 0), (1, 0, 0), (0, 0, 1), (0, 1, 1), (1, 0, 1)],
    "CHEXA": [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))],
}


class ExportTest(ProgramTest):
    def op2(self, folder=None):
        return read_op2_geom(str((folder or self.output) / "results.op2"), xref=False, debug=None)

    def uff(self, number):
        sets = pyuff.UFF(str(self.output / "results.uff")).read_sets()
        return [one for one in sets if one["type"] == number]

    def new_ids(self, kind):
        path = self.output / "export-ids.csv"
        rows = csv.DictReader(path.read_text().splitlines()) if path.exists() else []
        return {int(row["id"]): int(row["exported_id"]) for row in rows if row["kind"] == kind}

    def stored(self, labels, *paths):
        """Datasets of results.h5 side by side, with a row for each of the exported nodes."""
        new = self.new_ids("node")
        with h5py.File(self.output / "results.h5") as file:
            rows = {new.get(node, node): row for row, node in enumerate(file["mesh/node_id"][:])}
            return np.hstack([file[path][:] for path in paths])[[rows[n] for n in labels]]

    def motion(self, labels, group):
        return self.stored(labels, f"{group}/translation", f"{group}/rotation")

    def assert_op2_vector(self, vectors, index, group):
        wanted = self.motion(vectors.node_gridtype[:, 0], group)
        self.assertGreater(abs(wanted).max(), 0)
        np.testing.assert_allclose(vectors.data[index], wanted, rtol=1e-7, atol=1e-37)

    def assert_uff_vector(self, dataset, group):
        found = np.column_stack([dataset[f"r{component}"] for component in range(1, 7)])
        np.testing.assert_allclose(found, self.motion(dataset["node_nums"], group), rtol=5e-6)

    def test_a_ship_comes_back_with_its_frequencies_and_the_chosen_shapes(self):
        ship, shapes = self.ship("--density", "0.7"), {}
        for ranks in (1, 2):
            options = ("--modes", 9, "--shapes", "3,7-8", "--export", "op2,uff")
            summary = self.solve("modes", ship, *options, "--no-error-estimates", ranks=ranks)
            op2, datasets = self.op2(), self.uff(55)
            self.assertEqual(len(datasets), 6)
            for subcase, kind in enumerate(("dry", "wet"), 1):
                title, modes = f"{kind.title()} modes", summary[kind]
                self.assert_close(op2.eigenvalues[title].cycles, modes["frequency_hz"], 1e-7)
                vectors = op2.eigenvectors[subcase]
                self.assertRegex(vectors.label, f"^{title} +SUBCASE {subcase}$")
                self.assertEqual(list(vectors.modes), [3, 7, 8])
                for index, mode in enumerate(vectors.modes):
                    hertz = modes["frequency_hz"][mode - 1]
                    self.assert_close([vectors.eigns[index]], [(2 * np.pi * hertz) ** 2], 1e-7)
                    self.assert_op2_vector(vectors, index, f"{kind}/modes/{mode}")

                    one = datasets.pop(0)
                    self.assertEqual(
                        [one[key] for key in ("id1", "id2", "load_case", "mode_n", "modal_m")],
                        [modes["name"][mode - 1], title, subcase, mode, 1],
                    )
                    self.assert_close([one["freq"]], [hertz], 5e-6)
                    self.assert_uff_vector(one, f"{kind}/modes/{mode}")
            shapes[ranks] = op2.eigenvectors[2].data

        self.assertGreater(8 * summary["nodes"], 16384, "no record is split into blocks")
        self.assertEqual(len(op2.nodes), summary["nodes"])
        self.assertLess(abs(shapes[1] - shapes[2]).max(), 1e-4 * abs(shapes[1]).max())

    def test_static_results_and_every_kind_of_element_come_back(self):
        summary = self.solve("static", self.write("plate.bdf", PLATE), "--export", "uff,op2")
        self.assertIn("along the basic axes", " ".join(summary["notes"]))
        new = [self.new_ids(kind) for kind in ("node", "element", "subcase")]
        self.assertEqual(new, [{HUGE: 51}, {1: 9}, {HUGE: 8}])

        op2 = self.op2()
        self.assertEqual(
            {eid: (one.type, one.pid, one.node_ids) for eid, one in op2.elements.items()},
            {
                1: ("CQUAD4", 4, [1, 2, 12, 11]),
                2: ("CTRIA3", 4, [2, 3, 51]),
                3: ("CTRIA3", 4, [2, 51, 12]),
                4: ("CQUAD8", 4, [11, 12, 22, 21, 31, 32, 33, 34]),
                5: ("CTRIA6", 4, [12, 51, 22, 35, 36, 32]),
                6: ("CBAR", 5, [1, 2]),
                7: ("CROD", 6, [3, 22]),
            },
        )
        self.assertEqual(list(op2.elements[6].x), [0, 0, 1])
        self.assertEqual(op2.plotels[8].node_ids, [2, 22])
        self.assertEqual(list(op2.masses[9].mass_matrix.diagonal()), [30, 30, 30, 0, 0, 0])
        self.assertEqual(list(op2.spoints), [50])
        self.assertEqual({(node.cp, node.cd) for node in op2.nodes.values()}, {(0, 0)})
        places = self.stored(op2.nodes, "mesh/position")
        np.testing.assert_array_equal([node.xyz for node in op2.nodes.values()], places)

        [header], [nodes], [elements] = self.uff(151), self.uff(2411), self.uff(2412)
        self.assertEqual(header["model_name"], "Plate ? 1")
        self.assertEqual(list(nodes["node_nums"]), list(op2.nodes))
        np.testing.assert_array_equal(np.column_stack([nodes[axis] for axis in "xyz"]), places)
        firsts = {
            94: [1, 2, 12, 11],
            91: [2, 3, 51],
            95: [11, 31, 12, 32, 22, 33, 21, 34],
            92: [12, 35, 51, 36, 22, 32],
            21: [1, 2],
            11: [3, 22],
            136: [2, 22],
            161: [22],
        }
        self.assertEqual({kind: elements[kind][0]["nodes_nums"] for kind in firsts}, firsts)

        self.assertRegex(op2.displacements[7].label, "^Down +SUBCASE 7$")
        self.assertEqual(dict(op2.displacements[7].node_gridtype)[50], 2)
        for dataset, (label, case) in zip(self.uff(55), ((7, 7), (8, HUGE)), strict=True):
            self.assert_op2_vector(op2.displacements[label], 0, f"static/{case}")
            self.assertEqual(dataset["analysis_type"], 1)
            self.assert_uff_vector(dataset, f"static/{case}")

    def test_solids_come_back_without_their_faces(self):
        cards, wanted = ["MAT1,1,2.1+11,,.3,7850.", "PSOLID,3,1"], {}
        for eid, (name, corners) in enumerate(SOLIDS.items(), 1):
            ids = [10 * eid + slot for slot in range(len(corners))]
            wanted[eid] = (name, ids)
            for node, (x, y, z) in zip(ids, corners, strict=True):
                cards.append(f"GRID,{node},,{x + 2 * eid:f},{y:f},{z:f},,{'' if z else 123}")
            cards.append(f"{name},{eid},3," + ",".join(map(str, ids[:6])))
            cards += ["," + ",".join(map(str, ids[6:]))] if ids[6:] else []
        deck = self.write("solids.bdf", "\n".join(cards))
        self.solve("modes", deck, "--modes", 3, "--export", "op2,uff")

        op2, [elements] = self.op2(), self.uff(2412)
        self.assertEqual({e: (one.type, one.node_ids) for e, one in op2.elements.items()}, wanted)
        self.assert_op2_vector(op2.eigenvectors[1], 0, "dry/modes/1")
        self.assertEqual(
            [one["nodes_nums"] for kind in (111, 112, 115) for one in elements[kind]],
            [wanted[1][1], [30, 32, 31, 33, 35, 34], [20, 21, 22, 23, *[24] * 4], wanted[4][1]],
        )

    def test_the_case_key_changes_no_fingerprint_and_the_option_replaces_it(self):
        deck = self.write("plate.bdf", PLATE.replace(f"SUBCASE {HUGE}\nLOAD = 2\n", ""))
        case = self.write("case.toml", f'mesh = "{deck.name}"\nexport = ["op2"]\n')
        summaries = []
        for options, files in (
            ((), ["op2"]),
            (("--export", "uff", "--shapes", "all"), ["uff"]),
            (("--export", "none"), []),
        ):
            summaries.append(self.solve("modes", case, *options))
            written = [
                kind for kind in ("op2", "uff") if (self.output / f"results.{kind}").exists()
            ]
            self.assertEqual(written, files)
            resolved = (self.output / "resolved-case.toml").read_text().splitlines()
            keys = [line for line in resolved if line.startswith("export =")]
            self.assertEqual(keys, [f'export = ["{kind}"]' for kind in files])
        summaries.append(self.solve("modes", self.write("case.toml", f'mesh = "{deck.name}"')))
        self.assertEqual(len({(s["fingerprint"], s["modes_fingerprint"]) for s in summaries}), 1)

        self.solve("modes", deck, "--export", "op2,uff", "--shapes", "none")
        op2 = self.op2()
        self.assertEqual((list(op2.eigenvalues), op2.eigenvectors), (["Dry modes"], {}))
        self.assertEqual(self.uff(55), [])

        self.assertIn("op2, uff", self.refusal("modes", deck, "--export", "op2,vtk"))
        case = self.write("case.toml", f'mesh = "{deck.name}"\nexport = "vtk"\n')
        self.assertRegex(self.refusal("static", case), "op2.*uff")

    def test_a_study_never_keeps_a_run_without_its_exports(self):
        cards = [f"GRID,{n},,{x}.,{y}.,0." for n, x, y in ((1, 0, 0), (2, 1, 0), (3, 1, 1))]
        cards += ["GRID,4,,0.,1.,0.,,123456", "MAT1,1,2.1+11,,.3,7850.", "PSHELL,1,1,.02,1,,1"]
        deck = self.write("one.bdf", "\n".join([*cards, "CQUAD4,9,1,1,2,3,4"]))
        study = ("converge", deck, "--levels", 2, "--modes", 2)
        self.solve(*study)
        message = self.refusal(*study, "-o", self.output, "--export", "op2", "--gather")
        self.assertIn("has no results.op2", message)

        self.solve(*study, "--export", "op2")
        self.assertEqual(self.printed.count("lack results.op2"), 2)
        self.assertEqual(list(self.op2(self.output / "level-2").elements), [9, 10, 11, 12])
        self.solve(*study, "--export", "op2")
        self.assertEqual(self.printed.count("are kept"), 2)
