# What to see in each figure and table. The report and docs/outputs.md show these.
figure_phase_diagram: >-
  The whole landscape, with α over the better of the two upper bounds. The provable region rises to
  the bound as κ grows. The kink near κ = −3 is where the best κ₀ jumps. For negative κ an overlap gap covers ever more of the satisfiable region.
  Points are finite-N thresholds with 95% intervals (a side that the grid leaves open has no bar),
  and prove nothing about the limit.
figure_landscape: >-
  The paper's Figure 1 to scale, at κ = 10, −10 and 0. At κ = −10 the axis is logarithmic: the
  unknown region spans orders of magnitude.
figure_capacity: >-
  The capacity bounds beside exact capacities of small instances. The two moment bounds merge as κ
  falls, and Stojnic's bound approaches 2/(πκ²) as κ grows.
figure_lp_asymptotics: The errors of Lemmas 3.18 to 3.20 fall like 1/κ² or faster.
figure_provable: >-
  The largest α at which Theorem 3.8 applies. On the left it settles at the constant that the paper
  leaves unnamed. On the right it needs κ of about 30 to come within 5% of its limit.
figure_schedules: >-
  The slack that each κ = 0 schedule spends. Read literally, the α = 0.1 table overspends. As meant,
  it lies under the repaired one, and misses only by rounding in two rounds.
figure_ogp_thresholds: >-
  The overlap-gap threshold in three versions. With log²|κ| in β, as in the proof of Theorem 4.3,
  the implied C₁ grows without bound. With log|κ| it stays bounded.
figure_ogp_band: >-
  Overlaps at which the exponent is negative are forbidden, and the band widens with α. The kink in
  the paper's exponent is where its bound on a probability reaches 1. Lemma 4.2
  holds with a factor of about 2 to spare.
figure_lp_behaviour: The LP's vertex follows the limits of Theorem 3.1 at a few hundred columns already.
figure_lp_margins: >-
  The margins have an atom at κ and a Gaussian bulk, and their distance to that law falls with N.
figure_sweep: Success rates with exact 95% intervals. Every arm sees the same instances.
figure_sweep_printed_005: >-
  The α = 0.05 schedule. With κ₀ as printed, the failures are infeasible LPs, since κ₀ is at the edge
  of feasibility. The controls show how easy this density is at these sizes.
figure_sweep_printed_01: >-
  The α = 0.1 schedule. With κ₀ as printed, the failures are infeasible LPs. Backed off, it succeeds.
  So does rounding the LP's vertex, while the majority vote fails as N grows.
figure_sweep_searched: >-
  Our best certified schedule at its own density. Its κ₀ is also at the edge of feasibility.
figure_sweep_zero: >-
  The adaptive policy's transition at κ = 0. The LP goes far beyond the majority vote. What the walk
  adds to rounding the LP's vertex is small at these sizes, and grows with N.
figure_sweep_negative: >-
  Negative margins, on the paper's scale. The transitions hardly move while α itself changes
  by two orders of magnitude. They do move down as N grows.
figure_sweep_positive: >-
  Positive margins. The transitions move towards Stojnic's bound as κ grows. The paper's
  κ₀ = κ + 1 stops where its LP becomes infeasible.
figure_sweep_comparison: All methods at κ = 0, at two sizes.
figure_sweep_comparison_negative: All methods at κ = −2, at two sizes.
figure_sweep_comparison_positive: All methods at κ = 2, at two sizes.
figure_comparison: >-
  All methods at κ = 0 on the same instances. Iterating the LP goes far beyond the proved densities
  and the online limit, and comes close to message passing.
figure_regimes: >-
  Measured thresholds beside the proved ones. For negative κ they lie hundreds of times above the
  provable constant, and well below the overlap gap. For positive κ they rise towards Stojnic's bound.
figure_walk_lemmas: >-
  The lemmas on real runs. One walk fixes more than Theorem A.1 promises, and succeeds far more often
  than the lemmas guarantee (black lines). Row norms sit at the main term of Lemma 3.6.
figure_anatomy: >-
  One run. The walk finishes in a few rounds, while the schedule pays for an infinite tail.
figure_stability: >-
  Outputs along X(τ), with the algorithm's randomness fixed. The LP moves continuously. The walk loses
  a fixed share of overlap at the smallest τ, as it scrambles the coordinates that the LP left free.
figure_timing: >-
  Wall time on the machine of the last build, with intervals cut at a quarter of the mean. It is the
  one figure that is not reproducible.

table_capacity: The bounds on the capacity at each κ, and their ratios to the limits.
table_second_moment: Ψ(q) − Ψ(0) at α_low.
table_exhaustive_capacity: Mean exact capacities of small instances.
table_lp_asymptotics: The exact ρ and t over the formulas of Lemmas 3.18 to 3.20.
table_weight_lemma: The exact quantities of Lemma 2.3 over its formulas.
table_lemma_checks: Small lemmas, evaluated from their definitions.
table_negative_proof: Steps in the proof of Theorem 3.9, against exact values.
table_provable: The largest α at which Theorem 3.8 applies, with its parameters.
table_searched_schedules: A schedule found by our search.
table_paper_schedules: A schedule of the paper, as the checker reads it.
table_certificates: The verdict of ball arithmetic on each schedule file.
table_schedule_checks: Every inequality of every schedule.
table_schedule_rounds: Every schedule, round by round.
table_schedule_verdicts: One verdict for each schedule, yours included.
table_ogp_thresholds: The optimised overlap-gap thresholds.
table_ogp_parameters: The threshold, the chaos event and the constants, with the paper's own parameters.
table_ogp_crossings: The κ below which each overlap-gap threshold lies under α_low.
table_ogp_band: The forbidden band of overlaps, against α.
table_ogp_exponent: The first-moment exponent, against the overlap.
table_joint_tail: The exact probability of Lemma 4.2 over its bound.
table_lp_behaviour: The LP's vertex beside its limit, over α.
table_lp_limits: The limits of Theorem 3.1, as curves.
table_lp_convergence: The LP's vertex beside its limit, over N.
table_lp_margins: The histogram of the LP's margins.
table_lp_agreement: The dense back end against HiGHS.
table_sweep: Success rates and failures by cause.
table_measured_thresholds: The load of 50% success, for each series of each sweep.
table_witnesses: Solutions that anyone can check against their regenerated instances.
table_measured_rounds: Measured p₁ and p₀ in the rounds that follow Theorem A.1.
table_walk_success: How often one walk fixes what its lemma promises.
table_norm_lemmas: Lemmas 3.6 and 3.7 on the free columns of real runs.
table_anatomy: The trace of one run.
table_stability: Overlaps of the outputs along X(τ).
table_timing: Wall times.
table_landscape: Every threshold on one scale.
table_claims: The claims ledger.
table_numbers: The numbers that the README and the docs quote.
table_latex: A main table, for LaTeX.
manifest: The provenance of this build, with digests, config, package versions and BLAS.
