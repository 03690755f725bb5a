"""The greatest factor on the live load that a member carries."""

import functools
import math
from collections.abc import Callable, Sequence
from typing import Any

import attrs

from traglast.model.factored import Factored
from traglast.model.figures import Quantity
from traglast.model.loads import Loading
from traglast.model.member import Member
from traglast.rules.project import Loadings, origins_of
from traglast.rules.readings import Assumed, Reading, explore, in_words
from traglast.rules.results import Rating, Result, Status
from traglast.running.bracket import Bracket, obstacle, overloaded
from traglast.running.examination import Examination
from traglast.running.finding import Finding, Worst
from traglast.running.suite import Suite

_MOST_GUESSES = 12


class _Search:
    """One reading of a member, under growing live load.

    A full examination is dear. So the sets of forces that have governed so far serve as
    witnesses: they alone are followed to their limit, and a full examination confirms it, or
    else brings further witnesses.
    """

    def __init__(self, suite: Suite, examination: Examination, reading: Reading) -> None:
        self._suite, self._examination, self._reading = suite, examination, reading
        self._known: dict[float, list[Result]] = {}
        self._witnesses: dict[Any, tuple[Finding, Worst]] = {}
        self.strength_only = False

    def _counts(self, check: str) -> bool:
        if (selected := self._suite.profile.checks.get(check)) is None:
            return True
        return (
            selected.check.limits_strength if self.strength_only else not selected.check.detailing
        )

    def results(self, factor: float) -> list[Result]:
        """Before any waiver, and with the checks of strength that the selection leaves out."""
        if factor not in self._known:
            suite, examination, reading = self._suite, self._examination, self._reading
            answers = suite.answers(examination, reading, factor, strength=self.strength_only)
            found = self._known[factor] = [a.result for a in answers.values() if a.result]
            ran = [suite.profile.checks[name] for name in answers if name in suite.profile.checks]
            for selected in (*ran, *(suite.left_out(examination.member) if ran else ())):
                finding = examination.finding(selected, reading, factor)
                if (worst := finding.worst) and selected.check.id not in answers:
                    found.append(suite.result(examination, finding, worst))
                if worst and worst.rescaled:
                    key = selected.check.id, worst.variant, worst.rescaled(1.0)
                    self._witnesses[key] = finding, worst
        return self._known[factor]

    def _judged(self, result: Result) -> Result:
        """A waiver cannot stand for a strength that is not known."""
        selected = self._suite.profile.checks.get(result.check)
        in_service = selected and not selected.check.limits_strength
        return self._suite.waived(result) if in_service else result

    def _limiting(self, factor: float) -> list[Result]:
        return [self._judged(r) for r in self.results(factor) if self._counts(r.check)]

    def _testimony(self, finding: Finding, witness: Worst, factor: float) -> Result | None:
        variant, actions = witness.variant, witness.rescaled and witness.rescaled(factor)
        if not (outcome := self._examination.call(finding, variant, self._reading)(actions)):
            return None
        worst = Worst(outcome, variant, actions)
        return self._judged(self._suite.result(self._examination, finding, worst))

    def _witnessed(self) -> Callable[[float], list[Result]]:
        """Where some witnesses fail, the search goes on below, and hears those alone."""
        heard = [
            each for each in self._witnesses.values() if self._counts(each[0].selected.check.id)
        ]

        @functools.cache
        def results(factor: float) -> list[Result]:
            found = [(each, r) for each in heard if (r := self._testimony(*each, factor))]
            heard[:] = [each for each, result in found if obstacle([result])] or heard
            return [result for _, result in found]

        return results

    def _bracket(self) -> Bracket:
        full = Bracket(self._limiting)
        for factor in sorted(self._known):
            full.excess(factor)
        for _ in range(_MOST_GUESSES if self._witnesses else 0):
            guess = Bracket(self._witnessed(), full.low, full.high)
            guess.narrow()
            if guess.limit is None and not full.widen():
                break
            if guess.limit and full.excess(guess.low) < 0:
                return guess
        full.narrow()
        return full

    def outcome(self, start: float) -> dict[str, Any]:
        """The fields of a rating that say how far the live load can grow.

        Any live load may be absent, so a pass at the factor `start` includes one without it.
        """
        if obstacle(self._limiting(start)) and (unloaded := obstacle(self._limiting(0.0))):
            return _dead_load_fails(unloaded) if overloaded(unloaded) else _inconclusive(unloaded)
        if not self._examination.loads(self._reading, start).has_live_load:
            return {"outcome": "no-live-load", "message": "There is no live load to rate."}
        found = self._bracket()
        if found.limit is None:
            return {"outcome": "unlimited", "message": "No selected check limits the live load."}
        if not overloaded(found.limit):
            lead = f"Beyond a factor of {found.low:.3g}, " if found.low else ""
            return _inconclusive(found.limit, lead)
        return {"outcome": "rated", "factor": found.low, "check": found.limit.check}


