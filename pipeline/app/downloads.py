"""The outputs that the app hands out. They are made on request, and are not kept in the folder."""

from collections.abc import Sequence

from ...adapters.app.messages import Refusal
from ..outputs import REPORTS, checked_name, output_bytes
from .attempt import Attempt

_PACKAGE, _SHORT_PACKAGE = "calculations.pdf", "calculations-short.pdf"
_LABELS = {
    _PACKAGE: "Calculation package",
    _SHORT_PACKAGE: "Calculation package, a page to a member",
    REPORTS["html"]: "Report",
    REPORTS["xlsx"]: "Workbook",
    REPORTS["csv"]: "Summary table",
    REPORTS["bcf"]: "BCF issues",
    REPORTS["json"]: "Results",
}


def downloads(checked: Attempt) -> dict[str, str]:
    """Their labels, by file name."""
    models = {checked_name(name): "Checked model" for name in checked.inputs.models}
    return _LABELS | models if checked.results else {}


def download(checked: Attempt, name: str, members: Sequence[str]) -> bytes:
    if not (checked.results and checked.readable and name in downloads(checked)):
        raise Refusal(f"{name}: there is no such output")
    if name in (_PACKAGE, _SHORT_PACKAGE):
        from ...adapters.reports.pdf import package_pdf
        from ..package import member_names

        members = list(member_names(",".join(members), checked.targets.members))
        return package_pdf(checked.results, checked.settings.units, members, short=name == _SHORT_PACKAGE)
    return output_bytes(name, checked.results, checked.readable, checked.inputs, checked.settings.units)
