"""The app's one page: the viewer of report.html, with the scripts and styles that edit."""

from functools import cache

from ....calc.run_results import Results
from ....calc.units import UnitSystem
from ...reports import html as viewer
from ...reports.templates import environment

STYLES = ("editor.css",)
SCRIPTS = (
    "server.js",
    "forms.js",
    "stage.js",
    "selection.js",
    "files.js",
    "questions.js",
    "inspector.js",
    "settings.js",
    "downloads.js",
    "main.js",
)


@cache
def app_page() -> bytes:
    """It is the same before and after a check, since its script fetches the results."""
    page = environment(__name__).get_template("page.html.j2")
    return page.render(
        viewer_styles=viewer.inlined(viewer.__name__, viewer.STYLES),
        elements=viewer.inlined(viewer.__name__, (viewer.ELEMENTS,)),
        viewer=viewer.inlined(viewer.__name__, viewer.SCRIPTS),
        editor_styles=viewer.inlined(__name__, STYLES),
        editor=viewer.inlined(__name__, SCRIPTS),
    ).encode()


def app_view(results: Results, units: UnitSystem) -> bytes:
    return viewer.report_view(results, units)
