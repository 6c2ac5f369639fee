"""The private names of Ray that have no public equal. Check them when its pin moves."""

import logging
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

# Runs the dashboard's agent, without which no node starts, with none of the modules that it hosts.
BARE_AGENT = (
    "import runpy, sys, ray.dashboard.modules as hosted; hosted.__path__.clear(); "
    "sys.modules['ray.dashboard.optional_deps'] = None; del sys.argv[0]; "
    "runpy.run_path(sys.argv[0], run_name='__main__')"
)
POLL_SECONDS, POLLS = 0.02, 250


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

    with _replaced(worker, "print_to_stdstream", log):
        yield


@contextmanager
def without_monitoring() -> Iterator[None]:
    """Start Ray without all that only watches it, which would be half of its start-up.

    That reports usage, feeds an autoscaler, forwards logs and collects metrics.
    """
    from ray._private import node, services, utils

    builder = "_build_python_executable_command_memory_profileable"
    usual = getattr(services, builder)

    def python_for(component: str, *arguments: Any, **options: Any) -> list[str]:
        bare = ["-P", "-c", BARE_AGENT] if component == "dashboard_agent" else []
        return usual(component, *arguments, **options) + bare

    with ExitStack() as stack:
        for start in "start_api_server", "start_monitor", "start_log_monitor":
            stack.enter_context(_replaced(node.Node, start, lambda *_, **__: None))
        stack.enter_context(_replaced(services, builder, python_for))
        # As in a minimal installation of Ray, which then expects no more of that agent.
        stack.enter_context(_replaced(utils, "get_dashboard_dependency_error", ImportError))
        yield


@contextmanager
def without_naps() -> Iterator[None]:
    """Notice at once that a new node is up. Ray looks only once a second."""
    from ray._private import services
    from ray._raylet import GcsClient  # type: ignore[attr-defined]

    usual = services.get_node

    def get_node(gcs_address: str, node_id: str) -> Any:
        client = GcsClient(address=gcs_address)
        for _ in range(POLLS):
            if client.get_all_node_info():
                break
            time.sleep(POLL_SECONDS)
        return usual(gcs_address, node_id)

    with _replaced(services, "get_node", get_node):
        yield


@contextmanager
def in_own_groups() -> Iterator[None]:
    """Start Ray's processes where a signal to our process group misses them.

    Ray ends a driver whose object store has gone, perhaps before it has saved its work.
    """
    from ray._private import services

    usual = services.ConsolePopen
    start = partial(usual, process_group=0) if os.name == "posix" else usual
    with _replaced(services, "ConsolePopen", start):
        yield


@contextmanager
def _replaced(owner: object, name: str, value: object) -> Iterator[None]:
    before = getattr(owner, name)
    setattr(owner, name, value)
    try:
        yield
    finally:
        setattr(owner, name, before)
