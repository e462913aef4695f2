"""The exceptions of the package."""


class Error(Exception):
    """The base of all the exceptions that the package defines."""


class InputError(Error, ValueError):
    """The case or an option was refused. The text is the program's own message."""


class RunError(Error, RuntimeError):
    """The program or its MPI launcher failed for a reason other than bad input."""


class ProgramNotFoundError(Error, FileNotFoundError):
    """The program or its MPI launcher is not installed, or is not on `PATH`."""


class StaleResultsError(Error, RuntimeError):
    """The files of a `Results` were replaced or removed after it was made."""
