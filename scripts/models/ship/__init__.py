"""A parametric Ro-Ro ship in SI units: x forward, y to port, z up from the keel."""

from models.deck.model import Fluid, Model
from models.ship.form import DRAUGHT
from models.ship.grid import Grid
from models.ship.loading import SEA_DENSITY, load_to_draught
from models.ship.scantlings import STEEL
from models.ship.structure import Structure

MODE_COUNT = 26

NAMED_DENSITIES = {"coarse": 0.3, "default": 1.0, "benchmark": 1.65, "million": 6.3}


def port_side(density: float = 1.0, panel_stiffness: float = 1.0) -> Model:
    """The loaded ship at y >= 0, ready for `deck.symmetry`."""
    model = Model("Ro-Ro ship, 180 m", STEEL, MODE_COUNT, fluid=Fluid(SEA_DENSITY, DRAUGHT))
    Structure(model, Grid(density), panel_stiffness).build()
    load_to_draught(model)
    return model
