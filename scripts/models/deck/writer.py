"""Writes a model as a Nastran deck for normal modes."""

from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path

from models.deck.model import BarSection, Model, RodSection, ShellSection

Field = int | float | str | None
Section = ShellSection | BarSection | RodSection

SET_ID = 1  # of the one material, eigenvalue method, support set, fluid and wet list


def _text(value: Field) -> str:
    if not isinstance(value, float):
        return "" if value is None else str(value)
    mantissa, marker, exponent = f"{value + 0.0:.10G}".partition("E")  # + 0.0 clears -0.0
    return mantissa + ("" if "." in mantissa else ".") + marker + exponent


def card(name: str, *values: Field) -> str:
    """One card: in small field if every value fits eight columns, otherwise in large field."""
    fields = [_text(value) for value in values]
    large = any(len(text) > 8 for text in fields)
    width, head, continuation = (16, name + "*", "*") if large else (8, name, "+")

    lines = []
    for start in range(0, len(fields), 64 // width):
        row = "".join(text.rjust(width) for text in fields[start : start + 64 // width])
        lines.append(((continuation if start else head).ljust(8) + row).rstrip())
    return "\n".join(lines)


def _case_control(model: Model) -> Iterator[str]:
    yield from ("SOL 103", "CEND", f"TITLE = {model.title}", f"METHOD = {SET_ID}")
    if model.supports:
        yield f"SPC = {SET_ID}"
    if model.fluid:
        yield f"MFLUID = {SET_ID}"


def _section_card(number: int, section: Section) -> str:
    match section:
        case ShellSection(_, thickness, ratio, mass):
            return card("PSHELL", number, SET_ID, thickness, SET_ID, ratio, SET_ID, None, mass)
        case BarSection(_, area, inertia_1, inertia_2, torsion, shear):
            first_line = (number, SET_ID, area, inertia_1, inertia_2, torsion, 0.0, None)
            stress_points = [0.0] * 8
            return card("PBAR", *first_line, *stress_points, shear, shear)
        case RodSection(_, area):
            return card("PROD", number, SET_ID, area)


def _structure(model: Model) -> Iterator[str]:
    material = model.material
    yield card(
        "MAT1", SET_ID, material.youngs_modulus, None, material.poissons_ratio, material.density
    )

    numbers: dict[Section, int] = {}
    for elements in (model.shells, model.bars, model.rods):
        for element in elements:
            numbers.setdefault(element.section, len(numbers) + 1)
    for section, number in numbers.items():
        yield f"$ {section.name}"
        yield _section_card(number, section)

    for node, position in model.nodes.items():
        yield card("GRID", node, None, *position)

    ids = count(1)
    for shell in model.shells:
        name = "CQUAD4" if len(shell.nodes) == 4 else "CTRIA3"
        yield card(name, next(ids), numbers[shell.section], *shell.nodes)
    for bar in model.bars:
        offsets = (None, None, None, *bar.offset, *bar.offset) if bar.offset else ()
        yield card("CBAR", next(ids), numbers[bar.section], *bar.nodes, *bar.orientation, *offsets)
    for rod in model.rods:
        yield card("CROD", next(ids), numbers[rod.section], *rod.nodes)
    for mass in model.masses:
        yield card("CONM2", next(ids), mass.node, None, mass.mass)

    for support in model.supports:
        yield card("SPC1", SET_ID, support.freedoms, *support.nodes)


def _ranges(ascending_ids: Iterable[int]) -> Iterator[Field]:
    runs: list[list[int]] = []
    for number in ascending_ids:
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    for first, last in runs:
        yield from (first,) if first == last else (first, "THRU", last)


def _fluid(model: Model) -> Iterator[str]:
    if (fluid := model.fluid) is None:
        return
    lists = (None, SET_ID) if fluid.both_sides else (SET_ID, None)
    planes = (fluid.centre_plane, "N")
    yield card("MFLUID", SET_ID, None, fluid.waterline, fluid.density, *lists, *planes)
    skin = (number for number, shell in enumerate(model.shells, 1) if shell.skin)
    yield card("ELIST", SET_ID, *_ranges(skin))


def write_deck(model: Model, path: Path) -> None:
    lines = [
        *_case_control(model),
        "BEGIN BULK",
        card("PARAM", "AUTOSPC", "YES"),
        card("EIGRL", SET_ID, None, model.highest_hz, model.mode_count),
        *_fluid(model),
        *_structure(model),
        "ENDDATA",
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines) + "\n", encoding="ascii")
