"""For every row with a verdict, a plausibly wrong formula or value turns it.

For a row that differs, it is the right one that turns it.
"""

import inspect
import math

import numpy as np
import pytest
from checkout import RESULTS

from binperc.experiments import lemmas as simulated
from binperc.paper.claims.evidence import Evidence
from binperc.paper.claims.ledger import BY_READING, judge
from binperc.paper.tables import asymptotics, lemmas, schedules, walks
from binperc.paper.tables.formats import load
from binperc.paper.values import paper_values
from binperc.theory import schedule_audit
from binperc.theory.printed import printed_schedules

TABLES = load([str(path) for path in RESULTS.glob("*.csv")])
JUDGED = [one for one in paper_values()["claims"] if one.get("kind") not in (*BY_READING, "note")]


def edited(module, old, new):
    """The module's names, after one change to its source."""
    source, names = inspect.getsource(module), {"__name__": module.__name__}
    assert old in source
    exec(source.replace(old, new), names)
    return names


def printed(value):
    return lambda claim, tables: claim.update(printed=value)


def times(column, factor, table=None):
    """The ratio in this column, had its formula been another. `factor` may depend on the row."""

    def change(claim, tables):
        frame = tables[name := table or claim["evidence"]]
        ends = ("low", "high") if column == "threshold" else (f"{column}_low", f"{column}_high")
        columns = frame.columns.intersection([column, *ends])
        scale = factor(frame) if callable(factor) else factor
        tables[name] = frame.assign(**{one: frame[one] * scale for one in columns})

    return change


def lemma(old, new):
    def change(claim, tables):
        value = edited(lemmas, old, new)[claim["id"]]()
        frame = tables["lemma_checks"]
        tables["lemma_checks"] = frame.assign(
            value=frame.value.mask(frame.check == claim["id"], value)
        )

    return change


def simulation(old, new):
    def change(claim, tables):
        check, rng = edited(simulated, old, new)[claim["id"]], np.random.default_rng(0)
        sizes = [20, 200] * 40
        runs = [
            {"N": N, "checks": {claim["id"]: check(rng.standard_normal((2 * N, N)), rng)}}
            for N in sizes
        ]
        tables["lemma_trials"] = walks.probes(runs)

    return change


def weight(old, new):
    def change(claim, tables):
        tables["weight_lemma"] = edited(asymptotics, old, new)["weight_lemma"]([5, 10, 20])

    return change


def schedule(name, **wrong):
    """A slip in a printed table. A pair is an index into a list and its new value."""

    def change(claim, tables):
        fields = {key: one.model_dump() for key, one in printed_schedules().items()}
        for key, value in wrong.items():
            holder, place, value = (
                (fields[name][key], *value)
                if isinstance(value, tuple)
                else (fields[name], key, value)
            )
            holder[place] = value
        tables["schedule_checks"] = schedules.checks(fields, {})
        tables["schedule_verdicts"] = schedules.verdicts(fields, {}, [])

    return change


def shifted(column, by):
    def change(claim, tables):
        frame = tables[claim["evidence"]]
        columns = [column, f"{column}_low", f"{column}_high"]
        tables[claim["evidence"]] = frame.assign(**{one: frame[one] + by for one in columns})

    return change


def linear_tail(claim, tables):
    first = edited(schedule_audit, "z = schedule.tail * k**2", "z = schedule.tail * k")[
        "first_strong_round"
    ]
    frame = tables["schedule_verdicts"]
    tables["schedule_verdicts"] = frame.assign(
        strong_from_round=first(printed_schedules()["printed-0.05"])
    )


def size(frame):
    return frame.kappa.abs()


def log_size(frame):
    return np.log(frame.kappa.abs())


