"""The secondary forces of prestress: those by which a frame resists what the tendons do to it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from traglast import ConcreteMember
from traglast_frames.loads.cases import Cases
from traglast_frames.loads.load_sets import LoadSet, Strain
from traglast_frames.model.bars import Structure
from traglast_frames.model.regions import Reach
from traglast_frames.stiffness import first_order
from traglast_frames.stiffness.solution import Solution


class Secondary(NamedTuple):
    loads: LoadSet
    solution: Solution


def strains_of(structure: Structure, regions: Mapping[int, Sequence[Reach]]) -> Iterator[Strain]:
    for number, reaches in regions.items():
        bar = structure.bars[number]
        if isinstance(bar.member, ConcreteMember):
            for start, end, region in reaches:
                P = bar.member.at(region).prestress
                if P.N:
                    yield Strain(number, start, end, -P.N / bar.EA, getattr(P, bar.bends) / bar.EI)


def secondary_forces(
    structure: Structure,
    regions: Mapping[int, Sequence[Reach]],
    cases: Cases,
    method: str,
    notes: list[str],
) -> Secondary | None:
    """None if there are none, or if the input states them. What is assumed goes to `notes`."""
    strains = list(strains_of(structure, regions))
    if not strains:
        return None
    loads = LoadSet(cases.unused("prestress"), loads=[*strains])
    solution = first_order.solve(structure, [loads])
    if not solution.forces.any():
        return None
    if stated := ", ".join(cases.of_prestress):
        notes.append(f"The secondary forces of prestress are not computed: {stated} states them.")
        return None
    note = f"Case {loads.case} holds the secondary forces of the tendons"
    if method != "stiffness":
        note += ", by the stiffness method"
    if any(structure.bars[strain.bar].rigid for strain in strains):
        note += "; elements without EA do not shorten"
    notes.append(f"{note}.")
    return Secondary(loads, solution)
