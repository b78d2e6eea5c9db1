"""What the page and the server say to each other, and what the server asks of whatever does the work."""

from pathlib import Path
from typing import Any, Literal, Protocol

from pydantic import ConfigDict

from ...calc.base import Frozen
from ...calc.errors import InputError

TableName = Literal["beams", "decks", "slabs"]


class Refusal(InputError):
    """Bad input, with the field or the file that its message belongs beside."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class EditRequest(Frozen):
    """One change. Its values are text, as it was typed."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    action: Literal["set", "floor", "settings", "take_out", "put_back", "hole", "remove_holes", "fix", "review"]
    table: TableName = "beams"
    members: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()  # of rows, as in a table
    level: str | None = None
    panels: tuple[str, ...] = ()
    member: str = ""
    values: dict[str, str] = {}
    index: int = 0  # of a fix
    comment: str = ""
    accepted: bool = False
    by: str | None = None
    keep_blanks: bool = False  # a blank leaves a saved value alone, rather than removing it


class FormChoice(Frozen):
    value: str
    label: str


class FormField(Frozen):
    name: str
    label: str
    unit: str = ""
    choices: tuple[FormChoice, ...] = ()
    open: bool = False  # the choices are only suggestions
    example: str = ""


class Question(Frozen):
    key: str
    title: str
    why: str
    members: tuple[str, ...]
    count: int
    fields: tuple[FormField, ...]
    edit: EditRequest  # which answers it, once it has the values


class Backend(Protocol):
    """Every method may raise a DeckbraceError, and all but `state` may take long."""

    def state(self) -> dict[str, Any]: ...
    def fields(self) -> dict[str, list[FormField]]: ...
    def view(self) -> bytes: ...
    def output(self, name: str, members: list[str]) -> bytes: ...
    def edit(self, request: EditRequest) -> None: ...
    def undo(self) -> None: ...
    def open(self, name: str, create: bool) -> None: ...
    def place_for(self, name: str) -> Path: ...
    def hold(self, name: str, path: Path) -> None: ...
    def discard(self, path: Path) -> None: ...
    def drop_held(self) -> None: ...
    def take_held(self, lenient: bool, replace: bool) -> None: ...
    def remove(self, name: str) -> None: ...