LOW, HIGH = "printed-0.05", "printed-0.1"
CHANGES = {
    "capacity_zero": printed(0.84),
    # 1/2 for 2/π, no log 2, and |κ| for κ².
    "positive_limit": times("limit_ratio", 4 / math.pi),
    "stojnic_ratio": times("stojnic_ratio", 4 / math.pi),
    "lower_ratio": times("second_moment_ratio", math.log(2)),
    "upper_ratio": times("first_moment_ratio", math.log(2)),
    "c_alg_settles": times("c_alg", lambda frame: 1 / size(frame)),
    "first_moment_bound": times("alpha_first_moment", math.log(2), "capacity"),
    "second_moment_bound": times("alpha_second_moment", 1 / math.log(2), "capacity"),
    # An α_low from a grid that stops short of the cusp at q = 1.
    "bounds_ordered": times("alpha_second_moment", 1.001),
    # A weight of order 1/|κ|, in place of c*.
    "curvature": lambda _, tables: tables.update(
        capacity=tables["capacity"].eval("psi_curvature = alpha_second_moment - 1")
    ),
    "weight_constant": times("c_star_ratio", size),
    "weight_slope": weight("c = c_star(kappa)", "c = 2 * c_star(kappa)"),
    "weight_mass": weight("c * c + 2 * log_cdf(-kappa - c)", "c * c + 2 * log_cdf(kappa + c)"),
    "weight_jump": times("jump_ratio", 0.5),
    "weight_derivative": weight("math.sqrt(0.75)", "0.75"),
    "weight_bend": weight("bend / math.exp(-(kappa**2) / 1.5)", "bend / math.exp(-(kappa**2))"),
    "entropy_bound": printed(math.log(2)),
    "tight_fraction": lambda _, tables: tables.update(
        lp_behaviour=tables["lp_behaviour"].eval(
            "tight_fraction_limit = (1 + tight_fraction_limit) / 2"
        )
    ),
    # A law without its atom at κ would leave a distance that does not fall.
    "margin_law": times("w2", lambda frame: np.hypot(frame.w2, 0.6) / frame.w2),
    "soft_threshold": lemma("rho**2 * t / 2 + float", "rho * t / 2 + float"),
    "hyperbola": lemma("a * a - b * b", "a * a + b * b"),
    "lovett_meka": simulation("HORIZON, rng", "3 / 16, rng"),
    "final_rounding": simulation(
        "math.sqrt(delta * N * math.log(M))", "delta * math.sqrt(N * math.log(M))"
    ),
    "gaussian_tail": simulation("(2 * ndtr(-1))", "ndtr(-1)"),
    "basic_colouring": simulation("c, printed.k1, rng", "c, 1.0, rng"),
    "uniform_phi": simulation(
        "gammainc(1.5, t * t / 2) + t * t * tail", "gammainc(1.5, t * t / 2)"
    ),
    "uniform_shortfall": simulation("log_shortfall(kappa, rho)", "log_shortfall(kappa)"),
    "rounding_variance": printed(2),
    "sup_norm": lemma("2 * math.sqrt(math.log(1000))", "3 * math.sqrt(math.log(1000))"),
    "norm_distance": times("norm_w2", math.sqrt(2)),
    "norm_maximum": times("norm_ratio", 9),
    "beta_sum": times("beta_sum", 6 / 5),
    "free_share": times("free_ratio", 0.5),
    "mu4": lambda _, tables: tables.update(
        negative_proof=tables["negative_proof"].eval("mu4_ratio = mu4_corrected_ratio")
    ),
    "k_p": lambda _, tables: tables.update(
        negative_proof=tables["negative_proof"].eval("k_p_needed = k_p_against_one")
    ),
    "constants_gap": printed(0.001),
    "proved_005": schedule(LOW, c=(6, 5.0)),
    "feasible_005": schedule(LOW, kappa0=3.43),
    "tight_005": printed(0.951),
    "constants_005": schedule(LOW, k3=1.37),
    "rounds_005": schedule(LOW, c=(0, 3.44085)),
    "strong_control": linear_tail,
    "slack_005": schedule(LOW, c=(0, 6.64085)),
    "tail_005": printed(1e-5),
    "step_size": times("value", 0.01),
    "chaos_band": lambda _, tables: tables.update(
        ogp_parameters=tables["ogp_parameters"].eval("beta = beta - eta")
    ),
    "positive_free": printed(1),
    "positive_aspect": printed(1),
    "phi_derivative": lemma("- r * _phi(r)[0]", "- _phi(r)[0]"),
    "phi_equivalent": lemma("rho * math.sqrt(_moments(t)[0])", "rho * _moments(t)[0]"),
    "maximiser": lemma("log_shortfall(kappa, r)) -", "log_shortfall(kappa)) -"),
    "feasible_negative": lemma("for kappa in (-0.1, -3)", "for kappa in (0, -3)"),
    "feasible_zero": printed(2.1),
    "feasible_positive": lemma("** 2 / (2 / math.pi)", "** 2 / math.sqrt(2 / math.pi)"),
    "rho_and_t": times("slope_ratio", 3),
    "negative_rho": times("rho_ratio", 1 / 3),
    "negative_t": times("t_ratio", math.pi / 2),
    "positive_rho": times("rho_ratio", 1 / 3),
    "positive_t": times("t_ratio", math.pi / 2),
    "ogp_constant": times("c1", log_size),
    "hardness_constant": times("c1", lambda frame: 1 / log_size(frame)),
    "chaos_constant": times("chaos_c1", lambda frame: 1 / log_size(frame)),
    "joint_tail": times("lemma_ratio", 4),
    "good_event": lemma("1 / (9 * (Q + 1) * T)", "1 / (9 * Q * T)"),
    "overlap_step": lemma("eta**2 / 1600", "eta**2 / 1000"),
    # The table's p₁ read the other way round, and a p₀ that leaves out the fixed coordinates.
    "improved_p1": lambda _, tables: tables.update(
        measured_rounds=tables["measured_rounds"].pipe(
            lambda t: t.assign(p1=1 - t.p1, p1_low=1 - t.p1_high, p1_high=1 - t.p1_low)
        )
    ),
    "improved_p0": times("p0", 0.5),
    # A law in 1/(|κ|³Φ(κ)), and one in 1/(|κ|Φ(κ)).
    "negative_law": times("walk_rate", 0.3),
    "law_below": times("walk_rate", 0.5),
    "law_above": times("predicted_free_end", 2),
    "feasible_is_solved": times("feasible_rate", 0.6),
    "signs_do_as_well": times("rate", 0.5),
    "certified_hardness": times("hard", 1.1),
    "hard_and_satisfiable": times("hard", 1.1),
    "certified_gap": times("gap", 1.1),
    "negative_margins": times("threshold", lambda frame: 1 / size(frame)),
    "greedy_growth": times("threshold", lambda frame: 1 / size(frame)),
    "negative_scaling": times("threshold", size),
    "literal_walk": shifted("rate_gap", -0.15),
    "sampled_rows": shifted("walk_rate_gap", 0.12),
    "doubled_reach": shifted("walk_rate_gap", 0.12),
    "plain_second_moment": lemma("alpha = alpha_first_moment(kappa) / 2", "alpha = 0"),
    "stojnic_negative": lambda _, tables: tables.update(
        capacity=tables["capacity"].eval("alpha_stojnic = alpha_first_moment / 2")
    ),
    "phi_concave": lemma("np.diff([_phi(rho)[1]", "np.diff([_phi(rho)[0]"),
    "one_maximiser": lemma("values = squares - alpha", "values = squares + alpha"),
    "without_norm": lambda _, tables: tables.update(
        certificates=tables["certificates"].assign(rests_on_norm=True)
    ),
    "negative_control": shifted("rate", 0.7),
    "certified_repair": times("alpha", 0),
    "certified_improved": times("alpha", 0.8),
    "certified_margins": lambda _, tables: tables.update(
        certified_thresholds=tables["certified_thresholds"].eval("certified = kappa < 12")
    ),
    "beyond_proof": times("alpha", 0.25),
    "near_barrier": times("alpha", 0.9),
    "tree_gain": times("load", size),
    "tree_barrier": times("alpha", 1.1),
    "alpha0": printed(1.008485),
    "r0": printed(1 / 3),
    "proved_010": schedule(HIGH, kappa0=2.33),
    "feasible_010": schedule(HIGH, kappa0=2.33),
    "tight_010": printed(0.91),
    "slack_010": printed(1.95),
    "tail_010": printed(0.4),
    "rounds_010": lambda _, tables: tables.update(
        schedule_checks=tables["schedule_checks"].assign(holds=True)
    ),
}


@pytest.mark.parametrize("claim", JUDGED, ids=lambda claim: claim["id"])
def test_a_plausible_change_turns_the_verdict(claim):
    claim, tables = dict(claim), dict(TABLES)
    before = judge(claim, Evidence(tables))["verdict"]
    CHANGES[claim.get("check", claim["id"])](claim, tables)
    after = judge(claim, Evidence(tables))["verdict"]
    assert after != before and after not in ("not evaluated", "undecided")


@pytest.mark.parametrize(
    ("name", "walk", "control"),
    [
        ("negative_law", "floor-near", "random"),
        ("negative_law", "floor-near", "lp-sign-near"),
    ],
)
def test_a_control_in_the_walks_place_fails_the_law(name, walk, control):
    claim = next(claim for claim in JUDGED if claim["id"] == name)
    table = TABLES[claim["evidence"]]
    swapped = {claim["evidence"]: table.replace({"arm": {walk: control, control: walk}})}
    assert judge(claim, Evidence(TABLES))["verdict"] == "consistent at finite size"
    assert judge(claim, Evidence(TABLES | swapped))["verdict"] == "inconsistent at finite size"
