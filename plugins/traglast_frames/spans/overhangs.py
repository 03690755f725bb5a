"""How far the rest of a frame turns the root of an overhang, by virtual work."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from traglast_frames.algebra.matrices import Floats
from traglast_frames.loads.load_sets import LoadSet, NodeLoad, release
from traglast_frames.model.bars import End, Structure
from traglast_frames.stiffness import first_order
from traglast_frames.stiffness.force_curves import Curves, M, curves
from traglast_frames.stiffness.solution import Solution, snap

_POWERS = np.arange(1.0, 5.0)
_ROUND_OFF = 1e-9


class Arm(NamedTuple):
    """The `bars` of an overhang, from their end at the `root` to that at the `tip`."""

    bars: Sequence[int]
    root: End
    tip: End


class Overhang(NamedTuple):
    """Under a unit force at the tip: its `moment` at the root, and the basic `forces` by bar.

    Those of its own bars are 0, so `drop` is what all others let the tip move.
    """

    root: End
    moment: float
    forces: Floats
    drop: float
    back_span: float


def _unit_force(structure: Structure, arm: Arm) -> LoadSet:
    normal = structure.bars[arm.tip.bar].normal
    nodes = (structure.node(arm.tip), 1.0), (structure.node(arm.root), -1.0)
    return LoadSet(
        "unit", loads=[NodeLoad(3 * n + i, sign * normal[i]) for n, sign in nodes for i in (0, 1)]
    )


def overhangs(structure: Structure, arms: Sequence[Arm]) -> list[Overhang | None]:
    """None for one that the force does not bend at its root."""
    if not arms:
        return []
    solution = first_order.solve(structure, [_unit_force(structure, arm) for arm in arms])
    bending, axial = (structure.lengths / structure.array(name) for name in ("EI", "EA"))
    found: list[Overhang | None] = []
    for arm, forces in zip(arms, np.moveaxis(solution.forces, -1, 0).copy(), strict=True):
        moment = float(forces[arm.root.bar, 1 + arm.root.side])
        forces[list(arm.bars)] = 0.0
        n, a, b = forces.T
        drop = float(axial @ n**2 + bending @ (a * a + a * b + b * b) / 3)
        span = 3 * structure.bars[arm.root.bar].EI * drop / moment**2 if moment else 0.0
        found.append(Overhang(arm.root, moment, forces, drop, span) if moment else None)
    return found


def _angles(bar: Curves) -> Floats:
    """∫ M (1 − ξ) dx and ∫ M ξ dx, by set of loads."""
    h, moments = np.diff(bar.cuts), bar.cubics[:, :, M]
    mean, first = moments @ (1 / _POWERS), moments @ (1 / (_POWERS + 1))
    end = (h * bar.cuts[:-1] @ mean + h * h @ first) / bar.cuts[-1]
    return np.array([h @ mean - end, end])


class Turning:
    """The deformations of all bars under each set of loads, and under the `tendons` alone."""

    def __init__(
        self, structure: Structure, sets: Sequence[LoadSet], solution: Solution, tendons: LoadSet
    ) -> None:
        bars = list(curves(structure, sets, solution, range(len(structure.bars))))
        angles = np.array(list(map(_angles, bars))) / structure.array("EI")[:, None, None]
        stretch = (
            solution.forces[:, :1] * (structure.lengths / structure.array("EA"))[:, None, None]
        )
        self._structure, self._deformations = structure, np.concatenate([stretch, angles], axis=1)
        self._by_tendons = release(structure, [tendons]).deformations.reshape(-1, 3)
        self._at_ends = np.array([(b.cubics[0, :, M, 0], b.cubics[-1, :, M].sum(-1)) for b in bars])

    def prestress(self, overhang: Overhang) -> float:
        """That of a setting's root."""
        drop = float(np.tensordot(overhang.forces, self._by_tendons, 2))
        return overhang.moment * drop / overhang.drop if overhang.drop else 0.0

    def moments(self, overhang: Overhang) -> Floats:
        """By set, the two of a diagram's `back_span`.

        The first comes from the bars that hold the root, each weighted by its share in that.
        """
        structure, own = self._structure, self._at_ends[overhang.root]
        ends = itertools.product(range(len(structure.bars)), (0, 1))
        holding = [e for e in ends if structure.node(End(*e)) == structure.node(overhang.root)]
        shares = np.array([overhang.forces[bar, 1 + side] for bar, side in holding])
        at_root = own
        if weight := shares @ shares:
            at_root = overhang.moment * shares / weight @ [self._at_ends[end] for end in holding]
        whole = (
            overhang.moment * np.tensordot(overhang.forces, self._deformations, 2) / overhang.drop
        )
        found = np.column_stack([at_root - own, whole - at_root])
        return snap(found, _ROUND_OFF * np.abs(self._at_ends).max(axis=(0, 1))[:, None])
