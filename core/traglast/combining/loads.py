"""A member's loads as the checks meet them: a cloud of forces for each section and setting."""

import functools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import attrs

from traglast.combining import candidates
from traglast.combining.adding import setting_of
from traglast.combining.along import Whole, moments_beside, spans_among
from traglast.combining.cloud import AtSection, Block, Cloud, Combined, Listed
from traglast.combining.facts import extreme_uses, facts_of, open_facts
from traglast.model.loads import FORCES, Actions, Extremes, LoadCase, Loading, SectionLoading
from traglast.model.member import Member
from traglast.model.spans.diagram import Diagram
from traglast.model.spans.setting import Setting
from traglast.rules.check import Convexity
from traglast.rules.combinations import UNKNOWN, Choices, Facts, action_of
from traglast.rules.profile import Situation
from traglast.rules.readings import Reading

_Situated: TypeAlias = tuple[str, Facts]


class Variant(NamedTuple):
    """A member as it is in one region of one span."""

    region: str
    setting: Setting | None


class Rules:
    """A profile's situations, with the choices that members with the same cases share."""

    def __init__(self, situations: Mapping[str, Situation], *, exhaustive: bool = False) -> None:
        self.situations, self.exhaustive = situations, exhaustive
        self.uses = extreme_uses(situation.rule for situation in situations.values())
        self._choices: dict[Any, Choices] = {}
        self._open: dict[Any, set[str]] = {}

    def open_facts(self, situation: str, cases: Mapping[str, LoadCase]) -> set[str]:
        if (key := (situation, _natures(cases))) not in self._open:
            self._open[key] = open_facts(self.situations[situation].rule, cases)
        return self._open[key]

    def choices(self, situation: str, cases: Mapping[str, LoadCase], facts: Facts) -> Choices:
        if (key := (situation, facts, _natures(cases))) not in self._choices:
            self._choices[key] = Choices(self.situations[situation].rule, cases, facts)
        return self._choices[key]

    def listed(
        self, loading: Loading, situation: str, live_factor: float, facts: Facts = UNKNOWN
    ) -> list[Actions]:
        """The actions of every combination, as the loading itself forms them."""
        if self.choices(situation, loading.cases, facts).count > candidates.MOST_EXHAUSTIVE:
            raise OverflowError("this loading has too many cases to combine; hand over a Diagram")
        rule = self.situations[situation].rule
        combinations = rule.combine(situation, loading.cases, live_factor, facts)
        return [actions for each in combinations for actions in loading.actions(each)]


def _natures(cases: Mapping[str, LoadCase]) -> tuple[Any, ...]:
    return tuple([(name, c.type, c.group, c.action, c.use) for name, c in cases.items()])


