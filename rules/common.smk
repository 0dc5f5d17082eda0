# The config, and the few words that the rules are written in.
import math
import os
import sys
from pathlib import Path

# Snakemake puts this folder on the path, where a user's own file could pass for a library.
sys.path[:] = [folder for folder in sys.path if Path(folder) != Path(workflow.basedir)]
# In a checkout, the code beside this Snakefile runs, whichever environment is active.
if Path(workflow.basedir, "src", "binperc").is_dir():
    sys.path.insert(0, str(Path(workflow.basedir, "src")))

from binperc.machine import spare_the_collector

spare_the_collector()

from binperc.trials.config.layers import (
    changed_schedules,
    changed_settings,
    is_stock,
    resolve,
    schedules_of,
)
from binperc.paper.values import our_words, paper_values
from binperc.errors import InputError
from binperc.trials.files.locations import CACHE, WORKFLOW, output_root
from binperc.text import read_text
from binperc.trials import costs
from binperc.pipeline.adapter import Adapter
from binperc.pipeline.overrides import stop
from binperc.pipeline.plan import Plan
from binperc.pipeline.jobs import Role, Job
from binperc.pipeline.hooks import Hooks

if not config.pop("only_reading", False) and not os.access(".", os.W_OK):
    stop(f"cannot write to {Path.cwd()}. Work in a folder of your own.")
REUSE = str(config.pop("reuse", False)).lower() in ("true", "1")
FROM_TABLES = str(config.pop("from_tables", False)).lower() in ("true", "1")
try:
    # `binperc reproduce` hands over its files and --set values as layers, to be applied in order.
    CONFIG = resolve([*config.pop("layers", []), dict(config)])
    PLAN = Plan(CONFIG)
except InputError as error:
    stop(error)

ADAPTER = Adapter(workflow, PLAN, REUSE, FROM_TABLES)
HOOKS = Hooks(ADAPTER)
ROOT = output_root(CONFIG.preset)
SCRATCH = (CACHE / CONFIG.preset).as_posix()
BATCHES = {name: one for batches in PLAN.batches.values() for name, one in batches.items()}
SWEEPS = sorted(CONFIG.sweeps)
PRINTED = paper_values()
WORDS = our_words()
PROPORTIONAL = CONFIG.thresholds.model_dump(include={"c0", "beta0"})
# The location of a smooth optimum is known to about the root of the precision of its value.
OPTIMISED = 1e-4
# Under --sdm conda, a job's own environment is first on its PATH.
PYTHON = "python" if ADAPTER.in_conda else sys.executable
RUN = [PYTHON, str(WORKFLOW / "scripts" / "run.py")]


def call(function, each=("",), tolerance=1e-8, sample=None, role=Role.PLAIN, **params):
    """The function of binperc that makes a rule's outputs from its inputs, and its parameters.

    `each` lists the values of the rule's wildcard, or maps each to parameters of its own. The next
    two are for `binperc verify`: how far other arithmetic may move a table, and the parameter and
    the column that hold the grid of a slow one, of which it recomputes a sample.
    """
    name = f"binperc.{function}"
    own = each if isinstance(each, dict) else dict.fromkeys(each, {})
    return ADAPTER.call([Job(name, params | own[one], role, tolerance, sample, one) for one in own])


def gather(experiment, each=("",)):
    """The `call` that gathers a trial file: all that PLAN holds for this experiment."""
    wanted = {one: {"wanted": PLAN.tasks(experiment + one)} for one in each}
    name = "binperc.pipeline.cache:gathered"
    return ADAPTER.call([Job(name, wanted[one], Role.TRIAL_FILE, variant=one) for one in each])


def batches_of(experiment):
    """The input function of a trial file: those of its batches that have something to run."""

    def batches(wildcards):
        variant = "".join(wildcards)
        return ADAPTER.awaited(trial_file(f"{experiment}{variant}"))

    return batches


