"""The check of anchorages and laps."""

import functools
import itertools
import math
from collections.abc import Iterator, Sequence

import attrs

from traglast import (
    AREA,
    FORCE,
    LENGTH,
    STRESS,
    Actions,
    Anchorage,
    Beam,
    Calculation,
    Column,
    ConcreteMember,
    Extremes,
    OutOfRange,
    Station,
    Symbol,
    Verdict,
    Wall,
    check,
    exceeds,
    largest,
    smallest,
)
from traglast_eurocode.concrete.chords import chord_of
from traglast_eurocode.concrete.detailing.as_plain import unless_plain
from traglast_eurocode.concrete.detailing.bond import (
    Bonded,
    bars_of,
    bonded_stress,
    hold_least_length,
    reaching,
)
from traglast_eurocode.concrete.detailing.end_force import End, end_force
from traglast_eurocode.concrete.detailing.laps import (
    AnchorageLimits,
    Place,
    in_section,
    lapped,
    where,
)
from traglast_eurocode.concrete.materials import design_yield
from traglast_eurocode.concrete.shared_span import ends_within, joined_stations
from traglast_eurocode.concrete.shear.torsion import Twist, twist_of
from traglast_eurocode.concrete.supports import note_redistribution, redistributed
from traglast_eurocode.sources import EN_1992

_NO_SENSE = 0.01
"""A moment of less than this times V h stretches neither face."""


def _ends(member: ConcreteMember, actions: Actions, stations: Sequence[Station]) -> Iterator[End]:
    """`stations` include those of members that share the span."""
    if not (own := actions.along):
        at = stations[0]
        slight = _NO_SENSE * abs(at.V) * member.outline.depth
        if at.M > slight or (member.bars and chord_of(member, 1.0).in_tension_half):
            yield End(at, 1.0)
        else:
            yield End(at, -1.0 if at.M >= -slight else 0.0)
        return
    setting, within = member.setting, ends_within(actions, member.setting)
    for i, (at, inward) in enumerate(((own[0], 1.0), (own[-1], -1.0))):
        if not (within[i] or (setting and setting.ends[i] == "free")):
            sense = math.copysign(1.0, inward * at.V)
            peak = max(sense * station.M for station in stations)
            bears = bool(setting and setting.bearing[i] and setting.ends[i] == "pinned")
            yield End(at, sense if peak > 0 else 0.0, peak, bears)


def _pressure(beam: Beam, end: End, length: float, calc: Calculation) -> Symbol | None:
    if not (end.bears and end.sense > 0 and beam.support_width) or beam.supports == "indirect":
        return None
    if beam.spalled_bars:
        return None
    width = beam.outline.width_at(beam.outline.top - chord_of(beam, 1.0).depth)
    R, b = calc.given("R_Ed", abs(end.forces.V), FORCE), calc.given("b", width, LENGTH)
    over = largest(calc.given("t", beam.support_width, LENGTH), calc.given("l_b", length, LENGTH))
    return calc.step("p", R / (b * over), STRESS, "pressure of the support")


def _chord_at_support(
    beam: Beam,
    detail: Anchorage,
    end: End,
    twist: Twist | None,
    side: float,
    limits: AnchorageLimits,
    calc: Calculation,
) -> None:
    at, outline, chord = end.forces, beam.outline, chord_of(beam, side)
    twist = twist if chord.in_tension_half else None
    pulled = at.N < 0 and chord.in_tension_half
    bent = side * at.M > _NO_SENSE * abs(at.V) * outline.depth
    if not (bent or pulled or twist or (end.sense == side and at.V)):
        return
    if twist:
        calc.adopt(twist.lines)
    calc.note(f"The {'bottom' if side > 0 else 'top'} bars at the support{where(at)}:")
    if (F_E := end_force(beam, chord, end, twist, limits, calc)).value <= 0:
        return
    if not (bars := bars_of(beam, chord)):
        raise OutOfRange("only tendons lie in the chord, and their anchorage is not covered")
    held, area = reaching(every := Bonded(beam, bars, detail), detail.count)
    A_s = calc.given("A_s", area, AREA, "the bars that are anchored")
    f_yd = design_yield(beam.steel, limits.gamma_s, calc)
    curtailed = exceeds(sum(bar.area for bar in bars), area)
    # Whether a whole chord is strong enough is a matter of ec2.bending and ec2.shear.
    sigma = calc.step("σ_sd", F_E / A_s if curtailed else smallest(F_E / A_s, f_yd), STRESS)
    pressure = _pressure(beam, end, detail.length, calc) if side > 0 else None
    bond = bonded_stress(held, limits, calc, tension=True, pressure=pressure)
    calc.at_most(sigma, bond, "the anchorage is too short")
    if curtailed:
        calc.at_most(sigma, f_yd, "too few bars reach the support")
    hold_least_length(every, limits, calc)


