"""The forces along a run, in the form in which the core combines them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import attrs
import numpy as np

from traglast import Diagram, Dimension, LoadCase, Member, Setting
from traglast_frames.algebra.matrices import Floats
from traglast_frames.model.bars import End, Structure
from traglast_frames.model.elements import Bends
from traglast_frames.model.regions import Leg, Reach, seen_from
from traglast_frames.spans.continuity import is_upright, nodes_of
from traglast_frames.spans.runs import Run, legs_of
from traglast_frames.stiffness.force_curves import Curves, V
from traglast_frames.stiffness.solution import snap

_SLOTS = {"M": [0, 1, 3], "Mz": [0, 2, 4]}
"""Where the frame's N, M and V go among a member's N, M, Mz, V, Vy and T."""
_MIRROR = np.array([[1, 0, 0, 0], [1, -1, 0, 0], [1, -2, 1, 0], [1, -3, 3, -1]], dtype=float)
"""The coefficients of a cubic in 1 - t."""


class Source(NamedTuple):
    """What all diagrams of a frame share. `parts` has a case and a span for each set of loads."""

    frame: str
    structure: Structure
    cases: Mapping[str, LoadCase]
    parts: Sequence[tuple[str, str]]
    live: Sequence[tuple[str, float, Dimension]]
    regions: Mapping[int, Sequence[Reach]]


def _along(leg: Leg, curves: Curves) -> tuple[Floats, Floats]:
    """The start of each piece, and its cubics, in the direction of the run."""
    starts, cubics = curves.cuts[:-1], curves.cubics
    if leg.backward:
        starts, cubics = curves.cuts[-1] - curves.cuts[:0:-1], cubics[::-1] @ _MIRROR
        cubics[:, :, V] *= -1
    return leg.start + starts, snap(cubics, curves.noise[:, :, None])


def _site(structure: Structure, run: Run) -> tuple[int, int] | None:
    heights = structure.points[nodes_of(structure, run.path), 1].tolist()
    return (round(heights[0]), round(heights[-1])) if is_upright(structure, run.path) else None


def _diagram(
    source: Source,
    bars: Sequence[tuple[int, Leg]],
    curves: Mapping[int, Curves],
    bends: Bends,
    reaches: Sequence[Reach],
    felt: Sequence[int],
) -> Diagram:
    starts, pieces = zip(*(_along(leg, curves[bar]) for bar, leg in bars), strict=True)
    plane = np.concatenate(pieces)
    cubics = np.zeros((len(plane), len(felt), 6, 4))
    cubics[:, :, _SLOTS[bends]] = plane[:, felt]
    return Diagram(
        load_cases=source.cases,
        parts=[source.parts[index] for index in felt],
        cuts=np.append(np.concatenate(starts), bars[-1][1].end),
        cubics=cubics,
        stretches=reaches,
        marks=[
            (
                leg.end,
                f"{source.frame}, element {source.structure.bars[bar].id}",
                leg.end if leg.backward else leg.start,
            )
            for bar, leg in bars
        ],
        live=source.live,
    )


def _neighbours(
    source: Source, run: Run, curves: Mapping[int, Curves], felt: Sequence[int]
) -> Iterator[tuple[Member | None, str, Floats, Floats]]:
    """Signs are those of the run, so a member that lies the other way up counts as unknown."""
    structure = source.structure

    def way(end: End) -> int:
        return 1 if structure.bars[end.bar].sense == (1, -1)[end.side] else -1

    for end, leg in zip(run.span.path, legs_of(structure, run.span.path), strict=True):
        if end in run.path:
            continue
        bar, length, sign = (
            structure.bars[end.bar],
            leg.end - leg.start,
            way(end) * way(run.path[0]),
        )
        member = bar.member if sign > 0 and bar.bends == run.bends else None
        own = Leg(0.0, length, leg.backward)
        reaches = seen_from(own, source.regions.get(end.bar) or [Reach(0.0, length, "")])
        diagram = _diagram(source, [(end.bar, own)], curves, run.bends, reaches, felt)
        for piece in diagram.by_stretch():
            x = piece.station_places + leg.start - run.part[0]
            yield member, piece.region, x, piece.effects * [1, *[sign] * 5]


def diagram_of(
    source: Source,
    run: Run,
    curves: Mapping[int, Curves],
    setting: Setting,
    back_span: Floats | None,
) -> Diagram:
    """`curves` has those of the whole span, and `back_span` the moments by set of loads."""
    spanned = (curves[end.bar] for end in run.span.path)
    sizes = [snap(each.cubics, each.noise[:, :, None]).any(axis=(0, 2, 3)) for each in spanned]
    sizes += [] if back_span is None else [back_span.any(axis=(1, 2))]
    # A run that feels nothing keeps one part, so that it is still checked.
    felt = np.flatnonzero(np.any(sizes, axis=0)).tolist() or [0]
    bars = list(zip(run.bars, run.legs, strict=True))
    return attrs.evolve(
        _diagram(source, bars, curves, run.bends, run.reaches, felt),
        setting=setting,
        site=_site(source.structure, run),
        neighbours=list(_neighbours(source, run, curves, felt)),
        back_span=None if back_span is None else back_span[felt],
    )
