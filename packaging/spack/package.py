"""A Spack recipe for wetmodes. It is UNTESTED: it has never been run.

Copy it into a repository of your own as packages/wetmodes/package.py, and run
`spack dev-build wetmodes@main` in a checkout.
"""

from spack.package import depends_on, version
from spack_repo.builtin.build_systems.cmake import CMakePackage


class Wetmodes(CMakePackage):
    """Dry and wet natural modes of ships, from finite-element models."""

    has_code = False  # the source is the checkout

    version("main")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("cmake@3.20:", type="build")
    depends_on("pkgconfig", type="build")

    depends_on("mpi")
    depends_on("petsc@3.18:+mpi+double+mumps+metis~complex~int64")
    depends_on("slepc@3.18:")
    depends_on("mumps@5.3:+mpi+double")
    depends_on("metis~int64")
    depends_on("scalapack")
    depends_on("lapack")
    depends_on("hdf5+mpi")

    depends_on("eigen@3.4:")
    depends_on("highway@1.0:")
    depends_on("fmt@9:")
    depends_on("tomlplusplus")
    depends_on("cli11")
    depends_on("nlohmann-json")
    depends_on("zlib-api")
    depends_on("iconv")

    def cmake_args(self) -> list[str]:
        return [
            self.define("WETMODES_BUILD_TESTS", False),
            self.define("SCALAPACK_LIBRARY", self.spec["scalapack"].libs.joined(";")),
            self.define("HDF5_ROOT", self.spec["hdf5"].prefix),
        ]
