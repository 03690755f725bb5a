"""A profile's checks, applied to one member at a time."""

import functools
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import attrs

from traglast.combining.loads import Rules
from traglast.errors import Invalid
from traglast.model.dimensions import Units
from traglast.model.figures import Quantity
from traglast.model.loads import Actions, Loading, Sources
from traglast.model.materials import Material
from traglast.model.member import Member
from traglast.model.spans.diagram import Diagram
from traglast.rules.profile import Profile, Selected
from traglast.rules.project import Loadings, Waiver, origins_of
from traglast.rules.readings import Reading, explore
from traglast.rules.results import COVERAGE, Result, Status
from traglast.running.coverage import Coverage
from traglast.running.examination import Examination
from traglast.running.finding import Finding, Worst
from traglast.running.influence import idle_overrides, minds_repetition
from traglast.running.marks import Marks, marks_of
from traglast.running.materials import Derivation, derive, with_materials
from traglast.running.selection import Selection
from traglast.running.verdicts import Answered, ByCheck, settle

_NO_FATIGUE = "no selected check examines the fatigue that repeated_load asks for."


@attrs.frozen(slots=False)
class Suite:
    """All that a worker needs to check members, and nothing of the other members."""

    project: str
    profile: Profile
    selection: Selection
    waivers: Mapping[tuple[str, str], Waiver]
    units: Units
    sources: Sources | None = None
    doubts: Mapping[str, str] = attrs.field(factory=dict)

    @functools.cached_property
    def _rules(self) -> Rules:
        return Rules(self.profile.situations, exhaustive=self.selection.exhaustive)

    @functools.cached_property
    def _kept(self) -> set[str]:
        return set(filter(self.selection.keeps, self.profile.checks))

    @functools.cached_property
    def _overrides(self) -> bool:
        return any(selected.without for selected in self.profile.checks.values())

    def left_out(self, member: Member) -> list[Selected]:
        """The checks of a member's strength that the selection drops."""
        fitting = self._fitting(member)
        return [s for s in fitting if s.check.limits_strength and s.check.id not in self._kept]

    def actions(
        self, loadings: Iterable[Loading], situation: str, live_factor: float = 1.0
    ) -> list[Actions]:
        """The actions of every combination of a situation, each loading by itself."""
        return [a for each in loadings for a in self._rules.listed(each, situation, live_factor)]

    def examine(self, member: Member, loadings: Sequence[Loading]) -> Examination:
        if any(isinstance(each, Diagram) and each.neighbours for each in loadings):
            by_origin = origins_of(loadings).items()
            loadings = Loadings({n: list(map(self._among_tested, each)) for n, each in by_origin})
        return Examination(self.as_tested(member), loadings, self._rules, self.units, self.sources)

    def _among_tested(self, loading: Loading) -> Loading:
        if not isinstance(loading, Diagram):
            return loading
        tested = [
            n._replace(member=n.member and self.as_tested(n.member)) for n in loading.neighbours
        ]
        return attrs.evolve(loading, neighbours=tested)

    @functools.cached_property
    def _derivations(self) -> dict[Material, Derivation]:
        return {}

    def _tested(self, member: Member) -> list[Derivation]:
        tested = [material for material in member.materials if material.tests]
        for material in tested:
            if material not in self._derivations:
                found = derive(material, self.profile, self.units)
                self._derivations.update({material: found, found.tested: found})
        return [self._derivations[material] for material in tested]

    def as_tested(self, member: Member) -> Member:
        """With the strengths that the tests of its materials prove."""
        others = {found.stated: found.tested for found in self._tested(member)}
        try:
            return with_materials(member, others) if others else member
        except Invalid as error:
            self._contradicted[member.id] = f"as tested, its materials do not suit it: {error}."
            return member

    @functools.cached_property
    def _contradicted(self) -> dict[str, str]:
        return {}

    def check(
        self, member: Member, loadings: Sequence[Loading], live_factor: float = 1.0
    ) -> list[Result]:
        """One result for each check that applies, and one for whatever they leave unverified."""
        return self.settled(self.examine(member, loadings), live_factor)

    def settled(self, examination: Examination, live_factor: float) -> list[Result]:
        """The results over all readings, with the waivers."""
        readings = explore(lambda r: self.answers(examination, r, live_factor), _passes_as_assumed)
        by_check = [found for _, found in readings]
        if broken := [found for found in by_check if len(found) == 1 and _is_error(found)]:
            by_check = broken[:1]
        return list(map(self.waived, settle(by_check)))

    def answers(
        self, examination: Examination, reading: Reading, factor: float, *, strength: bool = False
    ) -> ByCheck:
        """The results under one reading; for `strength`, without detailing and serviceability."""
        try:
            return self._answers(examination, reading, factor, strength)
        except Exception as error:  # a plugin's member or loading raised
            message = f"{type(error).__name__}: {error}"
            return {COVERAGE: Answered((), self._gap(examination.member, Status.ERROR, message))}

    @functools.cached_property
    def _checks_for(self) -> dict[Any, list[Selected]]:
        return {}

    def _fitting(self, member: Member) -> list[Selected]:
        variants = [member, *map(member.at, member.region_names)]
        key = type(member), frozenset([variant.traits for variant in variants])
        if key not in self._checks_for:
            checks = self.profile.checks.values()
            self._checks_for[key] = [s for s in checks if any(map(s.check.applies_to, variants))]
        return self._checks_for[key]

    def _answers(
        self, examination: Examination, reading: Reading, factor: float, strength: bool
    ) -> ByCheck:
        member = examination.member
        if defect := next(iter(member.defects()), self._contradicted.get(member.id)):
            return {COVERAGE: Answered((), self._gap(member, Status.OUT_OF_RANGE, defect))}
        if problem := next(filter(None, (found.problem for found in self._tested(member))), None):
            return {COVERAGE: Answered((), self._gap(member, Status.MISSING_DATA, problem))}
        fitting = self._fitting(member)
        kept = [selected for selected in fitting if selected.check.id in self._kept]
        # A selection of detailing rules alone asks nothing about strength. What the profile as
        # a whole cannot verify is still reported, so its checks of strength run unseen.
        asks_no_strength = self.selection.select and not any(s.check.verifies for s in kept)
        unseen = [s for s in fitting if s.check.verifies] if asks_no_strength else []
        if strength:
            kept = [s for s in kept if s.check.verifies or s.check.limits_strength]

        own = reading.part()
        findings = [examination.finding(selected, own, factor) for selected in (*kept, *unseen)]
        loads, found = examination.loads(own, factor), dict[str, Answered]()
        idle = (
            list(idle_overrides(examination, findings)) if self._overrides and factor == 1 else []
        )
        for finding in findings[: len(kept)]:
            result = finding.worst and self.result(examination, finding, finding.worst, idle)
            found[finding.selected.check.id] = Answered(finding.assumed, result)
        gap: Result | None
        if not loads.loadings and any(selected.check.verifies for selected in fitting):
            gap = self._gap(member, Status.MISSING_DATA, "add loads.")
        else:
            doubt = self.doubts.get(member.id) or examination.unknown_situation()
            unchecked = (
                (doubt, None) if doubt else Coverage(examination, loads, findings, own).gap()
            )
            if member.repeated_load and not (unchecked or asks_no_strength or strength):
                minded = minds_repetition(examination, findings)
                unchecked = None if minded else (_NO_FATIGUE, None)
            gap = unchecked and self._gap(member, Status.UNCHECKED, *unchecked)
        return found | {COVERAGE: Answered(own.asked, gap)}

    @functools.cached_property
    def _marks(self) -> dict[Any, Marks]:
        return {}

    def _marked(self, finding: Finding, member: Member, met: tuple[str, ...]) -> Marks:
        read = frozenset(finding.used)
        key = finding.selected.check.id, finding.actions_at_once, read, member.materials, met
        if key not in self._marks:
            self._marks[key] = marks_of(self.profile, finding, member, met)
        return self._marks[key]

    def result(
        self, examination: Examination, finding: Finding, worst: Worst, idle: Sequence[str] = ()
    ) -> Result:
        """`idle` names the overrides that change nothing for the member."""
        outcome, variant, actions, _ = worst
        check, member = finding.selected.check, examination.at(variant)
        met = finding.selected.situations_of(examination.member)
        unverified, overridden, stand_ins, borrowed = self._marked(finding, member, met)
        in_vain = "".join(
            [f" The override of {key} changes nothing here." for key in idle if key in overridden]
        )
        demand = capacity = None
        if outcome.verdict:
            demand, capacity = [
                Quantity(side.value, side.dimension) for side in outcome.verdict[:2]
            ]
        return Result(
            project=self.project,
            member=member.id,
            profile=self.profile.id,
            check=check.id,
            status=outcome.status,
            utilisation=outcome.utilisation,
            demand=demand,
            capacity=capacity,
            actions=actions,
            region=variant.region,
            setting=variant.setting,
            assumed=finding.assumed,
            unverified=unverified,
            overridden=overridden,
            message=" ".join(f"{outcome.message} {finding.caveat}{in_vain} {borrowed}".split()),
            stand_ins=stand_ins,
            caveats=tuple(outcome.calculation.caveats),
            detailing=check.detailing,
        )

    def _gap(
        self, member: Member, status: Status, message: str, actions: Actions | None = None
    ) -> Result:
        return Result(
            project=self.project,
            member=member.id,
            profile=self.profile.id,
            check=COVERAGE,
            status=status,
            actions=actions,
            message=message,
        )

    def waived(self, result: Result) -> Result:
        """An error cannot be waived: nobody knows what the check would have said."""
        waiver = self.waivers.get((result.member, result.check))
        if waiver is None or result.status in (Status.PASS, Status.ERROR):
            return result
        message = f"Waived: {waiver.reason} (without the waiver: {result.status}) {result.message}"
        return attrs.evolve(result, status=Status.WAIVED, message=message.strip())


def _passes_as_assumed(found: ByCheck) -> bool:
    return all(each.status is Status.PASS for each in found.values() if each.assumed)


def _is_error(found: ByCheck) -> bool:
    return found[COVERAGE].status is Status.ERROR
