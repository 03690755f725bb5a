"""The sag of a span under the quasi-permanent load."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated

from traglast import (
    CURVATURE,
    MOMENT,
    NOT_NEGATIVE,
    SPAN,
    STRAIN,
    STRESS,
    Actions,
    Axis,
    Beam,
    Calculation,
    Chart,
    Dimension,
    Factor,
    OutOfRange,
    Series,
    Setting,
    Station,
    Symbol,
    Verdict,
    check,
    datamodel,
    exceeds,
    largest,
    smallest,
)
from traglast_eurocode.concrete.materials import concrete_strength, secant_modulus, tensile_strength
from traglast_eurocode.concrete.proportions import taking_part
from traglast_eurocode.concrete.service.curvature import Bending, LongTerm
from traglast_eurocode.concrete.service.deflected_line import Line, Span, is_cantilever
from traglast_eurocode.concrete.service.elastic import ServiceLimits, known_prestress
from traglast_eurocode.concrete.service.root_rotation import root_rotation
from traglast_eurocode.concrete.service.span_depth import SpanDepth, compare_span_depth
from traglast_eurocode.concrete.shared_span import Part, is_reinforced, parts_of, stations_of
from traglast_eurocode.sources import EN_1992

SAG = Dimension("length", "mm", "mm", "mm", "in")
_USUAL_RATIO = 250.0
"""The span over the sag that the limits of 7.4.2 are meant to keep."""
_STEEP = 0.2
"""An upright member takes no more load across its axis than this times that along it."""
_UNSETTLED = 1e-2


@datamodel
class DeflectionLimits(ServiceLimits, SpanDepth):
    deflection_ratio: Factor = _USUAL_RATIO
    """The span over the greatest sag."""
    deflection_duration_factor: Factor = 0.5
    """β of (7.19), for the duration of the load."""
    shrinkage_strain: Annotated[float, STRAIN, NOT_NEGATIVE] = 0.0005
    """ε_cs, the final free shrinkage."""


def _is_strut(along: Sequence[Station], depth: float, upright: bool) -> bool:
    """Whether a member is mainly compressed, or stands upright without a load across it."""
    N, V = [station.N for station in along], [station.V for station in along]
    if max(abs(station.M) for station in along) <= max(min(N), 0.0) * depth / 2:
        return True
    across = max(V) - min(V) - 1e-6 * max(map(abs, N + V))
    return upright and across <= _STEEP * (max(N) - min(N))


def _section(member: Beam, limits: DeflectionLimits, calc: Calculation) -> tuple[Bending, Symbol]:
    """A region after creep, and its f_ck. By 5.3.2.1 (4), the flange is that of mid-span."""
    member = taking_part(member, Actions(), limits, calc)
    f_ck = concrete_strength(member, limits, calc)
    E_cm = secant_modulus(member.concrete, f_ck, calc)
    phi = calc.given("φ", limits.creep_coefficient, note="creep")
    long_term = LongTerm(
        calc.step("E_c,eff", E_cm / (1 + phi), STRESS, "eq. 7.20").value,
        tensile_strength(f_ck, calc).value,
        calc.given("β", limits.deflection_duration_factor).value,
        calc.given("ε_cs", limits.shrinkage_strain, STRAIN).value if member.bars else 0.0,
    )
    if member.tendons:
        known_prestress(member, calc)
    moduli = [limits.modulus_of(member.steel) if member.bars else 0.0]
    moduli += [limits.tendon_modulus_of(tendon.steel) for tendon in member.tendons]
    return Bending(member, long_term, moduli), f_ck


def _sections(
    parts: Mapping[str, Part], limits: DeflectionLimits, calc: Calculation
) -> tuple[dict[str, Bending], Symbol]:
    """By name, and the least f_ck."""
    sections, strengths = {}, []
    for name, (owner, region) in parts.items():
        if len(parts) > 1:
            calc.note(f"In {name}:")
        sections[name], f_ck = _section(owner.at(region), limits, calc)
        strengths.append(f_ck)
    return sections, min(strengths, key=lambda each: each.value)


def _record(span: Span, line: Line, calc: Calculation) -> list[Symbol]:
    """The station that is bent most, the way that the span deflects."""
    found = line.curvatures
    at = int((abs(found.mean) if is_cantilever(span.ends) else found.mean).argmax())
    calc.given("x", float(span.x[at]), SPAN, "where the curvature is greatest")
    M = calc.given("M", float(line.M[at]), MOMENT)
    calc.given("σ_ct", float(found.tension[at]), STRESS, "in the uncracked section")
    zeta = calc.given("ζ", float(found.zeta[at]), note="eq. 7.19: 1 − β (f_ctm / σ_ct)², or 0")
    calc.given("κ_I", float(found.whole[at]), CURVATURE, "uncracked, with shrinkage by eq. 7.21")
    if zeta.value:
        calc.given("κ_II", float(found.cracked[at]), CURVATURE, "cracked, likewise")
    return [M, zeta, calc.given("κ", float(found.mean[at]), CURVATURE, "eq. 7.18")]


def _sag(span: Span, lines: Sequence[Line], calc: Calculation) -> Symbol:
    if lines[-1].residual > _UNSETTLED:
        raise OutOfRange("the moments at the ends of the cracked span were not found")
    found = [(float(line.w.max()), line) for line in lines]
    if not any(section.member.tendons for section, _ in span.parts):
        found.append((float(-lines[-1].w.min()), lines[-1]))
    sag, line = max(found, key=lambda each: each[0])
    if line is not lines[0]:
        calc.note("Cracks and shrinkage change the moments at the fixed ends.")
    calc.figure(
        lambda: Chart(
            title="Deflected line",
            x=Axis("x", SPAN),
            y=Axis("deflection, upward", SAG),
            series=[Series("", span.x.tolist(), (-line.w).tolist())],
        )
    )
    inputs, method = _record(span, line, calc), "integration of the curvatures"
    return calc.solved("w", max(0.0, sag), SAG, method, inputs=inputs, residual=line.residual)


def _turned(span: Span, line: Line, w: Symbol, theta: Symbol, calc: Calculation) -> Symbol:
    """The greatest movement of an overhang whose root turns."""
    x = span.x if span.ends[0] == "fixed" else span.x[-1] - span.x
    sense = math.copysign(1.0, theta.value)
    at = int((sense * (line.w + theta.value * x)).argmax())
    own = calc.given("w_t", sense * float(line.w[at]), SAG, "from the tangent at the root")
    arm = calc.given("x_t", float(x[at]), SPAN, "from the root")
    return calc.step("w_r", largest(own + abs(theta) * arm, w), SAG, "with the root's rotation")


def _kinked(span: Span, setting: Setting, rotation: Callable[[int], Symbol | None]) -> list[Line]:
    held = [end for end in (0, 1) if setting.ends[end] == "fixed"]
    if "free" in setting.ends or len(setting.hinges) > len(held):
        raise OutOfRange("the sag needs a fixed end for each hinge in the span")
    angles = {end: 0.0 if (theta := rotation(end)) is None else theta.value for end in held}
    return [span.kinked(setting.hinges, angles)]


def _excused(
    span: Span,
    sags: tuple[Symbol, Symbol, Symbol],
    l: Symbol,
    ratio: Symbol,
    f_ck: Symbol,
    limits: DeflectionLimits,
    calc: Calculation,
) -> Symbol:
    """The sag that counts by 7.4.2. `sags` are that by bending alone, the whole, and the limit."""
    (bent, w, most), trial = sags, calc.trial()
    share = trial.step("k_w", smallest(_USUAL_RATIO / ratio, 1), note="for a stricter limit")
    if w is not bent:
        share = trial.step("k_r", share * bent / w, note="7.4.2 presumes a root that is held")
    compare_span_depth(span, l, share, f_ck, limits, trial)
    if not ((slenderness := trial.worst()) and slenderness.passed):
        return w
    calc.adopt(trial)
    calc.caveat(
        f"The calculated sag is {calc.show(w.value, SAG)}, but the ratio of span to depth "
        "is within 7.4.2, so the limit counts as met."
    )
    return calc.step("w_Ed", smallest(w, most), SAG, "7.4.2 (2)")


@check(
    "ec2.deflection",
    source=EN_1992.at("7.4.1 to 7.4.3"),
    situation="quasi-permanent",
    accepts=("prestressed", "unbonded"),
    serviceability=True,
    along=True,
    needs="setting",
)
def span_deflection(
    member: Beam, actions: Actions, limits: DeflectionLimits, calc: Calculation
) -> Verdict | None:
    """Under the quasi-permanent load, a span sags by no more than l / 250.

    The curvature at each station lies between those of the uncracked and the cracked section, with
    creep, shrinkage, the axial force, the final prestress and the effective flange of mid-span. As
    an existing member may have met greater loads, (7.19) holds wherever it gives ζ > 0. The sag
    counts from the line of the supports. At fixed ends, it is the greater of those with the moments
    as analysed, and with the moments that let the cracked span turn there as an elastic one does.
    A rise counts as a sag, unless the member is prestressed. Members that share a span each answer
    for the sag of the whole, which is out of range unless all are reinforced beams.

    A cantilever may drop by 2 l / 250. On a frame, the rotation of its root adds to the drop, but
    never lessens it. The rest of the frame then counts as a back span of the same elastic
    stiffness, which creeps and cracks as the section at the root does. The loads and tendons
    elsewhere turn it too. On its own `span`, a cantilever is clamped. A span with hinges kinks
    there, and its fixed ends turn as such roots do; it needs one for each hinge.

    A reinforced span without hinges that sags more still passes within the ratio of span to depth
    of 7.4.2, without its compression bars. Its sag then counts as the limit, so the utilisation
    is 1. Where a root turns, that ratio falls to the share of the drop that the overhang's own
    bending causes.

    A lone section, a plain member, one that stands upright in a frame without a load across it, and
    one whose compression stays within h / 2 of its centroid get no result. With `overload_moment`
    it is out of range. Camber, Mz, shear strains, second-order moments, the movement of supports,
    and the limit of 7.4.1 (5) for partitions are left out.
    """
    if not (actions.along and (setting := member.setting)):
        return None
    if _is_strut(stations_of(actions), member.outline.depth, setting.upright):
        return None
    if not any(is_reinforced(member.at(name)) for name in {at.region for at in actions.along}):
        return None
    along, parts = parts_of(member, actions, setting)
    sections, f_ck = _sections(parts, limits, calc)

    def rotation(end: int) -> Symbol | None:
        at = along[-end]
        return root_rotation(parts[at.region], end, at.M, actions, sections[at.region], calc)

    span, free = Span(along, setting.ends, sections), is_cantilever(setting.ends)
    lines = _kinked(span, setting, rotation) if setting.hinges else span.lines()
    w = bent = _sag(span, lines, calc)
    l = calc.given("l", setting.length, SPAN)
    if free and (theta := rotation(setting.ends.index("fixed"))) is not None:
        w = _turned(span, lines[0], w, theta, calc)
    if free and not (any(setting.roots) or member.own_setting):
        calc.caveat("The rotation of the cantilever's root is left out.")
    elif not free and tuple(setting.bearing) != setting.reached:
        calc.caveat("The sag counts from the ends of the span, whose own movement is left out.")
    ratio = calc.given("n_w", limits.deflection_ratio, note="span over sag")
    most = calc.step("w_max", (2 * l if free else l) / ratio, SAG, "7.4.1 (4)")
    if exceeds(w, most) and not setting.hinges:
        w = _excused(span, (bent, w, most), l, ratio, f_ck, limits, calc)
    return calc.at_most(w, most, "sag under the quasi-permanent load")
