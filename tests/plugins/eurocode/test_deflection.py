import itertools
import math

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import traglast
from plugins.eurocode.samples import (
    CREEP,
    E_CM,
    E_S,
    F_CTM,
    area,
    beam,
    cracked,
    dead,
    girder,
    layer,
    rectangle,
    trial,
)
from traglast.testing import assert_conforms

CHECK = "ec2.deflection"
E = E_CM / (1 + CREEP)
N = E_S / E
SHRINKAGE = 5e-4


def spanning(q, span=7000, make=beam, **changes):
    loads = {"dead": {"q": f"{q} kN/m"}}
    return make(**{"span": f"{span} mm", "self_weight": False, "loads": loads} | changes)


def sag(member, **parameters):
    return trial(CHECK, member, **parameters)["w"]


def curvature(M, A_s=area(4, 20), shrinkage=SHRINKAGE):  # noqa: B008
    """(7.18) to (7.21) for the sample beam, with its bars in tension."""
    x_1 = (165e3 * 275 + N * A_s * 500) / (165e3 + N * A_s)
    I_1 = 300 * 550**3 / 12 + 165e3 * (x_1 - 275) ** 2 + N * A_s * (500 - x_1) ** 2
    x_2, z = cracked(300, 500, A_s, N)
    I_2, M_cr = N * A_s * (500 - x_2) * z, F_CTM * I_1 / (550 - x_1)
    zeta = max(1 - 0.5 * (M_cr / M) ** 2, 0)
    one, two = ((M / E + shrinkage * N * A_s * (500 - x)) / I for x, I in ((x_1, I_1), (x_2, I_2)))
    return zeta * two + (1 - zeta) * one


def integral(f, start, end):
    return quad(f, start, end, epsrel=1e-5, limit=200)[0]


@pytest.mark.parametrize("q", [2, 12, 20, -20])
def test_a_simple_span_agrees_with_virtual_work(q):
    expected = integral(lambda x: curvature(abs(q) * x * (7000 - x) / 2) * x, 0, 3500)
    result = trial(CHECK, spanning(q, bars=[layer(4, 20, 500 if q > 0 else 50)])).result
    assert (result.demand.value, result.capacity.value) == pytest.approx((expected, 28), rel=3e-3)


def test_a_cantilever_has_twice_its_length_as_span():
    member = spanning(25, 3000, ends="cantilever", bars=[layer(4, 20, 50)])
    found = trial(CHECK, member)
    expected = integral(lambda x: curvature(25 * x * x / 2) * x, 0, 3000)
    assert (found["w"], found["w_max"]) == pytest.approx((expected, 24), rel=3e-3)


@pytest.mark.parametrize(("ends", "factor"), [("fixed", 1 / 384), ("propped", 1 / 184.6)])
def test_an_uncracked_span_with_fixed_ends_has_its_elastic_sag(ends, factor):
    member = spanning(3, ends=ends, bars=[layer(4, 20, 500), layer(4, 20, 50)])
    I = 300 * 550**3 / 12 + N * area(8, 20) * 225**2
    assert sag(member) == pytest.approx(factor * 3 * 7000**4 / (E * I), rel=5e-3)


def test_cracks_over_the_supports_shed_moment_into_the_span():
    """Weak top bars let the ends turn, so the sag lies between those of fixed and pinned ends."""
    fixed = [
        sag(spanning(40, ends="fixed", bars=[layer(4, 20, 500), layer(n, diameter, 50)]))
        for n, diameter in ((4, 20), (2, 16), (2, 8))
    ]
    assert fixed[0] < fixed[1] < fixed[2] < sag(spanning(40))


WEAK, STRONG = ({"length": "2 m", "bars": [layer(count, 20, 500)]} for count in (2, 6))


@pytest.mark.parametrize("listed", [[WEAK], [WEAK, STRONG], [STRONG, WEAK]])
def test_each_region_has_its_own_bars_and_the_worse_of_two_counts(listed):
    regions = dict(zip("ab", listed, strict=False))

    def work(x, count):
        return curvature(10 * x * (7000 - x), area(count, 20)) * x

    expected = integral(lambda x: work(x, 2), 0, 2000) + integral(lambda x: work(x, 4), 2000, 3500)
    assert sag(spanning(20, regions=regions)) == pytest.approx(expected, rel=3e-3)