def _section(member: ConcreteMember, region: str) -> ConcreteMember:
    found = member.at(region)
    if (found.anchorage or found.lap) and not found.bars:
        raise OutOfRange("anchorages and laps are covered for bars, and this section has none")
    return found


def _place(
    part: ConcreteMember, at: Station, actions: Actions, limits: AnchorageLimits, calc: Calculation
) -> Place:
    if not at.T:
        return Place(at)
    forces = attrs.evolve(actions, N=at.N, M=at.M, Mz=at.Mz, V=at.V, T=at.T)
    if moments := [each.M for each in actions.along]:
        outermost = min(moments), max(moments)
        forces = attrs.evolve(forces, extremes=Extremes(outermost, outermost))
    return Place(at, twist_of(part, forces, limits, calc))


def _trials(
    member: ConcreteMember, actions: Actions, limits: AnchorageLimits, calc: Calculation
) -> Iterator[Calculation]:
    """One calculation for each support and each place of a lap."""
    lone = Station(math.nan, actions.N, actions.M, actions.V, "", actions.Mz, actions.T)
    own = actions.along or (lone,)
    span = joined_stations(actions, member.setting) or own
    for end in _ends(member, actions, span):
        if detail := (part := _section(member, end.forces.region)).anchorage:
            at, twist = _place(part, end.forces, actions, limits, calc)
            if not isinstance(part, Beam):
                for each in (None, twist) if twist else (None,):
                    in_section(part, detail, Place(at, each), limits, trial := calc.trial())
                    yield trial
                continue
            for side in (1.0, -1.0):
                _chord_at_support(part, detail, end, twist, side, limits, trial := calc.trial())
                yield trial
    for region, stations in itertools.groupby(own, key=lambda at: at.region):
        if lap := (part := _section(member, region)).lap:
            here = [_place(part, at, actions, limits, calc) for at in stations]
            for worst in lapped(part, here, span, limits):
                in_section(part, lap, worst, limits, trial := calc.trial())
                yield trial


def _compare(
    member: ConcreteMember, actions: Actions, limits: AnchorageLimits, calc: Calculation
) -> Verdict | None:
    done = [(w.utilisation, t) for t in _trials(member, actions, limits, calc) if (w := t.worst())]
    if done:
        calc.adopt(max(done, key=lambda each: each[0])[1])
    return calc.worst()


@check(
    "ec2.anchorage",
    source=EN_1992.at("8.4, 8.7, 9.2.1.4"),
    situation="ultimate",
    accepts=("prestressed", "unbonded"),
    needs=("anchorage", "lap"),
    along=True,
    views={"redistributed": redistributed},
)
def bar_anchorage(
    member: ConcreteMember, actions: Actions, limits: AnchorageLimits, calc: Calculation
) -> Verdict | None:
    """Bond holds the force in the bars at a support, and across a lap.

    An `anchorage` is checked at each supported end of a span whose section states it; a lone
    section is taken as such an end, and so is a member's end at a hinge. The force is
    (M + V a_l) / z and any axial tension, with the steepest struts that the web allows, and a_l at
    least z / 2. At a fixed or continuous end, the top bars take M / z. A deep beam anchors its
    whole tie. Where only a `count` of the bars reach the support, the thinnest count, and must not
    yield.

    A `lap` is checked for all bars, in tension and compression, under the worst shifted moment of
    the section or region that states it. Their stress is that at failure, times the utilisation of
    the section; in a compressed column or wall it is f_yd times that utilisation, for an anchorage
    too. Ribbed bars from 20 mm need the links of 8.7.4, in proportion to their stress.

    Where torsion needs the truss of `ec2.torsion`, the force of eq. 6.28 is added, with the
    steepest struts that the stirrups allow: to the section at a lap, and half to each chord at a
    support. With brittle shear steel, cot θ keeps its least value. Under a `redistribution`, the
    worse of the elastic and the redistributed forces counts. A column or wall whose bars fall short
    still passes if it carries its load as plain concrete; the utilisation is then that of 12.6.5.2.

    Ribbed bars follow eq. 8.2. Cover and hooks bring a gain in a slab, or if all bars state their
    `edge` or `y`; the pressure of a pinned support does with a `support_width`; links never do.
    EN 1992-1-1:2004 does not cover plain bars. They have f_bd = f_ctd and 0.7 for a hook, as in
    NBR 6118; the hook counts whatever its cover, and poor conditions halve the bond. Unless `bond`
    is stated, it is poor for bars high in a beam (Figure 8.2). With spalled cover, straight plain
    bars have no bond and others half, which is a stand-in. The least lengths always hold.

    Not examined are bars that end within a span, the anchorage of links and tendons, the diameter
    of bends, bundles, and the distances between laps.
    """
    note_redistribution(actions, calc)
    compare = functools.partial(_compare, member, actions, limits)
    if isinstance(member, Column | Wall) and not twist_of(member, actions, limits, calc):
        return unless_plain(member, actions, compare, limits, calc)
    return compare(calc)
