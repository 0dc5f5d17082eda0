"""The two schedules that the paper prints, before Theorems 3.12 and A.2."""

from typing import Any

from binperc.theory.schedule import Schedule

# After round 20, both use c = k²/20 with these K.
_TAIL: dict[str, Any] = {"k1": 4.2, "k2": 30, "k3": 1.3745, "tail": 0.05}
# fmt: off
_LOW: dict[str, Any] = _TAIL | {
    "alpha": 0.05, "kappa0": 3.42, "tight": 0.9498,
    "c": [6.440850, 7.184010, 7.864960, 8.496780, 9.088580, 9.646970, 10.176940, 10.682360,
          11.166300, 11.631250, 12.079250, 12.512010, 12.930960, 13.337330, 13.732170, 14.116410,
          14.490850, 14.856160, 15.212970, 15.562490],
}
_HIGH: dict[str, Any] = _TAIL | {
    "alpha": 0.1, "kappa0": 2.31, "tight": 0.9, "r0": 0.33,
    "c": [2.00, 2.60, 2.60, 3.10, 3.20, 3.50, 3.70, 3.90, 4.20, 4.80,
          5.00, 5.00, 6.00, 6.00, 7.00, 7.00, 8.00, 8.00, 9.00, 9.00],
    "p1": [0.34, 0.31, 0.41, 0.35, 0.40, 0.39, 0.40, 0.40, 0.39, 0.32,
           0.34, 0.36, 0.27, 0.30, 0.22, 0.25, 0.19, 0.22, 0.17, 0.19],
    "p0": [0.50, 0.55, 0.58, 0.58, 0.59, 0.60, 0.60, 0.60, 0.61, 0.60,
           0.61, 0.61, 0.61, 0.61, 0.61, 0.61, 0.61, 0.61, 0.61, 0.61],
}
# fmt: on


def read_literally(schedule: Schedule) -> Schedule:
    """With 1 - p₁ for p₁. The α = 0.1 table prints the share left free where the share fixed is
    defined, and this leads from either reading to the other."""
    return schedule.model_copy(update={"p1": [round(1 - share, 12) for share in schedule.p1]})


def printed_schedules() -> dict[str, Schedule]:
    """`printed-0.1` reads the table's p₁ as the share left free, and `literal-0.1` as printed."""
    literal = Schedule(**_HIGH)
    return {
        "printed-0.05": Schedule(**_LOW),
        "literal-0.1": literal,
        "printed-0.1": read_literally(literal),
    }


def named_schedule(name: str) -> Schedule:
    if name not in (known := printed_schedules()):
        raise ValueError(f"the schedule {name!r} is none of {', '.join(known)}")
    return known[name]
