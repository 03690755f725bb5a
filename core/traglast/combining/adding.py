"""The sum of two loadings that act together."""

import itertools
from collections.abc import Iterator, Mapping
from typing import Any

import attrs
import numpy as np

from traglast.model.factored import UNKNOWN_PART
from traglast.model.loads import FORCES, Actions, Combination, Forces, LoadCase, Loading, Site
from traglast.model.spans.diagram import Diagram
from traglast.model.spans.polynomials import Floats
from traglast.model.spans.setting import Setting, Stretch

_SAME_PLACE = 1e-9


def setting_of(loading: Loading) -> Setting | None:
    return loading.setting if isinstance(loading, Diagram | Sum) else None


def _joined(a: Loading, b: Loading) -> Setting | None:
    first, second = setting_of(a), setting_of(b)
    return first.joined(second) if first and second else first or second


def _regions(a: str, b: str) -> list[str]:
    return list(dict.fromkeys(filter(None, (a, b)))) or [""]


def _merged(a: Loading, b: Loading, origin: str) -> tuple[dict[str, LoadCase], dict[str, str]]:
    """The cases of both, and what each of b's is called there. Only like cases are one."""

    def nature(name: str, case: LoadCase) -> tuple[str, ...]:
        return name.casefold(), case.type_of(name), case.group, case.action, case.use or ""

    cases, names = dict(a.cases), {}
    known = {nature(name, case): name for name, case in cases.items()}
    for name, case in b.cases.items():
        fresh = f"{name} of {origin}" if name in cases else name
        names[name] = known.get(nature(name, case), fresh)
        cases.setdefault(names[name], case.as_case(name))
    return cases, names


def _cubics(diagram: Diagram, shares: list[float]) -> Floats:
    """Between some shares of its length. The forces of a section act all along."""
    if diagram.is_section:
        return np.repeat(diagram.cubics, len(shares) - 1, axis=0)
    return diagram.recut([share * diagram.marks[-1].end for share in shares])


def _common_cuts(a: Diagram, b: Diagram) -> list[float]:
    """As shares of the length; fewer than two if the stretches do not meet."""
    spans = [d.cuts / d.marks[-1].end for d in (a, b) if not d.is_section]
    if not spans:
        return [0.0, 0.0]
    start, end = max(cuts[0] for cuts in spans), min(cuts[-1] for cuts in spans)
    every = np.unique(np.concatenate(spans))
    every = every[(every >= start) & (every <= end)]
    return list(every[np.diff(every, prepend=-1.0) > _SAME_PLACE].tolist())


def _beside(diagram: Diagram, x: Floats) -> Floats:
    """Its forces at places on one side of the member; 0 if its loads stay on the member."""
    shape = len(x), len(diagram.parts), len(FORCES)
    if not (known := [n for n in diagram.neighbours if (n.x.mean() < 0) == (x.mean() < 0)]):
        return np.zeros(shape)
    if alike := [n for n in known if np.array_equal(n.x, x)]:
        return alike[0].effects
    places = np.concatenate([n.x for n in known])
    effects = np.concatenate([n.effects for n in known]).reshape(len(places), -1)
    return np.transpose([np.interp(x, places, each) for each in effects.T]).reshape(shape)


def _around(a: Diagram, b: Diagram) -> dict[str, Any]:
    neighbours = [
        n._replace(effects=np.concatenate([_beside(a, n.x), _beside(b, n.x)], axis=1))
        for n in a.neighbours or b.neighbours
    ]
    if a.back_span is None and b.back_span is None:
        return {"neighbours": neighbours}
    both = [np.zeros((len(d.parts), 2, 2)) if d.back_span is None else d.back_span for d in (a, b)]
    return {"neighbours": neighbours, "back_span": np.concatenate(both)}


def _of_diagrams(a: Diagram, b: Diagram, origin: str) -> Iterator[Diagram]:
    if len(shares := _common_cuts(a, b)) < 2:
        return
    cases, names = _merged(a, b, origin)
    lead = b if a.is_section and not (b.is_section and a.marks[0].name) else a
    marks, cuts = lead.marks, np.array(shares) * lead.marks[-1].end
    if lead.is_section and a.site != b.site:
        marks = [
            lead.marks[0]._replace(
                name=" with ".join(filter(None, (a.marks[0].name, b.marks[0].name)))
            )
        ]
    regions = _regions(a.region, b.region)
    if isinstance(a.site, Site) and isinstance(b.site, Site) and a.site.at != b.site.at:
        regions = list(dict.fromkeys((a.region, b.region)))  # the sum lies between the two rows
    for region in regions:
        yield Diagram(
            load_cases=cases,
            parts=[*a.parts, *((names[case], span) for case, span in b.parts)],
            cuts=cuts,
            cubics=np.concatenate([_cubics(a, shares), _cubics(b, shares)], axis=1),
            stretches=[Stretch(cuts[0], cuts[-1], region)],
            marks=marks,
            setting=_joined(a, b),
            site=lead.site,
            **_around(a, b),
        )


def _both(a: Forces, b: Forces) -> Forces:
    if type(UNKNOWN_PART) in (type(a), type(b)):
        return UNKNOWN_PART
    return Forces(*map(sum, zip(a, b, strict=True)))


@attrs.frozen(eq=False)
class Sum(Loading):
    """With a plugin's loading, of which only the combined actions are known: each with each."""

    a: Loading
    b: Loading
    load_cases: Mapping[str, LoadCase]
    names: Mapping[str, str]
    setting: Setting | None

    @property
    def cases(self) -> Mapping[str, LoadCase]:
        return self.load_cases

    def actions(self, combination: Combination) -> Iterator[Actions]:
        def of(loading: Loading, names: Mapping[str, str]) -> Iterator[Actions]:
            given = combination.factors
            factors = {own: given[name] for own, name in names.items() if name in given}
            dead = frozenset(own for own, name in names.items() if name in combination.permanent)
            return iter(loading.actions(attrs.evolve(combination, factors=factors, permanent=dead)))

        first = of(self.a, {name: name for name in self.a.cases})
        for x, y in itertools.product(first, of(self.b, self.names)):
            for region in _regions(x.region, y.region):
                yield attrs.evolve(
                    max(x, y, key=lambda actions: len(actions.combination)),
                    **{name: getattr(x, name) + getattr(y, name) for name in FORCES},
                    permanent=_both(x.permanent, y.permanent),
                    situation=combination.situation,
                    place=" with ".join(filter(None, (x.place, y.place))),
                    region=region,
                )


def added(a: Loading, b: Loading, origin: str) -> list[Loading]:
    """Diagrams must have one stretch each. `origin` names the source of b."""
    if isinstance(a, Diagram) and isinstance(b, Diagram):
        return list(_of_diagrams(a, b, origin))
    return [Sum(a, b, *_merged(a, b, origin), _joined(a, b))]
