"""Tamper with a copy of the committed artifact in every way at once, and read what verify finds."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
from checkout import ROOT

from binperc.pipeline.adapter import load_graph
from binperc.pipeline.compare.cells import differences
from binperc.pipeline.verify.checks import Verification
from binperc.pipeline.verify.integrity import Integrity
from binperc.pipeline.verify.reruns import Reruns

TAMPERED = {"capacity", "ledger", "tabulate_sweep"}
UNTOUCHED = {"ogp_band", "audit_schedules"}


class OfSomeRules(Reruns):
    """`./verify` runs the whole of it, on the artifact as it is."""

    def _to_remake(self):
        return [job for job in super()._to_remake() if job.rule in TAMPERED | UNTOUCHED]

    def _replay(self, trials, seconds):
        return super()._replay([], seconds)

    def _certificates(self):
        return {}

    def _kept_signs(self, trials):
        return super()._kept_signs([trial for trial in trials if trial.get("arm") == "floor"][-9:])


def set_cells(name, row, **cells):
    table = pd.read_csv(f"results/{name}", dtype=str, keep_default_na=False)
    for column, change in cells.items():
        table.loc[row - 1, column] = change(table.loc[row - 1])
    table.to_csv(f"results/{name}", index=False)


FINDINGS = [
    r"figures/landscape.pdf: missing",
    r"figures/capacity.png: edited",
    r"results/capacity.csv: edited",
    r"results/trials/anatomy.csv: older than the config",
    r"results/capacity.csv, row 30, column alpha_stojnic",
    r"results/sweep_zero.csv, row 4, column solved: is 0",
    r"results/witnesses.csv, row 2, column theta",
    r"results/witnesses.csv, row 3, column digest",
    r"results/claims.csv, row \d+ \(tight_005\), column verdict",
    r"README.md, line \d+, column \d+: 'at-zero-tree' is quoted as",
]


def test_all_tampering_is_found_and_untouched_files_are_not_blamed(tmp_path, monkeypatch):
    for name in ("results", "figures", "docs", "benchmarks"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("cache"))
    monkeypatch.chdir(tmp_path)
    readme = (ROOT / "README.md").read_text("utf-8")
    Path("README.md").write_text(
        readme.replace("][at-zero-tree]", "00][at-zero-tree]").replace("[0.7", "[0.6"), "utf-8"
    )
    Path("figures/landscape.pdf").unlink()
    with Path("figures/capacity.png").open("ab") as figure:
        figure.write(b"!")
    set_cells(
        "capacity.csv", 30, alpha_stojnic=lambda row: str(float(row.alpha_stojnic) * 1.000001)
    )
    set_cells("sweep_zero.csv", 4, solved=lambda _: "0", rate=lambda _: "0")
    set_cells("witnesses.csv", 2, theta=lambda row: "x" + row.theta[:0:-1])
    set_cells("witnesses.csv", 3, trial=lambda _: "999")
    graph = load_graph([{"anatomy": {"size": 8001}}])
    ledger = graph.makers["results/claims.csv"].params["printed"]
    claims = [
        one | {"printed": 0.96} if one["id"] == "tight_005" else one for one in ledger["claims"]
    ]
    graph.makers["results/claims.csv"].params["printed"] = ledger | {"claims": claims}

    with ThreadPoolExecutor(1) as worker:
        reruns = OfSomeRules(Integrity(graph), worker)
        found = "\n".join(
            one.text for check in Verification(reruns).checks for one in check.problems
        )
    assert not [finding for finding in FINDINGS if not re.search(finding, found)], found
    assert {job.rule for job in reruns.remade} >= UNTOUCHED
    assert not re.search(r"(ogp_band|sweep_negative|schedule_checks)\.csv(, row|: edited)", found)


def test_a_tree_is_compared_even_where_the_machine_has_other_bits():
    old = pd.DataFrame({"tree_sizes": ["12 4", "12 4", "12 4", None]})
    new = pd.DataFrame({"tree_sizes": ["12.1 4", "24 4", "12", None]})
    assert [line.split(",")[1] for line in differences("t", old, new, 2e-3)] == [" row 2", " row 3"]
