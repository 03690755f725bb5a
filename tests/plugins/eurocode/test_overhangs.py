"""The loads elsewhere on a frame turn the root of an overhang too."""

import pytest

import traglast
from plugins.eurocode.samples import STRAND, area, layer, rectangle
from plugins.eurocode.test_deflection import E, N, curvature, integral, overhang
from plugins.eurocode.test_shared_spans import PINNED, even, in_line, part, row

FLEXIBILITY = (curvature(2e6) - curvature(1e6)) / 1e6
TIP = {"case": "dead", "node": "C", "force": "5 kN"}


def drop(*arguments):
    return overhang(*arguments).demand.value


def test_the_weight_of_the_back_span_relieves_it_as_far_as_a_clamp():
    light = overhang((3, 2), "C", TIP, {"case": "dead", "element": "AB", "q": "2 kN/m"})
    assert light.setting.roots[0].back_span == pytest.approx(3000)
    assert light.demand.value < drop((3, 2), "C", TIP)
    heavy = drop((3, 2), "C", TIP, {"case": "dead", "element": "AB", "q": "40 kN/m"})
    clamped = 5e3 * 2000**3 / 3 * FLEXIBILITY + curvature(1e-3) * 2000**2 / 2
    assert heavy == pytest.approx(clamped, rel=5e-3)


@pytest.mark.parametrize(("case", "psi"), [("dead", 1.0), ("live", 0.3)])
def test_an_overhang_at_the_other_end_adds_to_it(case, psi):
    own, far = ({"case": case, "node": node, "force": "4 kN"} for node in "DA")
    added = drop((2, 3, 2), "DA", own, far) - drop((2, 3, 2), "DA", own)
    assert added == pytest.approx(psi * 8e6 * 3000 / 6 * FLEXIBILITY * 2000, rel=5e-3)


@pytest.mark.parametrize("near", [[], [even(1, "C", "roof")]])
def test_a_live_load_elsewhere_keeps_its_own_factor(near):
    """A store has ψ_2 = 0.8, whatever stands on the overhang itself; a roof has 0."""

    def tip(far):
        members = [part(name, bars=[layer(4, 20, 50)]) for name in "FSO"]
        loads = [even(2, "C"), far, *near]
        uses = {load["case"] for load in loads} - {"dead"}
        cases = {use: {"type": "live", "use": use} for use in uses}
        found = in_line((0, 2, 5, 7), {"B": PINNED, "C": PINNED}, members, *loads, cases=cases)
        return found["O", "ec2.deflection"].demand.value

    assert tip(even(5, "A", "storage")) == pytest.approx(tip(even(4, "A")), rel=1e-3)


def test_the_tendons_of_the_back_span_turn_the_root():
    """Its camber of P e l / 2 E I at the support lowers the tip."""

    def tip(depth):
        tendon = {"area": "300 mm²", "prestress": "1250 MPa", "losses": "20 %", "steel": STRAND}
        both = {"section": rectangle(400, 800), "bars": [layer(2, 8, 50), layer(2, 8, 750)]}
        members = [part("S", **both, tendons=[tendon | {"depth": depth}]), part("O", **both)]
        found = in_line((0, 10, 13), {"A": PINNED, "B": PINNED}, members, even(5, "B"))
        return found["O", "ec2.deflection"].demand.value

    angle = 300e3 * 200 * 10000 / (2 * E * (400 * 800**3 / 12 + N * area(4, 8) * 350**2))
    assert tip("600 mm") - tip("400 mm") == pytest.approx(angle * 3000, rel=5e-3)


def test_two_arms_that_balance_do_not_turn_their_column():
    places = {"F": (0, -4), "T": (0, 0), "L": (-3, 0), "R": (3, 0)}
    frame = {
        "id": "F",
        "nodes": {name: [f"{x} m", f"{y} m"] for name, (x, y) in places.items()},
        "supports": {"F": "fixed"},
        "elements": [
            {"id": "C", "from": "F", "to": "T", "EI": "2e4 kN·m²"},
            {"id": "L", "from": "L", "to": "T", "member": "O"},
            {"id": "R", "from": "T", "to": "R", "member": "O"},
        ],
        "loads": [even(30, "LR")],
    }
    project = {"members": [part("O", bars=[layer(4, 20, 50)])], "frames": [frame]}
    (found,) = (r for r in traglast.run(project, "eurocode").results if r.check == "ec2.deflection")
    clamped = integral(lambda x: curvature(15 * x * x) * x, 0, 3000)
    assert found.demand.value == pytest.approx(clamped, rel=5e-3)


def test_the_back_span_brings_its_own_moment():
    members = [part(name, bars=[layer(4, 20, 50)]) for name in "SO"]
    frame = row((0, 3, 5), {"A": PINNED, "B": PINNED}, members, TIP, even(2, "A"), id="F")
    project = {"members": members, "frames": [frame]}
    (diagram,) = traglast.load_project(project).loadings["O"]
    assert diagram.back_span[0, 0] == pytest.approx((0, 2 * 3000**2 / 8))
