"""A schedule's verdict for its author: what fails, by how much, and our repair if we have one."""

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from binperc.certify import checker
from binperc.theory.schedule import Schedule
from binperc.theory.schedule_audit import repaired

# Each of the checker's conditions, and the words for a miss by the amount {}.
MISSES = {
    "lp_feasible": "the LP is infeasible at this α and κ₀ (Definition 3.1 misses by {})",
    "tight_fraction": "the LP fixes a share that is {} below `tight`",
    "r0": "the LP leaves a mean square that is {} below r₀",
    "constants": "1/K₁ + 1/K₂ + 1/K₃ is {} above 0.999",
    "tight_rows": "the tight rows exceed what Theorem 3.11 allows by a share of {}",
    "p1": "it fixes a share that is {} below p₁",
    "p0": "it leaves a mean square that is {} below p₀",
    "tail_induction": "the tail's slack grows too slowly for its induction, by {}",
    "total_slack": "all rounds together spend {} more than κ₀ - κ",
}
# A condition has no value where the quantity that it is about does not exist.
NO_VALUE = {
    **dict.fromkeys(
        ["lp_feasible", "tight_fraction", "r0"], "the LP has no limit at this α and κ₀"
    ),
    **dict.fromkeys(["p1", "p0"], "its slack c is too small for T₂ of Definition A.1 to exist"),
}
# As many as the paper has on a line.
PER_LINE = 7


@dataclass(frozen=True)
class Change:
    """`key` is as --set takes it, which counts from 0. Rounds count from 1."""

    name: str
    round: int
    old: float
    new: float

    @property
    def key(self) -> str:
        return f"{self.name}.{self.round - 1}"

    def __str__(self) -> str:
        return f"{self.name} of round {self.round} from {self.old:g} to {self.new:g}"


def changes(before: dict[str, Any], after: dict[str, Any]) -> list[Change]:
    found = [
        Change(name, k, float(old), float(new))
        for name in checker.LISTS
        for k, (old, new) in enumerate(zip(before[name], after[name], strict=True), 1)
        if float(old) != float(new)
    ]
    return sorted(found, key=lambda change: change.round)


@dataclass(frozen=True)
class Verdict:
    """`repair` is empty unless the schedule fails, and would be certified with these changes."""

    name: str
    schedule: dict[str, Any]
    records: list[dict[str, Any]]
    repair: list[Change]

    @property
    def failures(self) -> list[dict[str, Any]]:
        return [record for record in self.records if not record["holds"]]

    @property
    def budget(self) -> float:
        return float(self.schedule["kappa0"]) - float(self.schedule["kappa"])

    @property
    def spent(self) -> float:
        return self.budget - self.records[-1]["margin"]

    @property
    def headline(self) -> str:
        claim = f"α = {self.schedule['alpha']} at κ = {self.schedule['kappa']}"
        count = f"{len(self.failures)} of its {len(self.records)} conditions"
        if self.failures:
            return f"{self.name}: NOT certified for {claim}. It misses {count}"
        return f"{self.name}: certified for {claim}. All {len(self.records)} conditions hold"

    def lines(self) -> list[str]:
        lines = [self.headline + (":" if self.failures else ".")]
        lines += dict.fromkeys(f"  {_miss(record)}" for record in self.failures)
        lines.append(f"  Slack spent: {self.spent:.6g} of {self.budget:.6g}, the tail included.")
        if self.repair:
            lines.append("  We changed nothing. A repair of ours that would be certified:")
            lines += [f"    {change}  ({change.key}={change.new:g})" for change in self.repair]
        return lines

    def as_json(self) -> dict[str, Any]:
        failures = [
            {"round": one["round"], "check": one["check"], "short_by": _finite(-one["margin"])}
            for one in self.failures
        ]
        return {
            "name": self.name,
            "certified": not self.failures,
            **{key: float(self.schedule[key]) for key in ("alpha", "kappa", "kappa0")},
            "conditions": len(self.records),
            "failures": failures,
            "slack_spent": _finite(self.spent),
            "slack_budget": self.budget,
            "repair": [{"key": one.key, "old": one.old, "new": one.new} for one in self.repair],
        }


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _miss(record: dict[str, Any]) -> str:
    where = f"round {record['round']}: " if record["round"] else ""
    if math.isnan(record["margin"]):
        return where + NO_VALUE.get(record["check"], f"{record['check']} cannot be evaluated")
    return where + MISSES[record["check"]].format(f"{abs(record['margin']):.3g}")


def _repair(schedule: dict[str, Any]) -> list[Change]:
    try:
        fields = {key: value for key, value in schedule.items() if key != "kappa"}
        mended = repaired(Schedule.model_validate(fields)).model_dump()
        records = checker.certify(mended | {"kappa": schedule["kappa"]})
    except (ValueError, ArithmeticError):
        return []
    return changes(schedule, mended) if all(record["holds"] for record in records) else []


def verdict(name: str, given: Any) -> Verdict:
    """Raises ValueError if it is no schedule."""
    schedule = checker.checked(given)
    records = checker.certify(schedule)
    holds = all(record["holds"] for record in records)
    return Verdict(name, schedule, records, [] if holds else _repair(schedule))


def _decimal(value: float | Decimal, least_places: int = 0) -> str:
    """With every digit that it has."""
    number = Decimal(str(value)).normalize()
    return f"{number:.{max(-int(number.as_tuple().exponent), least_places)}f}"


def as_latex(schedule: dict[str, Any]) -> str:
    """As in the paper's Appendix A, with p₁ as the share fixed. It needs amsmath."""
    heads = {"alpha": r"\alpha", "kappa0": r"\kappa_0", "tight": r"R^{(0)}_{\text{tight}}"}
    heads |= {"r0": "r_0"} if schedule["p1"] else {}
    heads |= {"kappa": r"\kappa"} if schedule.get("kappa") else {}
    lines = [[f"{symbol} = {_decimal(schedule[key])}" for key, symbol in heads.items()]]
    for key, symbol in {"c": "c", "p1": "p_1", "p0": "p_0"}.items():
        cells = [f"{symbol}^{{({k})}} = {_decimal(x, 2)}" for k, x in enumerate(schedule[key], 1)]
        width = PER_LINE if all(len(_decimal(x, 2)) <= 4 for x in schedule[key]) else PER_LINE - 3
        lines += [cells[start : start + width] for start in range(0, len(cells), width)]
    tail = rf"c^{{(k)}} = {_decimal(schedule['tail'])} k^2 \text{{ for }} k > {len(schedule['c'])}"
    lines.append([*(f"K_{i} = {_decimal(schedule[f'k{i}'])}" for i in (1, 2, 3)), tail])
    body = ", \\\\\n".join("    & " + r", \; ".join(cells) for cells in lines)
    return f"\\begin{{align*}}\n{body}.\n\\end{{align*}}\n"
