"""How a span is cut into members, and a stub beyond its support, change none of its verdicts."""

import itertools

import pytest

import traglast
from plugins.eurocode.samples import area, beam, layer, links, rectangle
from plugins.eurocode.test_deflection import curvature, integral

PINNED, BARE = "pinned", {"EI": "1e5 kN·m²"}


def row(places, supports, members, *loads, **more):
    """A frame with the nodes A, B, …; each element is named by its start."""
    names = "ABCDEF"[: len(places)]
    elements = [
        {"id": a, "from": a, "to": b} | ({"member": m["id"]} if "id" in m else m)
        for (a, b), m in zip(itertools.pairwise(names), members, strict=True)
    ]
    return {
        "nodes": {name: [f"{x} m", "0 m"] for name, x in zip(names, places, strict=True)},
        "supports": supports,
        "elements": elements,
        "loads": list(loads),
    } | more


def checked(members, *frames):
    """The results by member and check."""
    listed = list({m["id"]: m for m in members if "id" in m}.values())
    project = {"use": "office", "exposure": "XC1", "members": listed, "sources": "add"}
    project["frames"] = [frame | {"id": f"F{i}"} for i, frame in enumerate(frames)]
    return {(r.member, r.check): r for r in traglast.run(project, "eurocode").results}


def in_line(places, supports, members, *loads, **more):
    return checked(members, row(places, supports, members, *loads, **more))


def part(name, **changes):
    return beam(id=name, loads=None, **changes)


def even(q, elements, case="dead"):
    return {"case": case, "element": list(elements), "q": f"{q} kN/m"}


@pytest.mark.parametrize("joint", [1, 4.5])
def test_each_member_answers_for_the_sag_of_the_whole_span(joint):
    members = [part("L"), part("R")]
    found = in_line((0, joint, 9), {"A": PINNED, "C": PINNED}, members, even(20, "AB"))
    expected = integral(lambda x: curvature(10 * x * (9000 - x)) * x, 0, 4500)
    for name in "LR":
        result = found[name, "ec2.deflection"]
        assert (result.status, result.capacity.value) == ("fail", pytest.approx(36))
        assert result.demand.value == pytest.approx(expected, rel=5e-3)


def test_a_neighbour_bends_by_its_own_bars():
    weak = part("E", bars=[layer(2, 20, 500)])
    supports = {"A": PINNED, "D": PINNED}
    found = in_line((0, 2, 5, 7), supports, [weak, part("M"), weak], even(20, "ABC"))

    def work(x, **bars):
        return curvature(10 * x * (7000 - x), **bars) * x

    expected = integral(lambda x: work(x, A_s=628.3), 0, 2000) + integral(work, 2000, 3500)
    assert found["M", "ec2.deflection"].demand.value == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize("root", "AC")
def test_both_halves_of_a_cantilever_drop_as_its_tip(root):
    members = [part(name, bars=[layer(4, 20, 50)]) for name in "LR"]
    found = in_line((0, 2, 4), {root: "fixed"}, members, even(25, "AB"))
    expected = integral(lambda x: curvature(25 * x * x / 2) * x, 0, 4000)
    drops = [found[name, "ec2.deflection"].demand.value for name in "LR"]
    assert drops == pytest.approx([expected] * 2, rel=5e-3)


def test_an_element_without_a_member_leaves_the_sag_unknown():
    members = [part("L"), BARE]
    found = in_line((0, 3, 6), {"A": PINNED, "C": PINNED}, members, even(5, "AB"))
    assert found["L", "ec2.deflection"].status == "out-of-range"


def test_the_chord_of_a_short_outer_member_takes_its_share_of_the_shear():
    """The greatest moment of the span caps the shifted force, and not that of the member."""
    few, many = [layer(2, 20, 500)], [layer(5, 20, 500)]
    outer, middle = (part(n, bars=b, stirrups=links(10, 150)) for n, b in (("E", few), ("M", many)))
    one = middle | {"regions": {"end": {"length": "0.8 m", "bars": few}}}
    supports, load = {"A": PINNED, "D": PINNED}, even(41, "ABC")
    cut = in_line((0, 0.8, 5.2, 6), supports, [outer, middle, outer], load)["E", "ec2.shear"]
    whole = in_line((0, 0.8, 5.2, 6), supports, [one] * 3, load)["M", "ec2.shear"]
    assert cut.status == "fail"
    assert cut.utilisation == pytest.approx(whole.utilisation, rel=1e-3)


