"""Models that are read before the run asks for them."""

import shutil

import pytest

from deckbrace.adapters.ifc.worker import end_idle_workers, reading, start_ahead
from deckbrace.sample_models import demo_inputs


@pytest.mark.parametrize("wanted", [["a.ifc", "b.ifc"], ["b.ifc"]])
def test_a_run_gets_the_models_that_it_asks_for_whatever_was_guessed(tmp_path, wanted):
    model = next(path for path in demo_inputs() if path.suffix == ".ifc")
    for name in ("a.ifc", "b.ifc"):
        shutil.copy(model, tmp_path / name)
    end_idle_workers()
    start_ahead([tmp_path])
    for names in (wanted, ["a.ifc"]):
        with reading({name: tmp_path / name for name in names}) as next_model:
            assert [next_model(lambda *_: None).name for _ in names] == names
