"""Plots, in matplotlib. Each draws on the given axes, or on new ones, and returns them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ._convert import Array
from ._optional import require

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from ._toolbox import Interpolant

_MESH = 61
_BAND = 1.96  # Standard errors to each side, for 95%.
_PANELS_ACROSS = 3
Namer = Callable[[str], str]


def _axes(ax: Axes | None, **labels: str) -> Axes:
    if ax is None:
        ax = require("matplotlib.pyplot").subplots(layout="constrained")[1]
    ax.set(**{key: _text(label) for key, label in labels.items()})
    return ax


def _text(name: str) -> str:
    """matplotlib would read a name with two dollar signs as a formula."""
    return name.replace("$", r"\$")


def _surface(ax: Axes, x: Array, y: Array, z: Array, name: str) -> None:
    """Filled contours of z, given at the points of a mesh in any order."""
    xs, columns = np.unique(x, return_inverse=True)
    ys, rows = np.unique(y, return_inverse=True)
    mesh = np.full((len(ys), len(xs)), np.nan)
    mesh[rows, columns] = z
    ax.figure.colorbar(ax.contourf(xs, ys, mesh, levels=20), ax=ax, label=_text(name))


def interpolant(spline: Interpolant, output: int, ax: Axes | None) -> Axes:
    lower, upper = spline.lower, spline.upper
    shown = min(len(lower), 2)
    mesh = np.meshgrid(*np.linspace(lower, upper, _MESH if shown == 2 else 4 * _MESH).T[:shown])
    x = np.tile((lower + upper) / 2, (mesh[0].size, 1))
    x[:, :shown] = np.column_stack([axis.ravel() for axis in mesh])
    values = spline(x).reshape(len(x), -1)[:, output]
    ax = _axes(ax, xlabel="x1", ylabel="x2" if shown == 2 else "value")
    if shown == 1:
        ax.plot(x[:, 0], values)
        ax.plot(spline.points[:, 0], spline.values.reshape(len(spline.points), -1)[:, output], "k.")
    else:
        _surface(ax, x[:, 0], x[:, 1], values, "value")
        ax.plot(*spline.points[:, :2].T, "k.", markersize=2)
    return ax


def periods(t: Any) -> list[Any]:
    """One period or several, as a list."""
    listed: list[Any] = np.ravel(t).tolist()
    if not listed:
        raise ValueError("t must be one or more periods.")
    return listed


def _when(t: int, ages: Array | None) -> str:
    return f"t = {t}" if ages is None else f"age {ages[int(t)]:g}"


def _times(t: Any, ages: Array | None) -> Any:
    return t if ages is None else ages[np.asarray(t, dtype=int)]


def policy(
    slices: Sequence[tuple[int, Mapping[str, Any]]],
    name: str,
    ages: Array | None,
    ax: Axes | None,
    called: Namer,
    regime: str | None,
) -> Axes:
    """Each slice is a period, with its table and the states that it runs along."""
    first, along, table = slices[0][0], slices[0][1]["along"], slices[0][1]["table"]
    _require_columns(table, [name])
    several = len(slices) > 1
    if several and along[1:]:
        raise ValueError("along must be one state, to draw several periods.")
    title = "" if several else _when(first, ages)
    vertical = called(along[1] if along[1:] else name)
    ax = _axes(ax, title=title, xlabel=called(along[0]), ylabel=vertical)
    if along[1:]:
        _surface(ax, table[along[0]], table[along[1]], table[name], called(name))
        return ax
    for t, each in slices:
        parts = [regime, _when(t, ages) if several else None]
        label = ", ".join(filter(None, parts)) or called(name)
        ax.plot(each["table"][along[0]], each["table"][name], label=_text(label))
    if several or regime:
        ax.legend()
    return ax


def _regime(ax: Axes, x: Array, y: Array, label: str | None) -> Any:
    """Every second curve is dashed, so that two regimes can be told apart in print."""
    earlier = sum(line.get_gid() == "regime" for line in ax.lines)
    (line,) = ax.plot(x, y, "--" if earlier % 2 else "-", gid="regime", label=_text(label or ""))
    if label:
        ax.legend()
    return line


def lorenz(curve: Mapping[str, Array], name: str, label: str | None, ax: Axes | None) -> Axes:
    ax = _axes(ax, xlabel="share of people, lowest first", ylabel=f"{name}: share held")
    ax.plot([0, 1], [0, 1], ":", color="grey", linewidth=1)
    _regime(ax, curve["people"], curve["share"], label)
    return ax


def profile(
    table: Mapping[str, Array],
    column: str,
    name: str,
    label: str | None,
    ages: Array | None,
    ax: Axes | None,
) -> Axes:
    _require_columns(table, [column])
    if len(table["t"]) == 1:
        raise ValueError("A stationary distribution has no ages. Use plot_lorenz, or plot mass().")
    ax = _axes(ax, xlabel="t" if ages is None else "age", ylabel=name)
    times = _times(table["t"], ages)
    line = _regime(ax, times, table[column], label)
    if f"{column}_p25" in table:
        band = table[f"{column}_p25"], table[f"{column}_p75"]
        ax.fill_between(times, *band, color=line.get_color(), alpha=0.15, linewidth=0)
    return ax


def fit(moments: Mapping[str, Array], called: Namer, ages: Array | None) -> Figure:
    """A panel for each statistic that is given at several ages, and one for all others."""
    names, t = moments["statistic"], moments["t"]
    dated = {str(name): np.flatnonzero((names == name) & ~np.isnan(t)) for name in names}
    profiles = {name: rows[np.argsort(t[rows])] for name, rows in dated.items() if len(rows) > 1}
    rest = [i for i in range(len(t)) if not any(i in rows for rows in profiles.values())]
    count = len(profiles) + bool(rest)
    across = min(count, _PANELS_ACROSS)
    down = -(-count // across)
    size = (4 * across, 3.2 * down)
    figure: Figure = require("matplotlib.pyplot").figure(figsize=size, layout="constrained")
    for k, (name, rows) in enumerate(profiles.items()):
        ax = figure.add_subplot(down, across, k + 1)
        _axes(ax, title=called(name), xlabel="t" if ages is None else "age")
        times = _times(t[rows], ages)
        ax.plot(times, moments["model"][rows], label="model")
        margin = _BAND * moments["se"][rows]
        ax.errorbar(times, moments["value"][rows], margin, fmt="o", markersize=4, label="data")
        if k == 0:
            ax.legend()
    if rest:
        ax = _axes(figure.add_subplot(down, across, count), xlabel="model less data, in se")
        when = ["" if np.isnan(t[i]) else f", {_when(int(t[i]), ages)}" for i in rest]
        ticks = [_text(called(str(names[i])) + age) for i, age in zip(rest, when, strict=True)]
        ax.axvspan(-_BAND, _BAND, color="grey", alpha=0.15, linewidth=0)
        ax.plot(moments["z"][rest], range(len(rest)), "o")
        ax.set_yticks(range(len(rest)), ticks)
        ax.set_ylim(len(rest) - 0.5, -0.5)
    return figure


def points(grid: Array, names: Sequence[str], t: int, ax: Axes | None) -> Axes:
    ax = _axes(ax, title=f"{len(grid):,} grid points at t = {t}", xlabel=names[0])
    if grid.shape[1] == 1:
        ax.plot(grid[:, 0], np.zeros(len(grid)), "|")
        ax.set_yticks([])
    else:
        ax.plot(grid[:, 0], grid[:, 1], ".", markersize=3)
        ax.set_ylabel(_text(names[1]))
    return ax


def no_trade_region(region: Mapping[str, Any], t: int, ax: Axes | None) -> Axes:
    pair = [int(stock) - 1 for stock in region.get("pair", [1])]
    names = [region["stocks"][k] for k in pair]
    ax = _axes(ax, title=f"No-trade region at t = {t}", xlabel=names[0])
    if len(names) == 1:
        ax.axvspan(np.min(region["corners"]), np.max(region["corners"]), alpha=0.3)
        ax.set_yticks([])
    else:
        ax.fill(*region["outline"][:, pair].T, alpha=0.3)
        ax.set_ylabel(_text(names[1]))
    for key, label, marker in [
        ("merton_point", "Merton point", "x"),
        ("frictionless_state", "frictionless optimum", "o"),
    ]:
        if region.get(key) is not None:
            ax.plot(*[*region[key][pair], 0][:2], marker, label=label)
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=2, frameon=False)
    return ax


def simulation(
    table: Mapping[str, Array],
    names: Sequence[str],
    by: str | None,
    ages: Array | None,
    ax: Axes | None,
    called: Namer,
) -> Axes:
    _require_columns(table, names)
    ax = _axes(ax, title="Means, and 5% to 95%", xlabel="t" if ages is None else "age")
    groups: dict[str, Any] = {"": slice(None)}
    if by is not None:
        groups = {f", {by} = {level:g}": table[by] == level for level in np.unique(table[by])}
    for name in (name for name in names if name != by):
        for group, rows in groups.items():
            times = _times(table["t"][rows], ages)
            label = "accumulated growth" if called(name) == "unit" else called(name)
            (line,) = ax.plot(times, table[name][rows], label=_text(label + group))
            if f"{name}_p05" in table:
                band = table[f"{name}_p05"][rows], table[f"{name}_p95"][rows]
                ax.fill_between(times, *band, color=line.get_color(), alpha=0.2)
    ax.legend()
    return ax


def errors(measures: Mapping[str, Any], ages: Array | None, ax: Axes | None) -> Axes:
    periods = measures["periods"]
    ax = _axes(ax, xlabel="t" if ages is None else "age", ylabel="error", yscale="log")
    for name in (key for key in periods[0] if key.endswith(("_l2", "_max"))):
        sizes = np.array([period[name] for period in periods], dtype=float)
        if (sizes > 0).any():
            sizes[sizes <= 0] = np.nan
            ax.plot(_times([period["t"] for period in periods], ages), sizes, ".-", label=name)
    if ax.lines:
        ax.legend()
    return ax


def _require_columns(table: Mapping[str, Array], names: Sequence[str]) -> None:
    for name in names:
        if name not in table:
            raise ValueError(f"There is no column {name!r} to plot. Use one of {', '.join(table)}.")
