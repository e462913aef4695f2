"""What the tests of the Python package share. CTest names the program and the MPI launcher."""

import contextlib
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

ROOT = Path(__file__).resolve().parents[2]
INPUTS = ROOT / "inputs"
PLATE = INPUTS / "lindholm-plate" / "plate.toml"
PROGRAM = Path(os.environ.get("WETMODES_PROGRAM", ROOT / "build" / "wetmodes")).absolute()
MPIEXEC = os.environ.get("WETMODES_MPIEXEC", "mpirun")


class PackageTest(unittest.TestCase):
    """Each test runs in an empty folder, with the program on PATH and the coarse ship at hand."""

    @classmethod
    def setUpClass(cls):
        path = f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}"
        variables = {"PATH": path, "PYTHONPATH": str(ROOT / "python")}
        cls.enterClassContext(mock.patch.dict(os.environ, variables))
        cls.common = Path(cls.enterClassContext(tempfile.TemporaryDirectory())).resolve()
        cls.ship = cls.common / "ship.bdf"
        script = ROOT / "scripts" / "make_ship.py"
        command = [sys.executable, script, cls.ship, "--density", "coarse"]
        subprocess.run(command, check=True, capture_output=True)

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.enterContext(contextlib.chdir(self.folder))

    def python(self, *words, **settings):
        """What a Python command that must succeed prints."""
        command = [sys.executable, "-B", *map(str, words)]
        done = subprocess.run(command, capture_output=True, text=True, check=False, **settings)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name