def test_a_joint_in_the_span_is_no_support_to_anchor_at():
    left, right = (part(n, stirrups=links(8, 200), anchorage={"length": "250 mm"}) for n in "LR")
    supports, load = {"A": PINNED, "C": PINNED}, even(18, "AB")
    cut, whole = (in_line((0, 3, 6), supports, [left, other], load) for other in (right, left))
    for name in "LR":
        result = cut[name, "ec2.anchorage"]
        assert result.status == "pass"
        assert result.utilisation == pytest.approx(whole["L", "ec2.anchorage"].utilisation)


@pytest.mark.parametrize(("reach", "loaded"), [(0.15, "B"), (0.15, "ABC"), (0.3, "ABC")])
def test_a_stub_beyond_the_support_anchors_no_bar(reach, loaded):
    """Four of the ten bars reach the support, and only they count in ρ_l of (6.2a)."""
    bars = [layer(10, 20, 220), layer(4, 25, 35)]
    slab = {"kind": "slab", "section": rectangle(1000, 250), "bars": bars}
    span = part("S", **slab, anchorage={"length": "600 mm", "count": 4})
    places, supports = (-reach, 0, 3, 3 + reach), {"B": PINNED, "C": PINNED}
    found = in_line(places, supports, [BARE, span, BARE], even(82, loaded))["S", "ec2.shear"]
    V_Rd = 0.12 * (1 + (200 / 220) ** 0.5) * (100 * area(4, 20) / 220e3 * 30) ** (1 / 3) * 220e3
    assert (found.status, found.capacity.value) == ("fail", pytest.approx(V_Rd, rel=1e-3))


def test_the_weight_of_a_stub_asks_for_no_top_chord():
    span, supports = part("S", stirrups=links(8, 200)), {"B": PINNED, "C": PINNED}
    bare = in_line((0, 6), {"A": PINNED, "B": PINNED}, [span], even(10, "A"))
    stubs = in_line((-0.15, 0, 6, 6.15), supports, [BARE, span, BARE], even(10, "ABC"))
    assert stubs["S", "ec2.shear"].utilisation == pytest.approx(bare["S", "ec2.shear"].utilisation)


def test_a_member_behind_stiff_end_zones_is_still_anchored():
    members = [BARE, part("S", anchorage={"length": "120 mm"}), BARE]
    found = in_line((0, 0.15, 5.85, 6), {"A": PINNED, "D": PINNED}, members, even(20, "ABC"))
    assert found["S", "ec2.anchorage"].utilisation == pytest.approx(10 * 20 / 120)


def test_a_member_further_on_takes_no_bars_over_an_element_without_one():
    middle = part("S", anchorage={"length": "120 mm"})
    members, supports = [part("E"), BARE, middle, BARE, part("E")], {"A": PINNED, "F": PINNED}
    found = in_line((0, 0.5, 0.8, 5.2, 5.5, 6), supports, members, even(20, "ABCDE"))
    assert found["S", "ec2.anchorage"].status == "fail"


@pytest.mark.parametrize("places", [(0, 4, 8), (0, 4, 6, 8)])
def test_the_loads_of_two_frames_add_up_on_a_neighbour(places):
    left, right = part("L"), part("R")
    first = row((0, 4, 8), {"A": PINNED, "C": PINNED}, [left, right], even(9, "AB"))
    *starts, last = "ABCD"[: len(places)]
    members = [left, right, right][: len(starts)]
    second = row(places, {"A": PINNED, last: PINNED}, members, even(9, starts))
    expected = integral(lambda x: curvature(9 * x * (8000 - x)) * x, 0, 4000)
    found = checked(members, first, second)["L", "ec2.deflection"]
    assert found.demand.value == pytest.approx(expected, rel=5e-3)


def test_an_end_that_any_frame_bends_is_fixed():
    members = [BARE, part("S", bars=[layer(3, 20, 50), layer(4, 20, 500)]), BARE]
    loads = even(25, "B"), even(35, "AC")
    frames = [row((0, 2, 9, 11), {"B": PINNED, "C": PINNED}, members, load) for load in loads]
    one, other = (checked(members, *each)["S", "ec2.shear"] for each in (frames, frames[::-1]))
    assert one.setting.ends == other.setting.ends == ("fixed", "fixed")
    assert one.utilisation == pytest.approx(other.utilisation)
