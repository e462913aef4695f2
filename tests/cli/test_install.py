import json
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from program import INPUTS, MPIEXEC, PROGRAM, ROOT, ProgramTest

BUILD = Path(PROGRAM).parent
IS_DEBIAN_BUILD = shutil.which("dpkg-shlibdeps") and "Eigen3_DIR:PATH=/usr/" in (
    (BUILD / "CMakeCache.txt").read_text()
)


class InstallTest(ProgramTest):
    def run_tool(self, *words):
        words = [str(word) for word in words]
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_the_installed_program_library_and_reader_give_a_ships_wet_modes(self):
        prefix = self.folder / "a prefix"
        data = prefix / "share" / "wetmodes"
        self.run_tool("cmake", "--install", BUILD, "--prefix", prefix)
        self.assertEqual((data / "jobs" / "submit.sh").stat().st_mode & 0o111, 0o111)

        shutil.copy(data / "inputs" / "ship" / "ship.toml", self.folder)
        self.run_tool(data / "scripts" / "make_ship.py", "ship.bdf", "--density", "coarse")
        self.run_tool(prefix / "bin" / "wetmodes", "modes", "ship.toml", "-o", self.output)
        wet = json.loads((self.output / "summary.json").read_text())["wet"]
        self.assertEqual(wet["name"][6], "vertical 2-node")

        # The caller's own instruction set must not change the layout of the library's types.
        options = (f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_CXX_FLAGS=-march=native")
        self.run_tool("cmake", "-S", data / "examples" / "wet_modes", "-B", "build", *options)
        self.run_tool("cmake", "--build", "build")
        printed = self.run_tool(MPIEXEC, "-n", 2, "build/wet_modes", "ship.toml")
        self.assert_close([float(word) for word in printed.split()], wet["frequency_hz"], 1e-5)

        caller = ROOT / "tests" / "cli" / "vector_caller"
        self.run_tool("cmake", "-S", caller, "-B", "caller", "-DCMAKE_BUILD_TYPE=Release", *options)
        self.run_tool("cmake", "--build", "caller")
        plate = INPUTS / "lindholm-plate" / "plate.toml"
        self.assertEqual(self.run_tool("caller/vector_caller", plate), "1\n")

        plot = data / "python" / "plot_mode.py"
        self.run_tool(sys.executable, plot, self.output, "vertical 2-node", "mode.svg")
        title = f"Mode 7, vertical 2-node: {wet['frequency_hz'][6]:.4g} Hz"
        self.assertIn(title, (self.folder / "mode.svg").read_text())

    @unittest.skipUnless(IS_DEBIAN_BUILD, "needs Debian's libraries and tools")
    def test_the_debian_package_names_its_dependencies(self):
        self.run_tool("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", ".")
        (package,) = self.folder.glob("wetmodes_*.deb")
        depends = self.run_tool("dpkg-deb", "--field", package, "Depends")
        for name in ("openmpi-bin", "libslepc-real", "libhdf5-openmpi", "libmumps"):
            self.assertIn(name, depends)
        self.assertIn("./usr/bin/wetmodes", self.run_tool("dpkg-deb", "--contents", package))
