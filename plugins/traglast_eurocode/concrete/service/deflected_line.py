"""From the forces along a span to its deflected line."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from traglast import Station
from traglast_eurocode.concrete.service.curvature import Bending, Curvatures, Floats

_STEPS, _CONVERGED = 60, 1e-4


class Line(NamedTuple):
    """By station; `w` counts toward the bottom face. `residual` is that of the end rotations."""

    w: Floats
    M: Floats
    curvatures: Curvatures
    residual: float = 0.0


def _halved(values: Floats) -> Floats:
    found: Floats = np.interp(np.arange(2 * len(values) - 1) / 2, np.arange(len(values)), values)
    return found


def is_cantilever(ends: Sequence[str]) -> bool:
    return set(ends) == {"fixed", "free"}


class Span:
    """The stations of a span, and one more between each two."""

    def __init__(
        self, along: Sequence[Station], ends: Sequence[str], sections: Mapping[str, Bending]
    ) -> None:
        x, N, M, V = np.array([station[:4] for station in along]).T
        self.x, self.N, self.M, self.ends = _halved(x - x[0]), _halved(N), _halved(M), ends
        # M is a parabola between stations, and V its slope, of either sign on a frame.
        sense = np.sign(np.diff(M) @ (V[1:] + V[:-1]))
        self.M[1::2] -= sense * np.diff(x) * np.diff(V) / 8
        regions = np.repeat([station.region for station in along], 2)[:-1]
        self.parts = [(section, regions == name) for name, section in sections.items()]
        self._h = np.diff(self.x)

    def _curvatures(self, M: Floats) -> Curvatures:
        found = np.empty((len(Curvatures._fields), len(M)))
        for section, at in self.parts:
            found[:, at] = section.under(self.N[at], M[at])
        return Curvatures(*found)

    def _deflection(self, curvature: Floats) -> Floats:
        h, left, right = self._h, curvature[:-1], curvature[1:]
        slope = np.append(0.0, -np.cumsum(h * (left + right) / 2))
        w: Floats = np.append(0.0, np.cumsum(h * slope[:-1] - h * h * (2 * left + right) / 6))
        if not is_cantilever(self.ends):
            w -= w[-1] * self.x / self.x[-1]
        elif self.ends[0] == "free":
            w -= w[-1] + slope[-1] * (self.x - self.x[-1])
        return w

    def lines(self) -> list[Line]:
        """Under the moments as analysed; and last, with those that cracking leaves at fixed ends.

        Cracks over a support would lift a span that kept its moments. In truth they shed moment.
        """
        curvatures = self._curvatures(self.M)
        analysed = Line(self._deflection(curvatures.mean), self.M, curvatures)
        if "fixed" not in self.ends or "free" in self.ends:
            return [analysed]
        return [analysed, self._compatible(curvatures)]

    def kinked(self, hinges: Sequence[float], angles: Mapping[int, float]) -> Line:
        """With kinks that give the fixed ends their `angles`, toward the bottom face.

        One hinge between two such ends has the greater of the kinks that they ask for.
        """
        curvatures, xi = self._curvatures(self.M), self.x / self.x[-1]
        w, at, ends = self._deflection(curvatures.mean), np.divide(hinges, self.x[-1]), list(angles)
        h, left, right = self._h[[0, -1]], curvatures.mean[[0, -1]], curvatures.mean[[1, -2]]
        slopes = w[[1, -2]] / h + h * (2 * left + right) / 6
        wanted = np.array(list(angles.values())) - slopes[ends]
        shares = np.array([1 - at, at])[ends]
        if len(hinges) < len(ends):
            kinks = (wanted / shares[:, 0]).max(keepdims=True)
        else:
            kinks = np.linalg.solve(shares, wanted)
        shapes = np.minimum(np.outer(xi, 1 - at), np.outer(1 - xi, at)) * self.x[-1]
        return Line(w + shapes @ kinks, self.M, curvatures)

    def _compatible(self, found: Curvatures) -> Line:
        """Fixed ends turn as in an even elastic span that is as soft as this one at mid-span."""
        xi, dx = self.x / self.x[-1], (np.append(self._h, 0) + np.append(0, self._h)) / 2
        shapes = np.array([1 - xi, xi])[[end == "fixed" for end in self.ends]]
        weights, total = shapes * dx, self.M.copy()
        for section, at in self.parts:
            total[at] += section.member.prestress.M
        middle = dx * (xi * (1 - xi)) ** 2
        softness = middle @ np.abs(found.mean) / (middle @ np.abs(total) or 1.0)
        target, M, step = softness * weights @ total, self.M, 1.0
        gap = weights @ found.mean - target
        for _ in range(_STEPS):
            if (residual := np.abs(gap).max() / (dx @ np.abs(found.mean) or 1.0)) < _CONVERGED:
                break
            moved = M - step * np.linalg.solve(weights * found.slope @ shapes.T, gap) @ shapes
            tried = self._curvatures(moved)
            left = weights @ tried.mean - target
            if left @ left < gap @ gap or step < 0.1:
                M, found, gap, step = moved, tried, left, 1.0
            else:
                step /= 2
        return Line(self._deflection(found.mean), M, found, float(residual))
