"""Migration: who leaves an island, and whom the newcomers replace."""

import math
from bisect import insort
from collections.abc import Sequence
from typing import NamedTuple

from numpy.random import Generator

from genmotif.engine import ELITE, Member, Search

EXCHANGES = ("elites", "motifs")
SELECTIONS = ("best", "random")
REPLACEMENTS = ("worst", "random")


class Migrant(NamedTuple):
    """A solution on its way from the island `source`."""

    source: int
    member: Member


class Migration(NamedTuple):
    """One line of the migration log: a solution that arrived on another island."""

    generation: int
    source: int
    destination: int
    fitness: float
    improved: bool  # whether it became the elite there, or gave the elite some of its motifs


def choose_emigrants(search: Search, count: int, selection: str, rng: Generator) -> list[Member]:
    """Copies of up to `count` solutions. Only valid ones travel, as any method can use those."""
    elite_alone = count == 1 and selection == "best"
    members = [search.best()] if elite_alone else search.members()
    valid = [member for member in members if math.isfinite(member.fitness)]
    if selection == "random":
        return [valid[index] for index in rng.permutation(len(valid))[:count]]
    return sorted(valid, key=lambda member: member.fitness)[:count]


def post(inbox: list[Migrant], migrants: Sequence[Migrant], population: int) -> None:
    """Add to `inbox`. It keeps the best, in order, as many as fit beside a population's elite."""
    for migrant in migrants:
        if len(inbox) < population - 1 or migrant.member.fitness < inbox[-1].member.fitness:
            insort(inbox, migrant, key=lambda migrant: migrant.member.fitness)
            del inbox[population - 1 :]


def settle(
    search: Search, newcomers: Sequence[Member], replacement: str, rng: Generator
) -> list[bool]:
    """Give each newcomer a resident's place, and say of each whether it became the elite."""
    rows = [row for row in range(search.method.population) if row != ELITE]
    if replacement == "random":
        rng.shuffle(rows)
    else:
        residents = search.members()
        rows.sort(key=lambda row: residents[row].fitness, reverse=True)
    improved = []
    for newcomer, row in zip(newcomers, rows, strict=False):
        improved.append(newcomer.fitness < search.fitness)
        search.admit(newcomer, row)
    return improved
