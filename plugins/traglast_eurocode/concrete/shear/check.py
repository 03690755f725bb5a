"""The check of shear."""

import math
from collections.abc import Sequence

from traglast import (
    FORCE,
    LENGTH,
    NUMBER,
    Actions,
    Calculation,
    ConcreteMember,
    OutOfRange,
    Symbol,
    Term,
    Verdict,
    Wall,
    check,
    compare_shear,
    datamodel,
    exceeds,
    largest,
    need,
)
from traglast.mechanics import root_between
from traglast_eurocode.concrete.chords import Chord, chord_of, tension_chords
from traglast_eurocode.concrete.materials import concrete_strength
from traglast_eurocode.concrete.proportions import taking_part
from traglast_eurocode.concrete.shear.added_tension import Pull, may_reverse, pull_of
from traglast_eurocode.concrete.shear.ducts import has_unknown_ducts
from traglast_eurocode.concrete.shear.near_ends import curtailed, web_at
from traglast_eurocode.concrete.shear.truss import Truss, truss
from traglast_eurocode.concrete.shear.uncracked import Uncracked, plain_concrete, uncracked_web
from traglast_eurocode.concrete.shear.web import ShearLimits, Web, without_steel
from traglast_eurocode.concrete.supports import (
    NearSupports,
    near_supports,
    redistributed,
    under_point_loads,
)
from traglast_eurocode.sources import EN_1992

_RELIEFS = {
    "near": "Load that is spread within d of a support's face goes straight into it (6.2.1 (8)).",
    "point": "Point loads within 2 d of a support's face count with β (6.2.2 (6), 6.2.3 (8)).",
}


@datamodel
class ShearRules(Uncracked, NearSupports):
    """All that `ec2.shear` reads."""


def _utilisation(calc: Calculation) -> float:
    worst = calc.worst()
    return worst.utilisation if worst else 0.0


def _by_truss(
    V: Symbol, steel: Truss, cot: Symbol, pulls: Sequence[Pull], calc: Calculation
) -> float:
    """Compare at one angle, and return by how much the chord is worse than the web."""
    web = calc.at_most(V, calc.step("V_Rd", steel.resistance(cot, calc), FORCE))
    shift = steel.shift(cot)
    chords = filter(None, [pull.compare(shift, calc) for pull in pulls])
    return max((chord.utilisation for chord in chords), default=0.0) - web.utilisation


def _at_one_angle(
    V: Symbol, steel: Truss, pulls: Sequence[Pull], limits: ShearLimits, calc: Calculation
) -> None:
    """Steeper struts spare the chord, and cost stirrups."""

    def excess(cot: float) -> float:
        trial = calc.trial()
        return min(_by_truss(V, steel, trial.given("cotθ", cot), pulls, trial), 1e9)

    least, cot = limits.strut_cotangent[0], steel.best_angle(limits).value
    if excess(cot) > 0:
        cot = least if excess(least) >= 0 else root_between(excess, least, cot, 1e-9)
    method = "the best for web and chord together"
    inputs = [V, *(pull.strength for pull in pulls)]
    found = calc.solved("cotθ", cot, NUMBER, method, inputs=inputs, residual=0.0)
    _by_truss(V, steel, found, pulls, calc)


def _require_tested(web: Web, utilisation: float, limits: ShearLimits) -> None:
    """Thick members of strong concrete without links have failed below V_Rd,c."""
    if web.d.value > 600:  # spares ordinary members a parameter that they do not rest on
        d, f_ck, share = limits.tested_without_links
        if exceeds(web.d, d) and exceeds(web.f_ck, f_ck) and utilisation > share:
            raise OutOfRange("tests on members this thick and strong fall short of V_Rd,c")


def _pulls(
    member: ConcreteMember,
    chord: Chord,
    actions: Actions,
    web: Web,
    in_shear: float,
    limits: ShearLimits,
    calc: Calculation,
) -> list[Pull]:
    found = [pull_of(member, chord, actions, web, in_shear, limits, calc)]
    if short := curtailed(member, chord, actions, calc):
        found.append(pull_of(member, chord, actions, web, in_shear, limits, calc, short=short))
    if calc.branch(may_reverse(member, actions)):
        other = chord_of(member, -chord.side)
        found.append(pull_of(member, other, actions, web, in_shear, limits, calc, opposite=True))
    return list(filter(None, found))


