"""What a source of loads knows about the way that a member is held."""

import math
from typing import Literal, NamedTuple, TypeAlias

import attrs

End: TypeAlias = Literal["pinned", "fixed", "free"]
"""A `fixed` end takes a moment, be it clamped or continuous."""


class Stretch(NamedTuple):
    """A part of a span, and the region of the member that lies there."""

    start: float
    end: float
    region: str


class Root(NamedTuple):
    """How the rest of a structure lets the root of an overhang turn, as if it were a `back_span`.

    That is a simple span with the overhang's own stiffness; 0 stands for a clamp. The tendons
    elsewhere turn the root as an even load on it would, whose moment at mid-span is `prestress`.
    """

    back_span: float
    prestress: float = 0.0


@attrs.frozen(kw_only=True, cache_hash=True)
class Setting:
    """One span of a member: its `length` between the points that hold it, and its `ends`.

    An analysis may give the buckling length in the plane of M, or in that of Mz. Where it gives
    none, `unbraced_length` counts: by default the length, or twice that with a free end. `origin`
    names the source, as in "frame F1". `bearing` says of each end that it rests on a support from
    below. `redistribution` is the share of each end's moment that moves. A view that sends point
    loads straight to an end gives their clear distance in `shear_spans`. A source that knows the
    geometry says whether the span stands `upright`, where it has `hinges`, and how the `roots` of a
    cantilever or of a hinged span turn. Where other members share the span, this one fills the
    `part` between two places. All places count from the span's start.
    """

    length: float
    ends: tuple[End, End] = ("pinned", "pinned")
    buckling_length: float | None = None
    buckling_length_z: float | None = None
    unbraced_length: float = attrs.field(
        default=attrs.Factory(lambda s: s.length * (2 if "free" in s.ends else 1), takes_self=True)
    )
    origin: str = ""
    bearing: tuple[bool, bool] = False, False
    redistribution: tuple[float, float] = 0.0, 0.0
    shear_spans: tuple[float, float] = math.inf, math.inf
    upright: bool = False
    hinges: tuple[float, ...] = ()
    roots: tuple[Root | None, Root | None] = None, None
    part: tuple[float, float] | None = None

    @property
    def reached(self) -> tuple[bool, bool]:
        """Of each end of the span, whether the member goes as far."""
        start, end = self.part or (0.0, self.length)
        return start == 0, math.isclose(end, self.length, rel_tol=1e-6)

    @property
    def unbroken(self) -> tuple[float, float]:
        """How far the span goes on without a hinge, either way, counted from the member's start."""
        start, end = self.part or (0.0, self.length)
        before = max((x for x in self.hinges if x <= start), default=0.0)
        after = min((x for x in self.hinges if x >= end), default=self.length)
        return before - start, after - start

    @property
    def buckling_lengths(self) -> tuple[float, float]:
        """In the plane of M, and in that of Mz."""
        unbraced = self.unbraced_length
        return self.buckling_length or unbraced, self.buckling_length_z or unbraced

    def rooted(self, end: int, *values: float) -> "Setting":
        """With a `Root` of these values, rounded so that overhangs which are alike stay equal."""
        root = Root(*(float(f"{value:.6g}") for value in values))
        return attrs.evolve(self, roots=(self.roots[0], root) if end else (root, self.roots[1]))

    def is_as_long(self, length: float) -> bool:
        """Whether a stated length is this one, but for rounding."""
        return math.isclose(length, self.length, rel_tol=1e-3)

    def joined(self, other: "Setting") -> "Setting":
        """The setting by two sources at once; where they differ, the longer length holds.

        An end that takes a moment from either is fixed.
        """
        longer = max(self, other, key=lambda setting: setting.length)

        def greater(name: str) -> float | None:
            return max(getattr(self, name) or 0.0, getattr(other, name) or 0.0) or None

        def end(i: int) -> End:
            taken = self.is_as_long(other.length) and "fixed" in (self.ends[i], other.ends[i])
            return "fixed" if taken and longer.ends[i] == "pinned" else longer.ends[i]

        def root(i: int) -> Root | None:
            return max(filter(None, (self.roots[i], other.roots[i])), default=None)

        return attrs.evolve(
            longer,
            ends=(end(0), end(1)),
            buckling_length=greater("buckling_length"),
            buckling_length_z=greater("buckling_length_z"),
            bearing=(self.bearing[0] and other.bearing[0], self.bearing[1] and other.bearing[1]),
            redistribution=(
                max(self.redistribution[0], other.redistribution[0]),
                max(self.redistribution[1], other.redistribution[1]),
            ),
            shear_spans=(
                min(self.shear_spans[0], other.shear_spans[0]),
                min(self.shear_spans[1], other.shear_spans[1]),
            ),
            upright=self.upright or other.upright,
            hinges=longer.hinges or self.hinges or other.hinges,
            roots=(root(0), root(1)),
            part=longer.part or self.part or other.part,
            unbraced_length=max(self.unbraced_length, other.unbraced_length),
            origin=" and ".join(dict.fromkeys(filter(None, (self.origin, other.origin)))),
        )
