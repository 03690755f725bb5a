"""One of the `[[frames]]` of a project."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Literal

import attrs

from traglast import (
    NOT_EMPTY,
    ActionSource,
    Analysis,
    Constraint,
    Faults,
    Invalid,
    Loading,
    Member,
    Name,
    Redistribution,
    Span,
    Surroundings,
    datamodel,
)
from traglast_frames.dimensions import EXPANSION
from traglast_frames.loads.cases import Cases
from traglast_frames.loads.placing import Placer, check_targets
from traglast_frames.loads.stated import Case, FrameLoad
from traglast_frames.members.prestress import secondary_forces
from traglast_frames.methods import METHODS
from traglast_frames.model.building import build
from traglast_frames.model.elements import Element, Position, Support
from traglast_frames.model.mechanisms import require_stable
from traglast_frames.model.short_forms import ContinuousBeam, Gable, Layout
from traglast_frames.reporting.analysis import analysis_of
from traglast_frames.reporting.input_tables import loads_table
from traglast_frames.solved import Solved
from traglast_frames.spans.holds import Holds
from traglast_frames.spans.redistribution import redistributed
from traglast_frames.spans.runs import regions_by_bar, run_notes, runs_of

_PLAUSIBLE = Constraint(lambda x: 0 < x < 1e-3, "must be between 0 and 0.001 /K")


@datamodel
class Frame(ActionSource):
    """A plane frame: `nodes` and `elements`, or one of the short forms `beam` and `gable`.

    `redistribution` is the share of its beams' moments at continuous and clamped ends that checks
    may move into the spans. The frame's own forces stay elastic.
    """

    key = "frames"

    method: Literal["stiffness", "loeser", "ritter"] = "stiffness"
    beam: ContinuousBeam | None = None
    gable: Gable | None = None
    nodes: Mapping[str, tuple[Position, Position]] = attrs.field(factory=dict, hash=False)
    elements: tuple[Element, ...] = ()
    supports: Mapping[str, Support] = attrs.field(factory=dict, hash=False)
    hinges: tuple[Name, ...] = ()
    cases: Mapping[str, Case] = attrs.field(factory=dict, hash=False)
    loads: Annotated[tuple[FrameLoad, ...], NOT_EMPTY]
    thermal_expansion: Annotated[float, EXPANSION, _PLAUSIBLE] = 1e-5
    loaded_width: Span | None = None
    redistribution: Redistribution = 0.0
    _solved: dict[tuple[Member | None, ...], Solved] = attrs.field(
        factory=dict, init=False, eq=False, repr=False
    )

    def __attrs_post_init__(self) -> None:
        forms = self.beam, self.gable, self.nodes or self.elements
        if sum(map(bool, forms)) != 1 or bool(self.nodes) != bool(self.elements):
            raise Invalid("give either nodes and elements, or beam, or gable")

    def loadings(self, surroundings: Surroundings) -> Iterable[tuple[str, Loading]]:
        return self.solved(surroundings.members).loadings(self.id)

    def analysis(self, surroundings: Surroundings) -> Analysis:
        solved = self.solved(surroundings.members)
        loads = loads_table(self.loads, solved.structure, self.loaded_width)
        return analysis_of(solved, METHODS[self.method], loads)

    def notes(self, surroundings: Surroundings) -> Iterable[str]:
        return [f"Frame {self.id}: {note}" for note in self.solved(surroundings.members).notes]

    def solved(self, members: Mapping[str, Member]) -> Solved:
        """The solution, which is kept for as long as the members stay the same."""
        form = self.beam or self.gable
        plain = Layout(self.nodes, self.supports, self.elements)
        layout = form.layout(self.supports) if form else plain
        used = tuple(members.get(e.member) for e in layout.elements if e.member is not None)
        if used not in self._solved:
            self._solved[used] = self._solve(layout, members)
        return self._solved[used]

    def _solve(self, layout: Layout, members: Mapping[str, Member]) -> Solved:
        faults, cases = Faults(), Cases(self.loads, self.cases)
        with faults.under():
            structure = build(layout, self.hinges, members)
            require_stable(structure)
        with faults.under("loads"):
            check_targets(self.loads, layout)
        with faults.under():
            cases.check(combined=any(element.member for element in layout.elements))
        faults.raise_any()
        holds = Holds(structure)
        runs = runs_of(holds)
        regions = regions_by_bar(structure, runs)
        placer = Placer(structure, regions, self.thermal_expansion, self.loaded_width)
        sets = placer.sets(self.loads, cases.patterned)
        solution = METHODS[self.method].solve(structure, sets)
        notes = [*structure.notes, *dict.fromkeys(placer.notes), *run_notes(structure, runs)]
        moved = redistributed(self.redistribution, holds, runs, sets)
        secondary = secondary_forces(structure, regions, cases, self.method, notes)
        if secondary:
            sets, solution = [*sets, secondary.loads], solution.followed_by(secondary.solution)
        return Solved(
            structure=structure,
            runs=runs,
            regions=regions,
            stated=cases,
            sets=sets,
            solution=solution,
            secondary=secondary.loads.case if secondary else None,
            redistributed=moved,
            assumptions=[*notes, *moved.notes],
        )
