# What to see in each figure, in the order of the report. A sweep without a caption gets `sweep`.
phase_diagram: >-
  What is known at each margin, with α over the better of the two upper bounds. The provably easy
  region rises to the bound as κ grows. For κ ≪ 0 an overlap gap, which rules out stable algorithms,
  covers ever more of the region where solutions exist. Theorem 4.3 states this below an unnamed κ₁;
  we shade wherever its first moment is negative. Lines join computed values. The green line is a
  prediction for small steps, and the points are thresholds at finite N: neither is a proof.
regime_negative: >-
  κ → −∞: the walk's reach follows 1/(κ²Φ(κ)), far above what is proved and far below the overlap
  gap (a). Runs up to κ = −4 rule out 1/(|κ|Φ(κ)); that the power is exactly 2 rests on the
  prediction (b). Thresholds count only runs that the walk finished, and fall towards the predicted
  stars (c). With the slack of Theorem 3.9 the walk stalls (d). The floor keeps a margin that the
  signs of its own LP lose (e), and every control violates a positive share of the rows (f).
  Predictions are heuristic, and are not theorems.
regime_zero: >-
  κ = 0: the paper's algorithm goes well beyond what is proved of it. Thresholds count only runs
  that the walk finished, and head for the predicted stars, while the signs of the LP fall away (a).
  The walk stalls (b) and the floor crosses 0 (c) where predicted. Each control violates a share of
  the rows that does not shrink with N (d), so it has no threshold in the limit. Predictions are
  heuristic, and are not theorems; those of the floor are for its default step.
regime_positive: >-
  κ → +∞: proved, certified, predicted and measured thresholds all rise to the upper bound (a). At κ
  = 3 the walk's thresholds lie near the predicted stars (b), and the slack of Theorem 3.9 stalls
  (c). The LP leaves so little free that the walk gains little margin on its signs (d), though those
  violate a positive share of the rows (e). Predictions are heuristic, and are not theorems.
landscape: >-
  The paper's Figure 1 to scale, at κ = 10, −10 and 0. At κ = −10 the axis is logarithmic: the
  unknown region spans orders of magnitude. OGP marks the barrier for stable algorithms.
capacity: >-
  The capacity bounds beside exact capacities of small instances. The two moment bounds merge as κ
  falls, and Stojnic's bound approaches 2/(πκ²) as κ grows.
lp_asymptotics: The errors of Lemmas 3.18 to 3.20 fall like 1/κ² or faster.
provable: >-
  The largest α at which Theorem 3.8 applies. On the left it settles at the constant that the paper
  leaves unnamed. On the right it needs κ of about 30 to come within 5% of its limit.
schedules: >-
  The slack that each κ = 0 schedule spends. Read literally, the α = 0.1 table overspends. As meant,
  it lies under the repaired one, and misses only by rounding in two rounds.
ogp_thresholds: >-
  The overlap-gap threshold in three versions. With log²|κ| in β, as in the proof of Theorem 4.3,
  the implied C₁ grows without bound. With log|κ| it stays bounded.
ogp_band: >-
  Overlaps at which the exponent is negative are forbidden, and the band widens with α. The kink in
  the paper's exponent is where its bound on a probability reaches 1. Lemma 4.2
  holds with a factor of about 2 to spare.
lp_behaviour: The LP's vertex follows the limits of Theorem 3.1 at a few hundred columns already.
lp_margins: >-
  The margins have an atom at κ and a Gaussian bulk, and their distance to that law falls with N.
schedule_runs: >-
  The schedules fail only where their LP is infeasible. The printed κ₀ lie so near the edge that the
  feasible share grows very slowly. Lines take an instance's largest margin as Gaussian around its
  limit, with the measured spread; the grey one is 95%. A backed-off κ₀ still covers its schedule's
  slack.
sweep: Success rates with exact 95% intervals. Every arm sees the same instances.
sweep_printed_005: >-
  The α = 0.05 schedule. Its failures are infeasible LPs, also with κ₀ backed off as far as its
  slack allows. The controls show how easy this density is at these sizes.
sweep_printed_01: >-
  The α = 0.1 schedule. With κ₀ as printed, the failures are infeasible LPs. Backed off, it succeeds.
  So does rounding the LP's vertex, while the majority vote fails as N grows.
sweep_searched: >-
  Our best certified schedule at its own density. Its κ₀ is also at the edge of feasibility.
sweep_zero: >-
  Success rates at κ = 0, lucky roundings included, with more trials near the thresholds. The floor
  outlasts the adaptive walk, which outlasts the signs of its LP.
sweep_negative: >-
  Success rates at negative margins, lucky roundings included, with each method at its largest N.
  Nearly every success of the proportional slack is such a rounding.
sweep_positive: >-
  Success rates at positive margins, lucky roundings included, with each method at its largest N.
  The transitions move towards Stojnic's bound as κ grows.
sweep_comparison: >-
  All methods at κ = 0, and the two strongest at larger sizes.
sweep_comparison_negative: >-
  All methods at κ = −2.
sweep_comparison_positive: >-
  All methods at κ = 2.
comparison: >-
  All methods at κ = 0 on the same instances. Iterating the LP goes far beyond the proved densities
  and the online limit, and comes close to message passing.
regimes: >-
  Thresholds against κ: proved, certified, predicted by our heuristic, and measured. For negative κ
  the walk reaches hundreds of times the proved constant, and stays well below the overlap gap. For
  positive κ all rise towards Stojnic's bound.
walk_lemmas: >-
  The lemmas on real runs. One walk fixes what we predict, which is more than Theorem A.1 promises,
  and succeeds far more often than the lemmas guarantee (black lines). Row norms sit at the main
  term of Lemma 3.6.
anatomy: >-
  One run. The walk finishes in a few rounds, while the schedule pays for an infinite tail.
stability: >-
  Definition 4.2: outputs along X(τ), with the algorithm's noise fixed for each coordinate. As τ → 0
  the overlap tends to 1, for the walk as for the LP. The walk parts sooner, as it amplifies a
  change in the coordinates that the LP left free. This is finite N, and no proof of stability.
timing: >-
  Wall time on the machine of the last build, with intervals cut at a quarter of the mean. It is the
  one figure that is not reproducible.
