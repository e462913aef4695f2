"""The drawings behind the `plot_` methods of `Results`. They need Matplotlib, but no display."""

import numpy as np
from wetmodes_results import Mode, Results

from wetmodes.table import Table

try:
    from matplotlib.collections import PolyCollection
    from matplotlib.figure import Figure
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError(
        "the plots of wetmodes need Matplotlib: pip install matplotlib", name=missing.name
    ) from missing

_AMPLITUDES = ("displacement", "velocity", "acceleration")


def _figure(title: str, height: float) -> Figure:
    figure = Figure(figsize=(10, height), layout="constrained")
    figure.suptitle(title, parse_math=False)
    return figure


def draw_mode(results: Results, mode: Mode) -> Figure:
    """The deflected mesh from the side and from above, coloured by the size of the motion."""
    positions = results.positions
    sizes = np.linalg.norm(mode.translation, axis=1)
    scale = 0.04 * np.ptp(positions, axis=0).max() / (sizes.max() or 1)
    moved = positions + scale * mode.translation
    outlines = results.outlines()

    up_axis = results.summary.get("up_axis", "z")
    up = "xyz".index(up_axis[-1])
    level = (axis for axis in range(3) if axis != up)
    along, across = sorted(level, key=lambda axis: -np.ptp(positions[:, axis]))

    figure = _figure(f"Mode {mode.number}, {mode.name}: {mode.frequency_hz:.4g} Hz", 5)
    for row, axis in enumerate((up, across), start=1):
        elements = PolyCollection(
            [moved[nodes][:, [along, axis]] for nodes in outlines], linewidths=0.4
        )
        elements.set(array=[sizes[nodes].mean() for nodes in outlines], facecolor="none")
        plot = figure.add_subplot(
            2, 1, row, xlabel="xyz"[along], ylabel="xyz"[axis], aspect="equal"
        )
        plot.add_collection(elements)
        plot.autoscale()
        if axis == up and up_axis.startswith("-"):
            plot.invert_yaxis()
    return figure


def draw_response(response: Table, point: str | None, quantity: str) -> Figure:
    """One point's amplitudes from the table "response": a chart an axis, a curve an excitation."""
    points = list(dict.fromkeys(response["point"].tolist()))
    point = points[0] if point is None and points else point
    if point is None or point not in points:
        raise KeyError(f"no point {point!r} among {points}")
    if quantity not in _AMPLITUDES:
        raise KeyError(f"no quantity {quantity!r} among {list(_AMPLITUDES)}")

    rows = response.where(point=point)
    by_speed = "speed_rpm" in rows and np.isfinite(rows["speed_rpm"]).all()
    step, label = ("speed_rpm", "speed (rpm)") if by_speed else ("frequency_hz", "frequency (Hz)")
    axes = list(dict.fromkeys(rows["axis"].tolist()))

    figure = _figure(f"Amplitude of the {quantity} at {point}", 7)
    plots = figure.subplots(len(axes), sharex=True, squeeze=False)[:, 0]
    for plot, axis in zip(plots, axes, strict=True):
        for excitation in dict.fromkeys(rows["excitation"].tolist()):
            curve = rows.where(axis=axis, excitation=excitation)
            style = "-" if np.ptp(curve[step]) > 0 else "o"  # one frequency makes no line
            plot.plot(curve[step], curve[quantity], style, label=excitation)
        plot.set_ylabel(axis)
        plot.set_ylim(bottom=0)
    plots[0].legend()
    plots[-1].set_xlabel(label)
    return figure


def draw_history(results: Results, owner: str, quantity: str) -> Figure:
    """One channel of `transient` over time."""
    times, values = results.history(owner, quantity)
    figure = _figure(f"{owner}: {quantity}", 4)
    figure.add_subplot(xlabel="time", ylabel=quantity).plot(times, values)
    return figure
