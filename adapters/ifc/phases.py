"""Which elements are not in the finished building."""

import re
from functools import lru_cache

from .properties import Properties, PropertyValues, is_denied
from .relations import Relations

DEMOLISHED = "demolished"
TEMPORARY = "temporary"
FUTURE = "future"

_SAYS = {
    TEMPORARY: re.compile(r"\b(?:temp|tempor[aä]\w*|tijdelijk\w*|provisoire|provisorisch)\b"),
    DEMOLISHED: re.compile(r"\b(?:d[eé]mo|d[eé]mol\w*|removed?|abbruch|r[uü]ckbau|sloop|slopen)\b"),
    # Only as the first word: what is "sized for future floors" is built now.
    FUTURE: re.compile(r"^\W*(?:futur[eoa]?|(?:zu)?künftig\w*|toekomstig\w*)\b(?!\W*(?:proof|ready|load))"),
}
_NOT_IN_CONTRACT = re.compile(r"not.?in.?(?:contract|scope)|\bn\.?i\.?c\b", re.IGNORECASE)
_DENIAL = re.compile(r"\b(?:no|not|non|remain\w*)\b")
# These deny only what follows them: "post demolition" stays, and a "temporary post" does not.
_OTHER_TIME = re.compile(r"\b(?:post|after|pre|before)\b.*")
# What is written for the phase of demolition of something that stays.
_NEVER = re.compile(
    r"\W*(?:|none|no|f|false|u|0|-1|n/?a|null|never|not .*|unset|undefined|unknown|notknown|phase demolished"
    r"|keine?|aucune?|ningun[oa]|nessun[oa]|nenhuma?|geen|ingen|(?:aucun|ninguno|nessuno|nenhum)\([ae]\)"
    r"|brak|žádn[áéý]|нет|无|無|なし|없음)\W*"
)


class Phases:
    def __init__(self, relations: Relations, properties: Properties) -> None:
        self._relations, self._properties = relations, properties

    def absence(self, element: str) -> str | None:
        """DEMOLISHED, TEMPORARY or FUTURE, if the element, its type or an assembly that it is in says so."""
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
    states = (_state(value.text) for value in values.get("created", ()))
    return next((state for state in states if state in (TEMPORARY, FUTURE)), None)


def is_unsure(values: PropertyValues) -> bool:
    """It may well be there, and weigh on a beam, but nobody has undertaken that it holds one up."""
    said = (value.text for key in ("status", "phase", "created") for value in values.get(key, ()))
    return is_denied(values, "structural") or any(map(_NOT_IN_CONTRACT.search, said))


@lru_cache(maxsize=1024)
def _state(text: str) -> str | None:
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", text).lower()
    said = "" if _DENIAL.search(words) else _OTHER_TIME.sub("", words)
    return next((state for state, says in _SAYS.items() if says.search(said)), None)
