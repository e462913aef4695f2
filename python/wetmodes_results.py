"""Reads the results.h5 of a wetmodes run. It needs NumPy and h5py."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Self

import h5py
import numpy as np
from numpy.typing import NDArray

FORMAT = 1

Reals = NDArray[np.float64]
Kind = Literal["dry", "wet"]

# By XDMF's code of a shell: its numbers of nodes and of corners.
_SHELLS = {4: (3, 3), 5: (4, 4), 35: (9, 4), 36: (6, 3), 37: (8, 4)}
# By the code of a solid: its number of nodes.
_SOLIDS = {6: 4, 7: 5, 8: 6, 9: 8, 38: 10, 39: 13, 40: 15, 48: 20}


@dataclass(frozen=True)
class Mode:
    """At unit modal mass, with a row for each node."""

    number: int
    name: str
    frequency_hz: float
    translation: Reals
    rotation: Reals
    pressure: Reals | None  # on each panel, in a wet mode
    error_estimate: float | None = None  # the size of the frequency's relative error


class Results:
    """Opens a run's folder, or its results.h5. `summary` is what summary.json holds."""

    def __init__(self, path: str | Path) -> None:
        path = Path(path)
        self._file = h5py.File(path / "results.h5" if path.is_dir() else path, "r")
        if self._file.attrs.get("format") not in range(1, FORMAT + 1):
            self.close()
            raise ValueError(f"{path} is not from wetmodes, or needs a newer reader")
        self.summary: dict[str, Any] = json.loads(self._file["summary"][:].tobytes())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes results.h5."""
        self._file.close()

    def dataset(self, path: str) -> Reals:
        """Any of those in docs/reference/results.md."""
        return np.asarray(self._file[path], dtype=np.float64)

    @property
    def node_ids(self) -> NDArray[np.int64]:
        """The id of each node, in the order of a shape's rows."""
        return np.asarray(self._file["mesh/node_id"], dtype=np.int64)

    @property
    def positions(self) -> Reals:
        """The coordinates of each node, in the order of a shape's rows."""
        return self.dataset("mesh/position")

    def outlines(self) -> list[list[int]]:
        """For each element, the rows of the nodes at its corners or ends.

        Solids have none, since their free faces are elements too.
        """
        topology: list[int] = self._file["mesh/topology"][:].tolist()
        outlines, place = [], 0
        while place < len(topology):
            code = topology[place]
            if code in _SOLIDS:
                place += 1 + _SOLIDS[code]
                continue
            count, corners = _SHELLS.get(code) or (topology[place + 1],) * 2
            place += 1 if code in _SHELLS else 2
            outlines.append(topology[place : place + corners])
            place += count
        return outlines

    def mode(self, which: int | str, kind: Kind | None = None) -> Mode:
        """By its number from 1, or the lowest of that name; wet if the run has wet modes."""
        kind = kind or ("wet" if "wet" in self.summary else "dry")
        names: list[str] = self.summary.get(kind, {}).get("name", [])
        number = names.index(which) + 1 if which in names else which
        if isinstance(number, str) or not 1 <= number <= len(names):
            raise KeyError(f"no {kind} mode {which!r} among {len(names)}: {sorted(set(names))}")

        group = f"{kind}/modes/{number}"
        if group not in self._file:
            raise KeyError(f"the shape of {kind} mode {number} was not stored; see --shapes")
        return Mode(
            number,
            names[number - 1],
            self.summary[kind]["frequency_hz"][number - 1],
            self.dataset(f"{group}/translation"),
            self.dataset(f"{group}/rotation"),
            self.dataset(f"{group}/pressure") if kind == "wet" else None,
            self.summary[kind].get("error_estimate", [None] * number)[number - 1],
        )

    def history(self, owner: str, quantity: str) -> tuple[Reals, Reals]:
        """The times and values of a channel of `transient`, such as "line 2", "tension_b"."""
        transient = self.summary["transient"]
        channels = [(channel["owner"], channel["quantity"]) for channel in transient["channels"]]
        if (owner, quantity) not in channels:
            raise KeyError(f"no channel {owner} {quantity} among {channels}")
        values = self.dataset(f"history/{transient['model']}")
        return self.dataset("history/time"), values[:, channels.index((owner, quantity))]
