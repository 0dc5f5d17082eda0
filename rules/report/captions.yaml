# The point of each figure, in the order of the report. A sweep without a caption gets `sweep`.
# These only repeat another figure, so the report lists them among its files, and does not show them.
repeats: [negative_sizes, sweep_control, sweep_law, sweep_reach]
phase_diagram: >-
  Algorithms reach far more than is proved, and from κ = −3 up our best comes close to the predicted
  barrier. Crosses are our certificates. The overlap gap is the paper's bound, with our best parameters.
  The other lines are predictions for N → ∞. Points are where half of the instances are solved, with
  95% intervals. Small N flatters all three solvers.
example: >-
  One run of the adaptive walk. The LP fixes most coordinates, and the walk fixes the rest while every
  margin stays above κ.
regime_positive: >-
  Theorem 1.1: as κ grows, what is proved, certified, predicted and measured all rise towards the
  upper bound on the capacity. A run counts here only if its walk finishes.
capacity_limit: >-
  Theorem 1.2: the two bounds on the capacity merge at log 2/Φ(κ), and all but agree from κ = −3 on.
regime_negative: >-
  Theorem 1.3 is about N → ∞ at one κ. There the threshold of the paper's walk levels off, while that of
  random signs falls like 1/N (left). The signs of the LP's vertex fall only like 1/log N, and stay above
  the paper's constant at every size that can be run. At a higher load the walk is needed: our floor walk
  goes on solving, where the signs of the same vertex fail (right). A walk counts only if it finishes.
negative_margins: >-
  At one N/κ², the proved, predicted and measured thresholds all level off on the scale 1/(κ²Φ(κ)), while α
  itself grows by over 80 orders of magnitude. This shows the scale, and not the law: at a fixed N/κ²,
  random signs would level off too. A walk counts only if it finishes.
ogp_thresholds: >-
  Theorem 1.4: the overlap gap covers ever more of the satisfiable region as κ falls (left). Its
  constant C₁ stays bounded with the parameters of Theorem 4.1, and grows with those printed in the
  proof of Theorem 4.3 (right).
regime_zero: >-
  Theorem 1.5: the paper's two schedules keep more margin than their proofs need (left, mean over
  the feasible instances). They fail only where their LP is infeasible, which with the printed κ₀ is
  often. A κ₀ backed off from that edge, within each schedule's own budget, helps (right). At such
  densities and sizes, rounding the LP alone succeeds too.
tree_growth: >-
  Trees lower the barrier from order log²|κ| to about log|κ| (left), and the threshold of greedy-flips grows
  beside it (right). Lines are first-moment bounds, and points are measured, with 95% intervals. Both
  orders of growth are numerical evidence on this range, and no theorem.
tree_levels: >-
  At κ = 0, deeper trees lower the predicted barrier from the capacity to a limit, below the value
  that Stojnic (arXiv:2511.01037) reports. In brackets is the range of our extrapolations.
tree_approach: >-
  The threshold of tree-amp lies near the predicted barrier, at κ = 0 for every N that we ran (left),
  and at the other margins too (right).
negative_sizes: >-
  The measured thresholds at one very negative margin as N grows, beside the limits that we predict.
  The control lp-sign has no positive limit.
literal_walk: >-
  The algorithm as printed, with small steps, δ > 0 and its last rounding, beside our fast walk on the
  same instances. The failures of the two schedules are infeasible LPs, which both walks share. Times
  are those of the machine of the last build.
landscape: >-
  The paper's Figure 1 to scale, at κ = 10, −10 and 0. At κ = −10 the axis is logarithmic. The
  capacity at κ = 0 is a theorem only under a numerical condition, and later work widens its easy region.
comparison: >-
  At κ = 0, every walk goes far beyond what is proved, and message passing comes near the predicted
  barrier. The methods are ranked at one N (left). Small N flatters most of them
  (right). Intervals are 95%, and a walk counts only if it finishes.
regimes: >-
  A common floor is the best of the walk's three slack policies. Lines are predicted for N → ∞, at
  the step of the runs. The points at one κ are measured at one N, which stands above them.
