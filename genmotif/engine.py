"""The parts of a search, for `islands` and `experiments`. None of this is public.

Importing it loads Numba.
"""

from genmotif.discovery.matching import match_blocks, query_motif
from genmotif.discovery.planning import plan_task
from genmotif.find import Settings, conclude, solve
from genmotif.jit.compiled import CACHE_FOLDER
from genmotif.jit.processor import instruction_set, portable_variables, usable_cores
from genmotif.model.solution import Solution
from genmotif.model.state import ELITE, EVALUATIONS, GENERATIONS, State
from genmotif.search.anytime import STEP_SECONDS, STEP_SHARE, Outcome, StepSizer, run_search
from genmotif.search.interrupts import stop_on_signals
from genmotif.search.methods.selection import adopt
from genmotif.search.problem import Problem
from genmotif.search.stepping import Member, Search, warm_up
from genmotif.search.termination import CAP_SECONDS, ENDLESS, Termination

__all__ = [
    "CACHE_FOLDER",
    "CAP_SECONDS",
    "ELITE",
    "ENDLESS",
    "EVALUATIONS",
    "GENERATIONS",
    "STEP_SECONDS",
    "STEP_SHARE",
    "Member",
    "Outcome",
    "Problem",
    "Search",
    "Settings",
    "Solution",
    "State",
    "StepSizer",
    "Termination",
    "adopt",
    "conclude",
    "instruction_set",
    "match_blocks",
    "plan_task",
    "portable_variables",
    "query_motif",
    "run_search",
    "solve",
    "stop_on_signals",
    "usable_cores",
    "warm_up",
]
