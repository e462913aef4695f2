"""Loads the decks with the cargo that floats the ship level at its draught."""

from collections.abc import Iterator
from dataclasses import replace

from models.deck.geometry import area, mean
from models.deck.model import Model
from models.deck.statics import Weight, combined, displacement, weight
from models.deck.symmetry import half_model
from models.ship import form, scantlings

SEA_DENSITY = 1025.0

# Cargo per area, relative to the main deck's: trailers low down, lighter vehicles above.
_DECK_LOADS = {
    scantlings.TANK_TOP.name: 1.0,
    scantlings.MAIN_DECK.name: 1.0,
    scantlings.UPPER_DECK.name: 0.7,
    scantlings.WEATHER_DECK.name: 0.35,
}
_AFT_HOLDS = (0.0, form.LENGTH / 2)
_FORE_HOLDS = (form.LENGTH / 2, form.COLLISION_BULKHEAD)


def _cargo_shells(model: Model, holds: tuple[float, float]) -> Iterator[int]:
    for index, shell in enumerate(model.shells):
        if shell.section.name in _DECK_LOADS:
            x, _, _ = mean(model.positions(shell.nodes))
            if holds[0] < x < holds[1]:
                yield index


def _unit_cargo(model: Model, holds: tuple[float, float]) -> Weight:
    """The cargo in these holds at 1 kg/m^2 on the main deck."""
    shells = [model.shells[index] for index in _cargo_shells(model, holds)]
    faces = ((_DECK_LOADS[shell.section.name], model.positions(shell.nodes)) for shell in shells)
    return combined((load * area(corners), mean(corners)) for load, corners in faces)


def _stow(model: Model, holds: tuple[float, float], label: str, main_deck_load: float) -> None:
    for index in list(_cargo_shells(model, holds)):
        shell = model.shells[index]
        section = shell.section
        mass = section.added_mass_per_area + main_deck_load * _DECK_LOADS[section.name]
        loaded = replace(section, name=f"{section.name}, {label}", added_mass_per_area=mass)
        model.shells[index] = replace(shell, section=loaded)


def load_to_draught(port_side: Model) -> None:
    """Shares the deadweight between the aft and fore holds so that the ship has no trim."""
    light = weight(half_model(port_side, symmetric=True))
    afloat = displacement(port_side, form.DRAUGHT, SEA_DENSITY)
    cargo = combined([(afloat.mass, afloat.centre), (-light.mass, light.centre)])

    aft, fore = _unit_cargo(port_side, _AFT_HOLDS), _unit_cargo(port_side, _FORE_HOLDS)
    fore_share = (cargo.centre[0] - aft.centre[0]) / (fore.centre[0] - aft.centre[0])
    _stow(port_side, _AFT_HOLDS, "cargo aft", cargo.mass * (1 - fore_share) / aft.mass)
    _stow(port_side, _FORE_HOLDS, "cargo forward", cargo.mass * fore_share / fore.mass)
