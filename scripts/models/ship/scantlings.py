"""The ship's steel: plating with its stiffeners smeared in, and the primary members."""

from models.deck.model import BarSection, Material, RodSection, ShellSection

STEEL = Material(youngs_modulus=2.06e11, poissons_ratio=0.3, density=7850.0)


def _stiffened(name: str, thickness: float, inertia: float, outfit: float) -> ShellSection:
    """Plating from its thickness (m), stiffened inertia (m^4/m) and other mass (kg/m^2)."""
    return ShellSection(name, thickness, float(round(12 * inertia / thickness**3)), outfit)


BOTTOM = _stiffened("bottom", 0.018, 4e-4, 60.0)
SIDE = _stiffened("side shell", 0.015, 7e-4, 60.0)
TRANSOM = _stiffened("transom and stern door", 0.014, 7e-4, 120.0)
TANK_TOP = _stiffened("tank top", 0.016, 5e-4, 500.0)  # with the fuel and water under it
MAIN_DECK = _stiffened("main deck", 0.016, 1.5e-3, 180.0)
UPPER_DECK = _stiffened("upper deck", 0.013, 1.3e-3, 150.0)
WEATHER_DECK = _stiffened("weather deck", 0.013, 1.1e-3, 120.0)
FLOOR = _stiffened("floors", 0.020, 5e-5, 40.0)
GIRDER = _stiffened("bottom girders", 0.016, 5e-5, 30.0)
BULKHEAD = _stiffened("transverse bulkheads", 0.014, 3e-4, 50.0)
CENTRE_BULKHEAD = _stiffened("centre bulkhead and casing", 0.014, 3e-4, 60.0)
WING_BULKHEAD = _stiffened("wing bulkheads", 0.012, 4e-4, 50.0)
DECKHOUSE_WALL = _stiffened("deckhouse walls", 0.009, 6e-5, 70.0)
DECKHOUSE_DECK = _stiffened("deckhouse decks", 0.008, 3e-4, 170.0)

# The orientation vectors are normal to the webs, so the second inertia is the strong one.
WEB_FRAME = BarSection("web frames", 0.020, 4e-5, 3e-3, 2e-6, 0.85)
DECK_BEAM = BarSection("deck transverses", 0.022, 5e-5, 4e-3, 2e-6, 0.85)
DECK_GIRDER = BarSection("deck girders", 0.018, 4e-5, 3e-3, 2e-6, 0.85)
PILLAR = BarSection("pillars", 0.030, 8e-4, 8e-4, 1.6e-3, 0.55)
STANCHION = RodSection("stanchions in the lower hold", 0.030)

ENGINE_MASS = 180e3  # kg, each of two, with its gearbox
