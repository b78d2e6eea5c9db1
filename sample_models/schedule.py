"""The demo building's beam schedule. Members go by their place on the grid: see plan.framed_bays."""

from fnmatch import fnmatchcase
from typing import NamedTuple

CASTELLATION = (7.0, 5.75, 5.5)  # e, b and dt of Design Guide 31
CELLS = (16.0, 22.0)  # Do and S
# By level and member: the station, width and height of an opening for a duct.
DUCTS = {("Level 3", "2.1/A-B"): (72.0, 16.0, 8.0)}


class Entry(NamedTuple):
    section: str
    studs: str = ""
    camber: str = ""
    analysed_as: str | None = None


# The last pattern that matches a member holds.
FLOOR = {
    "*/[AB]-[BC]": Entry("W16X26", "22", '3/4"'),
    "4.?/*": Entry("W14X22", "20", '3/4"'),
    "*/C-E": Entry("W21X44", "40", '1 1/4"'),
    "[13]/C-E": Entry("W18X35", "32", '1"'),
    "[156]/[AB]-[BC]": Entry("W16X26", "14"),
    "[ABCE]/*": Entry("W21X44", "12 4 12"),
    "B/*": Entry("W24X55", "22 4 22"),
    "E/*": Entry("W21X50", "16 4 16"),
    "header": Entry("W10X12"),
    # Collectors
    "2/A-B": Entry("W16X31", "28", '3/4"'),
    "2/C-E": Entry("W21X50", "44", '1"'),
    "4/B-C": Entry("W16X31", "28", '3/4"'),
    "C/[12]-[23]": Entry("W24X68", "26 6 26"),
    # Moment frames
    "A/[12]-[23]": Entry("W24X62", "10 10 10"),
    "C/[34]-[45]": Entry("W27X84", "10 10 10"),
    "2/B-C": Entry("W30X116", "28"),
    "4/A-B": Entry("W27X94", "28"),
}
LEVEL_3 = {
    "[12].?/C-E": Entry("CB30X44", "40", '1"'),
}
LEVEL_4 = {
    "A/[12]-[23]": Entry("W21X50", "10 10 10"),
    "C/[34]-[45]": Entry("W24X62", "10 10 10"),
    "2/B-C": Entry("W24X76", "28"),
    "4/A-B": Entry("W24X62", "28"),
    "5/A-B": Entry("W16X26", "22", '3/4"'),
    "A/4-5": Entry("W21X50", "12 4 12"),
}
ROOF = {
    "*/[AB]-[BC]": Entry("W14X22"),
    "[15]/[AB]-[BC]": Entry("W12X16"),
    "4.?/*": Entry("W12X19"),
    "*/C-E": Entry("W16X31"),
    "[12].?/C-E": Entry("LB24X26"),
    "[ABCE]/*": Entry("W16X26"),
    "B/[123]-?": Entry("W18X40"),
    "E/*": Entry("W18X35"),
    # Collectors
    "2/C-E": Entry("W18X35"),
    "C/[12]-[23]": Entry("W21X44"),
    # Moment frames
    "A/[12]-[23]": Entry("W16X31"),
    "C/[34]-[45]": Entry("W18X35"),
    "2/B-C": Entry("W18X40"),
    "4/A-B": Entry("W18X35"),
}
# The mistakes that the demo finds.
MISTAKES = {
    ("Level 3", "2/B-C"): Entry("W30X90", "28"),
    ("Level 3", "1.2/A-B"): Entry("W16X26", "8", '3/4"'),
    ("Level 4", "B/2-3"): Entry("W21X44", "22 4 22", analysed_as="W24X55"),
    ("Level 4", "C/2-3"): Entry("W27X94", "4"),
    ("Level 4", "4/B-C"): Entry("W16X26", "28", '3/4"'),
    ("Level 4", "2.1/C-E"): Entry("W21X44", "40"),
    ("Roof", "4/B-C"): Entry("W12X16", camber='1"'),
}
SCHEDULE = {
    "Level 3": [*FLOOR.items(), *LEVEL_3.items()],
    "Level 4": [*FLOOR.items(), *LEVEL_4.items()],
    "Roof": [*ROOF.items()],
}


def entry_for(level: str, member: str) -> Entry:
    scheduled = (entry for pattern, entry in reversed(SCHEDULE[level]) if fnmatchcase(member, pattern))
    return MISTAKES.get((level, member)) or next(scheduled)
