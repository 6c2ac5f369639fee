"""Getting a user's own modules to workers that share no folder with the driver."""

import sys
from pathlib import Path
from types import ModuleType

INSTALLED_EVERYWHERE = ("genmotif", "islands", "experiments")


def send_local_modules() -> None:
    """Have Ray pickle, by value, what was imported from the current folder or the script's.

    A function then travels with all that it refers to in those modules. This imports Ray.
    """
    from numba import cloudpickle as for_compiled_functions
    from ray import cloudpickle

    folders = {Path.cwd(), Path(sys.path[0]).absolute()}
    for name, module in list(sys.modules.items()):
        if name not in INSTALLED_EVERYWHERE and _lies_in(folders, name, module):
            for pickler in (cloudpickle, for_compiled_functions):
                pickler.register_pickle_by_value(module)  # and with it, its submodules


def _lies_in(folders: set[Path], name: str, module: object) -> bool:
    if not isinstance(module, ModuleType) or not (spec := vars(module).get("__spec__")):
        return False
    places = map(Path, spec.submodule_search_locations or [str(spec.origin)])
    return any(place.parent in folders and place.name in (name, f"{name}.py") for place in places)
