# What to see in each figure, in the order of the report. A sweep without a caption gets `sweep`.
phase_diagram: >-
  The whole landscape, with α over the better of the two upper bounds. The provable region rises to
  the bound as κ grows. The kink near κ = −3 is where the best κ₀ jumps. For negative κ an overlap gap covers ever more of the satisfiable region.
  Points are finite-N thresholds with 95% intervals (a side that the grid leaves open has no bar),
  and prove nothing about the limit.
landscape: >-
  The paper's Figure 1 to scale, at κ = 10, −10 and 0. At κ = −10 the axis is logarithmic: the
  unknown region spans orders of magnitude.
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
sweep: Success rates with exact 95% intervals. Every arm sees the same instances.
sweep_printed_005: >-
  The α = 0.05 schedule. With κ₀ as printed, the failures are infeasible LPs, since κ₀ is at the edge
  of feasibility. The controls show how easy this density is at these sizes.
sweep_printed_01: >-
  The α = 0.1 schedule. With κ₀ as printed, the failures are infeasible LPs. Backed off, it succeeds.
  So does rounding the LP's vertex, while the majority vote fails as N grows.
sweep_searched: >-
  Our best certified schedule at its own density. Its κ₀ is also at the edge of feasibility.
sweep_zero: >-
  The adaptive policy's transition at κ = 0. The LP goes far beyond the majority vote. What the walk
  adds to rounding the LP's vertex is small at these sizes, and grows with N.
sweep_negative: >-
  Negative margins, on the paper's scale. The transitions hardly move while α itself changes
  by two orders of magnitude. They do move down as N grows.
sweep_positive: >-
  Positive margins. The transitions move towards Stojnic's bound as κ grows. The paper's
  κ₀ = κ + 1 stops where its LP becomes infeasible.
sweep_comparison: All methods at κ = 0, at two sizes.
sweep_comparison_negative: All methods at κ = −2, at two sizes.
sweep_comparison_positive: All methods at κ = 2, at two sizes.
comparison: >-
  All methods at κ = 0 on the same instances. Iterating the LP goes far beyond the proved densities
  and the online limit, and comes close to message passing.
regimes: >-
  Measured thresholds beside the proved ones. For negative κ they lie hundreds of times above the
  provable constant, and well below the overlap gap. For positive κ they rise towards Stojnic's bound.
walk_lemmas: >-
  The lemmas on real runs. One walk fixes more than Theorem A.1 promises, and succeeds far more often
  than the lemmas guarantee (black lines). Row norms sit at the main term of Lemma 3.6.
anatomy: >-
  One run. The walk finishes in a few rounds, while the schedule pays for an infinite tail.
stability: >-
  Outputs along X(τ), with the algorithm's randomness fixed. The LP moves continuously. The walk loses
  a fixed share of overlap at the smallest τ, as it scrambles the coordinates that the LP left free.
timing: >-
  Wall time on the machine of the last build, with intervals cut at a quarter of the mean. It is the
  one figure that is not reproducible.
