#!/usr/bin/env python3
"""Gives a ship's dry modes to Capytaine as generalised degrees of freedom.

At infinite frequency Capytaine solves the problem that wetmodes solves, so the two added masses
are compared there. The same body serves for Capytaine's problems in waves. The deck must have z
upwards, and one fluid: the open sea around the whole hull.
"""

import argparse
from pathlib import Path

import capytaine
import numpy as np
import wetmodes
from numpy.typing import NDArray


def flexible_body(results: wetmodes.Results) -> capytaine.FloatingBody:
    """The wet panels, with a degree of freedom for each dry mode at unit modal mass."""
    # Capytaine has its free surface at z = 0. Its cleaning could drop or reorder panels.
    corners = results.panels.reshape(-1, 3) - [0, 0, results.summary["fluids"][0]["waterline"]]
    triangles = np.arange(len(corners)).reshape(-1, 3)
    mesh = capytaine.Mesh(corners, triangles, auto_clean=False, auto_check=False)

    # The water feels only the motion along the normals, which point into it in both programs.
    body = capytaine.FloatingBody(mesh)
    for number, name in enumerate(results.names("dry"), start=1):
        outwards = results.dataset(f"dry/modes/{number}/panel_displacement")
        body.dofs[f"{number} {name}"] = outwards[:, None] * mesh.faces_normals
    return body


def added_mass(body: capytaine.FloatingBody, density: float) -> NDArray[np.float64]:
    """Capytaine's added mass among the body's modes at infinite frequency, made symmetric."""
    # There are no waves at infinite frequency, so their table and their checks are left out.
    green_function = capytaine.Delhommeau(
        tabulation_nr=0, tabulation_nz=0, tabulation_cache_dir=None
    )
    solver = capytaine.BEMSolver(green_function=green_function, method="indirect")

    rows = []
    for name in body.dofs:
        problem = capytaine.RadiationProblem(
            body=body, radiating_dof=name, omega=np.inf, rho=density
        )
        solution = solver.solve(problem, keep_details=False, _check_wavelength=False)
        rows.append([solution.added_mass[other] for other in body.dofs])
    matrix: NDArray[np.float64] = np.array(rows)
    return (matrix + matrix.T) / 2


def main() -> None:
    """Prints each mode's added mass over its own mass, from both programs."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("deck", type=Path)
    parser.add_argument("--modes", type=int, default=12, help="rigid-body modes counted")
    parser.add_argument("--output", type=Path, default=Path("results/capytaine"))
    arguments = parser.parse_args()

    results = wetmodes.run(
        "modes",
        arguments.deck,
        output=arguments.output,
        modes=arguments.modes,
        fluid_method="source",
        no_error_estimates=True,
    )
    body = flexible_body(results)
    theirs = added_mass(body, results.summary["fluids"][0]["density"])
    ours = results.dataset("dry/added_mass")
    np.save(results.folder / "capytaine-added-mass.npy", theirs)

    print(f"{'added mass of dry mode':<24}{'wetmodes':>11}{'Capytaine':>11}{'difference':>12}")
    for name, our, their in zip(body.dofs, ours.diagonal(), theirs.diagonal(), strict=True):
        print(f"{name:<24}{our:11.5f}{their:11.5f}{their / our - 1:12.2%}")


if __name__ == "__main__":
    main()
