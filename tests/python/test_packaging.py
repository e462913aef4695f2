import json
import os
import re
import shutil
import subprocess
import tarfile
import zipfile

import wetmodes
from package import ROOT, PackageTest

OFFLINE = ("--no-build-isolation", "--no-deps", "--no-index", "--no-cache-dir")

SOLVE = """
import json, sys, wetmodes, wetmodes_results
results = wetmodes.run("modes", sys.argv[1], modes=7, no_error_estimates=True)
dry, wet = (results.mode("vertical 2-node", kind).frequency_hz for kind in ("dry", "wet"))
print(json.dumps([wetmodes.__file__, wetmodes_results.__file__, dry, wet]))
"""


class PackagingTest(PackageTest):
    def install_and_solve(self, source):
        """The environment in which Python finds the installed package, and not the checkout's."""
        target = self.folder / "site"
        self.python("-m", "pip", "install", *OFFLINE, "--target", target, source)
        environment = {**os.environ, "PYTHONPATH": str(target)}
        package, reader, dry, wet = json.loads(self.python("-c", SOLVE, self.ship, env=environment))
        self.assertEqual(package, str(target / "wetmodes" / "__init__.py"))
        self.assertEqual(reader, str(target / "wetmodes_results" / "__init__.py"))
        self.assertAlmostEqual(dry, 1.95, delta=0.02)
        self.assertAlmostEqual(wet, 1.34, delta=0.02)
        return environment

    def test_the_version_is_the_programs(self):
        project = re.search(
            r"project\(wetmodes VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text()
        )
        self.assertEqual(wetmodes.__version__, project[1])

    def test_a_wheel_from_the_sdist_is_small_and_typed_and_solves_the_ship(self):
        self.python("-m", "hatchling", "build", "-t", "sdist", "-d", self.folder, cwd=ROOT)
        (sdist,) = self.folder.glob("*.tar.gz")
        with tarfile.open(sdist) as archive:
            folders = {name.split("/")[1] for name in archive.getnames() if name.count("/") > 1}
        self.assertEqual(folders, {"python"})

        self.python("-m", "pip", "wheel", *OFFLINE, sdist)
        wheel = self.folder / f"wetmodes-{wetmodes.__version__}-py3-none-any.whl"
        self.assertLess(wheel.stat().st_size, 50_000)
        with zipfile.ZipFile(wheel) as archive:
            metadata = archive.read(f"wetmodes-{wetmodes.__version__}.dist-info/METADATA").decode()
        needed = re.findall(r"^Requires-Dist: (\w+)[^;\n]*$", metadata, re.MULTILINE)
        self.assertEqual(needed, ["h5py", "numpy"])
        environment = self.install_and_solve(wheel)

        code = "import wetmodes\nreveal_type(wetmodes.run('modes', 'a').mode(7).frequency_hz)"
        printed = self.python("-m", "mypy", "--strict", "-c", code, env=environment)
        self.assertRegex(printed, r'Revealed type is "(builtins\.)?float"')

    def test_the_last_commit_installs_from_a_git_url(self):
        probe = ["git", "-C", ROOT, "cat-file", "-e", "HEAD:python/wetmodes/__init__.py"]
        if not shutil.which("git") or subprocess.run(probe, capture_output=True).returncode:
            self.skipTest("needs a git checkout")
        self.install_and_solve(f"git+{ROOT.as_uri()}")
