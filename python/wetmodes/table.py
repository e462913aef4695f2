"""The CSV files of a run, as columns."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

# A column's type must not depend on its values: a point may be named "12", and a column of
# frequencies may hold only zeros.
_TEXT = {"coupled_with", "excitation", "group_name", "name", "point", "property_name"}
_WHOLE = {
    "element",
    "elements",
    "field",
    "grid",
    "has_inner_node",
    "line",
    "link",
    "mode",
    "node",
    "property",
    "subcase",
}

# The program puts this mark before a name that a spreadsheet would take for a formula.
_FORMULA_MARK = re.compile(r"\A'(?=[=+\-@\t\r])")


def _column(name: str, fields: Sequence[str]) -> NDArray[Any]:
    if name in _WHOLE:
        with suppress(ValueError):
            return np.array([int(field) for field in fields], dtype=np.int64)
    if name not in _TEXT:
        with suppress(ValueError):
            return np.array([float(field or "nan") for field in fields], dtype=np.float64)
    return np.array([_FORMULA_MARK.sub("", field) for field in fields], dtype=np.str_)


class Table:
    """Named columns of one length, each a NumPy array.

    Ids and counts are integers, names are text, and all other numbers are floats. An empty
    field among numbers is NaN, and makes its column one of floats. `table["frequency_hz"]` is a
    column, `len(table)` is the number of rows, and iteration gives the columns' names.
    """

    def __init__(self, columns: Mapping[str, NDArray[Any]]) -> None:
        """Takes the columns by name, in their order."""
        self.columns = dict(columns)

    @classmethod
    def from_csv(cls, lines: Iterable[str]) -> Self:
        """Reads the lines of a CSV file that wetmodes wrote."""
        header, *rows = csv.reader(lines)
        names = [_FORMULA_MARK.sub("", name) for name in header]
        return cls({name: _column(name, [row[n] for row in rows]) for n, name in enumerate(names)})

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self.columns:
            raise KeyError(f"no column {name!r} among {list(self)}")
        return self.columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.columns)

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def __repr__(self) -> str:
        return f"<Table of {len(self)} rows: {', '.join(self)}>"

    def where(self, **values: str | float) -> "Table":
        """The rows that have all these values, as in `where(kind="wet", name="local")`."""
        chosen = np.ones(len(self), dtype=bool)
        for name, value in values.items():
            chosen &= np.array([found == value for found in self[name].tolist()], dtype=bool)
        return Table({name: column[chosen] for name, column in self.columns.items()})

    def rows(self) -> list[dict[str, Any]]:
        """Each row as a dictionary of plain Python values."""
        columns = (column.tolist() for column in self.columns.values())
        return [dict(zip(self, row, strict=True)) for row in zip(*columns, strict=True)]

    def to_pandas(self) -> Any:  # noqa: ANN401
        """The table as a `pandas.DataFrame`. Only this method needs pandas."""
        import pandas

        return pandas.DataFrame(self.columns)
