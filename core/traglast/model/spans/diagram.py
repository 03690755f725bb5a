"""The unfactored forces along one span of a member, case by case."""

import functools
import itertools
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from traglast.model.dimensions import Dimension
from traglast.model.loads import (
    FORCES,
    PERMANENT,
    Actions,
    Combination,
    Forces,
    LoadCase,
    Loading,
    SectionLoading,
    combination_name,
)
from traglast.model.spans.directions import directions
from traglast.model.spans.polynomials import Floats, Indices, derivative, powers, restricted, roots
from traglast.model.spans.setting import Setting, Stretch

_DIVISIONS = 20
_BESIDE = 1e-6
"""How far from a point of contraflexure, in t, the moment has a definite sign."""
_INSIDE = 1e-7
_ROUND_OFF = 1e-9
_MOMENTS = [FORCES.index("M"), FORCES.index("Mz")]


class Part(NamedTuple):
    """A case; or its load on one `span`, which is then present or absent by itself."""

    case: str
    span: str = ""


class Mark(NamedTuple):
    """Up to `end`, a place is called by `name` and its distance from `zero`."""

    end: float
    name: str
    zero: float = 0.0


class Places(NamedTuple):
    """For each state: its row of factors, its piece, and its t on that piece."""

    rows: Indices
    pieces: Indices
    t: Floats


class Neighbour(NamedTuple):
    """A stretch of a span that another `member` fills, with `effects[station, part, force]`."""

    member: Any
    region: str
    x: Floats
    effects: Floats


def _parts(parts: Iterable[Any]) -> list[Part]:
    return [part if isinstance(part, Part) else Part(*part) for part in parts]


def _stretches(stretches: Iterable[Any]) -> list[Stretch]:
    return [Stretch(*each) for each in stretches]


def _marks(marks: Iterable[Any]) -> list[Mark]:
    return [Mark(*mark) for mark in marks]


def _neighbours(neighbours: Iterable[Any]) -> list[Neighbour]:
    return [Neighbour(*each) for each in neighbours]


