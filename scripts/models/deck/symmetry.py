"""Whole and half models from the part of a structure at y >= 0.

In that part, shells in the plane y = 0 have their full section. Bars, rods and point masses
must not lie in the plane.
"""

from collections.abc import Iterable
from dataclasses import replace

from models.deck.model import Model, Shell, Support


def _in_centre_plane(model: Model, nodes: Iterable[int]) -> bool:
    return all(y == 0 for _, y, _ in model.positions(nodes))


def whole_model(part: Model) -> Model:
    """The part and its mirror image.

    Node n becomes 2n - 1 and its image 2n, so ids keep their order on both sides. A wet
    quadrilateral with equal diagonals is split at its smallest id, and so splits like its image.
    """

    def own(nodes: Iterable[int]) -> tuple[int, ...]:
        return tuple(2 * n - 1 for n in nodes)

    def image(nodes: Iterable[int]) -> tuple[int, ...]:
        return tuple(2 * n - 1 if part.nodes[n][1] == 0 else 2 * n for n in nodes)

    whole = Model(part.title, part.material, part.mode_count, fluid=part.fluid)
    for node, (x, y, z) in part.nodes.items():
        whole.nodes[2 * node - 1] = (x, y, z)
        if y != 0:
            whole.nodes[2 * node] = (x, -y, z)

    for shell in part.shells:
        whole.shells.append(Shell(own(shell.nodes), shell.section, shell.skin))
        if not _in_centre_plane(part, shell.nodes):
            turned_over = (shell.nodes[0], *shell.nodes[:0:-1])
            whole.shells.append(Shell(image(turned_over), shell.section, shell.skin))

    for bar in part.bars:
        x, y, z = bar.orientation
        whole.bars.append(replace(bar, nodes=own(bar.nodes)))
        whole.bars.append(replace(bar, nodes=image(bar.nodes), orientation=(x, -y, z)))

    for side in (own, image):
        whole.rods += [replace(rod, nodes=side(rod.nodes)) for rod in part.rods]
        whole.masses += [replace(mass, node=side([mass.node])[0]) for mass in part.masses]

    for support in part.supports:
        nodes = sorted({*own(support.nodes), *image(support.nodes)})
        whole.supports.append(replace(support, nodes=tuple(nodes)))
    return whole


def half_model(part: Model, *, symmetric: bool) -> Model:
    """The part, with supports and a fluid mirror for symmetric or antisymmetric motion."""

    def halved(shell: Shell) -> Shell:
        # I = ratio t^3 / 12, so half the inertia at half the thickness is four times the ratio.
        section = replace(
            shell.section,
            thickness=shell.section.thickness / 2,
            bending_ratio=shell.section.bending_ratio * 4,
            added_mass_per_area=shell.section.added_mass_per_area / 2,
        )
        return replace(shell, section=section)

    centre = tuple(node for node in part.nodes if _in_centre_plane(part, [node]))
    return replace(
        part,
        shells=[halved(s) if _in_centre_plane(part, s.nodes) else s for s in part.shells],
        supports=[*part.supports, Support(centre, "246" if symmetric else "135")],
        fluid=part.fluid and replace(part.fluid, centre_plane="S" if symmetric else "A"),
    )
