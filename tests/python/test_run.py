import contextlib
import gc
import gzip
import io
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import mock

import numpy as np
import wetmodes
from numpy.testing import assert_allclose
from package import INPUTS, MPIEXEC, PLATE, PROGRAM, PackageTest

QUICK = {"modes": 3, "no_error_estimates": True}

CONDITIONS = """
format = 1
mesh = "ship.bdf"
fluid = [{ name = "mfluid-1", wet = "outside", waterline = 6.0 }]
condition = [
  { name = "light", fluid = [{ name = "mfluid-1", waterline = 4.0 }] },
  { name = "deep" },
]
"""


def leaky_box(size=5):
    """The deck of a closed cube of unit squares, less one in its bottom."""
    squares = []
    for axis, level, i, j in np.ndindex(3, 2, size, size):
        steps = ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))
        if (axis, level, i, j) != (2, 0, 2, 2):
            squares.append([tuple(np.roll((level * size, *step), axis)) for step in steps])
    ids = {at: n for n, at in enumerate(sorted({at for square in squares for at in square}), 1)}
    cards = ["PSHELL,1,1,0.05,1", "MAT1,1,2.e11,,0.3,7500."]
    cards += [f"GRID,{n},,{x}.,{y}.,{z}." for (x, y, z), n in ids.items()]
    for n, square in enumerate(squares, 1):
        cards.append(f"CQUAD4,{n},1," + ",".join(str(ids[at]) for at in square))
    return "\n".join(cards) + "\n"


class CommandLineTest(PackageTest):
    """A script stands in for the program or the launcher."""

    def script(self, name, body):
        path = self.write(name, f"#!{sys.executable}\nimport json, os, sys\n{body}\n")
        path.chmod(0o755)
        return path

    def words(self, *arguments, **options):
        echo = self.script("echo", "sys.exit('error: ' + json.dumps(sys.argv[1:]))")
        with self.assertRaises(wetmodes.RunError) as caught:
            wetmodes.run(*arguments, **{"program": echo, **options})
        return json.loads(str(caught.exception))

    def test_any_option_becomes_a_flag(self):
        given = {
            "fluid_density": np.float64(1025.5),
            "waterline": -1e-7,
            "panel_halvings": 0,
            "up": "-z",
            "export": ["op2", "uff"],
            "shapes": np.arange(7, 10),
            "modes_from": Path("-a b"),
            "sensitivities": True,
            "lewis": np.True_,
        }
        absent = {"fresh": False, "gravity": None, "others": []}
        words = self.words("modes", "-c d.bdf", arguments=["--", "-log_view"], **given, **absent)
        flags = "--fluid-density=1025.5 --waterline=-1e-07 --panel-halvings=0 --up=-z"
        self.assertEqual(words[:3], ["modes", "./-c d.bdf", "--output=results/-c d"])
        self.assertEqual(words[3:9], [*flags.split(), "--export=op2,uff", "--shapes=7,8,9"])
        rest = ["--modes-from=-a b", "--sensitivities", "--lewis", "--", "-log_view"]
        self.assertEqual(words[9:], rest)

    def test_a_launcher_gets_its_own_options_then_the_ranks_then_the_program(self):
        expected = ["--bind-to", "core", "-n", "3", str(PROGRAM), "static", "a.bdf", "--output=o"]
        for launcher in ("./echo --bind-to core", ["./echo", "--bind-to", "core"]):
            words = self.words("static", "a.bdf", "o", 3, program=PROGRAM, launcher=launcher)
            self.assertEqual(words, expected)

    def test_mpiexec_serves_where_there_is_no_mpirun(self):
        self.script("mpiexec", "sys.exit('error: ' + json.dumps(sys.argv[1:3]))")
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            self.assertEqual(self.words("modes", "a.bdf", ranks=4), ["-n", "4"])

    def test_a_missing_program_or_launcher_says_what_to_do(self):
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            with self.assertRaisesRegex(wetmodes.ProgramNotFoundError, "build it .* PATH"):
                wetmodes.run("modes", PLATE)
            with self.assertRaisesRegex(wetmodes.ProgramNotFoundError, "mpirun or mpiexec"):
                wetmodes.run("modes", PLATE, ranks=2, program=PROGRAM)

    def test_ranks_must_be_a_count(self):
        for ranks in (0, 1.5, "2"):
            with self.assertRaisesRegex(wetmodes.InputError, "ranks is"):
                wetmodes.run("modes", PLATE, ranks=ranks)

    def test_a_failure_without_the_programs_message_is_not_bad_input(self):
        endings = {
            "print('no slots', file=sys.stderr); sys.exit(2)": "status 2\nno slots",
            "print('assembling', flush=True); os.kill(os.getpid(), 9)": "signal 9\nassembling",
        }
        for body, text in endings.items():
            with self.assertRaisesRegex(wetmodes.RunError, text):
                wetmodes.run("modes", PLATE, program=self.script("failing", body))

    def test_an_interrupt_stops_the_program(self):
        body = "import time; print(os.getpid(), flush=True); time.sleep(60)"
        with (
            mock.patch("builtins.print", side_effect=KeyboardInterrupt) as shown,
            self.assertRaises(KeyboardInterrupt),
        ):
            wetmodes.run("modes", PLATE, program=self.script("slow", body), verbose=True)
        self.assertFalse(Path("/proc", shown.call_args.args[0].strip()).exists())


