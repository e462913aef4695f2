import json
import shutil
import sys
import unittest
from unittest import mock

import numpy as np
import wetmodes
from numpy.testing import assert_allclose, assert_array_equal
from package import INPUTS, PLATE, ROOT, PackageTest

RESPONSE = """
format = 1
mesh = "ship.bdf"
modes = { count = 9 }
[response]
SWEEP
damping = 0.02
point = [{ name = "12", at = [157.5, 9.0, 29.4] }, { name = "-stern, port", at = [0, 0, 9.6] }]
[[response.excitation]]
name = "engine"
load = [{ at = [0.0, 0.0, 9.6], force = [0, 0, 1e5] }]
"""


class ResultsTest(PackageTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.results = wetmodes.run("modes", cls.ship, cls.common / "out", modes=9, shapes=[7, 9])

    def test_modes_by_name_and_number_agree_with_the_arrays_and_the_table(self):
        results = self.results
        wet, dry = results.mode("vertical 2-node"), results.mode(7, "dry")
        self.assertEqual((wet.number, dry.name), (7, "vertical 2-node"))
        self.assertLess(wet.frequency_hz, 0.8 * dry.frequency_hz)
        self.assertEqual(results.frequencies("dry")[6], dry.frequency_hz)
        self.assertEqual([mode.number for mode in results.modes()], [7, 9])
        assert_array_equal(wet.translation, results.dataset("wet/modes/7/translation"))
        self.assertIn("wet/modes/7/pressure", results.dataset_names())
        self.assertNotIn("wet/modes", results.dataset_names())

        table = results.table().where(kind="wet")
        self.assertEqual(table["name"].tolist(), results.names())
        assert_allclose(table["frequency_hz"], results.frequencies(), rtol=1e-9)
        assert_array_equal(np.isnan(table["error_estimate"]), [True] * 6 + [False] * 3)
        self.assertEqual(results.warnings, results.summary["warnings"])

    def test_the_panels_make_up_the_wetted_area(self):
        first, second, third = self.results.panels.transpose(1, 0, 2)
        areas = np.linalg.norm(np.cross(second - first, third - first), axis=1) / 2
        assert_allclose(areas.sum(), self.results.summary["fluids"][0]["wetted_area"], rtol=1e-9)
        self.assertEqual(areas.shape, self.results.mode(7).pressure.shape)

    def test_what_is_missing_is_named(self):
        with self.assertRaisesRegex(KeyError, "not stored"):
            self.results.mode(8)
        with self.assertRaisesRegex(KeyError, "vertical 2-node"):
            self.results.mode("vertical 20-node")
        with self.assertRaisesRegex(KeyError, "no table 'response' among .*modes"):
            self.results.table("response")
        with self.assertRaisesRegex(FileNotFoundError, "no results"):
            wetmodes.Results(self.folder)
        self.write("summary.json", json.dumps({"format": 99}))
        with self.assertRaisesRegex(ValueError, "newer reader"):
            wetmodes.Results(self.folder)

    def test_a_renamed_file_does_not_take_the_tables_of_the_run_beside_it(self):
        wetmodes.run("modes", PLATE, self.folder)
        shutil.copy(self.results.folder / "results.h5", "ship.h5")
        with wetmodes.Results("ship.h5") as copy:
            assert_array_equal(copy.mode(7).translation, self.results.mode(7).translation)
            self.assertEqual((copy.summary["nodes"], copy.table_names()), (len(copy.node_ids), []))

    def test_the_reader_works_as_one_copied_file(self):
        shutil.copy(ROOT / "python" / "wetmodes_results.py", self.folder)
        code = "import sys, wetmodes_results as r; print(r.Results(sys.argv[1]).mode(7).name)"
        self.assertEqual(self.python("-E", "-c", code, self.results.folder), "vertical 2-node\n")

    def test_the_drawn_girder_bends_in_the_side_view_alone(self):
        side, above = self.results.plot_mode("vertical 2-node").axes
        self.assertEqual((side.get_ylabel(), above.get_ylabel()), ("z", "y"))
        corners = self.results.positions[[nodes[0] for nodes in self.results.outlines()]]
        shifts = []
        for plot, axis in ((side, 2), (above, 1)):
            drawn = np.array([path.vertices[0, 1] for path in plot.collections[0].get_paths()])
            shifts.append(abs(drawn - corners[:, axis]).max())
        self.assertGreater(shifts[0], 0.03 * np.ptp(corners[:, 0]))
        self.assertLess(shifts[1], 0.1 * shifts[0])

    def test_the_side_view_has_the_models_own_up(self):
        results = wetmodes.run("modes", INPUTS / "portal-frame" / "frame.bdf", modes=1, up="-y")
        side, above = results.plot_mode(1).axes
        self.assertEqual((side.get_ylabel(), side.yaxis_inverted()), ("y", True))
        self.assertEqual({above.get_xlabel(), above.get_ylabel()}, {"x", "z"})

    def test_the_script_draws_a_mode(self):
        self.python(ROOT / "python" / "plot_mode.py", self.results.folder, 7, "mode.svg")
        title = f"Mode 7, vertical 2-node: {self.results.frequencies()[6]:.4g} Hz"
        self.assertIn(title, (self.folder / "mode.svg").read_text())

    def test_the_drawn_response_peaks_at_the_wet_frequency(self):
        shutil.copy(self.ship, self.folder)
        sweeps = (
            ("speeds_rpm = { from = 60, to = 100 }", "order = 1", "speed (rpm)", 60),
            ("frequencies_hz = { from = 1.0, to = 1.6 }", "", "frequency (Hz)", 1),
        )
        for sweep, order, label, per_hz in sweeps:
            case = self.write("case.toml", RESPONSE.replace("SWEEP", sweep) + order)
            results = wetmodes.run("response", case, no_error_estimates=True)
            self.assertEqual(set(results.table("response")["point"]), {"12", "-stern, port"})
            vertical = results.plot_response("-stern, port").axes[2]
            steps, velocities = vertical.lines[0].get_data()
            self.assertEqual((vertical.get_xlabel(), vertical.get_ylabel()), (label, "z"))
            resonance = per_hz * results.frequencies()[6]
            assert_allclose(steps[velocities.argmax()], resonance, rtol=5e-3)

        self.assertIn("at 12", results.plot_response().texts[0].get_text())
        with self.assertRaisesRegex(KeyError, "no point 'bow'"):
            results.plot_response("bow")
        with self.assertRaisesRegex(KeyError, "no quantity 'speed'"):
            results.plot_response(quantity="speed")

    def test_the_drawn_history_is_the_tables(self):
        rig = (INPUTS / "cables" / "rig.toml").read_text()
        case = self.write("rig.toml", rig.replace("duration = 20.0", "duration = 2.0"))
        results = wetmodes.run("transient", case)
        times, values = results.plot_history("line 1", "tension_b").axes[0].lines[0].get_data()
        table = results.table("history")
        assert_allclose(times, table["time"], rtol=1e-9)
        assert_allclose(values, table["line 1 tension_b"], rtol=1e-9)

    def test_only_the_plots_need_matplotlib_and_only_data_frames_need_pandas(self):
        code = """
import sys
sys.modules.update(matplotlib=None, pandas=None)
import wetmodes
results = wetmodes.Results(sys.argv[1])
print(len(results.table()))
try:
    results.plot_mode(7)
except ImportError as error:
    print(error)
"""
        printed = self.python("-c", code, self.results.folder)
        self.assertRegex(printed, "^18\n.*pip install matplotlib")


class TableTest(unittest.TestCase):
    def setUp(self):
        text = 'mode,point,"\'=hz",error,kind\n1,"12",0,,dry\n2,"\'-a, ""b""",0,1e-3,wet\n'
        self.table = wetmodes.Table.from_csv(text.splitlines())

    def test_a_columns_type_does_not_depend_on_its_values(self):
        kinds = {name: self.table[name].dtype.kind for name in self.table}
        self.assertEqual(kinds, {"mode": "i", "point": "U", "=hz": "f", "error": "f", "kind": "U"})
        assert_array_equal(self.table["error"], [np.nan, 1e-3])

    def test_rows_are_chosen_by_value(self):
        row = {"mode": 2, "point": '-a, "b"', "=hz": 0.0, "error": 1e-3, "kind": "wet"}
        self.assertEqual(self.table.where(kind="wet", mode=2).rows(), [row])
        self.assertEqual(len(self.table.where(kind="wet", mode=1)), 0)
        with self.assertRaisesRegex(KeyError, "no column 'sort' among"):
            self.table.where(sort="wet")

    def test_pandas_gets_the_same_columns(self):
        frame = self.table.to_pandas()
        self.assertEqual(list(frame.columns), list(self.table))
        self.assertEqual(frame.set_index("point").loc["12", "mode"], 1)
        with mock.patch.dict(sys.modules, pandas=None), self.assertRaises(ImportError):
            self.table.to_pandas()
