"""The parts of a run as JSON values, and back, without the loss of a bit."""

import base64
from collections.abc import Iterable, Sequence
from dataclasses import asdict, fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from genmotif import Budget, InputError, Method, Task
from genmotif.engine import Member, Solution, State, Termination
from genmotif.model import Distance, Point
from islands.archipelago import Archipelago
from islands.history import Diversity, History
from islands.migration import Migrant, Migration
from islands.plan import Plan
from islands.settings import Islands

Json = dict[str, Any]

# The settings that format 1 lacks, with the values that do what it did.
_TASK_OF_FORMAT_1: Json = {"active_channels": "all"}
_ISLANDS_OF_FORMAT_1: Json = {"exchange": "elites", "doubling": 0}


def pack_archipelago(archipelago: Archipelago) -> Json:
    """The plan, and where each island stands."""
    finish = archipelago.finish
    islands = zip(archipelago.states, archipelago.reached, archipelago.inboxes, strict=True)
    return {
        "plan": _pack_plan(archipelago.plan),
        "finish": {
            "next_check": finish.next_check,
            "checked_fitness": _pack(
                [] if finish.checked_fitness is None else [finish.checked_fitness]
            ),
            "converged": finish.converged,
        },
        "islands": [
            {
                "generation": int(generation),
                "state": state and _pack_arrays(state),
                "inbox": [_pack_migrant(migrant) for migrant in inbox],
            }
            for state, generation, inbox in islands
        ],
        "log": _pack_rows(archipelago.log),
    }


def unpack_archipelago(packed: Json, distance: Distance | None) -> Archipelago:
    """The inverse of `pack_archipelago`."""
    archipelago = Archipelago(_unpack_plan(packed["plan"], distance))
    finish = packed["finish"]
    checked = next(iter(_unpack(finish["checked_fitness"]).tolist()), None)
    archipelago.finish = Termination(
        archipelago.plan.budget, **finish | {"checked_fitness": checked}
    )
    for number, island in enumerate(packed["islands"]):
        if island["state"]:
            state = State(**_unpack_arrays(island["state"]))
            archipelago.place(number, state, island["generation"])
        archipelago.inboxes[number] = [_unpack_migrant(migrant) for migrant in island["inbox"]]
    archipelago.log.extend(_unpack_rows(packed["log"], Migration))
    return archipelago


def pack_history(history: History) -> Json:
    """The curves of a run."""
    return {
        "trajectory": _pack_rows(history.trajectory),
        "trajectories": [_pack_rows(points) for points in history.trajectories],
        "diversity": _pack_rows(history.diversity),
    }


def unpack_history(packed: Json) -> History:
    """The inverse of `pack_history`."""
    return History(
        _unpack_rows(packed["trajectory"], Point),
        [_unpack_rows(points, Point) for points in packed["trajectories"]],
        _unpack_rows(packed["diversity"], Diversity),
    )


def _pack_plan(plan: Plan) -> Json:
    task = _fields_of(plan.task)
    if callable(plan.task.distance):
        task["distance"] = None  # code is never stored
    parts = {"task": task, "islands": asdict(plan.islands), "budget": asdict(plan.budget)}
    return _fields_of(plan) | parts


def _fields_of(settings: Any) -> Json:
    return {field.name: getattr(settings, field.name) for field in fields(settings)}


def _unpack_plan(packed: Json, distance: Distance | None) -> Plan:
    named = packed["task"]["distance"]
    if named is None and distance is None:
        raise InputError(
            "This run used a distance function of its own, which a checkpoint cannot hold. "
            "Give it again: islands.resume(folder, series, distance=function)."
        )
    if named is not None and distance is not None:
        raise InputError(f"This run used the distance {named}, and cannot go on with another.")
    methods = [Method(**method) for method in packed["islands"]["methods"]]
    parts: Json = {
        "task": Task(**_TASK_OF_FORMAT_1 | packed["task"] | {"distance": named or distance}),
        "islands": Islands(**_ISLANDS_OF_FORMAT_1 | packed["islands"] | {"methods": methods}),
        "budget": Budget(**packed["budget"]),
        "notes": tuple(packed["notes"]),
    }
    return Plan(**packed | parts)


def _pack_migrant(migrant: Migrant) -> Json:
    solution, fitness = migrant.member
    return {"source": migrant.source, "fitness": fitness, "solution": _pack_arrays(solution)}


def _unpack_migrant(packed: Json) -> Migrant:
    solution = Solution(**_unpack_arrays(packed["solution"]))
    return Migrant(packed["source"], Member(solution, packed["fitness"]))


def _pack_rows(rows: Iterable[Sequence[float]]) -> list[Json]:
    """Named tuples as one array for each field, because JSON has no infinity."""
    return [_pack(column) for column in zip(*rows, strict=True)]


def _unpack_rows(columns: list[Json], row_type: Any) -> list[Any]:
    return [row_type(*row) for row in zip(*(_unpack(c).tolist() for c in columns), strict=True)]


def _pack_arrays(arrays: State | Solution) -> Json:
    return {name: _pack(array) for name, array in arrays._asdict().items()}


def _unpack_arrays(packed: Json) -> dict[str, NDArray[Any]]:
    return {name: _unpack(array) for name, array in packed.items()}


def _pack(values: ArrayLike) -> Json:
    array = np.asarray(values)
    data = base64.b64encode(array.tobytes()).decode()
    return {"dtype": array.dtype.str, "shape": array.shape, "data": data}


def _unpack(packed: Json) -> NDArray[Any]:
    array = np.frombuffer(base64.b64decode(packed["data"]), packed["dtype"])
    return array.reshape(packed["shape"]).astype(array.dtype.newbyteorder("="))