def _unrelieved(
    member: ConcreteMember,
    chord: Chord,
    actions: Actions,
    f_ck: Symbol,
    limits: ShearRules,
    calc: Calculation,
) -> Verdict:
    """Load that goes straight to a support spares the links, but not the struts or their tie."""
    calc.note("The shear without any relief near the supports must not crush the web.")
    web, own = web_at(member, actions, chord, f_ck, limits, calc), calc.trial()
    V = calc.given("V_Ed", abs(actions.V), FORCE)
    shift: Term = web.d
    if steel := truss(member, chord, web, limits, calc):
        least, most = steel.cotangents(limits)
        cot = own.given("cotθ", min(max(least, 1.0), most), note="the strongest struts")
        V_c = uncracked_web(
            member, actions, web, without_steel(member, web, limits, own), limits, own
        )
        strength = own.step("V_Rd", largest(steel.by_struts(cot, own), V_c), FORCE)
        shift = steel.shift(own.given("cotθ_min", least))
    else:
        strength = own.step("V_Rd,max", web.crushing, FORCE, "eq. 6.5")
    in_shear = own.at_most(V, strength, "the web crushes at the support").utilisation
    for pull in _pulls(member, chord, actions, web, in_shear, limits, calc):
        pull.compare(shift, own)
    calc.adopt(own)
    return need(own.worst(), "V")


def _within_reach(
    member: ConcreteMember, V: float, steel: Truss, limits: ShearRules, calc: Calculation
) -> Truss:
    """Where point loads count with β, only the steel between them and the support resists."""
    if not member.setting or math.isinf(clear := member.setting.shear_spans[V < 0]):
        return steel
    a_v = calc.given("a_v", clear, LENGTH, "from the face to the nearest load")
    direct = steel.steel * limits.direct_links * a_v
    return steel._replace(direct=calc.step("V_Rd,a", direct, FORCE, "eq. 6.19"))


def _with_chord(
    member: ConcreteMember,
    chord: Chord,
    actions: Actions,
    f_ck: Symbol,
    limits: ShearRules,
    calc: Calculation,
) -> Verdict:
    """By the concrete alone or by the truss, whichever is better."""
    web, V = web_at(member, actions, chord, f_ck, limits, calc), abs(actions.V)
    V_Ed, V_c = calc.given("V_Ed", V, FORCE), without_steel(member, web, limits, calc)
    V_c = uncracked_web(member, actions, web, V_c, limits, calc)
    if steel := truss(member, chord, web, limits, calc):
        steel = _within_reach(member, actions.V, steel, limits, calc)
    alone, with_steel = calc.trial(), calc.trial()
    alone.at_most(V_Ed, V_c, "" if steel else "the section needs shear steel")
    if steel:
        cot = with_steel.step("cotθ", steel.best_angle(limits), note="the best, by eq. 6.7N")
        _by_truss(V_Ed, steel, cot, (), with_steel)
    ways = [alone, with_steel] if steel else [alone]
    in_shear = min(map(_utilisation, ways))
    if pulls := _pulls(member, chord, actions, web, in_shear, limits, calc):
        for pull in pulls:
            pull.compare(web.d, alone)
        if steel:
            _at_one_angle(V_Ed, steel, pulls, limits, with_steel := calc.trial())
    better = with_steel if steel and _utilisation(with_steel) < _utilisation(alone) else alone
    calc.adopt(better)
    if calc.branch(better is alone):
        calc.caveats += with_steel.caveats
        _require_tested(web, _utilisation(alone), limits)
    return need(better.worst(), "V")


def _reinforced(
    member: ConcreteMember, actions: Actions, limits: ShearRules, calc: Calculation
) -> Verdict:
    if actions.M < 0:  # bars far out in a flange are no part of the chord
        member = taking_part(member, actions, limits, calc)
    if not (chords := tension_chords(member, actions)):
        if actions.N > 0:
            return plain_concrete(member, actions, limits, calc)
        V, none = calc.given("V_Ed", abs(actions.V), FORCE), calc.given("V_Rd", 0.0, FORCE)
        return calc.at_most(V, none, "there is no tension chord")
    f_ck, verdicts = concrete_strength(member, limits, calc), []
    compare = _unrelieved if actions.view == "plain" else _with_chord
    if has_unknown_ducts(member):
        calc.caveat("Ducts are not deducted from the width of the web.")
    for chord in chords:
        if len(chords) > 1:
            calc.note(f"With the {'bottom' if chord.side > 0 else 'top'} steel as the chord:")
        verdicts.append(compare(member, chord, actions, f_ck, limits, calc))
    if len(verdicts) > 1 and not math.isclose(*(v.utilisation for v in verdicts), rel_tol=1e-6):
        calc.caveat("With next to no moment, the weaker face is taken as the tension chord.")
    if len(chords) > 1 and actions.M:
        calc.widen()
    return max(verdicts, key=lambda verdict: verdict.utilisation)


