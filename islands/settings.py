"""The settings of the island model, and their defaults."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from genmotif import InputError, Method
from genmotif.model import MAX_POPULATION, check_choice, whole_number
from islands.migration import EXCHANGES, REPLACEMENTS, SELECTIONS
from islands.topology import TOPOLOGIES, Edges

MAX_ISLANDS = 100_000
# The shortest default interval, in generations. Each takes about as long as the others, so their
# ratios also set the pace of islands that differ in method.
INTERVALS = {"guided": 4, "paper": 100, "random": 10, "custom": 2}
# An interval that never doubles must be long enough for the end of a run.
STEADY_INTERVALS = {"guided": 6_000, "paper": 150_000, "random": 15_000, "custom": 2_000}


@dataclass(frozen=True, kw_only=True)
class Islands:
    """How many populations there are, how each searches, and how they trade solutions.

    Attributes
    ----------
    count
        The number of islands.
    workers
        The number of Ray actors that share them, one core each. With 0 they run in this process,
        without Ray. Left out: one for each core, and none for a lone island without a cluster.
        There are never more workers than islands, and their number never changes a result.
    methods
        How the islands search: one `Method` each, repeated from the start if there are fewer.
        A run counts the generations of the first. An island of another method does as many of
        its own as take about the same time.
    topology
        "none", "ring", "torus", "full", "random", "debruijn", or a list of (source, destination)
        pairs.
    exchange
        "elites": a solution that arrives settles whole. "motifs": the island makes one solution
        from the best motifs of its elite and of all that arrive, and goes on from that.
    interval
        The generations between migrations, at first. Left out, it suits the first method and the
        count, and is short unless it never doubles.
    doubling
        The interval doubles after every so many migrations, or with 0 never. Left out, it is 8 if
        `interval` is left out too, and otherwise 0.
    emigrants
        How many solutions an island sends to each of its destinations.
    selection
        Which they are: "best" or "random".
    replacement
        Whom elites replace: "worst" or "random". The elite gives way only to a better one.
    synchronous
        Whether the islands wait for each other to migrate, which makes a run repeatable.
    """

    count: int = 4
    workers: int | None = None
    methods: Sequence[Method] = (Method(),)
    topology: str | Edges = "ring"
    exchange: str = "elites"
    interval: int | None = None
    doubling: int | None = None
    emigrants: int = 1
    selection: str = "best"
    replacement: str = "worst"
    synchronous: bool = True

    def __post_init__(self) -> None:
        self._set("count", whole_number("The number of islands", self.count, 1, MAX_ISLANDS))
        if self.workers is not None:
            self._set("workers", whole_number("The number of workers", self.workers, 0))
        if self.interval is not None:
            self._set("interval", whole_number("interval", self.interval, 1, 2**40))
        if self.doubling is not None:
            self._set("doubling", whole_number("doubling", self.doubling, 0, 2**20))
        self._set("methods", _checked_methods(self.methods, self.count))
        self._set("topology", _checked_topology(self.topology, self.count))
        most = max(method.population for method in self.methods)
        self._set("emigrants", whole_number("emigrants", self.emigrants, 1, MAX_POPULATION))
        if self.emigrants > most:
            raise InputError(f"A population of {most} cannot send {self.emigrants} emigrants.")
        check_choice("exchange", self.exchange, EXCHANGES)
        check_choice("selection", self.selection, SELECTIONS)
        check_choice("replacement", self.replacement, REPLACEMENTS)
        if not isinstance(self.synchronous, bool):
            raise InputError(f"synchronous must be true or false, not {self.synchronous!r}.")

    def _set(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)


def _checked_methods(methods: Any, count: int) -> tuple[Method, ...]:
    if not (_is_list(methods) and len(methods) and all(isinstance(m, Method) for m in methods)):
        raise InputError(f"methods must be a list of at least one Method, not {methods!r}.")
    if len(methods) > count:
        raise InputError(f"{len(methods)} methods need as many islands, and there are {count}.")
    return tuple(methods)


def _checked_topology(topology: Any, count: int) -> str | Edges:
    if _is_list(topology):
        return tuple(_checked_edge(edge, count) for edge in topology)
    check_choice("topology", topology, TOPOLOGIES)
    return topology


def _checked_edge(edge: Any, count: int) -> tuple[int, int]:
    if not (_is_list(edge) and len(edge) == 2):
        raise InputError(f"An edge of a topology is a (source, destination) pair, not {edge!r}.")
    name = f"With {count} islands counted from 0, each end of the edge {list(edge)}"
    source, destination = (whole_number(name, end, 0, count - 1) for end in edge)
    if source == destination:
        raise InputError(f"The edge {list(edge)} leads from an island to itself. Leave it out.")
    return source, destination


def _is_list(value: object) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, str | bytes)
