"""The rules of the layout, read from the source. Imports inside functions count too."""

import ast
from collections import defaultdict
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = ("calc", "adapters", "pipeline")  # each imports only from itself and those before it
PATHS = {
    ".".join(("deckbrace", *path.relative_to(ROOT).with_suffix("").parts)).removesuffix(".__init__"): path
    for folder in (*LAYERS, "sample_models")
    for path in sorted((ROOT / folder).rglob("*.py"))
}
TREES = {name: ast.parse(path.read_text(encoding="utf-8")) for name, path in PATHS.items()}
FILE_MODULES = {"os", "io", "pathlib", "shutil", "tempfile", "subprocess", "zipfile", "tomllib", "ifcopenshell"}
FILE_CALLS = {"open", "read_text", "read_bytes", "write_text", "write_bytes", "read_csv", "to_csv", "loadtxt"}
READS_ITS_OWN_DATA = {"deckbrace.calc.sections"}


def nodes_that_run(node):
    """All but what only a type checker reads."""
    for child in ast.iter_child_nodes(node):
        if not (isinstance(child, ast.If) and ast.unparse(child.test) == "TYPE_CHECKING"):
            yield child
            yield from nodes_that_run(child)


def imports_of(name, walk=ast.walk):
    package = name if PATHS[name].name == "__init__.py" else name.rpartition(".")[0]
    found = set()
    for node in walk(TREES[name]):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            found |= {f"{module}.{a.name}" if f"{module}.{a.name}" in PATHS else module for a in node.names}
    return found


IMPORTS = {name: imports_of(name) for name in PATHS}


def layer_of(name):
    return name.split(".")[1]


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_imports_run_from_pipeline_to_adapters_to_calc(layer):
    """So calc cannot see the settings, which are the pipeline's."""
    allowed = LAYERS[: LAYERS.index(layer) + 1]
    ours = [(name, other) for name in PATHS if layer_of(name) == layer for other in IMPORTS[name] & PATHS.keys()]
    assert ours
    assert [(name, other) for name, other in ours if layer_of(other) not in allowed] == []


def test_no_imports_form_a_circle():
    """Two modules may name each other's types in annotations."""
    TopologicalSorter({name: imports_of(name, nodes_that_run) & PATHS.keys() for name in PATHS}).prepare()


def test_calc_touches_no_file_but_its_own_data():
    touching = {}
    for name in PATHS.keys() - READS_ITS_OWN_DATA:
        called = [node.func for node in ast.walk(TREES[name]) if isinstance(node, ast.Call)]
        used = {getattr(function, "id", None) or getattr(function, "attr", None) for function in called} & FILE_CALLS
        used |= {module.partition(".")[0] for module in IMPORTS[name]} & FILE_MODULES
        if used and layer_of(name) == "calc":
            touching[name] = used
    assert touching == {}


def test_a_class_name_has_one_meaning():
    homes = defaultdict(list)
    for name, tree in TREES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ClassDef):
                homes[node.name.lstrip("_")].append(name)
    assert {name: modules for name, modules in homes.items() if len(modules) > 1} == {}
