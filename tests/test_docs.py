"""The examples in the README and the docs run."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from tests.made_series import planted

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(
    r"^(?P<excuse><!-- not run: [^\n]+ -->\n)?```(?P<language>\w*)\n(?P<code>.*?)^```$",
    re.MULTILINE | re.DOTALL,
)


def examples(page):
    blocks = BLOCK.finditer(page.read_text())
    return [b for b in blocks if b["language"] in ("python", "sh") and not b["excuse"]]


@pytest.mark.parametrize("page", list(filter(examples, PAGES)), ids=lambda page: page.name)
def test_the_examples_of_a_page_run_in_order_beside_a_sensor_file(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    values, _ = planted()
    times = pd.date_range("2024-03-01", periods=len(values), freq="min")
    pd.DataFrame({"time": times, "value": values}).to_csv("sensor.csv", index=False)
    namespace = {"__name__": "__main__"}
    for block in examples(page):
        if block["language"] == "sh":
            subprocess.run(["bash", "-euo", "pipefail", "-c", block["code"]], check=True)
        else:
            lines_before = "\n" * block.string.count("\n", 0, block.start("code"))
            exec(compile(lines_before + block["code"], page, "exec"), namespace)