class MemberLoads:
    """The alternative loadings of a member, with the live load scaled by `live_factor`."""

    def __init__(
        self, member: Member, loadings: Sequence[Loading], rules: Rules, live_factor: float
    ) -> None:
        self._member, self.loadings, self._rules = member, loadings, rules
        self._live_factor = live_factor
        self._open: dict[str, set[str]] = {}
        self._whole: dict[tuple[int, _Situated], dict[str, Block]] = {}
        self._clouds: dict[tuple[_Situated, Convexity | None], dict[Variant, Cloud]] = {}
        self._complete: dict[_Situated, dict[Variant, Cloud]] = {}

    @functools.cached_property
    def actions_at_once(self) -> int:
        """The greatest number of variable actions in one loading."""
        named = ({action_of(*item) for item in each.cases.items()} for each in self.loadings)
        return max((len(actions - {""}) for actions in named), default=0)

    @property
    def has_live_load(self) -> bool:
        def felt(loading: Loading) -> bool:
            if isinstance(loading, SectionLoading):
                loading = Diagram.of_section(loading)
            if isinstance(loading, Diagram):
                return bool(loading.cubics[:, [kind == "live" for kind in loading.types]].any())
            return any(
                forces(loading, s, 1.0) != forces(loading, s, 0.0) for s in self._rules.situations
            )

        def forces(loading: Loading, situation: str, factor: float) -> set[tuple[float, ...]]:
            listed = self._rules.listed(loading, situation, factor)
            return {tuple(getattr(actions, name) for name in FORCES) for actions in listed}

        return any(map(felt, self.loadings))

    @functools.cached_property
    def settings(self) -> list[Setting | None]:
        """Those of all loadings."""
        return list(dict.fromkeys(s for each in self.loadings for s in self._settings(each)))

    def _settings(self, loading: Loading) -> list[Setting | None]:
        """Loads that know no span get any that fits the member. All that it states is checked."""
        member, own = self._member, self._member.own_setting
        if setting := setting_of(loading):
            found = [setting, *([own] if own and not own.is_as_long(setting.length) else [])]
        elif len(self.loadings) > 1:
            known = [s for s in self._spans if not member.contradicts(s)]
            found = known or ([own] if own else [])
        else:
            found = [own] if own else []
        stated = getattr(member, "length", None)
        is_met = found and (not stated or any(each.is_as_long(stated) for each in found))
        return [*found] if is_met else [*found, None]

    @functools.cached_property
    def _spans(self) -> list[Setting]:
        return list(dict.fromkeys(filter(None, map(setting_of, self.loadings))))

    @functools.cached_property
    def on_span(self) -> bool:
        """Whether no place of the member is left out."""
        return all(map(setting_of, self.loadings))

    def _situated(self, situation: str, reading: Reading) -> _Situated:
        if situation not in self._open:
            each = (self._rules.open_facts(situation, x.cases) for x in self.loadings)
            self._open[situation] = set[str]().union(*each)
        wanted, uses = self._open[situation], self._rules.uses
        return situation, facts_of(self._member, wanted, uses, reading) if wanted else UNKNOWN

    def choices(self, situation: str, cases: Mapping[str, LoadCase], reading: Reading) -> Choices:
        return self._rules.choices(situation, cases, self._situated(situation, reading)[1])

    def _blocks(
        self, number: int, situated: _Situated, convexity: Convexity | None
    ) -> Mapping[str, Block]:
        """Those of one loading, by region."""
        if (number, situated) in self._whole:
            return self._whole[number, situated]
        loading, factor, (situation, facts) = self.loadings[number], self._live_factor, situated
        choices, blocks = self._rules.choices(situation, loading.cases, facts), dict[str, Block]()
        if isinstance(loading, SectionLoading) and choices.count <= candidates.MOST_LISTED:
            blocks[loading.region], whole = AtSection(loading, choices, situation, factor), True
        elif isinstance(loading, Diagram | SectionLoading):
            diagram = loading if isinstance(loading, Diagram) else Diagram.of_section(loading)
            combiner = candidates.Combiner(diagram, choices, factor)
            whole = self._rules.exhaustive or combiner.count <= candidates.MOST_LISTED
            found = combiner.every() if whole else combiner.outermost(convexity)
            blocks[loading.region] = Combined(diagram, found, situation, factor)
        else:
            by_region, whole = dict[str, list[Actions]](), True
            for actions in self._rules.listed(loading, situation, factor, facts):
                by_region.setdefault(actions.region, []).append(actions)
            blocks = {region: Listed(listed) for region, listed in by_region.items()}
        if whole:
            self._whole[number, situated] = blocks
        return blocks

    def _gathered(
        self, numbers: Iterable[int], situated: _Situated, convexity: Convexity | None
    ) -> dict[Variant, Cloud]:
        blocks: dict[Variant, list[Block]] = {}
        for number in numbers:
            for stretch, block in self._blocks(number, situated, convexity).items():
                for region in self._member.overlaps(stretch):
                    for setting in self._settings(self.loadings[number]):
                        blocks.setdefault(Variant(region, setting), []).append(block)
        return {variant: Cloud(each) for variant, each in blocks.items()}

    def clouds(
        self, situation: str, convexity: Convexity | None, reading: Reading
    ) -> Mapping[Variant, Cloud]:
        """The sets of forces that could govern a check of this convexity."""
        situated = self._situated(situation, reading)
        found = self._complete.get(situated)
        if found is None and self._clouds:
            found = self._clouds.get((situated, self._in_effect(convexity)))
        if found is None:
            found = self._gathered(range(len(self.loadings)), situated, convexity)
            if found and (len(self.loadings) > 1 or self._spans):
                self._tell_extremes(list(found.values()), situated)
            if all(cloud.complete for cloud in found.values()):
                self._complete[situated] = found
            else:
                self._clouds[situated, self._in_effect(convexity)] = found
        return found

    def _tell_extremes(self, clouds: Sequence[Cloud], situated: _Situated) -> None:
        own, (situation, facts) = [cloud.moments for cloud in clouds], situated
        beside = [
            moments_beside(
                each, self._rules.choices(situation, each.cases, facts), self._live_factor
            )
            for each in self.loadings
            if isinstance(each, Diagram) and each.neighbours
        ]
        lows, highs = zip(*own, *beside, strict=True)
        for cloud, moments in zip(clouds, own, strict=True):
            cloud.extremes = Extremes(moments, (min(lows), max(highs)), self.on_span)

    @functools.cached_property
    def _acting(self) -> set[int]:
        """The places in `FORCES` of those that some load causes."""
        found = set[int]()
        for each in self.loadings:
            if isinstance(each, Diagram | SectionLoading):
                diagram = each if isinstance(each, Diagram) else Diagram.of_section(each)
                found |= {
                    force for force in range(len(FORCES)) if diagram.cubics[:, :, force].any()
                }
        return found

    def _in_effect(self, convexity: Convexity | None) -> Convexity | None:
        """All that decides a cloud, so that checks which differ in nothing else share one."""
        if convexity is None:
            return None
        forces, signs = (tuple(f for f in some if f in self._acting) for some in convexity[:2])
        return Convexity(forces if len(forces) > 2 else (), signs, convexity.permanent)

    def whole_spans(
        self, situation: str, convexity: Convexity | None, reading: Reading
    ) -> Iterator[tuple[Variant, Cloud]]:
        """As `clouds`; but a span has a few sets, each with the forces all along it."""
        situated = self._situated(situation, reading)
        pieces = {
            number: each
            for number, each in enumerate(self.loadings)
            if isinstance(each, Diagram) and not each.is_section
        }
        rest = (number for number in range(len(self.loadings)) if number not in pieces)
        yield from self._gathered(rest, situated, convexity).items()
        variants = [
            attrs.evolve(each, stretches=[each.stretches[0]._replace(region=region)])
            if region != each.region
            else each
            for each in pieces.values()
            for region in self._member.overlaps(each.region)
        ]
        for span in spans_among(variants):
            choices = self._rules.choices(situation, span[0].cases, situated[1])
            whole = Whole(span, choices, situation, self._live_factor)
            yield Variant("", span[0].setting), Cloud([whole])
