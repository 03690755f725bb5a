"""A frame that has been solved, seen by case and by member."""

import functools
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import attrs
import numpy as np

from traglast import Diagram, LoadCase
from traglast_frames.algebra.matrices import Floats
from traglast_frames.algebra.polynomials import powers
from traglast_frames.loads.cases import Cases
from traglast_frames.loads.load_sets import LoadSet, whole_cases
from traglast_frames.members.buckling_lengths import Buckling, Compression, buckling_of
from traglast_frames.members.diagrams import Source, diagram_of
from traglast_frames.members.prestress import strains_of
from traglast_frames.members.settings import (
    buckling_notes,
    can_buckle,
    ends_of,
    own_compression,
    setting_of,
    stated_length,
)
from traglast_frames.model.bars import Structure
from traglast_frames.model.regions import Reach
from traglast_frames.spans.overhangs import Turning
from traglast_frames.spans.redistribution import Redistributed
from traglast_frames.spans.runs import Run
from traglast_frames.stiffness.force_curves import Curves, N, curves
from traglast_frames.stiffness.solution import Solution, snap

_SAMPLES = powers(np.linspace(0, 1, 5)).T


@attrs.frozen(eq=False, slots=False, kw_only=True)
class Solved:
    """`secondary` names the case that prestress adds to the `stated` ones, if it adds one."""

    structure: Structure
    runs: Sequence[Run]
    regions: Mapping[int, Sequence[Reach]]
    stated: Cases
    sets: Sequence[LoadSet]
    solution: Solution
    secondary: str | None
    redistributed: Redistributed
    assumptions: Sequence[str]

    @functools.cached_property
    def cases(self) -> list[LoadSet]:
        return whole_cases(self.sets)

    @functools.cached_property
    def _sums(self) -> Floats:
        """For each case, which sets belong to it."""
        return np.array([[float(s.case == c.case) for s in self.sets] for c in self.cases])

    @functools.cached_property
    def reactions(self) -> Floats:
        """By node, freedom and case."""
        arms = np.array([[1.0], [1.0], [self.structure.lengths.max()]])
        noise = arms * (self._sums @ self.solution.noise)
        return snap(self.solution.reactions @ self._sums.T, noise)

    @functools.cached_property
    def diagrams(self) -> list[Curves]:
        """For each bar, with every span of a case loaded."""
        every = curves(self.structure, self.sets, self.solution, range(len(self.structure.bars)))
        return [diagram.combined(self._sums) for diagram in every]

    @functools.cached_property
    def notes(self) -> list[str]:
        """What was assumed, and which buckling lengths were taken."""
        if self._buckling is None:
            return list(self.assumptions)
        return [*self.assumptions, *buckling_notes(self._buckling, self._compression.greatest)]

    @property
    def buckling_lengths(self) -> dict[Run, float]:
        """In the plane, of each run that can buckle."""
        return self._buckling.lengths if self._buckling else {}

    @functools.cached_property
    def _buckling(self) -> Buckling | None:
        """With the members' own loads and without, since they need not act."""
        if not self.runs:
            return None
        alone, both = self._compression, self._compression.greatest.copy()
        for run in self.runs:
            both[run.bars] += own_compression(run)
        columns = [run for run in self.runs if can_buckle(self.structure, run, both)]
        if not columns:
            return None
        found = buckling_of(self.structure, columns, alone)
        if (both > alone.greatest).any():
            added = buckling_of(self.structure, columns, alone._replace(greatest=both)).lengths
            return found._replace(lengths={r: max(found.lengths[r], added[r]) for r in columns})
        return found

    @functools.cached_property
    def _load_cases(self) -> dict[str, LoadCase]:
        added = {self.secondary: LoadCase(type="prestress")} if self.secondary else {}
        return self.stated.for_members | added

    @functools.cached_property
    def _compression(self) -> Compression:
        """A case of a group can be absent, and only one of the group's cases counts."""
        cases = [self._load_cases[part.case] for part in self.sets]
        kinds = [case.type_of(part.case) for case, part in zip(cases, self.sets, strict=True)]
        permanent = np.isin(kinds, ["dead", "prestress"])
        grouped = np.array([bool(case.group) for case in cases])
        groups = dict[str, list[int]]()
        for number, case in enumerate(self.cases):
            if group := self._load_cases[case.case].group:
                groups.setdefault(group, []).append(number)
        found = []
        for bar in curves(
            self.structure, self.sets, self.solution, range(len(self.structure.bars))
        ):
            forces = snap(np.hstack(list(bar.cubics[:, :, N] @ _SAMPLES)), bar.noise[:, [N]])
            adding, steady = np.maximum(forces, 0.0), (permanent & ~grouped) @ forces
            total = steady + (~permanent & ~grouped) @ adding
            total += sum((self._sums[numbers] @ adding).max(axis=0) for numbers in groups.values())
            found.append((steady.max(), total.max()))
        return Compression(*np.maximum(found, 0.0).T)

    @functools.cached_property
    def _turning(self) -> Turning | None:
        if not any(each and each.angle for run in self.runs for each in run.overhangs):
            return None
        tendons = LoadSet("tendons", loads=[*strains_of(self.structure, self.regions)])
        return Turning(self.structure, self.sets, self.solution, tendons)

    def loadings(self, frame: str) -> Iterator[tuple[str, Diagram]]:
        # The only span of a case needs no pattern: the profile tries the case present and absent.
        counts = Counter(part.case for part in self.sets)
        parts = [(s.case, s.span if counts[s.case] > 1 else "") for s in self.sets]
        live = tuple(self.stated.live_loads())
        source = Source(frame, self.structure, self._load_cases, parts, live, self.regions)
        bars = [end.bar for run in self.runs for end in run.span.path]
        every = curves(self.structure, self.sets, self.solution, bars)
        uses = {bar.id: bar.member.use if bar.member else None for bar in self.structure.bars}
        sources = {
            use: source._replace(cases=self._load_cases | self.stated.for_member(use, uses))
            for use in set(uses.values())
        }
        for run in self.runs:
            derived = run in self.buckling_lengths and stated_length(run) is None
            in_plane = self.buckling_lengths[run] if derived else None
            span, turning = {end.bar: next(every) for end in run.span.path}, self._turning
            shares = self.redistributed.of(run)
            setting = setting_of(run, in_plane, frame, shares, ends_of(run, span), turning)
            back = None
            if turning and any(run.overhangs):
                back = np.stack(list(map(turning.moments, run.overhangs)), axis=1)
            yield run.member.id, diagram_of(sources[run.member.use], run, span, setting, back)
