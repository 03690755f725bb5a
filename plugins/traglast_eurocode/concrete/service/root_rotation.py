"""The long-term rotation of the root of an overhang."""

import numpy as np

from traglast import ANGLE, MOMENT, SPAN, Actions, Calculation, Symbol
from traglast_eurocode.concrete.service.curvature import Bending
from traglast_eurocode.concrete.shared_span import Part

_PLACES = 41
_XI = (np.arange(_PLACES) + 0.5) / _PLACES


def root_rotation(
    part: Part, end: int, own: float, actions: Actions, section: Bending, calc: Calculation
) -> Symbol | None:
    """Positive toward the bottom face; None unless it adds to the overhang's own bending.

    The back span has the `section` of the `part` at the root, whose moment is `own`. Where it
    bends the other way, its bars are not known, so it counts as uncracked: that gives the least
    relief.
    """
    member, region = part
    if not (member.setting and (root := member.setting.roots[end]) and root.back_span):
        return None
    side, trial = 1.0 if own > 0 else -1.0, calc.trial()
    at_root, within = actions.around.back_spans[end]
    stiffer = member.at(region).outline.inertia / member.outline.inertia
    length = trial.given("l_r", stiffer * root.back_span, SPAN, "a back span as soft as the frame")
    M_r = trial.given("M_r", own + at_root, MOMENT, "in it, at the root")
    M_0 = trial.given("M_0", within, MOMENT, "added at its middle, by loads elsewhere")
    inputs = [length, M_r, M_0]
    if root.prestress:
        inputs.append(trial.given("M_p", root.prestress, MOMENT, "likewise, by tendons elsewhere"))
    parabola = 4 * _XI * (1 - _XI)
    M = M_r.value * (1 - _XI) + within * parabola
    bent = section.under(np.zeros(_PLACES + 1), np.append(np.where(side * M > 0, M, 0.0), 0.0))
    # Shrinkage follows the steel, which changes sides as the moment does.
    lasting = side * max(side * section.warping, 0.0) * np.clip(M / (own or side), 0.0, 1 - _XI)
    elastic = (np.where(side * M > 0, 0.0, M) + root.prestress * parabola) * section.flexibility
    curvature = bent.mean[:-1] - bent.mean[-1] + lasting + elastic
    theta = -length.value * float(np.mean(curvature * (1 - _XI)))
    if side * theta >= 0:
        calc.note(
            "The loads elsewhere hold the root, or turn it the other way, which does not count."
        )
        return None
    calc.adopt(trial)
    method = "integration of the curvatures of the back span"
    return calc.solved("θ_r", theta, ANGLE, method, inputs=inputs, residual=0.0)
