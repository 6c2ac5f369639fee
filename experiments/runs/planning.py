"""From the variants of an experiment to checked plans. Whatever can be refused is refused here."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import NamedTuple

from experiments.config.command import command_for
from experiments.config.schema import BudgetConfig, Config, TaskConfig
from experiments.datasets import Dataset
from experiments.datasets.files import flags_as_keys
from experiments.datasets.truth import read_truth
from experiments.records.design import Variant, sources_of
from experiments.runs.own_code import load_function, with_functions
from genmotif import Budget, InputError, Method, Result, Series, Task
from genmotif.engine import Problem, plan_task
from genmotif.model import check_threshold, names_a_function, whole_number
from islands import Islands
from islands.plan import Plan


class Preparation(NamedTuple):
    """The data sets of an experiment, in the order of `sources_of`, and each variant's plan."""

    datasets: list[Dataset]
    plans: dict[str, Plan]  # by label


def load_datasets(variants: Sequence[Variant]) -> list[Dataset]:
    """The data sets of a new experiment, each with its ground truth."""
    datasets = []
    for source in sources_of(variants):
        dataset = source.load()
        if source.truth:
            dataset = replace(dataset, truth=read_truth(Path(source.truth), len(dataset.series)))
        datasets.append(dataset)
    return datasets


def prepare(variants: Sequence[Variant], datasets: list[Dataset]) -> Preparation:
    """Check every variant against its data, and import the functions that it names.

    Raises
    ------
    InputError
        If a value is bad, or a task does not fit in its series.
    """
    sources = sources_of(variants)
    tasks: dict[tuple[int, str], tuple[Task, tuple[str, ...]]] = {}
    plans = {}
    for variant in variants:
        config = variant.config
        number = sources.index(config.dataset)
        key = number, repr(config.task)
        try:
            if key not in tasks:
                tasks[key] = _task(config.task, datasets[number].series)
            plans[variant.label] = _plan(config, *tasks[key])
        except InputError as error:
            where = f"In the variant {variant.label}: " if variant.settings else ""
            raise InputError(where + flags_as_keys(str(error))) from None
    return Preparation(datasets, plans)


def _task(config: TaskConfig, series: Series) -> tuple[Task, tuple[str, ...]]:
    settings = asdict(config)
    check_threshold(settings.pop("threshold"))
    if names_a_function(config.distance):
        settings["distance"] = load_function(config.distance).code
    task, notes = plan_task(series, **settings)
    Problem(series, task)  # refuses a task that does not fit
    return task, notes


def _plan(config: Config, task: Task, notes: tuple[str, ...]) -> Plan:
    method, model = asdict(config.method), asdict(config.islands)
    for own in model["methods"]:
        if not isinstance(own, dict) or own.keys() - method.keys():
            raise InputError(
                f"Each of islands.methods sets some of {', '.join(method)}, as in "
                f"[{{sigma:0.1}},{{name:guided}}]. {own!r} does not."
            )
    model["methods"] = [Method(**with_functions(method | own)) for own in model["methods"] or [{}]]
    return Plan(
        task=task,
        islands=Islands(**model),
        budget=Budget(**asdict(config.budget)),
        seed=whole_number("seed", config.seed, 0),
        threshold=config.task.threshold,
        notes=notes,
    )


def with_command(result: Result, config: Config) -> Result:
    """`result`, with the command that repeats it on a machine of any speed."""
    repeatable = replace(config, budget=BudgetConfig(generations=result.generations))
    return replace(result, command=command_for(repeatable))
