"""A ferry of 144 m with every stiffener a beam, in SI units: x forward, y to port, z up.

The plates have their true thickness. Where the mesh is wider than the stiffeners' spacing, each
mesh line carries the stiffeners of its strip, lumped into one beam. So the density changes the
mesh and not the steel.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from models.deck.geometry import Point, area_vector, dot
from models.deck.model import Bar, BarSection, Fluid, Model, PointMass, Shell, ShellSection
from models.deck.statics import displacement, weight
from models.ship.grid import divide
from models.ship.loading import SEA_DENSITY
from models.ship.scantlings import STEEL

LENGTH = 144.0
HALF_BREADTH = 12.0
DRAUGHT = 5.4
HIGHEST_HZ = 20.0
STIFFENER_SPACING = 0.75

NAMED_DENSITIES = {"coarse": 0.5, "default": 1.0, "benchmark": 2.05, "large": 4.0}

_FRAMES = [3.6 * n for n in range(41)]
_GIRDERS = (-6.0, 0.0, 6.0)
_CASING = (0.0, 3.0)  # beside the centreline, so that the ship is not symmetric
_CASING_FRAMES = (8, 16)


@dataclass(frozen=True)
class Tee:
    """A profile that stands on the plating; sizes in millimetres."""

    name: str
    height: float
    web: float
    width: float
    flange: float

    @property
    def area(self) -> float:
        return 1e-6 * (self.height * self.web + self.width * self.flange)

    @property
    def centroid(self) -> float:
        flange = self.width * self.flange * (self.height + self.flange / 2)
        return 1e-9 * (self.height**2 * self.web / 2 + flange) / self.area

    def section(self, count: float) -> BarSection:
        """That of so many side by side."""
        h, tw, b, tf = (1e-3 * size for size in (self.height, self.web, self.width, self.flange))
        strong = tw * h**3 / 12 + h * tw * (h / 2 - self.centroid) ** 2
        strong += b * tf * (h + tf / 2 - self.centroid) ** 2
        values = (self.area, strong, tf * b**3 / 12, (h * tw**3 + b * tf**3) / 3)
        area, inertia_1, inertia_2, torsion = (float(f"{count * v:.5g}") for v in values)
        shear = round(h * tw / self.area, 3)
        return BarSection(f"{self.name} x {count:g}", area, inertia_1, inertia_2, torsion, shear)


@dataclass(frozen=True)
class Deck:
    plating: ShellSection
    height: float
    frames: tuple[int, int]  # its first and last
    longitudinal: Tee
    beam: Tee  # its transverses and girders


_SHELL_STIFFENER = Tee("shell longitudinals", 340, 11, 90, 20)
_WALL_STIFFENER = Tee("wall stiffeners", 160, 7, 40, 12)
_CAR_STIFFENER = Tee("car deck longitudinals", 300, 11, 70, 20)
_TANK_STIFFENER = Tee("tank top longitudinals", 450, 11, 120, 20)
_LIGHT_STIFFENER = Tee("cabin deck longitudinals", 220, 8, 60, 14)
_CAR_BEAM = Tee("car deck beams", 800, 10, 250, 20)
_LIGHT_BEAM = Tee("cabin deck beams", 460, 8, 140, 14)
_WEB_FRAME = Tee("web frames", 700, 10, 200, 18)
_PILLAR = BarSection("pillars", 0.011, 1.2e-4, 1.2e-4, 2.4e-4, 0.55)

_BOTTOM = ShellSection("bottom", 0.014)
_SIDE = ShellSection("side shell", 0.012)
_UPPER_SIDE = ShellSection("superstructure walls", 0.008, added_mass_per_area=25.0)
_FLOOR = ShellSection("floors and bottom girders", 0.012)
_BULKHEAD = ShellSection("bulkheads and casing", 0.008, added_mass_per_area=15.0)


def _plating(name: str, millimetres: float, outfit: float) -> ShellSection:
    return ShellSection(name, 1e-3 * millimetres, added_mass_per_area=outfit)


DECKS = (
    Deck(_plating("deck 1, tank top", 12, 0.0), 1.6, (0, 40), _TANK_STIFFENER, _CAR_BEAM),
    Deck(_plating("deck 2, stores", 8, 220.0), 4.6, (0, 40), _LIGHT_STIFFENER, _LIGHT_BEAM),
    Deck(_plating("deck 3, trailers", 14, 520.0), 7.8, (0, 40), _CAR_STIFFENER, _CAR_BEAM),
    Deck(_plating("deck 4, cars", 10, 300.0), 13.0, (0, 40), _CAR_STIFFENER, _CAR_BEAM),
    Deck(_plating("deck 5, lounges", 7, 170.0), 16.2, (0, 40), _LIGHT_STIFFENER, _CAR_BEAM),
    Deck(_plating("deck 6, restaurants", 6, 160.0), 19.2, (2, 36), _LIGHT_STIFFENER, _LIGHT_BEAM),
    Deck(_plating("deck 7, cabins", 6, 140.0), 22.0, (2, 36), _LIGHT_STIFFENER, _LIGHT_BEAM),
    Deck(_plating("deck 8, cabins", 6, 130.0), 24.8, (4, 36), _LIGHT_STIFFENER, _LIGHT_BEAM),
    Deck(_plating("deck 9, sun deck", 6, 60.0), 27.6, (4, 32), _LIGHT_STIFFENER, _LIGHT_BEAM),
)
_TANK_TOP, _MAIN_DECK, _HULL_TOP = DECKS[0], DECKS[2], DECKS[4]


def _fullness(x: float, z: float) -> float:
    """The breadth at a place, over the greatest."""
    height = min(z / _HULL_TOP.height, 1.0)
    entrance = min((LENGTH - x) / (58 - 26 * height), 1.0)
    bow = 0.12 + 0.88 * (1 - (1 - entrance) ** 2)
    stern = 1 - 0.45 * max(1 - z / _MAIN_DECK.height, 0.0) * max(1 - x / 45, 0.0) ** 2
    bilge = 1 - 0.14 * max(1 - z / 3.2, 0.0) ** 2
    return bow * stern * bilge


def _place(x: float, buttock: float, z: float) -> Point:
    """Buttocks are at their y amidships, and close in with the hull."""
    return (round(x, 4), round(buttock * _fullness(x, z), 4) + 0.0, round(z, 4))


def _within(lines: Sequence[float], low: float, high: float) -> list[float]:
    return [line for line in lines if low - 1e-9 <= line <= high + 1e-9]


class _Builder:
    """A sheet is a list of rows of points; its stiffeners run along the rows."""

    def __init__(self, model: Model, density: float) -> None:
        self._model = model
        self._stations = divide(_FRAMES, 3.6 / density)
        marks = sorted({-HALF_BREADTH, *_GIRDERS, *_CASING, HALF_BREADTH})
        self._buttocks = divide(marks, 3.0 / density)
        heights = [0.0, *(deck.height for deck in DECKS)]
        self._levels = divide(heights[:4], 1.7 / density) + divide(heights[3:], 3.4 / density)[1:]

    def build(self) -> None:
        self._add_deck_plating(_BOTTOM, 0.0, self._stations, _SHELL_STIFFENER, up=1, skin=True)
        below = 0.0
        for deck in DECKS:
            stations = _within(self._stations, *(_FRAMES[frame] for frame in deck.frames))
            self._add_deck_plating(deck.plating, deck.height, stations, deck.longitudinal, up=-1)
            self._add_storey(deck, stations, _within(self._levels, below, deck.height))
            below = deck.height

    def _add_deck_plating(
        self,
        plating: ShellSection,
        z: float,
        stations: Sequence[float],
        stiffener: Tee,
        *,
        up: int,
        skin: bool = False,
    ) -> None:
        sheet = [[_place(x, y, z) for x in stations] for y in self._buttocks]
        self._add_sheet(sheet, self._buttocks, plating, stiffener, (0, 0, up), skin=skin)

    def _add_storey(self, deck: Deck, stations: list[float], levels: list[float]) -> None:
        """What stands between a deck and the one below it, and the deck's own beams."""
        is_hull = deck.height <= _HULL_TOP.height
        plating, stiffener = (
            (_SIDE, _SHELL_STIFFENER) if is_hull else (_UPPER_SIDE, _WALL_STIFFENER)
        )
        for side in (-1, 1):
            sheet = [[_place(x, side * HALF_BREADTH, z) for x in stations] for z in levels]
            self._add_sheet(sheet, levels, plating, stiffener, (0, -side, 0), skin=is_hull)
        for x, inward in ((stations[0], 1), (stations[-1], -1)):
            self._add_bulkhead(x, levels, plating, inward, skin=is_hull)

        for frame in range(deck.frames[0] + 1, deck.frames[1]):
            self._add_frame(deck, frame, levels)
        for y in _GIRDERS:
            if deck is _TANK_TOP:
                self._add_wall(y, stations, levels, _FLOOR)
            else:
                girder = [_place(x, y, deck.height) for x in stations]
                self._add_stiffener(girder, deck.beam, 1, (0, 0, -1))
        if deck is not _TANK_TOP:
            for y in _CASING:
                casing = _within(stations, *(_FRAMES[frame] for frame in _CASING_FRAMES))
                self._add_wall(y, casing, levels, _BULKHEAD)

    def _add_frame(self, deck: Deck, frame: int, levels: list[float]) -> None:
        x = _FRAMES[frame]
        is_garage = _MAIN_DECK.height < deck.height <= _HULL_TOP.height
        bulkhead_spacing = 4 if deck.height <= _MAIN_DECK.height else 12
        if deck is _TANK_TOP:
            self._add_bulkhead(x, levels, _FLOOR, 1)
        elif frame == 36 or (frame % bulkhead_spacing == 0 and not is_garage):
            self._add_bulkhead(x, levels, _BULKHEAD, 1)
        else:
            row = [_place(x, y, deck.height) for y in self._buttocks]
            self._add_stiffener(row, deck.beam, 1, (0, 0, -1))
            web = _WEB_FRAME if deck.height <= _HULL_TOP.height else _LIGHT_BEAM
            for side in (-1, 1):
                column = [_place(x, side * HALF_BREADTH, z) for z in levels]
                self._add_stiffener(column, web, 1, (0, -side, 0))
            if frame in _CASING_FRAMES:
                across = _within(self._buttocks, *_CASING)
                sheet = [[_place(x, y, z) for z in levels] for y in across]
                self._add_sheet(sheet, across, _BULKHEAD, _WALL_STIFFENER, (1, 0, 0))
            for y in _GIRDERS if frame % 4 == 0 else ():
                ends = self._model.nodes_at(_place(x, y, z) for z in (levels[0], levels[-1]))
                self._model.bars.append(Bar(ends, _PILLAR, (1.0, 0.0, 0.0)))

    def _add_bulkhead(
        self, x: float, levels: list[float], plating: ShellSection, way: int, *, skin: bool = False
    ) -> None:
        sheet = [[_place(x, y, z) for z in levels] for y in self._buttocks]
        self._add_sheet(sheet, self._buttocks, plating, _WALL_STIFFENER, (way, 0, 0), skin=skin)

    def _add_wall(
        self, y: float, stations: list[float], levels: list[float], plating: ShellSection
    ) -> None:
        sheet = [[_place(x, y, z) for z in levels] for x in stations]
        self._add_sheet(sheet, stations, plating, _WALL_STIFFENER, (0, 1, 0))

    def _add_sheet(
        self,
        sheet: list[list[Point]],
        row_places: Sequence[float],
        plating: ShellSection,
        stiffener: Tee,
        inward: Point,
        *,
        skin: bool = False,
    ) -> None:
        """The plates' normals point away from `inward`, the side of the stiffeners."""
        for first, second in pairwise(sheet):
            for n in range(len(first) - 1):
                face = [first[n], first[n + 1], second[n + 1], second[n]]
                if dot(area_vector(face), inward) > 0:
                    face.reverse()
                self._model.shells.append(Shell(self._model.nodes_at(face), plating, skin))

        # A mesh that is finer than the stiffeners has them on every so many of its lines.
        width = (row_places[-1] - row_places[0]) / (len(row_places) - 1)
        step = max(math.floor(STIFFENER_SPACING / width + 1e-6), 1)
        for row in sheet[step:-1:step]:
            self._add_stiffener(row, stiffener, round(step * width / STIFFENER_SPACING, 2), inward)

    def _add_stiffener(self, line: list[Point], tee: Tee, count: float, inward: Point) -> None:
        x, y, z = (float(component) for component in inward)
        arm = round(tee.centroid, 4)
        for ends in pairwise(line):
            nodes, offset = self._model.nodes_at(ends), (arm * x, arm * y, arm * z)
            self._model.bars.append(Bar(nodes, tee.section(count), (x, y, z), offset))


