"""binperc solve: run one method on a user's matrix."""

import io
import json
import math
import sys
from argparse import Namespace
from pathlib import Path

import numpy as np

from binperc.arrays import Signs
from binperc.cli.status_line import status_line
from binperc.errors import InputError
from binperc.lp.problem import LPError
from binperc.matrices.load import load_matrix
from binperc.matrices.table import Options
from binperc.solvers.api import solve
from binperc.solvers.methods import solver_module, spelt_out
from binperc.solvers.words import advice_on
from binperc.trials.files.digests import write_atomically


def run(arguments: Namespace) -> int:
    output = arguments.output
    if output is not None:
        _check_output(output, arguments.file, arguments.force)
    # A misspelt method is refused before a large file is read.
    solver_module(spelt_out(arguments.method, {})[0])
    options = {name: getattr(arguments, name) for name in Options.model_fields}
    with status_line():
        X, labelled, notes = load_matrix(arguments.file, options)
    M, N = X.shape
    shape = f"{M} {'labelled rows' if labelled else 'rows'}, {N} columns"
    try:
        with status_line():
            result = solve(
                X,
                arguments.kappa,
                arguments.method,
                arguments.seed,
                time_limit=arguments.time_limit,
                two_sided=arguments.two_sided,
            )
    except InputError:
        raise
    except (ValueError, LPError) as error:
        raise InputError(str(error)) from None
    if output is not None:
        _write(output, result.theta)
    if arguments.json:
        margin = result.min_margin if math.isfinite(result.min_margin) else None
        facts = {"solved": result.solved, "status": result.status.value, "min_margin": margin}
        facts |= {"evidence": result.evidence.value if result.evidence else None}
        facts |= {"kappa": arguments.kappa, "M": M, "N": N, "labelled": labelled}
        facts |= {"method": result.method, "seed": arguments.seed}
        facts |= {"two_sided": True} if arguments.two_sided else {}
        print(json.dumps(facts | {"theta": result.theta.tolist()}))
    else:
        outcome = "solved" if result.solved else f"not solved ({result.status.value})"
        reached = f"least margin {result.min_margin:.6g} for kappa {arguments.kappa:g}"
        if arguments.two_sided:
            reached = f"largest |margin| {-result.min_margin:.6g} for kappa {arguments.kappa:g}"
        print(f"{outcome}: {reached}; {shape}")
        if not result.solved:
            print(advice_on(result.status.value, arguments.two_sided))
        if result.evidence:
            print(result.evidence.words)
        print(f"method: {result.method}")
    # With --json, standard output holds the result alone.
    print("read:", "; ".join([shape, *notes]), file=sys.stderr if arguments.json else None)
    return 0 if result.solved else 1


def _check_output(output: Path, source: Path, force: bool) -> None:
    if not output.parent.is_dir() or (output.exists() and not output.is_file()):
        raise InputError(f"cannot write {output}: it must be a file in a folder that exists")
    if output.exists() and source.exists() and output.samefile(source):
        raise InputError(f"--output {output} is the input file")
    if output.exists() and not force:
        raise InputError(f"{output} exists. Add --force to replace it.")


def _write(output: Path, theta: Signs) -> None:
    buffer = io.BytesIO()
    if output.suffix.lower() == ".npy":
        np.save(buffer, theta)
    else:
        np.savetxt(buffer, theta, fmt="%d")
    write_atomically(output, buffer.getvalue())