evidence_negative: >-
  At one negative margin, thresholds fall from the smallest N, but stay above the predicted stars:
  these sizes cannot show that they reach them (a). The proportional walk stalls
  (b). The floor walk keeps a margin that the signs of its LP lose (c), and every control
  violates a positive share of the rows (d). Lines are predicted.
evidence_zero: >-
  At κ = 0, the thresholds of our two slack policies head for the predicted stars, while the signs
  of the LP fall away (a). The walk stalls (b) and the floor crosses 0 (c) near the predicted lines.
  Each control violates a share of the rows that does not shrink with N (d).
evidence_positive: >-
  At one positive margin, thresholds lie near the predicted stars (a), and the proportional walk
  stalls (b). The LP leaves so little free that the walk gains little margin on its signs (c), though
  those violate a positive share of the rows (d). Lines are predicted.
capacity: >-
  The capacity bounds beside exact capacities of small instances. The two moment bounds merge as κ
  falls, and Stojnic's bound approaches 2/(πκ²) as κ grows.
lp_behaviour: The LP's vertex follows the limits of Theorem 3.1 at a few hundred columns already.
lp_margins: >-
  The margins have an atom at κ and a Gaussian bulk, and their distance to that law falls with N.
lp_asymptotics: The errors of Lemmas 3.18 to 3.20 fall like 1/κ² or faster.
provable: >-
  The largest α at which Theorem 3.8 applies. On the left it settles at the constant that the paper
  leaves unnamed. On the right it needs κ of about 30 to come within 5% of its limit.
schedules: >-
  What each κ = 0 schedule spends of its budget. Read literally, the α = 0.1 table overspends. As meant
  it misses only by rounding in two rounds. The blue schedules need no proof of ours.
schedule_runs: >-
  The schedules fail only where their LP is infeasible. Where κ₀ lies near the edge, the feasible
  share grows very slowly. Lines take an instance's largest margin as Gaussian around its limit, with
  the measured spread; the grey one is 95%.
anatomy: >-
  One run. The walk finishes in a few rounds, while the schedule pays for an infinite tail.
walk_lemmas: >-
  The lemmas on real runs. One walk fixes what we predict, which is more than Theorem A.1 promises,
  and succeeds more often than the lemmas guarantee (black lines). Row norms sit at the main term of
  Lemma 3.6.
ogp_band: >-
  Overlaps at which the exponent is negative are forbidden, and the band widens with α. The kink in
  the paper's exponent is where its bound on a probability reaches 1. Lemma 4.2 holds with a factor
  of about 2 to spare.
stability: >-
  Definition 4.2: outputs along X(τ), with the algorithm's noise fixed for each coordinate. As τ → 0
  the overlap tends to 1, for the walk as for the LP. The walk parts sooner, as it amplifies a
  change in the coordinates that the LP left free. This is finite N, and no proof of stability.
timing: >-
  Wall time on the machine of the last build, with intervals cut at a quarter of the mean. What a
  process sets up once, such as the tree of tree-amp, is left out. No two builds give the same times.
sweep: Success rates with exact 95% intervals. On whole matrices, every arm sees the same instances.
sweep_printed_005: The α = 0.05 schedule, as printed and with κ₀ backed off, beside the controls.
sweep_printed_01: The α = 0.1 schedule, as printed and with κ₀ backed off, beside the controls.
sweep_searched: Our densest certified schedule. Its κ₀ is at the edge of feasibility.
sweep_practical: Our certified schedule for modest N, beside the controls.
sweep_zero: The walk and its controls at κ = 0.
sweep_negative: The walk and its controls at negative margins.
sweep_negative_sampled: The two walks and their control on sampled rows.
sweep_law: The paper's walk and random signs at κ = −4, as N grows.
sweep_control: The floor walk, the signs of its vertex and random signs, at one load.
sweep_reach: Each walk with two reaches.
sweep_greedy: greedy-flips at each κ and N, and with twice its time as greedy-long.
sweep_positive: The walk and its controls at positive margins.
sweep_comparison: All methods at κ = 0, and the strongest at larger sizes.
sweep_comparison_negative: All methods at κ = −2, and tree-amp at larger sizes and κ = −3.
sweep_comparison_positive: All methods at κ = 2, and tree-amp at a larger size.