def _add_machinery(model: Model) -> None:
    for frame in (9, 10, 11):
        for y in (-6.0, 6.0):
            seat = model.node_at(_place(_FRAMES[frame], y, _TANK_TOP.height))
            model.masses.append(PointMass(seat, 45e3))


def _load_to_draught(model: Model) -> None:
    """Fuel, water and ballast on the tank top, shared aft and forward so that there is no trim."""

    def loaded(aft: float, fore: float) -> list[Shell]:
        def load(shell: Shell) -> Shell:
            if shell.section != _TANK_TOP.plating:
                return shell
            is_aft = min(x for x, _, _ in model.positions(shell.nodes)) < LENGTH / 2 - 1e-6
            name = f"{shell.section.name}, {'aft' if is_aft else 'forward'}"
            section = replace(shell.section, name=name, added_mass_per_area=aft if is_aft else fore)
            return replace(shell, section=section)

        return [load(shell) for shell in model.shells]

    def excess(aft: float, fore: float) -> tuple[float, float]:
        ship = weight(replace(model, shells=loaded(aft, fore)))
        return ship.mass - sea.mass, ship.mass * ship.centre[0] - sea.mass * sea.centre[0]

    sea = displacement(model, DRAUGHT, SEA_DENSITY)
    mass, moment = excess(0, 0)
    (a, c), (b, d) = ((m - mass, s - moment) for m, s in (excess(1, 0), excess(0, 1)))
    loads = ((b * moment - d * mass) / (a * d - b * c), (c * mass - a * moment) / (a * d - b * c))
    model.shells = loaded(*(round(load, 3) for load in loads))


def ferry(density: float = 1.0) -> Model:
    model = Model("Ferry, 144 m", STEEL, None, HIGHEST_HZ, fluid=Fluid(SEA_DENSITY, DRAUGHT))
    _Builder(model, density).build()
    _add_machinery(model)
    _load_to_draught(model)
    return model
