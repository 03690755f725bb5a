"""What a web lacks near an end: prestress that has not entered, and bars that stop short."""

import math
from typing import NamedTuple

from traglast import (
    AREA,
    FORCE,
    LENGTH,
    MOMENT,
    STRESS,
    Actions,
    Beam,
    Calculation,
    ConcreteMember,
    Symbol,
    exceeds,
    largest,
    smallest,
)
from traglast_eurocode.concrete.chords import Chord
from traglast_eurocode.concrete.detailing.bond import Bonded, bars_of, reaching
from traglast_eurocode.concrete.shear.transmission import transmission
from traglast_eurocode.concrete.shear.truss import truss
from traglast_eurocode.concrete.shear.uncracked import axes_of
from traglast_eurocode.concrete.shear.web import ShearLimits, Web, web_of, without_steel
from traglast_eurocode.concrete.tensile import design_tensile_strength

_BOND_LENGTH = 40.0
"""A usual l_bd over the diameter. It only says how far "near" goes: the end itself always is."""


class Curtailed(NamedTuple):
    """The areas of a chord's bars that reach the end and that do not, and the M on the chord."""

    kept: float
    lost: float
    M: float


def curtailed(
    member: ConcreteMember, chord: Chord, actions: Actions, calc: Calculation
) -> Curtailed | None:
    """None if all bars count here. A lone section is taken as an end, as in `ec2.anchorage`."""
    detail = member.anchorage
    if not (detail and detail.count and isinstance(member, Beam)):
        return None
    every = Bonded(member, bars_of(member, chord), detail)
    area, kept = sum(bar.area for bar in every.bars), reaching(every, detail.count)[1]
    if not exceeds(area, kept):
        return None
    calc.widen()
    M, setting = max(chord.side * actions.M, 0.0), member.setting
    if not (setting and actions.extremes and actions.extremes.on_span):
        return Curtailed(kept, area - kept, M)
    falls = chord.side * actions.V < 0
    if chord.side < 0 and setting.ends[not falls] == "fixed":
        return Curtailed(kept, area - kept, M)
    reach = chord.depth + _BOND_LENGTH * every.thickest  # Figure 6.3
    # Before a fixed end is reached, the moment may fall to the least that the member has.
    least = min(chord.side * actions.extremes.member[chord.side < 0], 0.0)
    drop = {"pinned": M, "fixed": M - least, "free": math.inf}[setting.ends[falls]]
    if calc.branch(reach * abs(actions.V) >= drop):
        return Curtailed(kept, area - kept, 0.0)
    return None


def _greatest_shear(
    member: ConcreteMember,
    chord: Chord,
    web: Web,
    tension: float,
    limits: ShearLimits,
    calc: Calculation,
) -> float:
    """No end of this section holds more; `tension` is the shear stress of eq. 6.4 there."""
    centroid = axes_of(member.outline)[0]
    found = [
        without_steel(member, web, limits, calc).value,
        centroid.lever * centroid.width * tension,
    ]
    if steel := truss(member, chord, web, limits, calc):
        found.append(steel.resistance(calc.step("cotθ", steel.best_angle(limits)), calc).value)
    return max(found)


def _entered(
    member: ConcreteMember,
    actions: Actions,
    chord: Chord,
    web: Web,
    limits: ShearLimits,
    calc: Calculation,
) -> Web:
    trial, outline = calc.trial(), member.outline
    f = design_tensile_strength(member.concrete, web.f_ck, limits, trial)
    l_pt, share = transmission(member, f, limits, trial)
    if share.value >= 1:
        return web
    P = trial.given("P_d", limits.gamma_p * member.prestress.N, FORCE, "prestress")
    N, A = trial.given("N_Ed", actions.N, FORCE), trial.given("A_c", outline.area, AREA)
    simple = not member.setting or member.setting.ends == ("pinned", "pinned")
    if simple and isinstance(member, Beam) and actions.M > 0 and actions.view != "point":
        calc.widen()
        sigma = (actions.N + share.value * P.value) / outline.area
        tension = math.sqrt(max(f.value**2 + sigma * f.value, 0.0))
        most = _greatest_shear(member, chord, web, tension, limits, calc.trial())
        bending = actions.M - abs(actions.N) * outline.depth / 2
        if calc.branch(bending > share.value * l_pt.value * most > 0):
            M = trial.given("M_V", bending, MOMENT, "M_Ed, less what an eccentric N can cause")
            V = trial.given("V_end", most, FORCE, "the most that an end holds")
            x = trial.step("x_min", M / V, LENGTH, "the least distance from an end")
            share = trial.step("α_x", smallest(largest(x / l_pt, share), 1))
            if share.value >= 1:
                return web
    calc.adopt(trial)
    note = "with the prestress that has entered"
    return web._replace(sigma_cp=calc.step("σ_cp,l", (N + share * P) / A, STRESS, note))


def web_at(
    member: ConcreteMember,
    actions: Actions,
    chord: Chord,
    f_ck: Symbol,
    limits: ShearLimits,
    calc: Calculation,
) -> Web:
    """The web at the place of some forces."""
    web = web_of(member, actions.N, chord, f_ck, limits, calc)
    if member.tendons and member.overload_moment is None:
        web = _entered(member, actions, chord, web, limits, calc)
    if short := curtailed(member, chord, actions, calc):
        area = max(web.A_sl.value - short.lost, min(web.A_sl.value, short.kept))
        web = web._replace(A_sl=calc.given("A_sl,b", area, AREA, "what reaches the support"))
    return web
