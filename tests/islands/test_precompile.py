import subprocess
import sys

PROGRAM = """
import pkgutil, sys, genmotif, islands.precompile
from numba.extending import is_jitted

islands.precompile.main()
for module in pkgutil.walk_packages(genmotif.__path__, "genmotif."):
    if "@kernel" in open(module.module_finder.find_spec(module.name).origin).read():
        for name, value in vars(pkgutil.resolve_name(module.name)).items():
            if is_jitted(value):
                print(name, len(value.signatures))
"""


def test_every_kernel_that_a_search_calls_is_compiled():
    lines = subprocess.check_output([sys.executable, "-c", PROGRAM], text=True).splitlines()
    signatures = dict(map(str.split, lines))
    assert "genmotif" in signatures
    assert {name for name, count in signatures.items() if count == "0"} == set()
