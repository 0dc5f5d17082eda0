# The config, and the few words that the rules are written in.
import atexit
import gc
import math
import os
import re
import sys
from pathlib import Path

# Reading the config and the code makes many objects and no garbage.
gc.set_threshold(200_000)
# Collecting them on the way out would take a fifth of a run with nothing to do.
atexit.register(gc.freeze)

# In a checkout, the code beside this Snakefile runs, whichever environment is active.
if Path(workflow.basedir, "src", "binperc").is_dir():
    sys.path.insert(0, str(Path(workflow.basedir, "src")))

from binperc.config.layers import is_stock, resolve
from binperc.config.paper_values import paper_values
from binperc.config.yaml_text import workflow_data
from binperc.errors import InputError
from binperc.files.locations import CACHE, WORKFLOW, output_root
from binperc.pipeline import costs, notices
from binperc.pipeline.graph import Graph, stop
from binperc.pipeline.plan import Plan
from binperc.theory.printed import printed_schedules
from binperc.verify import committed

if not config.pop("only_reading", False) and not os.access(".", os.W_OK):
    stop(f"cannot write to {Path.cwd()}. Work in a folder of your own.")
FROM_TABLES = bool(config.pop("from_tables", False))
try:
    # `binperc reproduce` hands over its files and --set values as layers, to be applied in order.
    CONFIG = resolve([*config.pop("layers", []), dict(config)])
    PLAN = Plan(CONFIG)
except InputError as error:
    stop(error)

GRAPH = Graph(workflow, CONFIG, FROM_TABLES)
ROOT, SCRATCH = output_root(CONFIG.preset), (CACHE / CONFIG.preset).as_posix()
BATCHES = {name: one for batches in PLAN.batches.values() for name, one in batches.items()}
SWEEPS = sorted(CONFIG.sweeps)
PRINTED = paper_values()
CAPTIONS = config["captions"] = workflow_data("rules/report/captions.yaml")
# The location of a smooth optimum is known to about the root of the precision of its value.
OPTIMISED = 1e-4
# Under --sdm conda, a job's own environment is first on its PATH.
RUN = ["python" if GRAPH.in_conda else sys.executable, str(WORKFLOW / "scripts" / "run.py")]


def recipe(function, each=("",), tolerance=1e-8, sample=None, **params):
    """The function that makes a rule's outputs from its other inputs, and its parameters.

    `each` lists the values of the rule's wildcard. The next two are for `binperc verify`: how far
    a recomputation may differ, and the grid of a slow table on which it recomputes only a sample.
    """
    return GRAPH.recipe(function, dict.fromkeys(each, params), tolerance, sample)


def trials(*experiments):
    """The recipe of each batch of trials that PLAN holds for these sections of the config."""
    names = [name for experiment in experiments for name in PLAN.batches[experiment]]
    tasks = {name: {"tasks": BATCHES[name].tasks} for name in names}
    return GRAPH.recipe("cache.store:run_batch", tasks, 0, None)


def batch_file(experiment):
    return f"{SCRATCH}/{experiment}/{{batch}}.jsonl"


def records(*experiments):
    """The batches of these experiments. All sweeps share one folder."""
    return [
        batch_file(experiment.partition("_")[0]).format(batch=name)
        for experiment in experiments
        for name in PLAN.batches[experiment]
    ]


def result(name):
    return (ROOT / "results" / name).as_posix()


def scratch_table(name):
    """A table that only figures read. Its rows are published in another."""
    return f"{SCRATCH}/tables/{name}.csv"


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
    return GRAPH.unread(*files)


def made():
    """The outputs of all rules so far."""
    return [name for step in GRAPH.so_far() for name in step.outputs]


def recipe_file(wildcards, output):
    return str(GRAPH.book.recipe_file(GRAPH.book.makers[output[0]]))


def batch_megabytes(wildcards, attempt):
    return costs.requested_megabytes(BATCHES[wildcards.batch].megabytes, attempt)


def batch_minutes(wildcards, attempt):
    return costs.requested_minutes(BATCHES[wildcards.batch].seconds, attempt)


def step_megabytes(wildcards, attempt):
    """A table of all the trials of `full` holds them in memory at once."""
    return costs.requested_megabytes(2000 if CONFIG.preset == "full" else 500, attempt)


def step_minutes(wildcards, attempt):
    return costs.requested_minutes(300, attempt)


def evenly(low, high):
    """The loads along a predicted curve."""
    count = CONFIG.prediction.points
    return [round(low + (high - low) * i / (count - 1), 6) for i in range(count)]


def not_ours():
    """A pattern for every path that no rule of this preset makes."""
    ours = "|".join(re.escape(name) for name in made() if not name.startswith(SCRATCH))
    return rf"(?!(?:{ours})$|{re.escape(CACHE.as_posix())}/).+"


def point_to_target(wildcards):
    stop(notices.unknown_target(GRAPH.book, wildcards.path))


def begin():
    GRAPH.start()
    notices.before(GRAPH.book, committed.set_aside(GRAPH.book))


def finish():
    lines, agrees = committed.comparison(GRAPH.book)
    notices.after(GRAPH.book, lines)
    if not agrees:
        stop("the results differ from the committed ones, as listed above.", status=1)
