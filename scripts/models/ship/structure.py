"""Lays the plating, frames, pillars and engines of the port side on the grid."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from models.deck.geometry import Point
from models.deck.model import Bar, BarSection, Model, PointMass, Rod, Shell, ShellSection
from models.deck.strips import faces_between
from models.ship import form, scantlings
from models.ship.grid import Grid, fits, point, shell_point

_FORWARD = (1.0, 0.0, 0.0)
_TO_PORT = (0.0, 1.0, 0.0)


class Structure:
    def __init__(self, model: Model, grid: Grid, panel_stiffness: float) -> None:
        self._model = model
        self._grid = grid
        self._panel_stiffness = panel_stiffness

    def build(self) -> None:
        self._add_skin()
        self._add_decks()
        self._add_frames()
        self._add_longitudinal_walls()
        self._add_pillars()
        self._add_deckhouse()
        self._add_engine()

    def _add_skin(self) -> None:
        """The closed outer surface. The order of each set of rows turns its normals outward."""
        grid = self._grid
        stations, levels = grid.stations(), grid.levels(0.0, form.WEATHER_DECK)

        bottom = (grid.row(station, 0.0) for station in stations)
        side = ([shell_point(station, level) for level in levels] for station in stations)
        transom = (grid.row(0.0, level) for level in reversed(levels))
        top = (grid.row(station, form.WEATHER_DECK) for station in reversed(stations))

        self._plate(bottom, scantlings.BOTTOM, skin=True)
        self._plate(side, scantlings.SIDE, skin=True)
        self._plate(transom, scantlings.TRANSOM, skin=True)
        self._plate(top, scantlings.WEATHER_DECK, skin=True)

    def _add_decks(self) -> None:
        for level, section in (
            (form.TANK_TOP, scantlings.TANK_TOP),
            (form.MAIN_DECK, scantlings.MAIN_DECK),
            (form.UPPER_DECK, scantlings.UPPER_DECK),
        ):
            self._plate((self._grid.row(s, level) for s in self._grid.stations()), section)

    def _add_frames(self) -> None:
        """At each frame: a floor, a bulkhead as high as it goes, and a web frame above that."""
        grid = self._grid
        for frame in form.FRAMES[1:-1]:
            plated_to = form.TANK_TOP
            if frame in form.BULKHEADS:
                full = frame in form.FULL_HEIGHT_BULKHEADS
                plated_to = form.WEATHER_DECK if full else form.MAIN_DECK

            for bottom, top, section in (
                (0.0, form.TANK_TOP, scantlings.FLOOR),
                (form.TANK_TOP, plated_to, scantlings.BULKHEAD),
            ):
                self._plate((grid.row(frame, level) for level in grid.levels(bottom, top)), section)

            side = (shell_point(frame, z) for z in grid.levels(plated_to, form.WEATHER_DECK))
            self._beam(side, scantlings.WEB_FRAME, _FORWARD)
            for deck in (form.MAIN_DECK, form.UPPER_DECK, form.WEATHER_DECK):
                if deck > plated_to:
                    self._beam(grid.row(frame, deck), scantlings.DECK_BEAM, _FORWARD)

    def _add_longitudinal_walls(self) -> None:
        """Girders end on floors and wing bulkheads on bulkheads, so every space is watertight."""
        double_bottom = (0.0, form.TANK_TOP)
        for bay in pairwise(form.FRAMES[:-1]):
            for y in (0.0, form.INNER_GIRDER, form.OUTER_GIRDER):
                if y == 0 or fits(y, bay, 0.0):
                    self._wall(y, bay, double_bottom, scantlings.GIRDER)

        holds = (0.0, form.COLLISION_BULKHEAD)
        self._wall(0.0, holds, (form.TANK_TOP, form.WEATHER_DECK), scantlings.CENTRE_BULKHEAD)

        lower_hold = (form.TANK_TOP, form.MAIN_DECK)
        for hold in self._holds_with_wing_tanks():
            self._wall(form.OUTER_GIRDER, hold, lower_hold, scantlings.WING_BULKHEAD)

    def _add_pillars(self) -> None:
        y = form.OUTER_GIRDER
        for deck in (form.MAIN_DECK, form.UPPER_DECK, form.WEATHER_DECK):
            frames = [frame for frame in form.FRAMES if fits(y, [frame], deck)]
            girder = (point(s, y, deck) for s in self._grid.stations(frames[0], frames[-1]))
            self._beam(girder, scantlings.DECK_GIRDER, _TO_PORT)

        wings = self._holds_with_wing_tanks()
        for frame in form.FRAMES[1:]:
            for decks in pairwise((form.MAIN_DECK, form.UPPER_DECK, form.WEATHER_DECK)):
                if frame not in form.FULL_HEIGHT_BULKHEADS and fits(y, [frame], decks[0]):
                    self._beam((point(frame, y, z) for z in decks), scantlings.PILLAR, _FORWARD)

            walled = frame in form.BULKHEADS or any(aft < frame < fore for aft, fore in wings)
            if not walled and fits(y, [frame], form.TANK_TOP):
                ends = (point(frame, y, form.TANK_TOP), point(frame, y, form.MAIN_DECK))
                self._model.rods.append(Rod(self._model.nodes_at(ends), scantlings.STANCHION))

    def _add_deckhouse(self) -> None:
        grid = self._grid
        height = (form.WEATHER_DECK, form.DECKHOUSE_DECKS[-1])
        for y in (0.0, form.OUTER_GIRDER):
            self._wall(y, form.DECKHOUSE, height, scantlings.DECKHOUSE_WALL)
        for end in form.DECKHOUSE:
            rows = (grid.deckhouse_row(end, level) for level in grid.levels(*height))
            self._plate(rows, scantlings.DECKHOUSE_WALL)
        for deck in form.DECKHOUSE_DECKS:
            rows = (grid.deckhouse_row(station, deck) for station in grid.stations(*form.DECKHOUSE))
            self._plate(rows, scantlings.DECKHOUSE_DECK)

    def _add_engine(self) -> None:
        share = scantlings.ENGINE_MASS / len(form.ENGINE_FRAMES)
        for frame in form.ENGINE_FRAMES:
            seat = self._model.node_at(point(frame, form.INNER_GIRDER, form.TANK_TOP))
            self._model.masses.append(PointMass(seat, share))

    @staticmethod
    def _holds_with_wing_tanks() -> list[tuple[float, float]]:
        return [h for h in pairwise(form.BULKHEADS) if fits(form.OUTER_GIRDER, h, form.TANK_TOP)]

    def _wall(
        self,
        y: float,
        length: tuple[float, float],
        height: tuple[float, float],
        section: ShellSection,
    ) -> None:
        levels = self._grid.levels(*height)
        self._plate(
            ([point(s, y, z) for z in levels] for s in self._grid.stations(*length)), section
        )

    def _plate(
        self, rows: Iterable[Sequence[Point]], section: ShellSection, *, skin: bool = False
    ) -> None:
        ratio = max(section.bending_ratio * self._panel_stiffness, 1.0)
        section = replace(section, bending_ratio=ratio)
        for face in faces_between(rows):
            self._model.shells.append(Shell(self._model.nodes_at(face), section, skin))

    def _beam(self, line: Iterable[Point], section: BarSection, orientation: Point) -> None:
        for ends in pairwise(line):
            self._model.bars.append(Bar(self._model.nodes_at(ends), section, orientation))
