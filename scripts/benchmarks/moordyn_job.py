"""Drives MoorDyn's vessel points as a case does. Arguments: case, MoorDyn's input, output."""

import sys
import time
import tomllib
from pathlib import Path

import moordyn
import numpy as np

COUPLING_STEP = 0.02


def main() -> None:
    case, lines, output = (Path(word) for word in sys.argv[1:])
    settings = tomllib.loads(case.read_text())["transient"]
    (drive,) = settings["drive"]
    times = np.arange(0, settings["duration"] + COUPLING_STEP / 2, COUPLING_STEP)
    x = np.minimum(times / drive["ramp"], 1)
    growth = x**3 * (10 - 15 * x + 6 * x**2)
    surge = drive["amplitude"][0] * growth * np.sin(2 * np.pi * drive["frequency_hz"] * times)

    rows = [line.split() for line in lines.read_text().splitlines()]
    rest = np.array([row[2:5] for row in rows if row[1:2] == ["Vessel"]], float).ravel()
    along = np.tile([1.0, 0, 0], len(rest) // 3)
    system = moordyn.Create(str(lines))
    moordyn.Init(system, rest, 0 * rest)

    # MoorDyn moves a point on from the position that it is given, at the velocity that it is given.
    speeds = np.diff(surge) / COUPLING_STEP
    start = time.perf_counter()
    forces = [
        moordyn.Step(system, rest + place * along, speed * along, now, COUPLING_STEP)[:3]
        for now, place, speed in zip(times, surge, speeds, strict=False)
    ]
    seconds = time.perf_counter() - start
    moordyn.Close(system)
    np.savez(output, time=times[1:], tension=np.linalg.norm(forces, axis=1), seconds=seconds)


if __name__ == "__main__":
    main()
