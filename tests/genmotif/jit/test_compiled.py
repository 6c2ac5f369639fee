import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import genmotif

# One small kernel stands for all, which would take half a minute to compile.
PROGRAM = """
import genmotif, genmotif.shapes.space as space
task = genmotif.Task(min_length=10, max_length=10)
print(genmotif.__file__, len(space.new_space(genmotif.as_series([1, 2] * 25), task).slots))
"""
NAME_OF_A_KERNEL = """
from genmotif.fitness.memo import keep, new_memo
keep(new_memo(1, 2, 3))
print(keep.overloads[keep.signatures[0]].fndesc.mangled_name)
"""


@pytest.mark.parametrize("home_is_writable", [True, False])
def test_a_read_only_install_works(tmp_path, home_is_writable):
    package, home = tmp_path / "genmotif", tmp_path / "home"
    shutil.copytree(
        Path(genmotif.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__")
    )
    # Permissions do not stop root, but a file in a folder's place stops everybody.
    (package / "__pycache__").touch()
    home.mkdir() if home_is_writable else home.touch()
    environment = {"HOME": str(home), "PATH": os.environ["PATH"]}
    process = subprocess.run(
        [sys.executable, "-c", PROGRAM],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert (process.stdout, process.stderr) == (f"{package / '__init__.py'} 5\n", "")
    kept_in = {path.relative_to(tmp_path).parts[0] for path in tmp_path.rglob("*.nbc")}
    assert kept_in == ({"home"} if home_is_writable else set())


def test_a_kernel_has_one_name_whichever_process_compiles_it(tmp_path):
    """Or a cache that two processes filled at once would hold two roundings of `goodness`."""
    processes = [
        subprocess.Popen(
            [sys.executable, "-c", f"import numba; {before}\n{NAME_OF_A_KERNEL}"],
            env=os.environ | {"PYTHONHASHSEED": seed, "NUMBA_CACHE_DIR": str(tmp_path / seed)},
            stdout=subprocess.PIPE,
            text=True,
        )
        for seed, before in [("1", ""), ("2", "numba.njit(lambda: 0)()")]
    ]
    first, second = (process.communicate()[0] for process in processes)
    assert first == second
    assert "keep" in first
