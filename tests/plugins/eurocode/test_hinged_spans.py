"""Arms and the spans that hang between them, against virtual work."""

import pytest

from plugins.eurocode.samples import layer, links
from plugins.eurocode.test_deflection import curvature, integral
from plugins.eurocode.test_shared_spans import PINNED, checked, even, in_line, part, row

ARM = part("K", bars=[layer(4, 20, 50)])
BOTH = part("K", bars=[layer(4, 20, 50), layer(4, 20, 500)], stirrups=links(10, 150))


def tip(length, q, force=0.0):
    return integral(lambda x: curvature(force * x + q * x * x / 2) * x, 0, length)


@pytest.mark.parametrize(("arm", "hung", "q", "status"), [(2, 8, 17, "pass"), (4, 2, 22, "fail")])
def test_a_suspended_span_sags_on_top_of_its_arms(arm, hung, q, status):
    places, supports = (0, arm, arm + hung, 2 * arm + hung), {"A": "fixed", "D": "fixed"}
    found = in_line(places, supports, [ARM, part("S"), ARM], even(q, "ABC"), hinges=["B", "C"])
    own = integral(lambda x: curvature(q / 2 * x * (1e3 * hung - x)) * x, 0, 500 * hung)
    result = found["S", "ec2.deflection"]
    assert result.demand.value == pytest.approx(own + tip(1e3 * arm, q, 500 * q * hung), rel=5e-3)
    assert result.status == status


def test_two_arms_meet_at_one_hinge():
    found = in_line(
        (0, 5, 10), {"A": "fixed", "C": "fixed"}, [ARM] * 2, even(20, "AB"), hinges=["B"]
    )
    assert found["K", "ec2.deflection"].demand.value == pytest.approx(tip(5000, 20), rel=5e-3)


@pytest.mark.parametrize("way", [1, -1])
def test_an_arm_turns_on_its_back_span_as_an_overhang(way):
    places, members = (0, 6, 9, 12) if way > 0 else (0, 3, 6, 12), [BOTH, BOTH, part("S")][::way]
    hinge, pier = "CB"[::way]
    supports = dict.fromkeys(("A", pier, "D"), PINNED)
    hinged = in_line(places, supports, members, even(22, "ABC"), hinges=[hinge])
    loads = even(22, "AB"), {"case": "dead", "node": "C", "force": "33 kN"}
    alone = in_line((0, 6, 9), {"A": PINNED, "B": PINNED}, [BOTH] * 2, *loads)
    drop = alone["K", "ec2.deflection"].demand.value
    assert drop > tip(3000, 22, 33e3)
    assert hinged["S", "ec2.deflection"].demand.value == pytest.approx(drop, rel=5e-3)


def test_a_suspended_beam_is_anchored_at_its_hinges_and_needs_no_top_bars():
    hung = part("S", stirrups=links(10, 150), anchorage={"length": "120 mm"})
    members, supports = [BOTH, BOTH, hung, BOTH, BOTH], dict.fromkeys("ABEF", PINNED)
    found = in_line((0, 8, 10, 16, 18, 26), supports, members, even(24, "ABCDE"), hinges=["C", "D"])
    assert found["S", "ec2.anchorage"].utilisation == pytest.approx(10 * 20 / 120)
    assert found["S", "ec2.shear"].status == "pass"


def test_the_crown_of_a_three_hinged_portal_drops_as_its_corners_turn():
    """Each post bends as a back span of its height would. The thrust helps a little."""
    places = {"A": (0, 0), "B": (0, 4), "C": (4, 4), "D": (8, 4), "E": (8, 0)}
    frame = row(range(5), dict.fromkeys("AE", PINNED), [BOTH] * 4, even(20, "BC"), hinges=["C"])
    frame["nodes"] = {name: [f"{x} m", f"{y} m"] for name, (x, y) in places.items()}
    crown = checked([BOTH], frame)["K", "ec2.deflection"].demand.value
    beside = in_line((0, 4, 8), dict.fromkeys("AB", PINNED), [BOTH] * 2, even(20, "B"))
    assert 0.95 < crown / beside["K", "ec2.deflection"].demand.value < 1
