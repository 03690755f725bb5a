"""The sections along a span, which may be those of several members."""

from typing import NamedTuple

from traglast import Actions, Beam, OutOfRange, Setting, Station


class Part(NamedTuple):
    """A `region` of a member in its setting."""

    member: Beam
    region: str


def is_reinforced(member: Beam) -> bool:
    return bool(member.bars or member.tendons)


def stations_of(actions: Actions) -> list[Station]:
    """From one end of the span to the other."""
    before, after = ([at for _, at in each] for each in actions.around[:2])
    return [*before, *actions.along, *after]


def joined_stations(actions: Actions, setting: Setting | None) -> list[Station]:
    """The member's own, and those of the span beyond it up to a hinge."""
    start, end = setting.unbroken if setting else (0.0, 0.0)
    before, after, _ = actions.around
    return [
        *(at for _, at in before if at.x >= start),
        *actions.along,
        *(at for _, at in after if at.x <= end),
    ]


def ends_within(actions: Actions, setting: Setting | None) -> list[bool]:
    """Of each end of the member, whether another member takes over its bars there."""
    if not (setting and setting.part):
        return [False, False]
    before, after, _ = actions.around
    sides = zip(setting.part, (before[-1:], after[:1]), strict=True)
    return [x not in setting.hinges and any(owner for owner, _ in side) for x, side in sides]


def parts_of(
    member: Beam, actions: Actions, setting: Setting
) -> tuple[list[Station], dict[str, Part]]:
    """All stations, each with the name of its part as the region; and the parts by name."""
    before, after, _ = actions.around
    known = all(isinstance(each, Beam) and is_reinforced(each) for each, _ in before + after)
    if not known or (setting.part and not (before or after)):
        raise OutOfRange("the sag needs reinforced beams, the same way up, all along the span")
    along, parts = [], dict[str, Part]()
    for owner, at in (*before, *((member, at) for at in actions.along), *after):
        name = f"the region {at.region}" if at.region else "the main section"
        name += "" if owner.id == member.id else f" of {owner.id}"
        if name not in parts:
            placed = member if owner.id == member.id else owner.in_setting(setting)
            parts[name] = Part(placed, at.region)
        along.append(at._replace(region=name))
    return along, parts
