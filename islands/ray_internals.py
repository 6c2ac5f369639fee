"""The private names of Ray that have no public equal. Check them when its pin moves."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


def reload_settings() -> None:
    """Read again what Ray takes from the environment only once, at its import or first start."""
    from ray._private import ray_constants as settings
    from ray._private.authentication_test_utils import reset_auth_token_state

    settings.ENABLE_RAY_CLUSTER = settings.env_bool(
        settings.ENABLE_RAY_CLUSTERS_ENV_VAR, not settings.IS_WINDOWS_OR_OSX
    )
    settings.RAY_ENABLE_UV_RUN_RUNTIME_ENV = settings.env_bool(
        "RAY_ENABLE_UV_RUN_RUNTIME_ENV", True
    )
    reset_auth_token_state()  # each cluster has its own token


def automatic_address() -> str:
    """The address that `ray.init("auto")` would try. Raises `ConnectionError` if there is none."""
    from ray._private.services import get_ray_address_from_environment

    return get_ray_address_from_environment("auto", None)


@contextmanager
def notices_logged() -> Iterator[None]:
    """Ray prints news of a dead process on standard output, where it would spoil a result."""
    from ray._private import worker

    def log(data: dict[str, Any], ignore_prefix: bool) -> None:
        logging.getLogger("islands").info("Ray: %s", "\n".join(data["lines"]))

    printing, worker.print_to_stdstream = worker.print_to_stdstream, log
    try:
        yield
    finally:
        worker.print_to_stdstream = printing
