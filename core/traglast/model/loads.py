"""Load cases, their combinations, and the actions that reach a check."""

import abc
import functools
import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Annotated, Any, Literal, NamedTuple, TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

from traglast.errors import Invalid
from traglast.model.case_names import LOAD_TYPES, LoadType, implied_type
from traglast.model.dimensions import FORCE, MOMENT, Dimension, PerWidth, on_width
from traglast.model.facts import Use
from traglast.model.fields import Force, Intensity, Moment, datamodel, replace
from traglast.model.numbers import significant

PERMANENT = "dead", "prestress"
Sources: TypeAlias = Literal["add", "separate"]
MOST_CASES = 200
FORCE_DIMENSIONS = {"N": FORCE, "M": MOMENT, "Mz": MOMENT, "V": FORCE, "Vy": FORCE, "T": MOMENT}
FORCES = tuple(FORCE_DIMENSIONS)
SIGNS = {"N": ("compression", "tension"), "M": ("sagging", "hogging"), "Mz": ("right", "left")}
"""What a positive force means: here, and with the other convention."""
_ROUND_OFF = {FORCE: 1e-4, MOMENT: 0.1}
"""1e-7 kN and kNm: far above the noise of an analysis, and far below any load."""


def without_round_off(value: float, dimension: Dimension) -> float:
    return 0.0 if abs(value) < _ROUND_OFF[dimension] else value


@datamodel
class LoadCase:
    """What a named case is. Cases of one `group` never act together.

    Variable cases of one type lead or accompany together, unless they name their own `action`.
    A live case may state a `use` other than its member's.
    """

    type: LoadType | None = None
    group: str = ""
    action: str = ""
    use: Use | None = None

    def as_case(self, name: str) -> "LoadCase":
        """Without any forces, and with its type stated."""
        return LoadCase(type=self.type_of(name), group=self.group, action=self.action, use=self.use)

    def type_of(self, name: str) -> LoadType:
        """The stated type, or else the one that the name of the case implies."""
        if self.type is not None:
            return self.type
        if (implied := implied_type(name)) is None:
            raise Invalid(f"this case needs a type, one of {', '.join(LOAD_TYPES)}", name)
        return implied


@datamodel
class Load(LoadCase):
    """The unfactored section forces of one case, and its load `q` along a span."""

    N: Annotated[Force, PerWidth] = 0.0
    M: Annotated[Moment, PerWidth] = 0.0
    Mz: Moment = 0.0
    V: Annotated[Force, PerWidth] = 0.0
    Vy: Force = 0.0
    T: Moment = 0.0
    q: Intensity | None = None

    def __attrs_post_init__(self) -> None:
        for value, key in zip(self.forces, FORCES, strict=True):
            if 0 < abs(value) < 1 and not without_round_off(value, FORCE_DIMENSIONS[key]):
                object.__setattr__(self, key, 0.0)

    @property
    def forces(self) -> tuple[float, ...]:
        """N, M, Mz, V, Vy and T."""
        return self.N, self.M, self.Mz, self.V, self.Vy, self.T

    def on_strip(self, width: float | None) -> "Load":
        """With the forces that are stated per metre taken over a strip of this width."""
        if PerWidth not in map(type, self.forces):
            return self
        stated = {key: x for key in FORCES if isinstance(x := getattr(self, key), PerWidth)}
        if width is None:
            raise Invalid("is per metre of width, which only a slab can take", next(iter(stated)))
        return replace(self, **{key: on_width(x, width) for key, x in stated.items()})


def turned(load: Load, forces: Sequence[str]) -> Load:
    """With the other sign on some forces."""
    return replace(load, **{force: 0.0 - getattr(load, force) for force in forces})


class Forces(NamedTuple):
    """Section forces. N is positive in compression; M compresses the top, Mz the side of +y."""

    N: float = 0.0
    M: float = 0.0
    Mz: float = 0.0
    V: float = 0.0


_NO_FORCES = Forces()


class Extremes(NamedTuple):
    """The least and the greatest M that a `section` is checked for, and those of its `member`.

    The latter include the rest of a span that it shares, up to a hinge. `on_span` says that no
    place of the member is left out.
    """

    section: tuple[float, float] = -math.inf, math.inf
    member: tuple[float, float] = 0.0, 0.0
    on_span: bool = True


class Station(NamedTuple):
    """The forces at the distance `x` along a member's span, and the `region` that lies there."""

    x: float
    N: float
    M: float
    V: float
    region: str
    Mz: float = 0.0
    T: float = 0.0


class Around(NamedTuple):
    """What acts beyond a member that is checked `along` a span.

    The stations of the span `before` and `after` it come with their members, where known. In the
    `back_spans` of the `Root` at each end, loads elsewhere add two moments to the root's own: one
    at that end, and one at mid-span as an even load would.
    """

    before: tuple[tuple[Any, Station], ...] = ()
    after: tuple[tuple[Any, Station], ...] = ()
    back_spans: tuple[tuple[float, float], ...] = (0.0, 0.0), (0.0, 0.0)


