"""How a span is cut into members, and a stub beyond its support, change none of its verdicts."""

import itertools

import pytest

import traglast
from plugins.eurocode.samples import beam, layer, links, rectangle
from plugins.eurocode.test_deflection import curvature, integral

PINNED = "pinned"


def in_line(places, supports, members, *loads, **more):
    """The results by member and check. The nodes are A, B, …, and so is each element's start."""
    names = "ABCDE"[: len(places)]
    elements = [
        {"id": a, "from": a, "to": b} | ({"member": m["id"]} if "id" in m else m)
        for (a, b), m in zip(itertools.pairwise(names), members, strict=True)
    ]
    frame = {
        "id": "F",
        "nodes": {name: [f"{x} m", "0 m"] for name, x in zip(names, places, strict=True)},
        "supports": supports,
        "elements": elements,
        "loads": list(loads),
    } | more
    listed = list({m["id"]: m for m in members if "id" in m}.values())
    project = {"use": "office", "exposure": "XC1", "members": listed, "frames": [frame]}
    return {(r.member, r.check): r for r in traglast.run(project, "eurocode").results}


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
    members = [part("L"), {"EI": "1e5 kN·m²"}]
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


def test_a_stub_beyond_the_support_anchors_no_bar():
    """Four of the ten bars reach the support, and only they count in ρ_l of (6.2a)."""
    slab = {"kind": "slab", "section": rectangle(1000, 250), "bars": [layer(10, 20, 220)]}
    span = part("S", **slab, anchorage={"length": "600 mm", "count": 4})
    stub = {"EI": "4e4 kN·m²"}
    bare = in_line((0, 3), {"A": PINNED, "B": PINNED}, [span], even(90, "A"))
    stubs = in_line(
        (-0.15, 0, 3, 3.15), {"B": PINNED, "C": PINNED}, [stub, span, stub], even(90, "B")
    )
    assert stubs["S", "ec2.shear"].status == "fail"
    assert stubs["S", "ec2.shear"].utilisation == pytest.approx(bare["S", "ec2.shear"].utilisation)
