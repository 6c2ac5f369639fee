"""A stored config means what it meant when it was written."""

from dataclasses import asdict, dataclass

from experiments.config import schema
from experiments.config.schema import ADDED_KEYS, SECTIONS, MethodConfig, flatten, restore
from tests.experiments.running import FIXTURES, composed, stored

RELEASED = stored(FIXTURES / "sweep-1", "experiment.json")["config"]


def test_every_key_since_the_first_release_says_what_its_absence_means():
    now = asdict(composed()[0])
    added = {
        f"{section}.{key}"
        for section in ("dataset", *SECTIONS)
        for key in now[section].keys() - RELEASED[section].keys()
    }
    assert added == set(ADDED_KEYS)
    assert now.keys() == RELEASED.keys()


def test_a_new_default_does_not_reach_a_stored_config(monkeypatch):
    @dataclass
    class Later(MethodConfig):
        mutation: str | None = "better.mutation"

    monkeypatch.setitem(schema.SECTIONS, "method", Later)
    restored = restore(RELEASED)
    assert restored.method.mutation is None
    assert flatten(RELEASED).items() <= flatten(asdict(restored)).items()
