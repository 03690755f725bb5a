"""A member's system, and the envelopes of its forces against its resistance."""

import itertools
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from traglast.model.dimensions import SPAN, Units
from traglast.model.figures import Quantity
from traglast.model.loads import FORCE_DIMENSIONS
from traglast.reporting.blocks import Picture
from traglast.reporting.plots.canvas import COLOURS, INK, canvas, svg
from traglast.running.envelopes import Envelope

_SUPPORTS = {"pinned": "^", "fixed": "s"}
_HEADROOM = 2.2


def _plot(axes: Axes, spans: Sequence[Envelope], width: float | None, units: Units) -> None:
    force, start = spans[0].force, 0.0
    share, dimension = Quantity(1.0, FORCE_DIMENSIONS[force]).per_width(width)
    scale = dimension.convert(share, units)
    most = scale * max(abs(v) for span in spans for side in span.sides for v in side.force)
    for span in spans:
        x = SPAN.convert(1.0, units) * (start + np.array(span.x))
        for side in span.sides:
            resistance = scale * np.array(side.resistance)
            resistance[np.abs(resistance) > _HEADROOM**2 * most] = np.nan
            axes.fill_between(x, scale * np.array(side.force), color=COLOURS[0], alpha=0.25, lw=0)
            axes.plot(x, scale * np.array(side.force), color=COLOURS[0], lw=0.9, label="envelope")
            axes.plot(x, resistance, color=COLOURS[1], label="resistance")
        axes.plot(x[[0, -1]], [0, 0], color=INK, lw=1.6)
        ends = zip(x[[0, -1]], span.setting.ends, strict=True)
        for place, end in itertools.compress(ends, span.setting.reached):
            axes.plot(place, 0, marker=_SUPPORTS.get(end, ""), color=INK, markersize=6, zorder=5)
        start += span.x[-1]
    axes.set(xlabel=f"x [{SPAN.unit(units)}]", ylabel=f"{force} [{dimension.unit(units)}]")
    axes.grid()
    if force == "M":
        axes.invert_yaxis()


def envelope_picture(found: Sequence[Envelope], width: float | None, units: Units) -> Picture:
    by_force = [list(spans) for _, spans in itertools.groupby(found, lambda each: each.force)]
    with canvas(6.4, 1.7) as figure:
        every = figure.subplots(1, len(by_force), squeeze=False, gridspec_kw={"wspace": 0.3})[0]
        for axes, spans in zip(every, by_force, strict=True):
            _plot(axes, spans, width, units)
        handles, labels = every[0].get_legend_handles_labels()
        every[0].legend(handles[:2], labels[:2], loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
        relieved = " and ".join(spans[0].force for spans in by_force if spans[0].relieved)
        relief = relieved and f"; {relieved} with the relief that the code allows"
        chosen = "; ".join(f"{each.force} in {each.chosen}" for each in found if each.chosen)
        only = chosen and f". Only the governing span is drawn: {chosen}"
        caption = f"System and forces (▲ hinged, ■ fixed or continuous){relief}{only}"
        return Picture(svg(figure), caption)
