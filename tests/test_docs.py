"""The examples in the README and the docs run, and their links lead somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from experiments import cli
from experiments.commands import example

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(
    r"^(?P<excuse><!-- not run: [^\n]+ -->\n)?```(?P<language>\w*)\n(?P<code>.*?)^```$",
    re.MULTILINE | re.DOTALL,
)
# A command in which a shell would only split words and take off quotes.
PLAIN_COMMAND = re.compile(r"genmotif [^|&;<>$`*?~#(){}\\]+")


def examples(page):
    blocks = BLOCK.finditer(page.read_text())
    return [b for b in blocks if b["language"] in ("python", "sh") and not b["excuse"]]


def prose(page):
    return BLOCK.sub("", page.read_text())


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def run_in_shell(code):
    subprocess.run(["bash", "-euo", "pipefail", "-c", code], check=True)


def run_quickly(code):
    """Run plain commands in this process, since launching one takes longer than its work."""
    lines = code.splitlines()
    if all(map(PLAIN_COMMAND.fullmatch, lines)):
        for line in lines:
            assert cli.main(shlex.split(line)[1:]) == 0, line
    else:
        run_in_shell(code)


@pytest.mark.parametrize("page", list(filter(examples, PAGES)), ids=lambda page: page.name)
def test_the_examples_of_a_page_run_in_order(page, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setattr(sys, "path", [*sys.path])  # a command may add the current folder
    if page.name == "tutorial.md":
        shutil.copy(request.getfixturevalue("data") / "everyday/nyc_taxi.csv", tmp_path)
    elif not any("genmotif example sensor.csv" in block["code"] for block in examples(page)):
        example.main(["sensor.csv"])
    run = run_in_shell if page.name == "README.md" else run_quickly
    namespace = {"__name__": "__main__"}
    for block in examples(page):
        if block["language"] == "sh":
            run(block["code"])
        else:
            lines_before = "\n" * block.string.count("\n", 0, block.start("code"))
            exec(compile(lines_before + block["code"], page, "exec"), namespace)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_pictures_exist(page):
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert not broken
