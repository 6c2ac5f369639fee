"""`genmotif run`: an experiment, a sweep or a study, composed by Hydra and tracked in MLflow."""

from argparse import SUPPRESS, Namespace
from contextlib import nullcontext
from pathlib import Path

from experiments.commands.parser import Parser
from experiments.config import CONF, choices_of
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
    add("-c", "--cfg", choices=["job"], help="the same, as Hydra spells it")
    add("--resolve", action="store_true", help=SUPPRESS)  # Hydra's: here it is always done
    add("-p", "--package", metavar="KEY", help="print only this part of the config")
    add("--dry-run", action="store_true", help="check all, count trials and core-hours, and stop")
    add(
        "--config-dir",
        "-cd",
        type=Path,
        metavar="FOLDER",
        help="your own files, laid out like conf/",
    )
    add("-cp", "--config-path", type=Path, dest="config_dir", help=SUPPRESS)
    add("--config-name", "-cn", metavar="NAME", help="your own primary config, NAME.yaml")
    add("--json", action="store_true", help="print the result as JSON, and nothing else")
    return _run(parser.parse_intermixed_args(argv))


def _groups() -> str:
    groups = sorted({file.parent.name for file in CONF.glob("*/*.yaml")})
    return "groups:\n" + "".join(f"  {name:12}{', '.join(choices_of(name))}\n" for name in groups)


def _run(flags: Namespace) -> int:
    from experiments import console
    from experiments.config.composer import composer_for
    from experiments.config.text import shown
    from experiments.records.design import variants_of
    from experiments.tracking.address import checked_tracking
    from experiments.tracking.process import store_at

    files = flags.config_dir, flags.config_name
    with composer_for(flags.overrides, *files, multirun=flags.multirun) as composer:
        config = composer.compose({})
        variants = variants_of(config, composer)
    if flags.show or flags.cfg or flags.package:
        console.out.out(shown(config, flags.package), end="")
        return DONE
    config.tracking = checked_tracking(config.tracking)
    with nullcontext() if flags.dry_run else store_at(config.tracking) as store:
        from experiments import execution  # while another process imports MLflow

        prepared = execution.check(config, variants)
        if flags.dry_run:
            console.out.out(execution.cost_of(config, variants, prepared))
            return DONE
        return execution.start(config, variants, prepared, store, as_json=flags.json)