def _along_z(
    member: ConcreteMember, actions: Actions, limits: ShearRules, calc: Calculation
) -> Verdict:
    """A wall is no weaker with bars than without."""
    if not (isinstance(member, Wall) and member.bars and actions.N > 0) or member.tendons:
        return _reinforced(member, actions, limits, calc)
    ways = [
        (way(member, actions, limits, own := calc.trial()), own)
        for way in (_reinforced, plain_concrete)
    ]
    verdict, better = min(ways, key=lambda found: found[0].utilisation)
    calc.widen()
    calc.branch(better is ways[0][1])
    calc.adopt(better)
    return verdict


@check(
    "ec2.shear",
    source=EN_1992.at("6.2.1 to 6.2.3, 12.6.3"),
    situation="ultimate",
    verifies=("V", "Vy"),
    accepts=("prestressed", "unbonded"),
    convex=("N", "V", "Vy"),
    signs=("M", "Mz"),
    views={"plain": redistributed, "near": near_supports, "point": under_point_loads},
)
def shear_strength(
    member: ConcreteMember, actions: Actions, limits: ShearRules, calc: Calculation
) -> Verdict | None:
    """The concrete alone, or a truss of stirrups and bent-up bars, resists the design shear.

    The tension chord is the steel in that half of the depth which M puts in tension, or else the
    layer nearest to it. Without M it is the one that the member has stretched elsewhere, or else
    the weaker. b_w is the least width between the chords. Shear steel counts only if it is as
    close, along and across, and as steep as 9.2.2 demands, and bent-up bars only as far as stirrups
    carry their share. The hoops of a round section and a spiral count with π/4. Axial force and the
    prestress after losses act on the gross area. After an `overload_moment`, the prestress is not
    relied on. With shear steel that rust has made brittle, cot θ keeps its least value.

    Shear adds tension to the chord (6.2.3 (7)), up to that under the member's greatest moment;
    near a point of zero moment, to both chords.
    Where this exceeds what `ec2.bending` checks the section for, the struts take the angle that is
    best for web and chord together. A lone section's M is taken as the member's greatest, unless
    it is less than 0.75 V h.

    On a span that rests on its supports, downward load that is spread within d of a face does not
    count (6.2.1 (8)). Or else point loads within 2 d count with β, against the concrete alone or
    the shear steel within 0.75 a_v (6.2.2 (6), 6.2.3 (8)). The whole shear must not crush the web.
    Deep beams, `indirect` supports and a span of several members have no such relief. The shear
    follows any `redistribution`.

    A prestressed single span that is uncracked in bending may resist by its principal tension
    (6.4), at its weakest axis, with the prestress that has entered at the first section to check.
    Eq. 6.2 and α_cw count that share too. Only a sagging section of a single span, or a lone one,
    has more: it lies at least M / V from an end, with the greatest V that an end can hold. A bonded
    tendon without a `transmission_length` is pretensioned (8.10.2) if it has the `diameter` of a
    strand; otherwise it has two readings. Ducts of known `diameter` narrow the web (6.2.3 (6)).

    Unbonded tendons are no part of A_sl. Where an `anchorage` states a `count`, only those bars
    are A_sl and the chord: near a pinned end, under hogging at a fixed one or where that ends
    within reach of it, and in a lone section. A simple span keeps its bottom chord while it hogs by
    less than 2 % of its sagging moment, as beside a stub.

    Plain concrete under compression resists on its compressed part (12.6.3), and so may a wall
    with bars. Bond is left to `ec2.anchorage`, and loads are taken to act on top. The joint of web
    and flange is not examined. Tendons are straight.

    Vy is checked likewise on a rectangle, circle or octagon, with two legs of each tie. With V
    at the same time, the two utilisations add as squares. In a wall, Vy is out of range.
    """
    if relief := _RELIEFS.get(actions.view):
        calc.note(f"{relief} The loads are taken to act on top, and the bars as fully anchored.")
    return compare_shear(calc, member, actions, lambda m, a: _along_z(m, a, limits, calc))