def test_only_the_effective_flange_counts():
    def tee(width):
        sizes = {"web_width": 300, "flange_width": width, "flange_depth": 100, "depth": 550}
        return {"shape": "tee"} | {key: f"{size} mm" for key, size in sizes.items()}

    assert sag(spanning(20, section=tee(12000))) == pytest.approx(
        sag(spanning(20, section=tee(9000)))
    )


def prestressed(q, bonded):
    member = spanning(q, 16000, girder)
    return member | {"tendons": [member["tendons"][0] | {"bonded": bonded}]}


def test_an_unbonded_tendon_lifts_an_uncracked_girder():
    EI = E * 400e9 / 12
    expected = 5 * 15 * 16000**4 / (384 * EI) - 1e6 * 300 * 16000**2 / (8 * EI)
    assert sag(prestressed(15, False)) == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize("bonded", [True, False])
def test_a_cracked_girder_agrees_with_the_equilibrium_of_its_section(bonded):
    nA = bonded * 195e3 / E * 1000
    bed = 1e6 + nA * (2.5 + 1e6 * 300**2 / (400e9 / 12))

    def gradient(x):
        return bed / (200 * x * x - nA * (800 - x))

    x = brentq(lambda x: 200 * x * x * gradient(x) * (800 - x / 3) - 704e6, 260, 1000)
    assert trial(CHECK, prestressed(22, bonded))["κ_II"] == pytest.approx(gradient(x) / E, rel=1e-3)


def test_camber_is_no_sag():
    assert sag(prestressed(1, True)) == pytest.approx(0, abs=1e-9)


def slab(q, span):
    """The first slab of Worked Examples to Eurocode 2: d = 144 mm, and 645 mm² for 594 mm²."""
    bars = [{"area": "645 mm²", "depth": "144 mm"}]
    return spanning(q, span, kind="slab", section=rectangle(1000, 175), bars=bars)


def test_the_basic_ratio_of_span_to_depth_is_the_published_one():
    """The book has 25.6 for 594 mm², which is ρ = 0.41 %."""
    z = cracked(1000, 144, 645, N)[1]
    q = 0.7 * 310 * 0.0041 * 144e3 * z * 8 / 3800**2
    found = trial(CHECK, slab(q, 3800), creep_coefficient=3.0, shrinkage_strain="2 ‰")
    assert (found["ρ"], found["λ_0"]) == pytest.approx((0.0041, 25.6), rel=1e-2)
    assert (found.result.status, found.result.utilisation) == ("pass", 1)
    assert "7.4.2" in found.result.message


def test_a_stricter_limit_is_not_met_by_the_usual_ratio():
    assert trial(CHECK, slab(9, 3800), deflection_ratio=500).result.status == "fail"


def test_more_load_never_lowers_the_utilisation():
    found = [trial(CHECK, slab(q, 4000)).result.utilisation for q in range(2, 16)]
    assert found == sorted(found)
    assert found[0] < 1 < found[-1] < math.inf


@pytest.mark.parametrize(
    "member",
    [
        beam(),
        beam(span="7 m", loads=dead(M=1e8)),
        spanning(2, bars=None, steel=None),
        spanning(2, loads={"dead": {"q": "2 kN/m", "N": "500 kN"}}),
    ],
)
def test_a_lone_section_a_plain_beam_and_a_strut_get_no_result(member):
    assert trial(CHECK, member) is None


def on_frame(member, **frame):
    member = {
        key: value for key, value in member.items() if key not in ("span", "loads", "self_weight")
    }
    frames = [{"id": "F", "loads": [{"case": "dead", "q": "30 kN/m"}]} | frame]
    report = traglast.run(
        {"profile": "eurocode", "members": [member | {"id": "B"}], "frames": frames}
    )
    return [result for result in report.results if result.check == CHECK]


def test_two_equal_spans_sag_as_a_propped_one():
    member = spanning(30, bars=[layer(4, 20, 500), layer(3, 16, 50)])
    (result,) = on_frame(member, beam={"spans": ["7 m", "7 m"], "member": "B"})
    assert result.demand.value == pytest.approx(sag(member | {"ends": "propped"}), rel=3e-3)


