"""Which elements are not in the finished building."""

import re
from functools import lru_cache

from .properties import Properties, PropertyValues
from .relations import Relations

DEMOLISHED = "demolished"
TEMPORARY = "temporary"

_SAYS = {
    TEMPORARY: re.compile(r"\b(?:temp|tempor[aä]\w*|tijdelijk\w*|provisoire|provisorisch)\b"),
    DEMOLISHED: re.compile(r"\b(?:d[eé]mo|d[eé]mol\w*|removed?|abbruch|r[uü]ckbau|sloop|slopen)\b"),
}
_DENIAL = re.compile(r"\b(?:no|not|non|remain\w*)\b")
# These deny only what follows them: "post demolition" stays, and a "temporary post" does not.
_OTHER_TIME = re.compile(r"\b(?:post|after|pre|before)\b.*")
# What is written for the phase of demolition of something that stays.
_NEVER = re.compile(
    r"\W*(?:|none|no|f|false|u|0|-1|n/?a|null|never|not .*|unset|undefined|unknown|notknown|phase demolished"
    r"|keine?|aucune?|ningun[oa]|nessun[oa]|nenhuma?|geen|ingen)\W*"
)


class Phases:
    def __init__(self, relations: Relations, properties: Properties) -> None:
        self._relations, self._properties = relations, properties

    def absence(self, element: str) -> str | None:
        """DEMOLISHED or TEMPORARY, if the element, its type or an assembly that it is in says so."""
        for holder in (element, *self._relations.ancestors(element)):
            values = self._properties.of_element(holder)
            if values and (found := _absence(values)):
                return found
        return None


def _absence(values: PropertyValues) -> str | None:
    for key, state in (("temporary", TEMPORARY), ("demolished", DEMOLISHED)):
        if key in values and not all(_NEVER.fullmatch(value.text.lower()) for value in values[key]):
            return state
    for value in (*values.get("status", ()), *values.get("phase", ())):
        if state := _state(value.text):
            return state
    # What is built during a phase of demolition stays.
    return TEMPORARY if any(_state(value.text) == TEMPORARY for value in values.get("created", ())) else None


@lru_cache(maxsize=1024)
def _state(text: str) -> str | None:
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", text).lower()
    said = "" if _DENIAL.search(words) else _OTHER_TIME.sub("", words)
    return next((state for state, says in _SAYS.items() if says.search(said)), None)
