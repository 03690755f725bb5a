"""Spans, which reach from hold to hold, and runs: the part of a span that is one member."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Literal, TypeAlias

import attrs

from traglast import Beam, Member
from traglast_frames.model.bars import End, Structure
from traglast_frames.model.elements import Bends
from traglast_frames.model.regions import Leg, Reach, has_direction, reaches_on, seen_from
from traglast_frames.spans.continuity import (
    Path,
    is_level,
    is_plumb,
    lines,
    oriented,
    straightness,
    tips,
)
from traglast_frames.spans.holds import Holds
from traglast_frames.spans.overhangs import Overhang, overhangs
from traglast_frames.wording import named

Fixity: TypeAlias = Literal["pinned", "fixed", "free"]
_DIGITS = 3
"""Lengths are rounded, so that spans which are alike have equal settings."""


@attrs.frozen(eq=False, kw_only=True)
class Span:
    """It is `whole` if it is straight and has no `hinges` within."""

    path: Path
    length: float
    ends: tuple[Fixity, Fixity]
    unbraced_length: float
    hinges: tuple[float, ...]
    whole: bool

    @property
    def pin_ended(self) -> bool:
        return self.whole and self.ends == ("pinned", "pinned")


@attrs.frozen(eq=False, kw_only=True)
class Run:
    """It goes upward, or else to the right. `legs` says where each bar of `path` lies on it.

    It fills a `part` of its span. `bearing` says of each end that its bottom face rests on a
    support or a post.
    """

    member: Member
    bends: Bends
    span: Span
    path: Path
    legs: Sequence[Leg]
    reaches: Sequence[Reach]
    part: tuple[float, float]
    bearing: tuple[bool, bool]
    upright: bool = False
    overhangs: tuple[Overhang | None, Overhang | None] = None, None

    @property
    def bars(self) -> list[int]:
        return [end.bar for end in self.path]

    @property
    def shares_span(self) -> bool:
        return self.path != self.span.path


def _fixity(structure: Structure, end: End, at_node: Sequence[End]) -> Fixity:
    joined = any(other != end and not structure.hinged[other] for other in at_node)
    clamped = structure.held[structure.node(end), 2]
    return "fixed" if (joined or clamped) and not structure.hinged[end] else "pinned"


def _span(structure: Structure, path: Path, free: set[int], ends: Sequence[Sequence[End]]) -> Span:
    nodes = {tip: structure.node(tip) for tip in tips(path)}
    first, last = (
        "free" if node in free else _fixity(structure, tip, ends[node])
        for tip, node in nodes.items()
    )
    length = round(sum(structure.bars[end.bar].length for end in path), _DIGITS)
    loose = any(node in free and not structure.held[node].any() for node in nodes.values())
    joints = [(a.other, b) for a, b in itertools.pairwise(path)]
    hinges = tuple(
        round(leg.end, _DIGITS)
        for leg, (a, b) in zip(legs_of(structure, path), joints, strict=False)
        if structure.hinged[a] or structure.hinged[b]
    )
    return Span(
        path=path,
        length=length,
        ends=(first, last),
        unbraced_length=2 * length if loose else length,
        hinges=hinges,
        whole=not hinges and all(straightness(structure, a, b) > 1 - 1e-6 for a, b in joints),
    )


def spans_of(holds: Holds, *, every: bool = False) -> Iterator[Span]:
    """Those of the lines in which there is a member, or of `every` line."""
    structure, ends = holds.structure, holds.ends
    for line in lines(structure, ends):
        if every or any(structure.bars[end.bar].member for end in line):
            held = holds.along(line)
            outer = zip(tips(line), (held[0], held[-1]), strict=True)
            free = {structure.node(tip) for tip, is_held in outer if not is_held}
            cuts = [0, *(index for index in range(1, len(line)) if held[index]), len(line)]
            for start, end in itertools.pairwise(cuts):
                yield _span(structure, oriented(structure, line[start:end]), free, ends)


def _bearing(holds: Holds, span: Span, path: Path) -> tuple[bool, bool]:
    structure = holds.structure
    if structure.bars[path[0].bar].bends != "M" or not is_level(structure, path):
        return False, False
    start, end = (
        tip == of_span and fixity != "free" and holds.from_below(structure.node(tip))
        for tip, of_span, fixity in zip(tips(path), tips(span.path), span.ends, strict=True)
    )
    return start, end


def legs_of(structure: Structure, path: Path) -> list[Leg]:
    edges = [0.0, *itertools.accumulate(structure.bars[end.bar].length for end in path)]
    return [Leg(edges[i], edges[i + 1], bool(end.side)) for i, end in enumerate(path)]


def _run(holds: Holds, span: Span, path: Path, member: Member) -> Run:
    structure = holds.structure
    legs, first = legs_of(structure, path), span.path.index(path[0])
    on_span = legs_of(structure, span.path)[first : first + len(path)]
    alike = (list(each) for _, each in itertools.groupby(legs, lambda leg: leg.backward))
    reaches = reaches_on(member, [each[0]._replace(end=each[-1].end) for each in alike])
    return Run(
        member=member,
        bends=structure.bars[path[0].bar].bends,
        span=span,
        path=path,
        legs=legs,
        reaches=reaches,
        part=(round(on_span[0].start, _DIGITS), round(on_span[-1].end, _DIGITS)),
        bearing=_bearing(holds, span, path),
        upright=is_plumb(structure, span.path),
    )


def _roots(run: Run) -> list[End | None]:
    """The ends that a cantilever, or an arm up to a hinge, hangs from."""
    span, is_beam = run.span, isinstance(run.member, Beam) and run.bends == "M"
    arms = is_beam and (span.hinges or "free" in span.ends)
    ends = zip(tips(span.path), span.ends, strict=True)
    return [tip if arms and fixity == "fixed" else None for tip, fixity in ends]


def runs_of(holds: Holds) -> list[Run]:
    """In the order of their elements."""
    structure = holds.structure
    if not any(bar.member for bar in structure.bars):
        return []
    runs, names = [], [(bar.member and bar.member.id, bar.bends) for bar in structure.bars]
    for span in spans_of(holds):
        for _, alike in itertools.groupby(span.path, lambda end: names[end.bar]):
            path = tuple(alike)
            if member := structure.bars[path[0].bar].member:
                runs.append(_run(holds, span, path, member))
    found = overhangs(structure, sorted({root for run in runs for root in _roots(run) if root}))
    for i, run in enumerate(runs):
        start, end = (found[root] if root else None for root in _roots(run))
        runs[i] = attrs.evolve(run, overhangs=(start, end))
    return sorted(runs, key=lambda run: min(run.bars))


def regions_by_bar(structure: Structure, runs: Sequence[Run]) -> dict[int, list[Reach]]:
    """For each bar with a member, measured from its start."""
    found = {}
    for run in runs:
        for bar, leg in zip(run.bars, run.legs, strict=True):
            *inner, last = seen_from(leg, run.reaches)
            found[bar] = [*inner, last._replace(end=structure.bars[bar].length)]
    return found


def run_notes(structure: Structure, runs: Sequence[Run]) -> Iterator[str]:
    """Where the elements of a run disagree, each is taken at its word."""
    turned, opposed = [], []
    for run in runs:
        for a, b in itertools.pairwise(run.path):
            name = structure.names[structure.node(b)]
            if (structure.bars[a.bar].sense == structure.bars[b.bar].sense) != (a.side == b.side):
                turned.append(name)
            if a.side != b.side and has_direction(run.member):
                opposed.append(name)
    if turned:
        yield (
            f"A member's bottom face changes sides within a span, at {named('node', turned)}. "
            "If it should not, give its elements the same bottom."
        )
    if opposed:
        yield (
            f"A member's elements run against each other at {named('node', opposed)}: "
            "its regions near a start or an end follow each side's own direction."
        )
