"""The commands with which a release wrote its fixtures, in a folder that holds a.csv and b.csv."""

import shlex
from pathlib import Path

RELEASE = Path(__file__).parent / "0.1.0"
# Where the release ran. A checkpoint of `genmotif find` and an MLflow store name that folder.
HOME = "/example"
FILES = ["a.csv", "b.csv"]

# Every flag that a text file and one process can take.
FIND = shlex.split("""
    find a.csv b.csv --length 18m:22m --motifs 2 --support 3 --generations 300 --time 1h --seed 4
    --method guided --population 7 --sigma 0.05 --index distinct --distance euclidean --centre mean
    --overlap 0.1 --band 0.2 --columns flow,level --missing -1 --time-column time --date-order dmy
    --decimal , --separator ; --encoding cp1252 --header yes --skip-rows 1 --empty-rows skip
    --overwrite --output result
""")
READING = {"missing": -1, "date_order": "dmy", "skip_rows": 1}

FIND_ON_ISLANDS = shlex.split("""
    find a.csv b.csv --missing -1 --date-order dmy --skip-rows 1 --length 18:22 --motifs 2
    --support 3 --population 5 --generations 1500 --islands 2 --workers 0 --output find-on-islands
""")

_PLANTED = """
    dataset.samples=600 dataset.length=20 dataset.repetitions=5 task.length=[18,20] task.motifs=2
    task.support=3 method.population=5 tracking=none
"""
RUN = shlex.split(f"""
    run {_PLANTED} method=guided task.index=distinct islands.count=2 islands.workers=0
    islands.interval=50 budget.generations=600 output_dir=run
""")
SWEEP = shlex.split(f"""
    run {_PLANTED} experiment=planted repeats=2 budget.generations=300 sweep.cores=1
    output_dir=sweep
""")
