"""Never a silent pass: what acts on a member, set against what its checks verified."""

from collections.abc import Iterator, Sequence

from traglast.combining.cloud import Cloud, Rows, Signs, signs_of
from traglast.combining.loads import MemberLoads, Variant
from traglast.model.loads import FORCES, Actions
from traglast.model.member import CENTRIC
from traglast.model.spans.diagram import Diagram
from traglast.rules.check import Convexity
from traglast.rules.readings import Reading
from traglast.running.examination import Examination
from traglast.running.finding import Finding

_EXPLAINED = {
    "column-tension": "tension (the bars of a column are lapped for compression; "
    "if they are anchored for tension, describe the member as a beam)",
}


def _telling(cloud: Cloud, signs: Signs, rows: Rows) -> set[int]:
    """One row; or beside an axial force, that in which each moment is furthest from round-off."""
    moments = [FORCES.index(name) for name in ("M", "Mz") if signs[0] and signs[FORCES.index(name)]]
    if not moments:
        return {int(rows[-1])}
    sizes = abs(cloud.forces[rows])
    return {int(rows[(sizes[:, M] - CENTRIC * sizes[:, 0]).argmax()]) for M in moments}


class Coverage:
    """Tries one set of forces for each pattern of signs, and each that a check has skipped."""

    def __init__(
        self,
        examination: Examination,
        loads: MemberLoads,
        findings: Sequence[Finding],
        reading: Reading,
    ) -> None:
        self._examination, self._loads, self._reading = examination, loads, reading
        self._verifying = [finding for finding in findings if finding.selected.check.verifies]
        self._situations: dict[str, Convexity | None] = {}
        ranks: dict[str, tuple[bool, int]] = {}
        for selected in (finding.selected for finding in findings):
            # The cloud with the most patterns of signs, of those that a check has formed anyway.
            check, member = selected.check, examination.member
            formed = not (check.along or examination.lacks(selected, loads))
            rank = formed, len(check.convexity.signs if check.convexity else FORCES)
            for name in selected.situations if check.verifies else selected.situations_of(member):
                if rank >= ranks.get(name, rank):
                    self._situations[name], ranks[name] = check.convexity, rank

    def _samples(self, situation: str, seen: set[Signs]) -> Iterator[tuple[Variant, Actions]]:
        """A situation in which nothing is verified matters only for signs that are new."""
        idle = not any(situation in finding.selected.situations for finding in self._verifying)
        for variant, cloud in self._loads.clouds(
            situation, self._situations[situation], self._reading
        ).items():
            for signs, rows in cloud.by_signs.items():
                if not (idle and signs in seen):
                    yield from (
                        (variant, cloud.actions(row)) for row in _telling(cloud, signs, rows)
                    )
                seen.add(signs)
        for finding in self._verifying:
            yield from (each for each in finding.skipped if each[1].situation == situation)

    def _unverified(
        self, situation: str, variant: Variant, actions: Actions, names: set[str]
    ) -> set[str]:
        for finding in self._verifying:
            verifies = finding.selected.check.verifies
            if situation in finding.selected.situations and names & verifies:
                signs = signs_of([getattr(actions, FORCES[i]) for i in finding.columns])
                applied = finding.applied.get((variant, situation, signs))
                if applied is None:
                    applied = bool(self._examination.call(finding, variant, self._reading)(actions))
                names = names - verifies if applied else names
        return names

    def gap(self) -> tuple[str, Actions | None] | None:
        """What is left unverified, in words, and under which actions.

        One design situation in which an action is always verified is enough for that action.
        """
        member, covered, open_at = self._examination.member, set[str](), dict[str, Actions]()
        seen = set[Signs]()
        for situation in self._situations:
            present, missed = set[str](), set[str]()
            for variant, actions in self._samples(situation, seen):
                present |= (demands := member.demands(actions))
                for name in self._unverified(situation, variant, actions, demands):
                    missed.add(name)
                    open_at.setdefault(name, actions)
            covered |= present - missed
        if names := sorted(open_at.keys() - covered):
            listed = " and ".join(_EXPLAINED.get(name, name) for name in names)
            return f"no selected check verifies {listed}.", open_at[names[0]]
        if not any(finding.worst for finding in self._verifying):
            return "no selected check verifies the strength of this member.", None
        idle = self._idle() if member.region_names else ""
        return (f"no load reaches {idle}.", None) if idle else None

    def _idle(self) -> str:
        """On a span that its regions fill, the main section lies nowhere and needs no load."""
        member, loads = self._examination.member, self._loads
        variants = (
            v
            for name, shape in self._situations.items()
            for v in loads.clouds(name, shape, self._reading)
        )
        loaded = {n for v in variants for n in next(iter(member.overlaps(v.region).values()))}
        if idle := [name for name in member.region_names if name not in loaded]:
            return f"the region {', '.join(idle)}"
        on_span = any(isinstance(each, Diagram) and not each.is_section for each in loads.loadings)
        return "" if "" in loaded or on_span else "the main section"
