"""The model as a CalculiX job for its dry modes.

CalculiX expands shells and beams into solids, and has no bending ratio, non-structural mass or
general beam section. Each section therefore becomes the one solid layer or rectangle that has its
axial stiffness, bending stiffness and mass. That costs no more than a plain shell or beam.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import count, takewhile
from pathlib import Path

from models.deck.geometry import Point
from models.deck.model import BarSection, Material, Model, ShellSection


def _line(*values: float) -> str:
    return ",".join(str(v) if isinstance(v, int) else f"{v:.10E}" for v in values)


def _material(name: str, steel: Material, stiffness_scale: float, density: float) -> Iterator[str]:
    yield f"*MATERIAL,NAME={name}"
    yield from ("*ELASTIC", _line(steel.youngs_modulus * stiffness_scale, steel.poissons_ratio))
    yield from ("*DENSITY", _line(density))


def _shells(model: Model, ids: Iterator[int]) -> Iterator[str]:
    groups: dict[tuple[ShellSection, int], list[tuple[int, ...]]] = defaultdict(list)
    for shell in model.shells:
        groups[shell.section, len(shell.nodes)].append(shell.nodes)

    for number, ((section, corners), elements) in enumerate(groups.items()):
        name = f"SHELL{number}"
        yield f"*ELEMENT,TYPE=S{corners},ELSET={name}"
        yield from (_line(next(ids), *nodes) for nodes in elements)

        depth = section.thickness * math.sqrt(section.bending_ratio)
        mass = model.material.density * section.thickness + section.added_mass_per_area
        yield from _material(name, model.material, section.thickness / depth, mass / depth)
        yield from (f"*SHELL SECTION,ELSET={name},MATERIAL={name}", _line(depth))


def _bars(model: Model, ids: Iterator[int]) -> Iterator[str]:
    groups: dict[tuple[BarSection, Point], list[tuple[int, ...]]] = defaultdict(list)
    for bar in model.bars:
        groups[bar.section, bar.orientation].append(bar.nodes)

    for number, ((section, orientation), elements) in enumerate(groups.items()):
        name = f"BAR{number}"
        yield f"*ELEMENT,TYPE=B31,ELSET={name}"
        yield from (_line(next(ids), *nodes) for nodes in elements)

        width = math.sqrt(12 * section.inertia_1 / section.area)
        depth = math.sqrt(12 * section.inertia_2 / section.area)
        filled = section.area / (width * depth)
        yield from _material(name, model.material, filled, filled * model.material.density)
        yield f"*BEAM SECTION,ELSET={name},MATERIAL={name},SECTION=RECT"
        yield from (_line(width, depth), _line(*orientation))


def _rods_and_masses(model: Model, ids: Iterator[int]) -> Iterator[str]:
    """A rod is a spring with half its mass at each end."""
    masses = [(mass.node, mass.mass) for mass in model.masses]
    for number, rod in enumerate(model.rods):
        length = math.dist(*model.positions(rod.nodes))
        stiffness = model.material.youngs_modulus * rod.section.area / length
        yield from (f"*ELEMENT,TYPE=SPRINGA,ELSET=ROD{number}", _line(next(ids), *rod.nodes))
        yield from (f"*SPRING,ELSET=ROD{number}", "", _line(stiffness))
        masses += [(n, model.material.density * rod.section.area * length / 2) for n in rod.nodes]

    for number, (node, mass) in enumerate(masses):
        yield from (f"*ELEMENT,TYPE=MASS,ELSET=MASS{number}", _line(next(ids), node))
        yield from (f"*MASS,ELSET=MASS{number}", _line(mass))


def write_job(model: Model, path: Path) -> None:
    """Writes a free model. The job stores the mode shapes at the model's own nodes."""
    ids = count(1)
    lines = [
        "*NODE,NSET=NALL",
        *(_line(node, *position) for node, position in model.nodes.items()),
        *_shells(model, ids),
        *_bars(model, ids),
        *_rods_and_masses(model, ids),
        "*STEP",
        "*FREQUENCY",
        _line(model.mode_count or 0),
        "*NODE FILE,OUTPUT=2D",
        "U",
        "*END STEP",
    ]
    path.write_text("\n".join(lines) + "\n", encoding="ascii")


def read_frequencies(path: Path) -> list[float]:
    """The frequencies in Hz from the eigenvalue table of a .dat file."""
    rows = (line.split() for line in path.read_text(encoding="ascii").splitlines())
    table = takewhile(lambda row: "".join(row) != "PARTICIPATIONFACTORS", rows)
    return [float(row[3]) for row in table if len(row) == 5 and row[0].isdigit()]