def test_a_cantilever_may_start_at_its_tip():
    member = spanning(30, 3000, bars=[layer(4, 20, 50)])
    layout = {"spans": ["3 m"], "member": "B"}
    (result,) = on_frame(member, beam=layout, supports={"A": "free", "B": "fixed"})
    assert result.demand.value == pytest.approx(sag(member | {"ends": "cantilever"}), rel=3e-3)
    assert "rotation" not in result.message


def bracket(tip, *loads):
    frame = {"nodes": {"A": ["0 m", "0 m"], "B": tip}, "supports": {"A": "fixed"}}
    frame["elements"] = [{"id": "1", "from": "A", "to": "B", "member": "B"}]
    loads = [{"case": "dead", "node": "B"} | load for load in ({"force": "20 kN"}, *loads)]
    return on_frame(beam(bars=[layer(4, 20, 50)]), **frame, loads=loads)


def test_an_axial_force_makes_no_post_of_a_level_or_sloping_cantilever():
    (alone,) = bracket(["3.5 m", "0 m"])
    (pushed,) = bracket(["3.5 m", "0 m"], {"force": "25 kN", "direction": "left"})
    assert pushed.utilisation == pytest.approx(alone.utilisation, rel=0.05)
    assert bracket(["3 m", "4 m"])


def overhang(spans, tip, *loads):
    """The result of the span that ends at the first of the free nodes in `tip`."""
    places, names = [sum(spans[:i]) for i in range(len(spans) + 1)], "ABCD"[: len(spans) + 1]
    elements = [
        {"id": a + b, "from": a, "to": b, "member": "O" if tip[0] in (a, b) else "S"}
        for a, b in itertools.pairwise(names)
    ]
    frame = {
        "id": "F",
        "nodes": {name: [f"{x} m", "0 m"] for name, x in zip(names, places, strict=True)},
        "supports": {name: "pinned" for name in names if name not in tip},
        "elements": elements,
        "loads": list(loads),
    }
    members = [beam(id=name, bars=[layer(4, 20, 50)], loads=None) for name in "OS"]
    report = traglast.run({"use": "office", "members": members, "frames": [frame]}, "eurocode")
    return next(r for r in report.results if (r.check, r.member) == (CHECK, "O"))


@pytest.mark.parametrize(("spans", "tip"), [((3, 2), "C"), ((2, 3), "A")])
@pytest.mark.parametrize("P", [5e3, 6e4])
def test_the_root_of_an_overhang_turns_as_its_back_span_bends(spans, tip, P):
    """Virtual work. In the back span, shrinkage fades with the moment."""
    bare = curvature(1e-3)
    own = integral(lambda x: curvature(P * x) * x, 0, 2000)
    back = integral(lambda t: (curvature(P * 2000 * t) - bare * (1 - t)) * t, 0, 1) * 3000 * 2000
    found = overhang(spans, tip, {"case": "dead", "node": tip, "force": f"{P} N"})
    assert found.demand.value == pytest.approx(own + back, rel=5e-3)


def test_a_short_stiff_overhang_passes_beside_a_long_span():
    load = {"case": "dead", "element": ["AB", "BC"], "q": "30 kN/m"}
    assert overhang((8, 0.8), "C", load).status == "pass"


def test_the_posts_of_a_frame_get_no_result():
    gable = {"span": "12 m", "eaves": "4 m", "ridge": "5 m", "feet": "pinned"}
    gable |= {"posts": {"member": "B"}, "rafters": {"EI": "1e5 kN·m²"}}
    loads = [{"case": "dead", "element": ["CE", "DE"], "q": "3 kN/m"}]
    assert not on_frame(beam(bars=[layer(4, 20, 50)]), gable=gable, loads=loads)


def test_the_check_conforms_and_offers_its_line():
    both = [layer(4, 20, 500), layer(2, 16, 50)]
    members = [spanning(40, ends="propped", bars=both), slab(9, 3900), prestressed(20, True)]
    members = [member | {"id": f"M{i}"} for i, member in enumerate(members)]
    assert_conforms(CHECK, {"members": members}, "eurocode")
    found = trial(CHECK, spanning(20))
    (chart,) = found.calculation.figures()
    assert isinstance(chart, traglast.Chart)
    assert min(chart.series[0].y) == pytest.approx(-found["w"])