class RunTest(PackageTest):
    def test_the_default_folder_and_the_figures_are_the_programs_own(self):
        deck = Path("plate.v2.bdf.gz")
        deck.write_bytes(gzip.compress(PLATE.with_suffix(".bdf").read_bytes()))
        subprocess.run([PROGRAM, "modes", deck, "--modes", "3"], check=True, capture_output=True)
        (folder,) = Path("results").resolve().iterdir()
        direct = json.loads((folder / "summary.json").read_text())
        shutil.rmtree(folder)

        with contextlib.redirect_stdout(io.StringIO()) as shown:
            results = wetmodes.run("modes", deck, modes=3, verbose=True)
        self.assertEqual(results.folder, folder)
        assert_allclose(results.frequencies(), direct["wet"]["frequency_hz"], rtol=1e-9)
        self.assertIn("Results are in", results.log)
        self.assertEqual(shown.getvalue(), results.log)

    def test_dashes_and_spaces_reach_the_program(self):
        shutil.copy(self.ship, "-a ship.bdf")
        with self.assertRaisesRegex(wetmodes.InputError, "wets nothing"):
            wetmodes.run("added-mass", "-a ship.bdf", waterline=-5.0)  # below the keel

        results = wetmodes.run("modes", "-a ship.bdf", "-the results", **QUICK)
        self.assertEqual(results.folder, self.folder / "-the results")
        self.assertEqual(results.names(), ["surge", "sway", "heave"])

        frame = wetmodes.run("check", INPUTS / "portal-frame" / "frame.bdf", up="-z")
        self.assertEqual(frame.summary["up_axis"], "-z")

    def test_bad_input_has_the_programs_one_message(self):
        deck = self.write("bad.bdf", "GRID,1,,0.,zero,0.\n")
        done = subprocess.run([PROGRAM, "modes", deck], capture_output=True, text=True, check=False)
        with self.assertRaises(wetmodes.InputError) as caught:
            wetmodes.run("modes", deck)
        self.assertEqual(f"error: {caught.exception}\n", done.stderr)

        with self.assertRaisesRegex(wetmodes.InputError, "--no-such-thing"):
            wetmodes.run("modes", PLATE, no_such_thing=1)

    def test_two_ranks_give_the_same_modes_and_the_same_message(self):
        one = wetmodes.run("modes", PLATE, "one", **QUICK)
        two = wetmodes.run("modes", PLATE, "two", ranks=2, launcher=[MPIEXEC], **QUICK)
        self.assertEqual((one.summary["ranks"], two.summary["ranks"]), (1, 2))
        assert_allclose(two.frequencies(), one.frequencies(), rtol=1e-7)

        messages = set()
        for start in ({}, {"ranks": 2, "launcher": [MPIEXEC]}):
            with self.assertRaises(wetmodes.InputError) as caught:
                wetmodes.run("modes", "absent.bdf", **start)
            messages.add(str(caught.exception))
        self.assertEqual(len(messages), 1, messages)

    def test_a_check_leaves_no_files_unless_asked(self):
        results = wetmodes.run("check", PLATE, arguments=["--ranks", "16"])
        self.assertEqual(results.summary["estimate"]["ranks"], 16)
        self.assertEqual(len(results.node_ids), results.summary["nodes"])
        folder = results.folder
        del results
        gc.collect()
        self.assertFalse(folder.exists())
        self.assertEqual(list(self.folder.iterdir()), [])

        wetmodes.run("check", PLATE, "kept")
        self.assertEqual(wetmodes.Results("kept").summary["analysis"], "check")

    def test_the_picture_of_a_leak_outlasts_the_check(self):
        deck = self.write("leaky.bdf", leaky_box())
        with self.assertRaises(wetmodes.InputError) as caught:
            wetmodes.run("check", deck, waterline=2.5, fluid_density=1000)
        picture = Path(re.search(r"Open (.*) in ParaView", str(caught.exception))[1])
        self.addCleanup(shutil.rmtree, picture.parent)
        self.assertTrue(picture.is_file())

    def test_a_report_gives_the_results_that_it_shows(self):
        first = wetmodes.run("modes", PLATE, "out", **QUICK)
        Path("out/report.html").unlink()
        for case, output in ((first, None), ("out/results.h5", "page")):
            again = wetmodes.run("report", case, output)
            self.assertTrue(Path(output or "out", "report.html").is_file())
            self.assertEqual(again.summary, first.summary)
        self.assertEqual((len(first.table()), len(again.table())), (6, 6))

    def test_converge_gives_the_finest_level_and_each_of_the_others(self):
        study = wetmodes.run("converge", PLATE, "out", levels=2, **QUICK)
        coarse, fine = study.levels
        self.assertEqual(fine.summary["elements"], 4 * coarse.summary["elements"])
        self.assertEqual(study.mode(1).translation.shape, fine.positions.shape)
        wet = study.table("convergence").where(kind="wet")
        assert_allclose(wet["level-1"], coarse.frequencies(), rtol=1e-9)
        assert_allclose(wet["level-2"], study.frequencies(), rtol=1e-9)

        alone = wetmodes.run("converge", PLATE, "out", level=1, **QUICK)
        self.assertEqual(alone.folder, coarse.folder)

    def test_each_loading_condition_has_its_results(self):
        shutil.copy(self.ship, self.folder)
        case = self.write("case.toml", CONDITIONS)
        options = {"modes": 7, "no_error_estimates": True}
        wetmodes.run("modes", PLATE, "out", **QUICK)
        study = wetmodes.run("modes", case, "out", **options)
        self.assertEqual(list(study.conditions), ["light", "deep"])
        light, deep = (run.mode("vertical 2-node") for run in study.conditions.values())
        self.assertGreater(light.frequency_hz, deep.frequency_hz)
        row = study.table("conditions").where(quantity="wet_hz", mode=7)
        assert_allclose(row["deep"], [deep.frequency_hz], rtol=1e-9)
        self.assertEqual(study.table_names(), ["conditions"])
        for read in (lambda: study.mode(7), lambda: study.positions):
            with self.assertRaisesRegex(KeyError, "conditions"):
                read()

        for choice in ("deep", 2):
            one = wetmodes.run("modes", case, "out", condition=choice, **options)
            self.assertEqual(one.folder, self.folder / "out" / "deep")
        self.assertEqual(len(study.conditions), 2)
        wetmodes.run("modes", case, "out", condition="deep", **QUICK)
        with self.assertRaises(wetmodes.StaleResultsError):
            _ = study.conditions

        single = wetmodes.run("modes", PLATE, "out", **QUICK)
        self.assertEqual((single.conditions, single.table_names()), ({}, ["modes"]))

    def test_a_later_run_succeeds_and_the_earlier_results_say_that_they_are_stale(self):
        first = wetmodes.run("modes", PLATE, **QUICK)
        before = first.mode(1).frequency_hz
        second = wetmodes.run("modes", PLATE, fluid_density=2e-4, **QUICK)
        self.assertLess(second.mode(1).frequency_hz, 0.9 * before)
        self.assertEqual(first.frequencies()[0], before)
        for read in (lambda: first.mode(1), first.table, lambda: first.positions):
            with self.assertRaisesRegex(wetmodes.StaleResultsError, "own output folder"):
                read()

        held = [os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()]
        self.assertEqual([path for path in held if str(self.folder) in path], [])

    def test_statics_added_mass_and_mooring(self):
        frame = wetmodes.run("static", INPUTS / "portal-frame" / "frame.bdf")
        assert_allclose(frame.table("reactions").where(subcase=1)["t3"], [6e4, 6e4], rtol=1e-9)
        self.assertEqual(len(frame.table("shell-stresses")), 0)

        hull = wetmodes.run("added-mass", self.ship)
        (sea,) = hull.summary["fluids"]
        assert_allclose(hull.dataset("fluids/1/added_mass"), sea["added_mass"])
        with self.assertRaisesRegex(KeyError, "no dry or wet modes"):
            hull.frequencies()

        lines = wetmodes.run("mooring", INPUTS / "mooring" / "oc3.dat", modes=4)
        tensions = lines.table("lines").where(line=1)["tension"]
        assert_allclose(tensions[-1], lines.summary["lines"][0]["tension_b"], rtol=1e-9)
        assert_allclose(lines.frequencies(), lines.dataset("modes/frequency_hz"))
