"""Plain data for a model of shells, bars, rods and point masses in one material.

Nodes carry their ids. Elements are numbered from 1 when written, shells first.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from models.deck.geometry import Point


@dataclass(frozen=True)
class Material:
    youngs_modulus: float
    poissons_ratio: float
    density: float


@dataclass(frozen=True)
class ShellSection:
    name: str
    thickness: float
    bending_ratio: float = 1.0  # 12 I / t^3
    added_mass_per_area: float = 0.0  # non-structural


@dataclass(frozen=True)
class BarSection:
    name: str
    area: float
    inertia_1: float  # bending in the plane of the axis and the orientation vector
    inertia_2: float
    torsion_constant: float
    shear_factor: float


@dataclass(frozen=True)
class RodSection:
    name: str
    area: float


@dataclass(frozen=True, slots=True)
class Shell:
    nodes: tuple[int, ...]
    section: ShellSection
    skin: bool = False  # the liquid may touch it, on the side of its normal


@dataclass(frozen=True, slots=True)
class Bar:
    nodes: tuple[int, ...]
    section: BarSection
    orientation: Point
    offset: Point | None = None  # from both nodes to the axis


@dataclass(frozen=True, slots=True)
class Rod:
    nodes: tuple[int, ...]
    section: RodSection


@dataclass(frozen=True)
class PointMass:
    node: int
    mass: float


@dataclass(frozen=True)
class Support:
    nodes: tuple[int, ...]
    freedoms: str


@dataclass(frozen=True)
class Fluid:
    """The liquid that wets the skin."""

    density: float
    waterline: float | None = None  # None: unbounded
    both_sides: bool = False
    centre_plane: str = "N"  # y = 0 is (S)ymmetric, (A)ntisymmetric or (N)o mirror


@dataclass
class Model:
    title: str
    material: Material
    mode_count: int | None
    highest_hz: float | None = None
    nodes: dict[int, Point] = field(default_factory=dict)
    shells: list[Shell] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    rods: list[Rod] = field(default_factory=list)
    masses: list[PointMass] = field(default_factory=list)
    supports: list[Support] = field(default_factory=list)
    fluid: Fluid | None = None
    _node_ids: dict[Point, int] = field(default_factory=dict, init=False, repr=False)

    def node_at(self, position: Point) -> int:
        """The id of the node at exactly this position, made on first use."""
        if position not in self._node_ids:
            self._node_ids[position] = len(self.nodes) + 1
            self.nodes[len(self.nodes) + 1] = position
        return self._node_ids[position]

    def nodes_at(self, positions: Iterable[Point]) -> tuple[int, ...]:
        return tuple(self.node_at(position) for position in positions)

    def positions(self, nodes: Iterable[int]) -> list[Point]:
        return [self.nodes[node] for node in nodes]
