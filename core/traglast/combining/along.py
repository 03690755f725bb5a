"""Whole spans, for a check that needs the forces all along one at once."""

import collections
import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import attrs
import numpy as np

from traglast.combining import candidates
from traglast.model.loads import FORCES, Actions, Around, Station
from traglast.model.spans.diagram import Diagram, Places
from traglast.model.spans.polynomials import Floats
from traglast.rules.combinations import Choices

_N, _M, _V, _MZ, _T = _STATED = list(map(FORCES.index, ("N", "M", "V", "Mz", "T")))
_MOST_SPANS = 64


def spans_among(pieces: Sequence[Diagram]) -> Iterator[list[Diagram]]:
    """Stretches that follow each other. Of too many alternatives, each has one turn."""
    groups: dict[Any, dict[float, list[Diagram]]] = {}
    for piece in pieces:
        key = tuple(piece.marks), tuple(piece.parts), piece.setting, piece.site
        groups.setdefault(key, collections.defaultdict(list))[float(piece.cuts[0])].append(piece)
    for by_start in groups.values():
        choices = [each for _, each in sorted(by_start.items())]
        if math.prod(map(len, choices)) <= _MOST_SPANS:
            yield from map(list, itertools.product(*choices))
            continue
        for turn in range(max(map(len, choices))):
            yield [each[min(turn, len(each) - 1)] for each in choices]


def moments_beside(piece: Diagram, choices: Choices, live_factor: float) -> tuple[float, float]:
    """The least and the greatest M in the rest of a span that the member shares, to a hinge."""
    start, end = piece.setting.unbroken if piece.setting else (-math.inf, math.inf)
    if not (joined := [each for each in piece.neighbours if start < each.x.mean() < end]):
        return math.inf, -math.inf
    M = np.concatenate([each.effects[..., _M] for each in joined])
    found = candidates.Combiner(piece, choices, live_factor).greatest(np.vstack([M, -M])) @ M.T
    return float(found.min()), float(found.max())


class Whole:
    """Of one span, the combinations that bend it most either way, or strain an end most."""

    complete = True

    def __init__(
        self, pieces: Sequence[Diagram], choices: Choices, situation: str, live_factor: float
    ) -> None:
        self._pieces, self._situation, self._live_factor = pieces, situation, live_factor
        self._places = [
            (piece, *place) for piece in pieces for place in zip(*piece.stations, strict=True)
        ]
        self._x = np.concatenate([piece.station_places for piece in pieces])
        self._effects = np.concatenate([piece.effects for piece in pieces])
        combiner = candidates.Combiner(pieces[0], choices, live_factor)
        self._factors = combiner.greatest(self._measures())
        self._sets = list(map(self._under, self._factors))
        self.forces = np.array([[getattr(each, name) for name in FORCES] for each in self._sets])

    def _measures(self) -> Floats:
        """By measure and part: the elastic deflection, and the forces at both ends."""
        M, V = self._effects[..., _M], self._effects[..., _V]
        others = [
            each for end in (0, -1) for each in self._effects[end].T[[_N, _MZ, _T]] if each.any()
        ]
        measures = np.array([*self._deflections(), M[0], M[-1], V[0], V[-1], *others])
        return np.concatenate([measures, -measures])

    def _deflections(self) -> Iterator[Floats]:
        """By part, with an even stiffness; for an arm, with its root held and turning."""
        lead = self._pieces[0]
        parts = [(self._x, self._effects), *((n.x, n.effects) for n in lead.neighbours)]
        x, effects = map(np.concatenate, zip(*sorted(parts, key=lambda p: p[0][0]), strict=True))
        M, xi, dx = effects[..., _M], (x - x[0]) / (x[-1] - x[0]), np.gradient(x)
        setting, turned = lead.setting, []
        if not (setting and "free" in setting.ends):
            yield np.minimum(xi, 1 - xi) * dx @ M
        if not (setting and (setting.hinges or "free" in setting.ends)):
            return
        for end in (i for i in (0, 1) if setting.ends[i] == "fixed"):
            tip = setting.hinges[-end] / setting.length if setting.hinges else 1 - end
            yield (held := np.maximum((xi - tip if end else tip - xi) / abs(tip - end), 0) * dx @ M)
            if (root := setting.roots[end]) and lead.back_span is not None:
                moment = M[-end] + lead.back_span[:, end].sum(axis=1)
                turned.append(held + root.back_span / 3 * moment)
        yield from turned
        if len(turned) > 1:
            yield turned[0] + turned[1]

    def _around(self, factors: Floats) -> Around:
        lead, before, after = self._pieces[0], list[Any](), list[Any]()
        for member, region, places, effects in lead.neighbours:
            forces = zip(places.tolist(), (factors @ effects)[:, _STATED].tolist(), strict=True)
            (before if places.mean() < 0 else after).extend(
                (member, Station(x, N, M, V, region, Mz, T)) for x, (N, M, V, Mz, T) in forces
            )
        found = Around(tuple(before), tuple(after))
        if lead.back_span is None:
            return found
        moments = np.tensordot(factors, lead.back_span, 1).tolist()
        return found._replace(back_spans=tuple(map(tuple, moments)))

    def permanent(self) -> Floats:
        return np.array([each.permanent for each in self._sets], dtype=float)

    def actions(self, row: int) -> Actions:
        return self._sets[row]

    def _under(self, factors: Floats) -> Actions:
        """The actions at the greatest moment, with all stations `along`."""
        forces = np.concatenate(
            [
                piece.forces(factors[None], Places(np.zeros_like(at), at, t))
                for piece in self._pieces
                for at, t in [piece.stations]
            ]
        )
        along = tuple(
            Station(x, N, M, V, piece.region, Mz, T)
            for x, (N, M, V, Mz, T), (piece, _, _) in zip(
                self._x.tolist(), forces[:, _STATED].tolist(), self._places, strict=True
            )
        )
        piece, at, t = self._places[int(np.abs(forces[:, _M]).argmax())]
        state = piece.state(self._situation, factors, at, t)
        return attrs.evolve(state, along=along, around=self._around(factors), region="")

    def rescaled(self, row: int) -> Callable[[float], Actions] | None:
        if not (old := self._live_factor):
            return None
        live = np.array([kind == "live" for kind in self._pieces[0].types])
        return lambda new: self._under(self._factors[row] * np.where(live, new / old, 1.0))
