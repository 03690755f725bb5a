"""How far the rest of a frame turns the root of an overhang or an arm, by virtual work."""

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


class Overhang(NamedTuple):
    """The basic `forces` by bar under a unit couple that hogs the `root`, and its `angle`."""

    root: End
    forces: Floats
    angle: float
    back_span: float


def _unit_couple(structure: Structure, root: End) -> LoadSet:
    (x, y), (n_x, n_y) = structure.heading(root), structure.bars[root.bar].normal
    return LoadSet("unit", loads=[NodeLoad(3 * structure.node(root) + 2, x * n_y - y * n_x)])


def overhangs(structure: Structure, roots: Sequence[End]) -> dict[End, Overhang]:
    if not roots:
        return {}
    solution = first_order.solve(structure, [_unit_couple(structure, root) for root in roots])
    bending, axial = (structure.lengths / structure.array(name) for name in ("EI", "EA"))
    found = {}
    for root, forces in zip(roots, np.moveaxis(solution.forces, -1, 0), strict=True):
        n, a, b = forces.T
        angle = float(axial @ n**2 + bending @ (a * a + a * b + b * b) / 3)
        found[root] = Overhang(root, forces, angle, 3 * structure.bars[root.bar].EI * angle)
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
        self._ends = structure.ends_by_node()
        self._by_tendons = release(structure, [tendons]).deformations.reshape(-1, 3)
        self._at_ends = np.array([(b.cubics[0, :, M, 0], b.cubics[-1, :, M].sum(-1)) for b in bars])

    def prestress(self, overhang: Overhang) -> float:
        """That of a setting's root."""
        angle = float(np.tensordot(overhang.forces, self._by_tendons, 2))
        return -angle / overhang.angle if overhang.angle else 0.0

    def moments(self, overhang: Overhang | None) -> Floats:
        """By set, the two of a diagram's `back_span` at one end.

        The first comes from the bars that hold the root, each weighted by its share in that.
        It is 0 where the arm itself helps, being held at its hinge.
        """
        if not (overhang and overhang.angle):
            return np.zeros((self._at_ends.shape[-1], 2))
        own, holding = self._at_ends[overhang.root], self._ends[self._structure.node(overhang.root)]
        shares = np.array([overhang.forces[bar, 1 + side] for bar, side in holding])
        at_root = own
        helps = abs(shares[holding.index(overhang.root)]) > _ROUND_OFF
        if (weight := shares @ shares) and not helps:
            at_root = -shares / weight @ [self._at_ends[end] for end in holding]
        whole = -np.tensordot(overhang.forces, self._deformations, 2) / overhang.angle
        found = np.column_stack([at_root - own, whole - at_root])
        return snap(found, _ROUND_OFF * np.abs(self._at_ends).max(axis=(0, 1))[:, None])
