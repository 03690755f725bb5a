"""The long-term curvature of 7.4.3, for all stations of a region at once."""

import functools
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from traglast import ConcreteMember, Outline, OutOfRange
from traglast_eurocode.concrete.service.elastic import tendons_of

Floats: TypeAlias = NDArray[np.float64]
_SLICES = 200
_SLIVER = 0.002
"""So much of the depth always stays compressed, or a section without steel had no solution."""
_STEPS, _CONVERGED = 60, 1e-5


class LongTerm(NamedTuple):
    """E_c,eff, f_ctm, β and ε_cs."""

    modulus: float
    tensile_strength: float
    duration: float
    shrinkage: float


class Curvatures(NamedTuple):
    """By station. Both states include shrinkage; `slope` is the growth of `mean` with M."""

    mean: Floats
    slope: Floats
    whole: Floats
    cracked: Floats
    zeta: Floats
    tension: Floats


@functools.lru_cache(maxsize=32)
def _below(outline: Outline) -> tuple[Floats, Floats]:
    """Levels, and ∫ dA, ∫ z dA and ∫ z² dA of the concrete below each."""
    corners = np.unique([outline.bottom, outline.top, *(z for r in outline.rings for _, z in r)])
    levels = np.union1d(corners, np.linspace(outline.bottom, outline.top, _SLICES + 1))
    z, t = (levels[1:] + levels[:-1]) / 2, np.diff(levels)
    if outline.rings:  # between two corners the width is linear
        at = np.searchsorted(corners, z).clip(1, len(corners) - 1) - 1
        thirds = corners[:-1, None] + np.diff(corners)[:, None] * (1 / 3, 2 / 3)
        a, b = np.array([list(map(outline.width_at, row)) for row in thirds.tolist()])[at].T
        width = a + (b - a) * (3 * (z - corners[at]) / np.diff(corners)[at] - 1)
    else:
        width = 2 * np.sqrt(np.maximum(outline.radius**2 - z**2, 0))
    slices = width * t * np.array([np.ones_like(z), z, z**2 + t**2 / 12])
    return levels, np.hstack([np.zeros((3, 1)), slices.cumsum(axis=1)])


def _plane(section: Floats, N: Floats | float, M: Floats | float) -> tuple[Floats, Floats]:
    """The stress at z = 0 and its gradient, from the area and its moments."""
    A, S, I = section
    determinant = A * I - S * S
    return (N * I - M * S) / determinant, (M * A - N * S) / determinant


class Bending:
    """A section with a level neutral axis, transformed to concrete after creep.

    `moduli` are those of the bars, and then of each tendon.
    """

    def __init__(self, member: ConcreteMember, long_term: LongTerm, moduli: Sequence[float]):
        self.member, self._long_term = member, long_term
        self._levels, self._below = _below(member.outline)
        self.ratio, *ratios = (modulus / long_term.modulus for modulus in moduli)
        bars = [(bar.area, bar.area * bar.z, bar.area * bar.z**2) for bar in member.placed_bars]
        self._bars = self.ratio * np.array(bars).reshape(-1, 3).sum(axis=0)
        self._steel, self._push = self._bars.copy(), np.array(member.prestress[:2], dtype=float)
        # A bonded tendon is part of the section, with the force that it has in unstressed concrete.
        stress, gradient = _plane(self._below[:, -1] + self._bars, *self._push)
        for n, (tendon, places) in zip(ratios, tendons_of(member), strict=True):
            for place in places if tendon.bonded else ():
                moments = n * place.area * place.z ** np.arange(3.0)
                self._steel += moments
                self._push += (stress + gradient * place.z) * moments[:2]
        self._whole = self._below[:, -1] + self._steel
        self._axes = self._axes_in_bending()

    @property
    def flexibility(self) -> float:
        """1 / EI, uncracked."""
        A, S, I = self._whole.tolist()
        return float(1 / (self._long_term.modulus * (I - S * S / A)))

    @property
    def warping(self) -> float:
        """The curvature by shrinkage alone, uncracked."""
        return float(self._curvature(self._whole, np.zeros(1), np.zeros(1))[0][0])

    def _compressed(self, axis: Floats, sagging: NDArray[np.bool_]) -> Floats:
        sliver = _SLIVER * self.member.outline.depth
        axis = np.minimum(np.maximum(axis, self._levels[0] + sliver), self._levels[-1] - sliver)
        below = np.array([np.interp(axis, self._levels, row) for row in self._below])
        found: Floats = np.where(sagging, self._below[:, -1:] - below, below) + self._steel[:, None]
        return found

    def _axes_in_bending(self) -> list[float]:
        """The neutral axis under hogging and under sagging alone, where the first moment is nil."""
        parts = self._below, self._below[:, -1:] - self._below
        sections = [part + self._steel[:, None] for part in parts]
        return [float(np.interp(0, A * self._levels - S, self._levels)) for A, S, _ in sections]

    def cracked(self, N: Floats, M: Floats) -> Floats:
        """The area and its moments without the concrete in tension, by Newton's method."""
        sagging = _plane(self._whole, N, M)[1] > 0
        section = self._compressed(np.where(sagging, self._axes[1], self._axes[0]), sagging)
        if not N.any():
            return section
        stress, gradient = _plane(section, N, M)
        for _ in range(_STEPS):
            axis, before = -stress / np.where(gradient, gradient, 1e-30), gradient
            section = self._compressed(axis, gradient >= 0)
            stress, gradient = _plane(section, N, M)
            scale = np.abs(gradient) + np.abs(stress) / self.member.outline.depth
            if (np.abs(gradient - before) <= _CONVERGED * scale).all():
                return section
        raise OutOfRange("the cracked section finds no equilibrium")

    def _curvature(self, section: Floats, N: Floats, M: Floats) -> tuple[Floats, Floats]:
        """With shrinkage by (7.21), and the flexibility. The losses of tendons allow for theirs."""
        (A, S, I), (E, _, _, shrinkage) = section, self._long_term
        centroid = S / A
        flexibility = 1 / (E * (I - S * centroid))
        restraint = E * shrinkage * (self._bars[0] * centroid - self._bars[1])
        return (M - N * centroid + restraint) * flexibility, flexibility

    def under(self, N: Floats, M: Floats) -> Curvatures:
        _, f_ctm, beta, _ = self._long_term
        N, M = N + self._push[0], M + self._push[1]
        stress, gradient = _plane(self._whole, N, M)
        tension = -stress - np.minimum(gradient * self._levels[0], gradient * self._levels[-1])
        onset = beta**0.5 * f_ctm
        zeta = 1 - (onset / np.maximum(tension, onset)) ** 2  # (7.19)
        whole, stiff = self._curvature(self._whole, N, M)
        cracked, slope = whole.copy(), np.full_like(whole, stiff)
        if (at := zeta > 0).any():
            cracked[at], soft = self._curvature(self.cracked(N[at], M[at]), N[at], M[at])
            slope[at] += (2 - zeta[at]) * (soft - stiff)
        mean = zeta * cracked + (1 - zeta) * whole  # (7.18)
        return Curvatures(mean, slope, whole, cracked, zeta, tension)