def _inconclusive(result: Result, lead: str = "") -> dict[str, Any]:
    message = f"{lead}{result.check} gives {result.status}: {result.message}"
    return {"outcome": "inconclusive", "check": result.check, "message": message}


def _dead_load_fails(result: Result) -> dict[str, Any]:
    under = f" ({result.combination})" if result.combination else ""
    reason = f": {result.message}" if result.message else "."
    message = f"Fails without any live load{under}{reason}"
    return {"outcome": "dead-load-fails", "factor": 0.0, "check": result.check, "message": message}


def _rating(
    suite: Suite,
    examination: Examination,
    loadings: Sequence[Loading],
    reading: Reading,
    start: float,
) -> Rating:
    search = _Search(suite, examination, reading)
    outcome = search.outcome(start)
    factor, limit = outcome.get("factor") or 0.0, suite.profile.checks.get(outcome.get("check", ""))
    at_limit = list(map(suite.waived, search.results(factor or 1.0)))
    search.strength_only = bool(limit and not limit.check.limits_strength)
    live_loads = dict.fromkeys(
        (name, Quantity(value * factor, dimension))
        for loading in (loadings if factor else ())
        for name, value, dimension in loading.live_loads()
    )
    passed = (result for result in at_limit if result.status is Status.PASS)
    return Rating(
        project=suite.project,
        member=examination.member.id,
        profile=suite.profile.id,
        strength_factor=(search.outcome(start) if search.strength_only else outcome).get("factor"),
        live_loads=tuple(live_loads),
        detailing=tuple(r for r in at_limit if r.detailing and not r.status.accepted),
        unverified=tuple(dict.fromkeys(name for r in at_limit for name in r.unverified)),
        stand_ins=tuple(dict.fromkeys(name for r in at_limit for name in r.stand_ins)),
        waived=tuple(r.check for r in at_limit if r.status is Status.WAIVED),
        at_limit=next((r for r in at_limit if factor and r.check == outcome.get("check")), None),
        caveats=tuple(dict.fromkeys(r.message for r in passed if r.message)),
        **outcome,
    )


def _rests_on_no_reading(rating: Rating) -> bool:
    return rating.at_limit is not None and not rating.at_limit.assumed


def _reach(rating: Rating) -> float:
    """An unknown factor may be any but zero, so it is the worst after that."""
    if rating.factor is not None:
        return rating.factor
    return math.ulp(0.0) if rating.outcome == "inconclusive" else math.inf


def _worst_of(ratings: list[tuple[Assumed, Rating]]) -> Rating:
    """The rating of the worst reading, which says what the mildest would gain."""
    ordered = sorted(ratings, key=lambda each: _reach(each[1]))
    (assumed, worst), (milder, best) = ordered[0], ordered[-1]
    if len(ordered) == 1:
        return worst
    limited = [rating for _, rating in ordered if _reach(rating) < math.inf]
    strengths = [rating.strength_factor for rating in limited]
    message, known = worst.message, [factor for factor in strengths if factor is not None]
    if best.factor and best.factor >= (worst.factor or 0.0) + 1e-3:
        keys = in_words(tuple(choice for choice in milder if choice not in assumed))
        message += f" With {keys}, the factor would be {math.floor(best.factor * 1e3) / 1e3:.3f}."
    return attrs.evolve(
        worst,
        message=message.strip(),
        strength_factor=min(known) if known and known == strengths else None,
        readings=tuple((in_words(each), rating.factor) for each, rating in ordered),
    )


def rate_member(
    suite: Suite, member: Member, loadings: Sequence[Loading]
) -> tuple[Rating, list[Result]]:
    """A member's rating, and its results under the loads as given."""
    examination = suite.examine(member, loadings)
    as_given = suite.settled(examination, 1.0)
    if any(each.alone for each in examination.factored):
        message = "A rating needs unfactored load cases; the table has only combinations."
        names = {"project": suite.project, "member": member.id, "profile": suite.profile.id}
        return Rating(outcome="inconclusive", message=message, **names), as_given  # type: ignore[arg-type]
    if examination.factored:
        by_origin = origins_of(loadings).items()
        loadings = Loadings(
            {n: [x for x in xs if not isinstance(x, Factored)] for n, xs in by_origin}
        )
        examination = suite.examine(member, loadings)
    is_sound = not obstacle([result for result in as_given if not result.detailing])
    reached = [1.0]

    def rate(reading: Reading) -> Rating:
        """If all readings pass as given, each starts where the last has ended."""
        rating = _rating(suite, examination, loadings, reading, reached[-1])
        if is_sound and rating.factor:
            reached.append(rating.factor)
        return rating

    return _worst_of(explore(rate, _rests_on_no_reading, ends_only=True)), as_given
