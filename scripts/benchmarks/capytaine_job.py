"""Capytaine's added mass at infinite frequency, on the panels and dry modes of a wetmodes run.

Run as a program, so that its time and memory are its own.
"""

import argparse
import time
from pathlib import Path

import capytaine
import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def read_panels_and_modes(path: Path) -> tuple[Array, Array]:
    """The panels' corners, three rows each, and each mode's displacement into the liquid."""
    with h5py.File(path) as results:
        numbers = range(1, len(results["dry/frequency_hz"]) + 1)
        modes = [results[f"dry/modes/{n}/panel_displacement"][:] for n in numbers]
        return results["panels/position"][:], np.array(modes)


def rigid_motions(centroids: Array) -> list[Array]:
    """Unit translations along the axes, then unit rotations about them."""
    translations = [np.tile(axis, (len(centroids), 1)) for axis in np.eye(3)]
    return translations + [np.cross(axis, centroids) for axis in np.eye(3)]


class Radiation:
    """Capytaine's source method. Its solver keeps the one LU factorisation between problems."""

    def __init__(self, corners: Array, waterline: float, density: float) -> None:
        # Cleaning could drop or reorder panels, and the mode shapes would no longer match.
        triangles = np.arange(len(corners)).reshape(-1, 3)
        submerged = corners - [0.0, 0.0, waterline]
        self.mesh = capytaine.Mesh(submerged, triangles, auto_clean=False, auto_check=False)
        self._density = density

        # There are no waves at infinite frequency, so their table need not be built or loaded.
        engine = capytaine.DefaultMatrixEngine(
            green_function=capytaine.Delhommeau(tabulation_nr=0, tabulation_nz=0),
            linear_solver="lu_decomposition_with_overwrite",
        )
        self._solver = capytaine.BEMSolver(engine=engine, method="indirect")

    def added_mass(self, motions: list[Array]) -> Array:
        """The symmetric part of the added mass of these motions of the panels' centroids."""
        dofs = {f"motion {n}": motion for n, motion in enumerate(motions)}
        body = capytaine.FloatingBody(self.mesh, dofs)

        rows = []
        for name in dofs:
            problem = capytaine.RadiationProblem(
                body=body, radiating_dof=name, omega=np.inf, rho=self._density
            )
            # The search for irregular wave frequencies is slow, and there are no waves.
            result = self._solver.solve(problem, keep_details=False, _check_wavelength=False)
            rows.append([result.added_mass[other] for other in dofs])
        matrix: Array = np.array(rows)
        return (matrix + matrix.T) / 2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="results.h5 of wetmodes")
    parser.add_argument("output", type=Path, help="the .npz file to write")
    parser.add_argument("--waterline", type=float, required=True)
    parser.add_argument("--fluid-density", type=float, required=True)
    arguments = parser.parse_args()

    corners, modes = read_panels_and_modes(arguments.results)
    radiation = Radiation(corners, arguments.waterline, arguments.fluid_density)
    modal = radiation.added_mass([mode[:, None] * radiation.mesh.faces_normals for mode in modes])

    # The rigid matrix serves only the comparison, so its time is not charged to Capytaine.
    start = time.perf_counter()
    rigid = radiation.added_mass(rigid_motions(corners.reshape(-1, 3, 3).mean(axis=1)))
    np.savez(arguments.output, modal=modal, rigid=rigid, rigid_seconds=time.perf_counter() - start)


if __name__ == "__main__":
    main()
