"""The tension chord of a member, and the web above it."""

import functools
import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from traglast import (
    AREA,
    FORCE,
    STRESS,
    Actions,
    Calculation,
    ConcreteMember,
    Symbol,
    Tee,
    Term,
    smallest,
)
from traglast_eurocode.concrete.geometry import area_below, turned
from traglast_eurocode.concrete.materials import design_yield

_NOISE = 1e-6
_FADING = 0.1
"""Steel comes to count in a chord over this share of the depth, beyond the middle."""
_YIELDING = 0.25
_NO_SENSE = 0.01
"""At a lone section, a moment of less than this times V h says nothing about the chord."""
_NO_HOGGING = 0.02
"""Of the greatest sagging moment."""


class _Place(Protocol):
    @property
    def z(self) -> float: ...
    @property
    def area(self) -> float: ...


class ChordLimits(Protocol):
    @property
    def gamma_s(self) -> float: ...
    @property
    def gamma_p(self) -> float: ...
    @property
    def unbonded_gain(self) -> float: ...


class Chord(NamedTuple):
    """The steel in the tension half of the depth, or else the layer nearest to that half.

    `side` is 1 under sagging and -1 under hogging. Of the `area`, so much is `unbonded`.
    """

    area: float
    depth: float
    in_tension_half: bool
    side: float
    unbonded: float = 0.0

    def lever(self, member: ConcreteMember) -> float:
        """Its distance from the centroid."""
        return self.depth - (member.outline.top if self.side > 0 else -member.outline.bottom)


@functools.lru_cache(maxsize=16)
def chord_of(member: ConcreteMember, side: float) -> Chord:
    outline = member.outline
    face, h = outline.top if side > 0 else outline.bottom, outline.depth
    places = itertools.chain(member.placed_bars, *member.placed_tendons)
    steel = [(side * (face - place.z), place.area) for place in places]
    deepest = max(steel)[0]
    start = min(h / 2, deepest - _FADING * h)

    def share(d: float) -> float:
        return min(max(d - start, 0.0) / (_FADING * h), 1.0)

    area = sum([a * share(d) for d, a in steel])
    depth = sum([d * a * share(d) for d, a in steel]) / area
    loose = [t for t in member.tendons if not t.bonded]
    unbonded = sum([t.area * share(t.depth if side > 0 else h - t.depth) for t in loose])
    return Chord(area, depth, deepest > h / 2 - _NOISE, side, min(unbonded, area))


@functools.lru_cache(maxsize=16)
def web_width(member: ConcreteMember, chord: Chord, lever_share: float) -> float:
    """b_w, the least width between the chords."""
    outline, reach = member.outline, chord.side * chord.depth
    face = outline.top if chord.side > 0 else outline.bottom
    return outline.narrowest(face - reach, face - reach * (1 - lever_share))


def _only_sags(member: ConcreteMember, actions: Actions) -> bool:
    """Whether a simple span hogs next to nothing, as under the weight of a stub."""
    if not (actions.M < 0 and actions.extremes and actions.extremes.on_span and member.setting):
        return False
    least, greatest = actions.extremes.member
    return member.setting.ends == ("pinned", "pinned") and -least < _NO_HOGGING * greatest


def tension_chords(member: ConcreteMember, actions: Actions) -> list[Chord]:
    """The chord that M stretches; without M, each that is stretched elsewhere, or could be."""
    if not (member.placed_bars or member.tendons):
        return []
    if _only_sags(member, actions):
        return [chord_of(member, 1.0)]
    slight = _NO_SENSE * abs(actions.V) * member.outline.depth
    if abs(actions.M) > (0.0 if actions.extremes else slight):
        return [chord_of(member, math.copysign(1.0, actions.M))]
    least, greatest = actions.extremes.member if actions.extremes else (0.0, 0.0)
    if sides := [side for side, M in ((1.0, greatest), (-1.0, -least)) if M > slight]:
        return [chord_of(member, side) for side in sides]
    return [c for side in (1.0, -1.0) if (c := chord_of(member, side)).in_tension_half]


def chord_strength(
    member: ConcreteMember, chord: Chord, limits: ChordLimits, calc: Calculation
) -> Symbol:
    """F_Rd. Steel above the chord helps by its own lever arm, if it lies deep enough to yield."""
    gamma = limits.gamma_s
    outline, forces = member.outline, list[Term]()
    face = outline.top if chord.side > 0 else outline.bottom
    start = _YIELDING * outline.depth

    def area(places: Sequence[_Place]) -> float:
        depths = [(chord.side * (face - place.z), place.area) for place in places]
        fading = _FADING * outline.depth
        return sum(
            [
                a * min((d - start) / fading, 1.0) * (d - 0.1 * chord.depth) / (0.9 * chord.depth)
                for d, a in depths
                if d > start
            ]
        )

    if bars := area(member.placed_bars):
        A_s = calc.given("A_s", bars, AREA, "as if all lay in the chord")
        forces.append(A_s * design_yield(member.steel, gamma, calc))
    for i, (tendon, places) in enumerate(
        zip(member.tendons, member.placed_tendons, strict=True), 1
    ):
        least = tendon.steel.yield_strength or tendon.prestress
        A_p, f_pk = (
            calc.given(f"A_p,{i}", area(places), AREA),
            calc.given(f"f_pk,{i}", least, STRESS),
        )
        stress = f_pk / gamma
        if not tendon.bonded:
            kept = (1 - tendon.losses) * (member.overload_moment is None)
            final = calc.given(f"σ_pm,{i}", kept * tendon.prestress, STRESS, "prestress to rely on")
            gain = calc.given("Δσ_p,ULS", limits.unbonded_gain, STRESS, "5.10.8 (2)")
            stress = smallest(limits.gamma_p * final + gain, stress)
        forces.append(A_p * stress)
    if not forces:
        return calc.given("F_Rd", 0.0, FORCE, "no steel lies deep enough")
    return calc.step("F_Rd", sum(forces[1:], forces[0]), FORCE, "tension chord")


@functools.lru_cache(maxsize=16)
def tension_width(member: ConcreteMember, side: float) -> float:
    """b_t, the mean width of the uncracked tension zone; of a tee in sagging, that of its web."""
    if isinstance(member.section, Tee) and side > 0:
        return member.section.web_width
    outline = turned(member.outline, (0.0, side))
    return area_below(outline, 0.0) / -outline.bottom