def each_batch():
    name = "binperc.pipeline.cache:run_batch"
    wanted = {one: {"wanted": batch.tasks} for one, batch in BATCHES.items()}
    return ADAPTER.call([Job(name, wanted[one], Role.BATCH, variant=one) for one in BATCHES])


def batch_file(batch):
    return f"{SCRATCH}/batches/{batch}.done"


def schedules_for(batches):
    """The searched schedules, if an arm of these batches runs one."""
    return SEARCHED_SCHEDULES if any(batch.is_searched for batch in batches) else []


def result(name):
    return (ROOT / "results" / name).as_posix()


def trial_file(experiment):
    return result(f"trials/{experiment}.csv")


def trials(*experiments):
    return [trial_file(name) for name in experiments]


def table(name):
    return result(f"{name}.csv")


def tables(*names):
    return [table(name) for name in names]


def figure(name):
    stem = (ROOT / "figures" / name).as_posix()
    caption = str(WORKFLOW / "rules" / "report" / "figure.rst")
    return report(f"{stem}.png", caption=caption, category="Figures"), f"{stem}.pdf"


def log_file(name):
    return f"{SCRATCH}/logs/{name}.log"


def topic(*files):
    """What the rules in these files make, less what another of them reads."""
    return ADAPTER.unread(*files)


def made():
    """The outputs of all rules so far."""
    return [name for job in ADAPTER.so_far() for name in job.outputs]


def made_of(*names):
    """Those of these tables that this config has a rule for."""
    return [name for name in names if table(name) in made()]


def tables_of_figures():
    """For each figure so far: the tables that its rule reads, by their paths under results/."""
    figures = (job for job in ADAPTER.so_far() if job.is_figure)
    return {
        Path(job.outputs[0]).stem: [name.partition("results/")[2] for name in job.reads]
        for job in figures
    }


def captions():
    """For each figure so far: its rule's docstring, which says what is drawn."""
    figures = (job for job in ADAPTER.so_far() if job.is_figure)
    return {Path(job.outputs[0]).stem: job.caption for job in figures}


def guide_entries(is_figure):
    """The figures so far, or the other results. A topic goes by the first line of its rules' file."""
    return [
        {
            "files": [Path(name).relative_to(ROOT).as_posix() for name in job.outputs],
            "rule": job.rule,
            "topic": text_of(f"rules/{job.topic}.smk").partition("\n")[0].strip("# ."),
            "about": job.caption,
        }
        for job in ADAPTER.so_far()
        if job.is_figure == is_figure and not Path(job.outputs[0]).is_relative_to(CACHE)
    ]


def text_of(name):
    return read_text(WORKFLOW / name)


def batch_megabytes(wildcards, attempt):
    return ADAPTER.megabytes(BATCHES[wildcards.batch].megabytes, attempt)


def batch_priority(wildcards):
    """Large batches go first, while there are still small ones to run beside them."""
    return BATCHES[wildcards.batch].megabytes


def batch_minutes(wildcards, attempt):
    return costs.requested_minutes(BATCHES[wildcards.batch].seconds, attempt)


def spot_check_megabytes(wildcards, attempt):
    """Its trials are short, and so are not large."""
    return ADAPTER.megabytes(2000, attempt)


def job_megabytes(wildcards, attempt):
    """A table of all the trials of `full` holds them in memory at once."""
    return ADAPTER.megabytes(2000 if CONFIG.preset == "full" else 500, attempt)


def job_minutes(wildcards, attempt):
    return costs.requested_minutes(300, attempt)


def grid(key):
    """The config's grid of this key, with the points at which our verdicts are read."""
    section, name = key.split(".")
    own = getattr(getattr(CONFIG, section), name)
    return sorted({*own, *map(float, PRINTED["always"][key])})


def evenly(low, high):
    """The loads along a predicted curve."""
    count = CONFIG.prediction.points
    return [round(low + (high - low) * i / (count - 1), 6) for i in range(count)]
