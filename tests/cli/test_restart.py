import contextlib
import json
import os
import resource
import signal
import subprocess
from pathlib import Path

from program import INPUTS, ProgramTest

OPTIONS = ("--modes", 12, "--checkpoint-after", 0)


class InterruptionTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.ship()
        self.case = self.write("ballast.toml", (INPUTS / "ship" / "ballast.toml").read_text())

    @contextlib.contextmanager
    def running_until(self, phase, ranks=1):
        """A run that has just begun a phase. It is killed, with its ranks, at the end."""
        command = self.command("modes", self.case, "-o", self.output, *OPTIONS, ranks=ranks)
        with subprocess.Popen(
            command, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
        ) as run:
            self.assertTrue(any(line.endswith(f"] {phase}\n") for line in run.stdout), phase)
            try:
                yield run
            finally:
                tasks = Path(f"/proc/{run.pid}/task").glob("*/children")
                ranks = [int(pid) for task in tasks for pid in task.read_text().split()]
                for pid in ranks if ranks and command[0] != self.command()[0] else [run.pid]:
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(pid, signal.SIGKILL)
                run.communicate()

    def restart(self, ranks, *options):
        return self.solve("modes", self.case, *OPTIONS, *options, ranks=ranks)

    def results(self):
        return {p.name: p.read_bytes() for p in self.output.glob("[!.]*") if p.is_file()}

    def test_a_kill_in_any_phase_keeps_earlier_results_and_other_ranks_finish_the_run(self):
        whole = self.restart(1)
        for phase, killed_on, restarted_on, resumed in (
            ("assemble", 1, 2, []),
            ("sparse factor", 1, 2, []),
            ("dry modes", 2, 1, []),
            ("added mass", 1, 3, ["dry modes"]),
            ("wet modes", 3, 2, ["dry modes", "fluid 1 LU factor", "fluid 9 Cholesky factor"]),
            ("pressures", 2, 1, ["fluid 1 LU factor", "wet modes"]),
        ):
            with self.subTest(phase):
                before = self.results()
                with self.running_until(phase, killed_on):
                    pass
                self.assertEqual(self.results(), before)

                again = self.restart(restarted_on)
                for kind in ("dry", "wet"):
                    self.assert_close(
                        again[kind]["frequency_hz"], whole[kind]["frequency_hz"], 1e-6
                    )
                for name in resumed:
                    self.assertIn(f"checkpoint of the {name}", self.printed)
                self.assertEqual({p.name for p in self.output.iterdir()}, {".files", *before})
        self.assertLess(again["wet"]["iterations"], 3)

    def test_the_warning_signal_saves_and_changed_inputs_are_refused(self):
        with self.running_until("dry modes") as run:
            run.send_signal(signal.SIGUSR1)
            self.assertEqual(run.wait(), 1)
            self.assertIn("stopped on a signal", run.stderr.read())

        self.write("ship.bdf", (self.folder / "ship.bdf").read_text().replace("7850.", "7851."))
        message = self.refusal("modes", self.case, "-o", self.output, *OPTIONS, ranks=2)
        self.assertIn("inputs have changed", message)
        self.restart(1, "--fresh")
        self.assertNotIn("continuing", self.printed)

    def test_a_second_run_cannot_write_to_the_same_folder(self):
        with self.running_until("assemble") as run:
            run.send_signal(signal.SIGSTOP)
            self.assertIn("another run", self.refusal("static", self.case, "-o", self.output))

    def test_a_full_disk_is_a_clear_error_that_keeps_earlier_results(self):
        self.restart(1)
        before = self.results()

        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (400_000, 400_000))

        # MPI's own shared files must not meet the limit first.
        environment = os.environ | {"OMPI_MCA_ess_singleton_isolated": "1"}
        command = self.command("modes", self.case, "-o", self.output, *OPTIONS)
        done = subprocess.run(
            command, env=environment, preexec_fn=limit_files, capture_output=True, text=True
        )
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertIn("a checkpoint was not saved", done.stdout)
        self.assertIn("error: cannot write", done.stderr)
        self.assertEqual(self.results(), before)


class MemoryTest(ProgramTest):
    def test_the_estimate_is_within_a_quarter_of_the_peak_at_three_sizes(self):
        for density, ranks, method in ((0.3, 1, "source"), (0.7, 2, "galerkin"), (1, 2, "source")):
            deck = self.ship("--density", str(density))
            options = ("--fluid-method", method)
            estimate = self.solve("check", deck, "--ranks", ranks, *options)["estimate"]
            summary = self.solve("modes", deck, *options, ranks=ranks)
            self.assert_close(
                [estimate["memory_bytes"], estimate["largest_rank_bytes"]],
                [summary["peak_memory_bytes"], max(summary["peak_memory_bytes_by_rank"])],
                0.25,
            )

    def test_a_run_that_cannot_fit_is_refused_before_the_heavy_work(self):
        done = self.launch("modes", self.ship(), "--memory", 0.05, ranks=2)
        self.assertEqual(done.returncode, 1)
        self.assertRegex(
            done.stderr, r"error: the run needs about [\d.]+ GiB on a node that has 0.05"
        )
        self.assertNotIn("dry modes", done.stdout)


class ConditionsTest(ProgramTest):
    def test_conditions_share_work_and_give_what_each_gives_alone(self):
        self.ship()
        case = self.write("all.toml", (INPUTS / "ship" / "conditions.toml").read_text())
        self.solve("modes", case, "--modes", 10, ranks=2)
        self.assertIn("factor and dry modes are reused", self.printed)
        self.assertIn("is that of the last run", self.printed)

        together = self.output
        for folder in sorted(p for p in together.iterdir() if p.is_dir()):
            self.output = self.folder / "alone"
            self.solve("modes", folder / "resolved-case.toml")
            alone, shared = (
                json.loads((top / folder.name / "summary.json").read_text())["wet"]["frequency_hz"]
                for top in (self.output, together)
            )
            self.assert_close(shared, alone, 1e-6)
            self.assertIn(folder.name, (together / "conditions.csv").read_text())

        self.output = together
        self.solve("modes", case, "--modes", 10, "--gather")
        self.assertIn(
            "no results of these", self.refusal("modes", case, "-o", together, "--gather")
        )
