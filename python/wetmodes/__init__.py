"""Runs wetmodes, the solver for the vibration of ships in water, and reads its results.

The package holds no solver of its own: `run` starts the program `wetmodes`, which is installed
separately. Reading stored `Results` does not need the program.
"""

from wetmodes_results import Kind, Mode

from wetmodes.errors import Error, InputError, ProgramNotFoundError, RunError, StaleResultsError
from wetmodes.results import Results
from wetmodes.runner import run
from wetmodes.table import Table

__version__ = "0.1.0"

__all__ = [
    "Error",
    "InputError",
    "Kind",
    "Mode",
    "ProgramNotFoundError",
    "Results",
    "RunError",
    "StaleResultsError",
    "Table",
    "run",
]
