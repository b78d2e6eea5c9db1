"""Small models, made-up results for them, and ways to read what was written."""

import ifcopenshell
import ifcopenshell.validate
import pytest
from hypothesis import settings

from deckbrace.adapters.ifc.write import checked_model
from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.results import Check, member_result
from deckbrace.calc.run_results import Results
from deckbrace.sample_models.builder import CONCRETE, IfcBuilder, concrete, steel

SET_NAME = "DeckBrace_Results"
MODEL = "model.ifc"

both_schemas = pytest.mark.parametrize("schema", ["IFC4", "IFC2X3"])
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=100)


def small_model(**options):
    """Three marked beams, a column and a slab."""
    model = IfcBuilder(**options)
    model.storey("Level 2", 144.0)
    for number in range(3):
        model.beam(steel("W18X35"), (120 * number, 0, 138), (120 * number, 288, 138), mark=f"B{number + 1}")
    model.column(concrete(18, 18), (0, 0), 0, 144)
    model.slab("Slab", [(0, 0), (240, 0), (240, 288), (0, 288)], 144, [(CONCRETE, 6.0)])
    return model


DATA = small_model().to_bytes()


def opened(data):
    return ifcopenshell.file.from_string(data.decode("ascii"))


def result_for(element, *checks, kind="rolled", name=None):
    identity = Identity(id=name or f"#{element.id()}", global_id=element.GlobalId, model=MODEL, entity=element.id())
    return member_result(identity, kind, checks)


def results_of(*members, **basis):
    return Results(basis=Basis(**basis), members=members)


def beam_results(model, ratio=0.5, reason=None):
    """The same two checks on every beam of an ifcopenshell file."""
    checks = (
        Check(name="flexure", status="fail" if ratio > 1 else "pass", ratio=ratio, capacity=2400.0, reason=reason),
        Check(name="shear", status="pass", ratio=0.125, capacity=100.0),
    )
    return results_of(*(result_for(beam, *checks) for beam in model.by_type("IfcBeam")))


def written(folder, data, results):
    path = folder / MODEL
    path.write_bytes(data)
    return checked_model(path, MODEL, results)


def our_sets(element):
    definitions = (
        rel.RelatingPropertyDefinition for rel in element.IsDefinedBy if rel.is_a("IfcRelDefinesByProperties")
    )
    return [definition for definition in definitions if getattr(definition, "Name", None) == SET_NAME]


def typed_values(element):
    (definition,) = our_sets(element)
    values = {entry.Name: entry.NominalValue for entry in definition.HasProperties}
    assert len(values) == len(definition.HasProperties)
    return values


def values(element):
    return {name: None if value is None else value.wrappedValue for name, value in typed_values(element).items()}


def problems(model):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, logger)
    return [str(statement["message"]) for statement in logger.statements]


def added_lines(original, checked):
    """Asserts that the checked model is the original with whole lines put in at one place, and returns those."""
    before, after = original.splitlines(keepends=True), checked.splitlines(keepends=True)
    extra = len(after) - len(before)
    place = next((n for n, (old, new) in enumerate(zip(before, after, strict=False)) if old != new), len(before))
    assert after[:place] + after[place + extra :] == before
    return after[place : place + extra]
