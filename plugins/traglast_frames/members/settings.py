"""What a member learns of the way that the frame holds it, and what a report says of that."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from traglast import Beam, Setting, listed
from traglast_frames.algebra.matrices import Floats
from traglast_frames.algebra.polynomials import powers
from traglast_frames.members.buckling_lengths import Buckling
from traglast_frames.model.bars import Structure
from traglast_frames.spans.continuity import is_upright, tips
from traglast_frames.spans.overhangs import Turning
from traglast_frames.spans.runs import Fixity, Run
from traglast_frames.stiffness.force_curves import Curves, M

_CLEARLY_SHORTER = 0.9
_SLIGHT = 0.01
_NO_MOMENT = 0.02
"""Of the greatest in the span."""
_THIRDS = powers(np.linspace(0, 1, 4)).T


def can_buckle(structure: Structure, run: Run, N: Floats) -> bool:
    """A beam counts if it stands upright, or if its compression `N` is of any weight."""
    if not isinstance(run.member, Beam):
        return hasattr(run.member, "buckling_length")
    EI = min(structure.bars[bar].EI for bar in run.bars)
    euler = math.pi**2 * EI / run.span.unbraced_length**2
    return is_upright(structure, run.path) or bool(N[run.bars].max() > _SLIGHT * euler)


def own_compression(run: Run) -> float:
    """The most that a member's own loads can add to what the frame brings."""
    loads = run.member.loads.values() if run.member.sources != "separate" else ()
    width, area = run.member.strip_width, getattr(run.member, "loaded_area", None) or 0.0
    return sum(max(load.on_strip(width).N + (load.q or 0.0) * area, 0.0) for load in loads)


def stated_length(run: Run) -> float | None:
    stated: float | None = getattr(run.member, "buckling_length", None)
    return stated


def ends_of(run: Run, curves: Mapping[int, Curves]) -> tuple[Fixity, Fixity]:
    """An end of a beam at which the loads cause next to no moment is pinned, as at a short stub."""
    if not isinstance(run.member, Beam) or run.span.hinges or "free" in run.span.ends:
        return run.span.ends
    sizes = {
        end.bar: np.abs(curves[end.bar].cubics[:, :, M] @ _THIRDS).sum(axis=1).ravel()
        for end in run.span.path
    }
    slight = _NO_MOMENT * max(each.max() for each in sizes.values())
    start, end = (
        "pinned" if sizes[tip.bar][-tip.side] < slight else fixity
        for tip, fixity in zip(tips(run.span.path), run.span.ends, strict=True)
    )
    return start, end


def setting_of(
    run: Run,
    in_plane: float | None,
    frame: str,
    shares: tuple[float, float],
    ends: tuple[Fixity, Fixity],
    turning: Turning | None,
) -> Setting:
    setting = Setting(
        length=run.span.length,
        ends=ends,
        buckling_length=in_plane if run.bends == "M" else None,
        buckling_length_z=in_plane if run.bends == "Mz" else None,
        unbraced_length=run.span.unbraced_length,
        origin=f"frame {frame}",
        bearing=run.bearing,
        redistribution=shares,
        upright=run.upright,
        hinges=run.span.hinges,
        part=run.part if run.shares_span else None,
    )
    for end, overhang in enumerate(run.overhangs):
        if overhang:
            prestress = turning.prestress(overhang) if turning else 0.0
            setting = setting.rooted(end, overhang.back_span, prestress)
    return setting


def _metres(lengths: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(f"{x / 1e3:.2f}" for x in (min(lengths), max(lengths)))) + " m"


def buckling_notes(buckling: Buckling, N: Floats) -> Iterator[str]:
    """A stated length is compared where the member carries most of the compressions `N`."""
    by_member, taken, short = dict[str, list[Run]](), [], []
    for run in buckling.lengths:
        by_member.setdefault(run.member.id, []).append(run)
    for name, runs in by_member.items():
        heaviest = max(runs, key=lambda run: float(N[run.bars].max()))
        found, stated = buckling.lengths[heaviest], stated_length(heaviest)
        if stated is None:
            within = _metres([buckling.lengths[run] for run in runs])
            across = _metres([run.span.unbraced_length for run in runs])
            taken.append(f"{name} {within} in the plane and {across} out of it")
        elif stated < _CLEARLY_SHORTER * found:
            short.append(f"{name} states {_metres([stated])} against {_metres([found])}")
    if taken:
        yield f"Buckling lengths are taken from the frame, sway included: {listed(taken)}."
    if short:
        yield f"A stated buckling_length holds, but is shorter than the frame's: {listed(short)}."
    if buckling.factor < 1:
        yield f"It buckles in its plane under {buckling.factor:.2f} times its unfactored loads."
