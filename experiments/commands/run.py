"""`genmotif run`: an experiment, a sweep or a study, composed by Hydra and tracked in MLflow."""

from argparse import Namespace
from pathlib import Path

from experiments.commands.parser import Parser
from experiments.config import CONF
from experiments.exit_status import DONE

EXAMPLES = """\
Run an experiment, a sweep or a study, and track it in MLflow.

examples:
  genmotif run experiment=planted
  genmotif run dataset=dodgers islands.count=4 budget.seconds=5
  genmotif run dataset=file dataset.path=sensor.csv task.length=50:60 method=guided
  genmotif run -m method.sigma=0.01,0.1 repeats=5 budget.seconds=10
"""


def main(argv: list[str]) -> int:
    """Run what the overrides in `argv` describe."""
    parser = Parser("genmotif run", EXAMPLES, "[GROUP=CHOICE] [KEY=VALUE] ...", _groups())
    add = parser.add_argument
    add("overrides", nargs="*", metavar="KEY=VALUE", help="Hydra overrides; --show lists the keys")
    add("-m", "--multirun", action="store_true", help="try each of the values in KEY=A,B,...")
    add("--show", action="store_true", help="print the resolved config, and stop")
    add("--dry-run", action="store_true", help="check all, count trials and core-hours, and stop")
    add("--config-dir", type=Path, metavar="FOLDER", help="your own groups, laid out like conf/")
    add("--json", action="store_true", help="print the result as JSON, and nothing else")
    return _run(parser.parse_intermixed_args(argv))


def _groups() -> str:
    choices = {
        group.name: ", ".join(sorted(file.stem for file in group.glob("*.yaml")))
        for group in sorted(CONF.iterdir())
        if group.is_dir()
    }
    return "groups:\n" + "".join(f"  {name:12}{listed}\n" for name, listed in choices.items())


def _run(flags: Namespace) -> int:
    from dataclasses import asdict

    from experiments import console, execution
    from experiments.config.composer import composer_for
    from experiments.records.design import variants_of
    from experiments.records.record import as_yaml

    with composer_for(flags.overrides, flags.config_dir, multirun=flags.multirun) as composer:
        config = composer.compose({})
        variants = variants_of(config, composer)
    if flags.show:
        console.out.out(as_yaml(asdict(config)), end="")
        return DONE
    prepared = execution.check(config, variants)
    if flags.dry_run:
        console.out.out(execution.cost_of(config, variants, prepared))
        return DONE
    return execution.start(config, variants, prepared, as_json=flags.json)