_NOTHING_AROUND = Around()


@attrs.frozen
class Combination:
    """A factor for each case that is present. `permanent` names the dead cases among them."""

    situation: str
    factors: Mapping[str, float]
    permanent: frozenset[str]
    name: str


@attrs.frozen(kw_only=True)
class Actions:
    """The factored forces that act together at one place; `permanent` is the dead load's part.

    V is the shear that goes with M, Vy the one that goes with Mz, and T the torsion. There are
    `extremes` if the member's forces are known at more than this place. `view`, `along` and
    `around` are for checks that ask for them.
    """

    N: float = 0.0
    M: float = 0.0
    Mz: float = 0.0
    V: float = 0.0
    Vy: float = 0.0
    T: float = 0.0
    permanent: Forces = _NO_FORCES
    situation: str = "service"
    combination: str = ""
    place: str = ""
    region: str = ""
    extremes: Extremes | None = attrs.field(default=None, eq=False)
    view: str = ""
    along: tuple[Station, ...] = ()
    around: Around = _NOTHING_AROUND


class Loading(abc.ABC):
    """Loads on one member from one origin: its own `loads`, a frame, a table of forces."""

    @property
    @abc.abstractmethod
    def cases(self) -> Mapping[str, LoadCase]:
        """The cases by name; the profile combines them."""

    @abc.abstractmethod
    def actions(self, combination: Combination) -> Iterable[Actions]:
        """Every set of actions that could govern under a combination."""

    def live_loads(self) -> Iterable[tuple[str, float, Dimension]]:
        """Name, value and dimension of each live load, for a rating to state what is allowed."""
        return ()


def validate_cases(cases: Mapping[str, LoadCase], key: str = "loads") -> None:
    """Refuse a case without a type, an action that cannot lead, and too many cases."""
    if len(cases) > MOST_CASES:
        raise Invalid(f"at most {MOST_CASES} load cases can act on a member", key)
    for name, case in cases.items():
        try:
            if case.type_of(name) in PERMANENT and case.action:
                raise Invalid("is for variable cases; this one is always there", name, "action")
            if case.use and case.type_of(name) != "live":
                raise Invalid("is for live cases", name, "use")
        except Invalid as error:
            raise Invalid.of(fault.under(key) for fault in error.faults) from None


def combination_name(factors: Mapping[str, float], cases: Mapping[str, LoadCase]) -> str:
    """Such as "1.35 dead + 1.5 live", with the permanent cases first."""
    names = sorted(factors, key=lambda name: cases[name].type_of(name) not in PERMANENT)
    terms = (
        n if factors[n] == 1 else f"{significant(factors[n])} {n}" for n in names if factors[n]
    )
    return " + ".join(terms) or "no load"


class Site(NamedTuple):
    """A place in a table of forces, however it was written: the bar, and where on it."""

    bar: str
    at: float | str


@attrs.frozen(slots=False)
class SectionLoading(Loading):
    """Forces that are known at one section. Those in `open_signs` may have either sign."""

    loads: Mapping[str, Load]
    place: str = ""
    region: str = ""
    site: Site | None = None
    open_signs: tuple[str, ...] = ()
    live: tuple[tuple[str, float, Dimension], ...] = ()

    def live_loads(self) -> Iterable[tuple[str, float, Dimension]]:
        return self.live

    def turned(self, forces: Sequence[str]) -> "SectionLoading":
        return attrs.evolve(self, loads={n: turned(load, forces) for n, load in self.loads.items()})

    @functools.cached_property
    def matrix(self) -> NDArray[np.float64]:
        """A row of forces for each case."""
        return np.array([load.forces for load in self.loads.values()], dtype=float)

    @property
    def where(self) -> Hashable:
        """Equal for sections at the same place."""
        return self.site if self.site and self.site != ("", "") else ""

    @property
    def cases(self) -> Mapping[str, LoadCase]:
        return self.loads

    def actions(self, combination: Combination) -> Iterable[Actions]:
        factors = [combination.factors.get(name, 0.0) for name in self.loads]
        permanent = [name in combination.permanent for name in self.loads]
        return [self.under(factors, permanent, combination.situation, combination.name)]

    def under(
        self, factors: Sequence[float], permanent: Sequence[bool], situation: str, name: str
    ) -> Actions:
        """The actions, given for each load its factor and whether it is permanent."""
        N = M = Mz = V = Vy = T = 0.0
        dead = _NO_FORCES
        for f, always, load in zip(factors, permanent, self.loads.values(), strict=True):
            n, m, mz, v = f * load.N, f * load.M, f * load.Mz, f * load.V
            N, M, Mz, V, Vy = N + n, M + m, Mz + mz, V + v, Vy + f * load.Vy
            T += f * load.T
            if always:
                dead = Forces(dead.N + n, dead.M + m, dead.Mz + mz, dead.V + v)
        return Actions(
            N=N,
            M=M,
            Mz=Mz,
            V=V,
            Vy=Vy,
            T=T,
            permanent=dead,
            situation=situation,
            combination=name,
            place=self.place,
            region=self.region,
        )