@attrs.frozen(kw_only=True, eq=False, slots=False)
class Diagram(Loading):
    """`cubics[piece, part, force, power]` runs from t = 0 at one of the `cuts` to 1 at the next.

    The forces are N, M, Mz, V, Vy and T. `parts` holds a case and a span for each part, `stretches`
    says where the member's regions lie, and `marks` names the places. Of two sources that are
    added, the diagrams of equal `site` belong together. A single section has the cuts (0, 0).
    For what lies `Around` it, `neighbours` have the rest of a shared span, with x as in the cuts,
    and `back_span[part, end]` has the two moments that turn a root.
    """

    load_cases: Mapping[str, LoadCase]
    parts: Sequence[Part] = attrs.field(converter=_parts)
    cuts: Floats
    cubics: Floats
    stretches: Sequence[Stretch] = attrs.field(converter=_stretches)
    marks: Sequence[Mark] = attrs.field(converter=_marks)
    setting: Setting | None = None
    site: Hashable = None
    live: Sequence[tuple[str, float, Dimension]] = ()
    neighbours: Sequence[Neighbour] = attrs.field(default=(), converter=_neighbours)
    back_span: Floats | None = None

    @classmethod
    def of_section(cls, section: SectionLoading) -> "Diagram":
        cubics = np.zeros((1, len(section.loads), len(FORCES), 4))
        cubics[0, :, :, 0] = section.matrix
        return cls(
            load_cases=section.loads,
            parts=list(map(Part, section.loads)),
            cuts=np.zeros(2),
            cubics=cubics,
            stretches=[Stretch(0.0, 0.0, section.region)],
            marks=[(0.0, section.place)],
            site=section.where,
        )

    @property
    def cases(self) -> Mapping[str, LoadCase]:
        return self.load_cases

    def live_loads(self) -> Iterable[tuple[str, float, Dimension]]:
        return self.live

    def actions(self, combination: Combination) -> Iterator[Actions]:
        whole = np.array([combination.factors.get(part.case, 0.0) for part in self.parts])
        for piece in self.by_stretch():
            effects = piece.effects
            pushes = directions(effects, range(len(FORCES))) @ effects.transpose(0, 2, 1)
            patterns = np.vstack(list((pushes > 0) | ~piece.optional))
            factors = np.unique(whole * patterns, axis=0)
            places = piece.everywhere(factors)
            for row, at, t in zip(*places, strict=True):
                yield piece.state(combination.situation, factors[row], at, t, combination.name)

    @property
    def is_section(self) -> bool:
        return bool(self.cuts[-1] == self.cuts[0])

    @property
    def region(self) -> str:
        """That of a diagram with a single stretch."""
        return self.stretches[0].region

    @functools.cached_property
    def optional(self) -> NDArray[np.bool_]:
        """For each part, whether it can be absent while its case is present."""
        return np.array([bool(part.span) for part in self.parts], dtype=bool)

    @functools.cached_property
    def types(self) -> list[str]:
        """For each part, the type of its case."""
        return [self.load_cases[part.case].type_of(part.case) for part in self.parts]

    def recut(self, cuts: Sequence[float]) -> Floats:
        """The cubics between other cuts, which must include its own within their reach."""
        pieces = []
        for start, end in itertools.pairwise(cuts):
            at = int(np.searchsorted(self.cuts[1:-1], (start + end) / 2))
            low, size = self.cuts[at], (self.cuts[at + 1] - self.cuts[at]) or 1.0
            pieces.append(restricted(self.cubics[at], (start - low) / size, (end - low) / size))
        return np.array(pieces)

    def by_stretch(self) -> list["Diagram"]:
        """One diagram for each stretch."""
        if len(self.stretches) == 1:
            return [self]
        found, gap = [], _ROUND_OFF * self.cuts[-1]
        for stretch in self.stretches:
            start, end, _ = stretch
            cuts = [start, *(x for x in self.cuts.tolist() if start + gap < x < end - gap), end]
            changes = {"cuts": np.array(cuts), "cubics": self.recut(cuts), "stretches": [stretch]}
            found.append(attrs.evolve(self, **changes))  # type: ignore[arg-type]
        return found

    @functools.cached_property
    def stations(self) -> tuple[Indices, Floats]:
        """Pieces and t: both ends of each piece, and about every twentieth of the span."""
        if self.is_section:
            return np.zeros(1, dtype=np.intp), np.zeros(1)
        shares = np.diff(self.cuts) / self.marks[-1].end
        counts = 1 + np.maximum(np.round(_DIVISIONS * shares), 1).astype(np.intp)
        t = np.concatenate([np.linspace(0, 1, count) for count in counts])
        moments = self.cubics[:, :, _MOMENTS]
        noise = self._noise[:, _MOMENTS]
        # At a hinge the moment has no sign, which says what face the span stretches.
        t[0] += _INSIDE * (np.abs(moments[0, ..., 0]) <= noise).all()
        t[-1] -= _INSIDE * (np.abs(moments[-1].sum(axis=-1)) <= noise).all()
        return np.repeat(np.arange(len(counts)), counts), t

    @property
    def station_places(self) -> Floats:
        """The distance of each station from the start of the span."""
        pieces, t = self.stations
        found: Floats = self.cuts[pieces] + t * np.diff(self.cuts)[pieces]
        return found

    @functools.cached_property
    def effects(self) -> Floats:
        """The forces by station and part."""
        if self.is_section:
            return self.cubics[..., 0]
        pieces, t = self.stations
        found = np.einsum("spfk,sk->spf", self.cubics[pieces], powers(t))
        return np.where(np.abs(found) > self._noise, found, 0.0)

    @functools.cached_property
    def _noise(self) -> Floats:
        """By part and force. Round-off must not reach a check, where it could count as tension."""
        noise: Floats = _ROUND_OFF * np.abs(self.cubics).sum(axis=-1).max(axis=0)
        return noise

    def totals(self, factors: Floats) -> Floats:
        """The cubics by piece and row of factors."""
        pieces, parts = self.cubics.shape[:2]
        found: Floats = factors @ self.cubics.reshape(pieces, parts, 4 * len(FORCES))
        return found.reshape(pieces, len(factors), len(FORCES), 4)

    def critical(self, factors: Floats) -> Places:
        """Where a force is stationary, and both sides of where a moment is zero."""
        totals, bent = self.totals(factors), np.abs(self.cubics).sum(axis=(0, 1))
        curved = np.flatnonzero(bent[:, 2:].any(axis=1))
        sloping = [force for force in _MOMENTS if bent[force, 1:].any()]
        shape = *totals.shape[:2], -1
        found = [np.zeros((*shape[:2], 0))]
        if len(curved):
            found.append(roots(derivative(totals[:, :, curved])).reshape(shape))
        if sloping:
            zeros = roots(totals[:, :, sloping]).reshape(shape)
            found += [zeros - _BESIDE, zeros + _BESIDE]
        t = np.concatenate(found, axis=-1)
        pieces, rows, which = np.nonzero((t > 2 * _BESIDE) & (t < 1 - 2 * _BESIDE))
        return Places(rows, pieces, t[pieces, rows, which])

    def at_stations(self, rows: Indices, stations: Indices, factors: Floats) -> Places:
        """Some rows of factors at some stations, and every row at its critical places."""
        pieces, t = self.stations
        chosen = Places(rows, pieces[stations], t[stations])
        if self.is_section:
            return chosen
        return Places._make(map(np.concatenate, zip(chosen, self.critical(factors), strict=True)))

    def everywhere(self, factors: Floats) -> Places:
        """Every row of factors at every station, and at its critical places."""
        count = len(self.stations[1])
        return self.at_stations(*np.divmod(np.arange(len(factors) * count), count), factors)

    def forces(self, factors: Floats, places: Places) -> Floats:
        """A row of forces for each state."""
        if self.is_section:
            found = (factors @ self.effects[0])[places.rows]
        else:
            totals = self.totals(factors)[places.pieces, places.rows]
            found = np.einsum("sfk,sk->sf", totals, powers(places.t))
        return np.where(np.abs(found) > (factors @ self._noise)[places.rows], found, 0.0)

    def permanent(self, factors: Floats) -> Floats:
        """The factors of the permanent cases alone."""
        found: Floats = factors * self._all_and_permanent[1]
        return found

    @functools.cached_property
    def _all_and_permanent(self) -> Floats:
        return np.array([[1.0] * len(self.types), [kind in PERMANENT for kind in self.types]])

    def state(
        self, situation: str, factors: Floats, piece: int, t: float, name: str | None = None
    ) -> Actions:
        """The actions under one row of factors at one place."""
        both = factors * self._all_and_permanent
        found = both @ (self.cubics[piece] @ (1.0, t, t * t, t * t * t))
        (N, M, Mz, V, Vy, T), dead = np.where(
            np.abs(found) > both @ self._noise, found, 0.0
        ).tolist()
        return Actions(
            N=N,
            M=M,
            Mz=Mz,
            V=V,
            Vy=Vy,
            T=T,
            permanent=Forces(*dead[:4]),
            situation=situation,
            combination=self._combination(factors.tolist(), name),
            place=self._place(piece, t),
            region=self.region,
        )

    def _combination(self, factors: list[float], name: str | None) -> str:
        by_case, spans = dict.fromkeys(self.load_cases, 0.0), dict[str, list[str]]()
        for (case, span), factor in zip(self.parts, factors, strict=True):
            if factor > by_case[case]:
                by_case[case] = factor
            if factor and span:
                spans.setdefault(case, []).append(span)
        name = combination_name(by_case, self.load_cases) if name is None else name
        where = "; ".join(f"{case} on {', '.join(names)}" for case, names in spans.items())
        return f"{name} ({where})" if where else name

    def _place(self, piece: int, t: float) -> str:
        if self.is_section:
            return self.marks[0].name
        start, end = self.cuts[piece : piece + 2].tolist()
        mark = next((m for m in self.marks if (start + end) / 2 < m.end), self.marks[-1])
        place = f"{mark.name} at {abs(start + t * (end - start) - mark.zero) / 1e3:.2f} m".strip()
        return f"{place} ({self.region})" if self.region else place
