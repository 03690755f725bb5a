"""Everything as JSON data, in N, mm and MPa whatever the units of display."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import attrs

from traglast.model.figures import Quantity
from traglast.reporting import worked_lines
from traglast.reporting.listings import parameter_docs
from traglast.reporting.materials import material_data
from traglast.rules.calculation import Calculation
from traglast.rules.check import Check
from traglast.rules.profile import Profile, Value
from traglast.rules.registry import Registry
from traglast.rules.results import Rating, Result
from traglast.rules.sources import Analysis
from traglast.running.explanation import Explanation
from traglast.running.materials import derivations
from traglast.running.report import Report, Run
from traglast.running.validation import Validated

Data: TypeAlias = dict[str, Any]
FORMAT = 1


def _finite(data: Any) -> Any:
    """Plain data, with null for NaN and infinity."""
    if isinstance(data, float):
        return data if math.isfinite(data) else None
    if isinstance(data, Mapping):
        return {key: _finite(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_finite(item) for item in data]
    return _finite(attrs.asdict(data)) if attrs.has(type(data)) else data


def _line(item: Any) -> str:
    try:
        return json.dumps(item, allow_nan=False)
    except (ValueError, TypeError):
        return json.dumps(_finite(item), allow_nan=False)


def encoded(data: Data) -> Iterator[str]:
    """JSON with a line for each item of a top-level list, so that it can be searched and diffed.

    Such a list may be an iterator: the results of an inventory are never all in memory as data.
    """
    yield f'{{"format": {FORMAT}'
    for key, value in data.items():
        yield f",\n {_line(key)}: "
        if isinstance(value, Iterator) or (isinstance(value, list) and value):
            yield "["
            yield from (f"{',' * bool(at)}\n  {_line(item)}" for at, item in enumerate(value))
            yield "\n ]"
        else:
            yield _line(value)
    yield "}\n"


def _quantity(quantity: Quantity | None) -> Data | None:
    return {"value": quantity.value, "unit": quantity.dimension.base} if quantity else None


def result(r: Result) -> Data:
    data: Data = {
        "member": r.member,
        "profile": r.profile,
        "check": r.check,
        "status": r.status.value,
        "utilisation": r.utilisation,
        "demand": _quantity(r.demand),
        "capacity": _quantity(r.capacity),
        "combination": r.combination,
        "place": r.place,
        "unverified": r.unverified,
        "overridden": r.overridden,
        "message": r.message,
        "project": r.project,
        "stand_ins": r.stand_ins,
    }
    if r.readings:
        data["readings"] = [alternative._asdict() for alternative in r.readings]
    if r.setting:
        inner = attrs.filters.exclude("shear_spans", "upright", "hinges", "roots", "part")
        data["setting"] = attrs.asdict(r.setting, filter=inner)
    return data


def _rating(r: Rating) -> Data:
    return {
        "member": r.member,
        "profile": r.profile,
        "factor": r.factor,
        "strength_factor": r.strength_factor,
        "check": r.check,
        "outcome": r.outcome,
        "message": r.message,
        "live_loads": [{"load": name, **(_quantity(load) or {})} for name, load in r.live_loads],
        "detailing": [result(rule) for rule in r.detailing],
        "unverified": r.unverified,
        "stand_ins": r.stand_ins,
        "waived": r.waived,
        "caveats": r.caveats,
        "readings": [{"reading": reading, "factor": factor} for reading, factor in r.readings],
        "project": r.project,
    }


def _value(value: Value) -> Data:
    return {
        "key": value.key,
        "value": value.value,
        "typed": value.typed,
        "basis": value.basis,
        "source": value.source,
        "replaces": value.replaces.typed if value.replaces else None,
    }


def _run(run: Run, found: Report) -> Data:
    return {
        "project": run.label,
        "name": run.project.name,
        "profile": run.profile.id,
        "not_examined": run.profile.not_examined,
        "not_examined_members": found.not_examined(run),
        "selection": str(run.selection),
        "overrides": [_value(value) for value in run.profile.values if value.basis == "user"],
        "waivers": [
            {"member": w.member, "check": w.check, "reason": w.reason} for w in run.waivers
        ],
        "notes": run.project.notes,
    }


def report(found: Report) -> Data:
    data: Data = {"passed": found.passed}
    if found.findings:
        data[found.findings.name] = list(found.findings.rows)
    elif found.job == "materials":
        (run,) = found.runs
        return material_data(derivations(run.project, run.profile), run.profile)
    elif found.job == "rate":
        data["ratings"] = map(_rating, found.ratings)
    else:
        data["results"] = map(result, found.results)
    if found.job == "compare":
        data["differs"] = [member for member in found.members if found.differs(member)]
        data["changes"] = [
            {
                "member": member,
                "project": change.run.label,
                "profile": change.run.profile.id,
                "utilisation": change.difference,
                "change": change.words,
            }
            for member in found.members
            for change in found.changes(member)
        ]
    return data | {
        "runs": [_run(run, found) for run in found.runs],
        "input_sha256": found.input_hash,
        "plugins": [attrs.asdict(plugin) for plugin in found.plugins],
    }


def analyses(found: Mapping[str, Mapping[str, Analysis]]) -> Data:
    return {key: {name: each.data for name, each in by_id.items()} for key, by_id in found.items()}


def _check(check: Check, plugin: str) -> Data:
    return {"id": check.id, "title": check.title, "plugin": plugin, "source": str(check.source)}


def checks(registry: Registry) -> Data:
    plugin_of = registry.checks.plugin_of
    return {"checks": [_check(c, plugin_of[name]) for name, c in sorted(registry.checks.items())]}


def plugins(registry: Registry) -> Data:
    listed = registry.plugins
    return {"plugins": [attrs.asdict(p) | {"offers": registry.offers(p.name)} for p in listed]}


def profiles(resolved: Iterable[Profile]) -> Data:
    return {"profiles": [{"id": p.id, "title": p.title, "extends": p.extends} for p in resolved]}


def profile(resolved: Profile) -> Data:
    return {
        "id": resolved.id,
        "title": resolved.title,
        "extends": resolved.extends,
        "not_examined": resolved.not_examined,
        "checks": list(resolved.checks),
        "values": [_value(value) for value in resolved.values],
    }


def differences(first: Profile, second: Profile) -> Data:
    def side(value: Value | bool | None) -> Any:
        return _value(value) if isinstance(value, Value) else value

    rows = [
        {"key": k, "first": side(a), "second": side(b)} for k, a, b in first.differences(second)
    ]
    return {"first": first.id, "second": second.id, "differences": rows}


def _calculation(calc: Calculation) -> list[Data]:
    return [
        {"line": " = ".join(r.parts), "remark": r.remark}
        for r in worked_lines.rows(calc, calc.units)
    ]


def explanation(explained: Explanation) -> Data:
    check = explained.check
    data = _check(check, explained.plugin)
    data |= {"term": check.term, "doc": check.doc, "parameters": parameter_docs(check)}
    if explained.result and explained.selected:
        data["result"] = result(explained.result)
        data["values"] = [_value(value) for value in explained.selected.values.values()]
        data["calculation"] = _calculation(explained.calculation) if explained.calculation else []
    return data


def validation(outcomes: Sequence[Validated]) -> Data:
    cases = [
        {
            "id": outcome.case.id,
            "title": outcome.case.title,
            "source": str(outcome.case.source),
            "plugin": outcome.plugin,
            "passed": outcome.passed,
            "error": outcome.error,
            "values": [attrs.asdict(c) | {"passed": c.passed} for c in outcome.comparisons],
        }
        for outcome in outcomes
    ]
    return {"passed": all(outcome.passed for outcome in outcomes), "cases": cases}
