# What the paper prints (Li, Schramm and Zhou, arXiv:2408.00796). No computed number is in here.
# Its two schedules are in src/binperc/theory/printed.py, as `solve` runs them too.

# The margins at which our verdicts are read. They are cheap, so each is computed whatever the config's
# key of that name says.
always:
  thresholds.kappas: [-30, -10, 0, 12, 30]
  thresholds.far: [5, 10, 20, 100, 300, 1000]
  ogp.kappas: [-1000, -300, -100]

# The margins that are dear, for each row that needs some: those of a key of the config, or of an arm
# in any sweep. A build says beforehand which are missing.
needs:
  belief_propagation: {reinforced-amp: [0]}
  first_moment_bound: {exhaustive.kappas: {at_most: -0.01}}
  second_moment_bound: {exhaustive.kappas: {at_most: -0.01}}
  proportional_slack: {prediction.kappas: {at_most: -4}}
  negative_law: {floor-near: {at_most: -3}}
  negative_control: {floor-near: {at_most: -3}, lp-sign-near: {at_most: -3}}
  law_below: {proportional-near: {at_most: -3}}
  law_above: {proportional-near: {at_most: -3}}
  negative_margins: {proportional: {at_most: -3, count: 2}}
  negative_scaling: {adaptive: {at_most: -3, count: 2}}
  shorter_floor_reach: {floor-far: {at_most: -3}}
  greedy_growth: {greedy-flips: [-6, -3]}
  greedy_horizon: {greedy-long: [-6], greedy-flips: [-6]}
  success_005: {printed-0.05: [0]}
  success_010: {printed-0.1: [0]}
  feasible_is_solved: {printed-0.05: [0], printed-0.1: [0]}
  signs_do_as_well: {printed-0.05: [0], printed-0.1: [0]}
  improved_p1: {backed-off-0.1: [0]}
  improved_p0: {backed-off-0.1: [0]}
  positive_share: {proportional: {at_least: 0}}
  certified_gap: {ogp.certified: {at_most: -2}}
  certified_hardness: {tree.certified: [0]}
  hard_and_satisfiable: {tree.certified: {at_most: -2}, ogp.certified: {at_most: -2}}
  tree_gain: {tree.kappas: [-100]}
  tree_barrier: {tree.kappas: [0]}
  beyond_proof: {floor: [0]}
  near_barrier: {tree-amp: [0], tree.kappas: [0]}

# Densities at κ = 0 from other work. The last three are from secondary summaries, and the README of
# Jo and Lee's certificates (GitHub: ainta/exact-online-threshold-artifact).
literature:
  - {name: kim_roche, alpha: 0.005, source: "Kim and Roche (1998), as cited by the paper"}
  - {name: belief_propagation, alpha: 0.74, source: "Braunstein and Zecchina (2006), as cited by the paper"}
  - {name: online_low, alpha: 0.32747, source: "Jo and Lee, arXiv:2609.02124"}
  - {name: online_high, alpha: 0.36664, source: "Jo and Lee, arXiv:2609.02124"}
  - {name: proposed_algorithmic, alpha: 0.7764, source: "Stojnic, arXiv:2511.01037"}

# The five theorems of Section 1.2. Each takes its verdict from the row `row`, and lists the findings
# among the rows `proof`. Our reading of each is in findings.yaml.
theorems:
  - row: informal_positive
    title: At large positive margins, the algorithm reaches the capacity
    figure: regime_positive
    proof: [positive_free, step_size, rounding_variance, sup_norm]
  - row: informal_capacity
    title: At very negative margins, the capacity is log 2/Φ(κ)
    figure: capacity_limit
    proof: []
  - row: informal_negative
    title: At very negative margins, the algorithm works up to const/(κ²Φ(κ))
    figure: regime_negative
    proof: [k_p, step_size, mu4, rounding_variance, sup_norm]
  - row: informal_ogp
    title: A factor log²|κ| higher, there is an overlap gap
    figure: ogp_thresholds
    proof: [hardness_constant, chaos_band]
  - row: informal_zero
    title: At margin zero, the algorithm works for α ≤ 0.1
    figure: regime_zero
    proof: [norm_gap, late_rounds, slack_010, rounds_010, step_size, alpha0, constants_gap, rounding_variance, sup_norm]

# The options of the config's arms that a `test` below is described with, as ARM.OPTION.
options: [proportional-near.reach, floor-near.reach, floor-far.reach, greedy-long.horizon, greedy-flips.horizon]

# A row with a `schedule` speaks of the config's version of it. Every other row is about the printed one.

# Each tolerance has a reason that does not depend on the result.
tolerances:
  - &exact {tolerance: 0, reason: an inequality between numbers}
  - &identity {tolerance: 1.0e-06, reason: the accuracy of our quadrature and minimisation}
  - &limit {tolerance: 0.01, reason: "a limit, read at the farthest κ of the grid"}
  - &six_decimals {tolerance: 1.0e-05, reason: "printed with ≈, so we allow for the last digit"}
  - &interval {tolerance: 0, reason: the 95% interval allows for chance, kind: measured}
  - &finite {tolerance: 0.05, reason: our allowance for the terms that vanish as N → ∞, kind: measured}

# The ledger. `statement` is what the paper claims, and `test` what we compute: the function `check`
# (by default, the id) of src/binperc/paper/claims/. Its value must meet `printed` by `relation` (by default,
# equals). Where the paper fixes no value, the criterion is ours, and is given as `target`.
# A row about a printed table names that `schedule`. A finding has its entry in erratum.yaml.
# A name in double braces is one of the `options`.
# `expected` is the verdict on record: the build fails if it computes another.
claims:
  - <<: &reproduced {expected: reproduced}
    id: capacity_zero
    where: Figure 1
    statement: The capacity at κ = 0 is ≈ 0.83 (cited).
    test: Krauth and Mézard's formula
    printed: 0.83
    tolerance: 0.005
    reason: half a unit of the second digit
    evidence: capacity
  - id: belief_propagation
    where: Figure 1
    statement: Simulations suggest that reinforced belief propagation works up to α ≈ 0.74 (cited).
    test: The threshold of our reinforced message passing
    remark: Ours is a relative of the cited algorithm, so it can neither confirm nor refute the figure.
    kind: note
    evidence: credited_thresholds
    expected: no verdict
  - <<: &proof {kind: proof, expected: proof only}
    id: kim_roche
    where: Figure 1
    statement: The Kim–Roche algorithm succeeds for α ≤ 0.005 (cited).
  - <<:
      - &positive_limit
        check: positive_limit
        test: The α that Theorem 3.8 proves, over 2/(πκ²)
        printed: 1
        evidence: provable
      - *limit
      - *reproduced
    id: informal_positive
    expected: the numbers check out, after corrections
    where: Theorem 1.1
    statement: As κ → ∞, the algorithm finds a solution at α = (1 + o(1))·2/(πκ²), with high probability.
    repeats: positive_limit
  - <<:
      - &lower_ratio {check: lower_ratio, test: α_low over log 2/Φ(κ), printed: 1, evidence: capacity}
      - *limit
      - *reproduced
    id: informal_capacity
    expected: the numbers check out
    where: Theorem 1.2
    statement: As κ → −∞, the capacity is asymptotic to log 2/Φ(κ).
    repeats: lower_ratio
  - <<:
      - &c_alg_settles
        check: c_alg_settles
        test: The α that Theorem 3.8 proves, times κ²Φ(κ), at the farthest κ over the next
        target: 1
        evidence: provable
      - *limit
      - *reproduced
    id: informal_negative
    expected: the numbers check out, after corrections
    where: Theorem 1.3
    statement: As κ → −∞, the algorithm finds a solution at α = O(1/(κ²Φ(κ))), with high probability.
    repeats: c_alg_settles
  - <<:
      - &ogp_constant
        check: ogp_constant
        test: The power of log|κ| with which the implied C₁ grows, over the two farthest κ
        <<: &bounded
          target: 0
          relation: at most
          tolerance: 0.5
          reason: half way between a constant and one more factor
        evidence: ogp_parameters
      - *reproduced
    id: informal_ogp
    expected: the numbers check out, after corrections
    where: Theorem 1.4
    statement: >-
      As κ → −∞, there is an overlap gap at α = Ω(log²|κ|/(κ²Φ(κ))), so stable algorithms fail there.
    repeats: ogp_constant
  - <<:
      - &proved_010
        check: proved_010
        test: The α that the table proves, or 0 if a condition fails
        printed: 0.1
        relation: at least
        correction: read p₁ as 1 − p₁ and mend rounds 5, 9 and 10
        evidence: schedule_verdicts
        repeats: rounds_010
      - *exact
      - &corrected {expected: reproduced after a stated correction}
    id: informal_zero
    schedule: printed-0.1
    expected: the numbers check out, after corrections
    where: Theorem 1.5
    statement: At κ = 0 and α ≤ 0.1, the algorithm finds a solution with high probability.
  - id: corner_share
    where: Section 1, the overview
    statement: Heuristically, a share 2/(2 + α) of the LP's coordinates is ±1, if κ is put aside.
    test: The share of Theorem 3.1 over that one, at κ = 0 and α = 1/2
    remark: The paper offers this only as a heuristic.
    kind: note
    evidence: lemma_checks
    expected: no verdict
  - <<: [*exact, *reproduced]
    id: plain_second_moment
    where: Section 2.1
    statement: For the plain number Z of solutions, E Z² ≫ (E Z)².
    test: The least growth rate of E Z²/(E Z)² in N, at half the first-moment bound, over κ = −3, −1 and 0
    target: 1.0e-09
    relation: at least
    reason: a positive rate, beyond rounding error
    evidence: lemma_checks
  - <<: [*interval, &consistent {expected: consistent at finite size}]
    id: first_moment_bound
    where: Theorem 2.1
    statement: For α > α_up, with high probability there is no solution.
    test: Small instances' mean capacity over α_up·(1 + 1/(N log 2)), its bound at finite N; worst κ < 0
    target: 1
    relation: at most
    evidence: exhaustive_capacity
  - <<: [*finite, *consistent]
    id: second_moment_bound
    where: Theorem 2.2
    statement: For κ < 0 and α < α_low, with high probability there is a solution.
    test: Small instances' mean capacity over α_low; worst κ < 0
    target: 1
    relation: at least
    evidence: exhaustive_capacity
  - <<: [*bounded, *reproduced]
    id: weight_constant
    where: Lemma 2.3 (a)
    statement: As κ → −∞, c* = O(exp(−κ²/2)).
    test: The power of |κ| with which c*·exp(κ²/2) grows, over the two farthest κ
    evidence: weight_lemma
  - <<: [*reproduced]
    id: weight_slope
    where: Lemma 2.3 (b)
    statement: e′(0) = 0.
    test: The largest |e′(0)| over φ(κ)², which is its value without the weight
    printed: 0
    tolerance: 0.001
    reason: the accuracy of a central difference
    evidence: weight_lemma
  - <<: [*limit, *reproduced]
    id: weight_mass
    where: Lemma 2.3 (b)
    statement: As κ → −∞, e(0) = 1 + o(1).
    test: e(0)
    printed: 1
    evidence: weight_lemma
  - <<: [*limit, *reproduced]
    id: weight_jump
    where: Lemma 2.3 (b)
    statement: As κ → −∞, e(1) − e(0) = (1 + o(1))Φ(κ).
    test: (e(1) − e(0))/Φ(κ)
    printed: 1
    evidence: weight_lemma
  - <<: [*limit, *reproduced]
    id: weight_derivative
    where: Lemma 2.3 (c)
    statement: e′(q) = (1 + o(1))·exp(−κ²/(1 + q))/(2π√(1 − q²)) + O(exp(−κ²)), uniformly in q.
    test: e′ over the first term, at q = 1/2 only
    printed: 1
    evidence: weight_lemma
  - <<: *reproduced
    id: weight_bend
    where: Lemma 2.3 (c)
    statement: For each q in [0, 1) there is a C with |e″| ≤ |κ|^C·exp(−κ²/(1 + q)) on [−q, q].
    test: The C that q = 1/2 needs between the two farthest κ
    target: 10
    relation: at most
    tolerance: 0
    reason: any C serves, and a wrong exponential would need one that grows like κ²
    evidence: weight_lemma
  - <<: [*lower_ratio, *limit, *reproduced]
    id: lower_ratio
    where: Theorem 2.4
    statement: As κ → −∞, α_low = (1 + o(1))·log 2/Φ(κ).
  - <<: [*limit, *reproduced]
    id: upper_ratio
    where: Theorem 2.4
    statement: As κ → −∞, α_up = (1 + o(1))·log 2/Φ(κ).
    test: α_up over log 2/Φ(κ)
    printed: 1
    evidence: capacity
  - <<: [*identity, *reproduced]
    id: bounds_ordered
    where: Theorem 2.4
    statement: For κ negative enough, α_low ≤ α_up.
    test: The largest α_low/α_up, over all κ < 0 of the grid
    printed: 1
    relation: at most
    evidence: capacity
  - <<: [*exact, *reproduced]
    id: curvature
    where: Theorem 2.4, proof
    statement: For κ negative enough and α < (1 − ε)·log 2/Φ(κ), Ψ″(0) < 0.
    test: Ψ″(0) at α = log 2/Φ(κ), at the farthest κ
    printed: 0
    relation: at most
    evidence: capacity
  - <<: [*exact, *reproduced]
    id: entropy_bound
    where: Theorem 2.4, proof
    statement: log 2 − H((1 + q)/2) ≥ q²/2 on [−1, 1].
    test: The least ratio of the left side to q²
    printed: 0.5
    relation: at least
    evidence: lemma_checks
  - <<: [*exact, *reproduced]
    id: stojnic_negative
    where: Section 2.2
    statement: For κ negative enough, Stojnic's bound is worse than the first moment's.
    test: Their ratio, at the farthest κ
    printed: 1
    relation: at least
    evidence: capacity
  - <<: [*limit, *reproduced]
    id: stojnic_ratio
    where: Section 2.2
    statement: As κ → ∞, Stojnic's bound is asymptotic to 2/(πκ²).
    test: Their ratio
    printed: 1
    evidence: capacity
  - <<: [*finite, *consistent]
    id: tight_fraction
    where: Theorem 3.1
    statement: In the limit, at least a share 2Φ(−t) of the LP's coordinates is ±1.
    test: The share left free over 1 − 2Φ(−t), averaged over the grid
    printed: 1
    relation: at most
    evidence: lp_behaviour
  - <<: [&vanishes {target: -0.25, relation: at most, tolerance: 0, kind: measured, reason: "half way between no decay and that of a sample mean"}, *consistent]
    id: margin_law
    where: Theorem 3.1
    statement: The W₂ distance of the margins to the law of max(ρG, κ) tends to 0.
    test: The power of N with which it falls, from the least N to the largest
    evidence: lp_convergence
  - <<: [&two_sides {test: "The gap between the two sides, at test points", printed: 0, evidence: lemma_checks}, *identity, *reproduced]
    id: soft_threshold
    where: Lemma 3.2
    statement: A minimum over vectors A ≥ 0 equals a minimum over one threshold t.
  - <<: [*two_sides, *identity, *reproduced]
    id: hyperbola
    where: Lemma 3.3
    statement: For a ≥ b ≥ 0, the infimum of a√(1 + x²) − bx is √(a² − b²).
  - <<: [*interval, *consistent]
    id: lovett_meka
    where: Theorem 3.4
    statement: If Σexp(−c²/16) ≤ N/8, one walk fixes half the coordinates with probability at least 0.1.
    test: How often it does, from θ = 0, with that hypothesis met with equality
    printed: 0.1
    relation: at least
    evidence: lemma_trials
  - <<: [*exact, *corrected]
    id: step_size
    where: Algorithm 2
    statement: With the step γ = δ/√(log N), the walk stays in the cube with high probability.
    test: How many coordinates leave it in a walk without rows, on average, at N = 10⁵
    target: 0.5
    relation: at most
    reason: fewer than one, where the claim needs a number that tends to 0
    correction: write δ/√(6 log N) for γ
    evidence: lemma_checks
  - <<: *consistent
    id: literal_walk
    where: Algorithm 2
    statement: The walk takes small Gaussian steps, stops within δ of a face, and ends in a randomised rounding.
    test: The share of instances that it solves, less that of our fast walk on the same ones, pooled over the cases
    remark: Cases in which the LP leaves ample room cannot show where the printed walk stops working.
    kind: measured
    target: 0
    tolerance: 0.05
    reason: 5 points, as for sampled rows
    evidence: literal_agreement
  - {<<: *proof, id: running_time, where: Theorem 3.4, statement: "One walk takes time O((M + N)³·δ⁻²·log(NM/δ)). Theorems 3.11 and A.1 repeat this."}
  - <<: [*interval, *consistent]
    id: final_rounding
    where: Theorem 3.5, proof
    statement: With high probability, the last rounding costs no row more than 4√(δN log M).
    test: The worst row's loss over that bound, with every coordinate at 1 − δ and δ = 1/log²N
    printed: 1
    relation: at most
    evidence: lemma_trials
  - <<: [*exact, &differs {expected: differs}]
    id: rounding_variance
    where: Theorem 3.5, proof
    statement: The last rounding gives each coordinate a variance of at most δ.
    test: The variance at 1 − δ, over δ
    printed: 1
    relation: at most
    evidence: lemma_checks
  - <<: [*exact, *corrected]
    id: sup_norm
    where: Theorem 3.5, proof
    statement: With probability above 1 − N⁻², a given row has no entry beyond 2√(log N).
    test: The probability that it has one, over N⁻², at N = 1000
    printed: 1
    relation: at most
    correction: write √(6 log N) for 2√(log N)
    evidence: lemma_checks
  - <<: [*finite, *consistent]
    id: norm_distance
    where: Lemma 3.6
    statement: With high probability, the rows' mean squares on the free columns are within √(2/N_k) + o(1) of 1, in W₂.
    test: A bound on the mean excess over √(2/N_k); worst bin of N_k ≥ 16 with 30 rounds or more
    printed: 0
    relation: at most
    evidence: norm_lemmas
  - <<: [*exact, *consistent]
    id: norm_maximum
    where: Lemma 3.7
    statement: With high probability, every row's squared norm on the free columns is at most 9N_k(log(N/N_k) + 1).
    test: The largest ratio to that bound in any round of any run, which has no sampling error
    printed: 1
    relation: at most
    kind: measured
    evidence: norm_lemmas
  - id: proportional_slack
    where: Theorem 3.8
    statement: Wherever its four conditions can be met, the algorithm succeeds with high probability.
    test: At the farthest κ < 0, the α that we predict for the printed β_k, over the α that they prove
    remark: >-
      The conditions hold only at densities so low that a run of our sizes leaves the walk next to
      nothing to do. So no simulation tests the theorem, and a prediction is no evidence for a verdict.
    kind: note
    evidence: predicted_thresholds
    expected: no verdict
  - <<: [*c_alg_settles, *limit, *reproduced]
    id: c_alg_settles
    where: Theorem 3.9
    statement: For some C > 0 and κ negative enough, the tuned algorithm succeeds at α < C/(κ²Φ(κ)), with high probability.
  - <<: [*interval, *consistent]
    id: negative_law
    where: Theorem 3.9
    statement: At a fixed κ ≪ 0, the LP and the walk solve a load α·κ²Φ(κ) that stays positive as N → ∞.
    test: The share of instances that a finished walk solves at the load 0.35, with N ≥ 400κ²
    remark: The slack is our floor. The rule was fixed before the runs with the paper preset's seed.
    target: 0.5
    relation: at least
    evidence: sweep_control
  - <<: [*interval, *consistent]
    id: negative_control
    where: Ours, beside Theorem 3.9
    statement: (Ours.) At that load and size, the LP alone is not enough.
    test: The share of instances that the signs of the LP's vertex solve there
    target: 0.5
    relation: at most
    evidence: sweep_control
  - <<: [*interval, *consistent]
    id: law_below
    where: Theorem 3.9
    statement: With the printed β_k, the walk finishes at a fixed load that is low enough, with a probability that tends to 1.
    test: The share of instances that it finishes and solves, at a load below our predicted limit, with N ≥ 6400κ²
    remark: No size can show a limit. A threshold that fell to 0 slowly enough would pass too.
    target: 0.8
    relation: at least
    evidence: law_test
  - <<: *consistent
    id: law_above
    where: Ours, beside Theorem 3.9
    statement: (Our prediction.) Above that limit, the walk leaves a share of the coordinates free that tends to the predicted one.
    test: The mean share left free over the predicted one, at a load above the limit, with N ≥ 6400κ²
    kind: measured
    target: 1
    tolerance: 0.25
    reason: over twice the error that we expected of 40 trials
    evidence: law_test
  - <<:
      - &law
        kind: measured
        target: 0
        tolerance: 0.5
        reason: half way between a constant and one more factor
        evidence: credited_thresholds
      - *consistent
    id: negative_margins
    where: Theorem 3.9
    statement: With the printed β_k, the density that the algorithm reaches is at least of order 1/(κ²Φ(κ)).
    test: The power of |κ| with which the proportional walk's threshold times κ²Φ(κ) grows, from κ = −3 to the farthest κ, at equal N/κ²
    remark: This shows the scale, and no more. At a fixed N/κ², random signs would pass too.
    relation: at least
  - <<: [*law, *consistent]
    id: negative_scaling
    where: Theorem 3.9
    statement: The density that the algorithm reaches is of order 1/(κ²Φ(κ)).
    test: That power of |κ| for the adaptive walk
    remark: This is our slack, and it too shows only the scale. The paper proves only the bound from below.
  - <<: &reach {kind: note, evidence: reach_gaps, expected: no verdict}
    id: shorter_reach
    where: Theorem 3.9
    statement: Its walk watches every row. For large N/κ², ours watches only those within some reach of κ₀.
    test: The share that the arm proportional-near finishes, with the reach {{proportional-near.reach}}, less that of the arm proportional
  - <<: *reach
    id: shorter_floor_reach
    where: Theorem 3.9
    statement: Our floor walk has such a reach too.
    test: The share that it solves with the reach {{floor-near.reach}}, less that with {{floor-far.reach}}
  - <<: [*interval, *consistent]
    id: greedy_growth
    where: Ours, beside Theorem 1.4
    statement: (Our heuristic, and not the paper's.) The load that greedy-flips solves grows with |κ|.
    test: Its threshold at κ = −6 over that at κ = −3, at the largest N/κ² that both have
    remark: Two margins cannot show that the growth is like log|κ|, and neither threshold is a limit.
    target: 1
    relation: at least
    evidence: credited_thresholds
  - id: greedy_horizon
    where: Ours, beside Theorem 1.4
    statement: (Ours.) greedy-flips gives up after a fixed time.
    test: Its threshold with the horizon {{greedy-long.horizon}}, over that with {{greedy-flips.horizon}}, at κ = −6
    kind: note
    evidence: credited_thresholds
    expected: no verdict
  - <<: [&same_rate {kind: measured, target: 0}, *consistent]
    id: sampled_rows
    where: Theorem 3.9
    statement: Its instances have M independent Gaussian rows. For κ ≪ 0, ours are sampled on demand.
    test: The share of sampled instances that a finished walk solves, less that of full matrices, pooled over κ
    tolerance: 0.05
    reason: 5 points, for which the number of trials was chosen
    evidence: sampled_rows
  - <<: [*same_rate, *consistent]
    id: doubled_reach
    where: Theorem 3.9
    statement: Its walk watches every row. For M ≫ N, ours watches those within some reach of their bound.
    test: That share with every reach doubled, less that with our reach, pooled over κ
    tolerance: 0.05
    reason: 5 points, for which the number of trials was chosen
    evidence: sampled_rows
  - <<: [*exact, *reproduced]
    id: beta_sum
    where: Theorem 3.9, proof
    statement: For β₀ < 1/6, the β_k = β₀·2^(−k/4) sum to less than 1.
    test: Their sum at β₀ = 1/6
    printed: 1
    relation: at most
    evidence: negative_proof
  - <<: [*limit, *reproduced]
    id: free_share
    where: Theorem 3.9, proof
    statement: As κ → −∞, R₀ = (1 + o(1))·3b/κ².
    test: R₀ over 3b/κ²
    remark: The middle of that display lacks its leading 1. The erratum lists that as a typo.
    printed: 1
    evidence: negative_proof
  - <<: [*limit, *corrected]
    id: mu4
    where: Theorem 3.9, proof
    statement: For any a > 0, E exp(−aκ²(Y − κ)²) = (1 + o(1))·μ₄(a)Φ(κ).
    test: The expectation over μ₄(a)Φ(κ), at c₀ = 2, a = 1/c₀² and α·κ²Φ(κ) = 0.3
    printed: 1
    correction: multiply the first term of μ₄ by √(2π), and the second by exp(−b)
    evidence: negative_proof
  - <<: [*exact, *differs]
    id: k_p
    where: Theorem 3.9, proof
    statement: K_p = 10 log log|κ| meets the third condition of Theorem 3.8, if β₀²c₀²/b is large enough.
    test: The growth of the K_p needed over that of 10 log log|κ|, from κ = −10 on, at a density that the proof admits
    target: 1
    relation: at most
    evidence: negative_proof
  - <<: [*interval, *consistent]
    id: gaussian_tail
    where: Lemma 3.10
    statement: A martingale with Gaussian steps of variance at most 1 ends above λ√T with probability at most 2Φ(−λ).
    test: That probability over the bound, at λ = 1, for the martingale that stops once it is above
    printed: 1
    relation: at most
    evidence: lemma_trials
  - <<: [*interval, *consistent]
    id: basic_colouring
    where: Theorem 3.11, proof
    statement: If 2ΣΦ(−c/√K₁) ≤ N/K₂, one walk fixes a mean share of at least 1 − 1/K₁ − 1/K₂ − o(1).
    test: The share fixed over that bound, from θ = 0, with the hypothesis met with equality
    remark: The theorem's own probability, 0.003, is too small for a simulation to put at risk.
    printed: 1
    relation: at least
    evidence: lemma_trials
  - id: late_rounds
    kind: step
    where: Theorem 3.11, proof
    statement: Putting c for c − δ in the count of the tight rows costs O(δM) = o(N).
    remark: There N counts the free columns, and in late rounds they are far fewer than δM.
    expected: a step that needs a repair
  - <<: [*exact, *differs]
    id: constants_gap
    where: Theorem 3.11, proof
    statement: As 1/K₁ + 1/K₂ + 1/K₃ ≤ 0.999, the gap 1 − 1/K₁ − 1/K₂ − 1/K₃ is at least 0.01.
    test: The gap, for the printed constants
    printed: 0.01
    relation: at least
    evidence: schedule_checks
  - <<: [*exact, *reproduced]
    id: proved_005
    schedule: printed-0.05
    where: Theorem 3.12
    statement: At κ = 0 and α ≤ 0.05, the tuned algorithm finds a solution with high probability.
    test: The α that the table proves, or 0 if a condition fails
    printed: 0.05
    relation: at least
    evidence: schedule_verdicts
  - <<: [*exact, *reproduced]
    id: feasible_005
    schedule: printed-0.05
    where: Theorem 3.12, proof
    statement: α = 0.05 lies below Stojnic's bound at κ₀ = 3.42.
    test: That bound
    printed: 0.05
    relation: at least
    evidence: schedule_verdicts
  - <<: [*exact, *reproduced]
    id: tight_005
    schedule: printed-0.05
    where: Theorem 3.12, proof
    statement: The LP's tight share 2Φ(−t) exceeds 0.9498.
    test: That share
    printed: 0.9498
    relation: at least
    evidence: schedule_verdicts
  - <<: [*exact, *reproduced]
    id: constants_005
    schedule: printed-0.05
    where: Theorem 3.12, proof
    statement: The printed K₁, K₂ and K₃ meet the hypothesis of Theorem 3.11.
    test: 1/K₁ + 1/K₂ + 1/K₃
    printed: 0.999
    relation: at most
    evidence: schedule_checks
  - <<: [*exact, *reproduced]
    id: rounds_005
    schedule: printed-0.05
    where: Theorem 3.12, proof
    statement: Rounds 1 to 20 meet the condition on tight rows.
    test: The least ratio of its right side to its left
    remark: The factor to spare is 1/α. Used up, it gives our certificate “basic”.
    printed: 1
    relation: at least
    evidence: schedule_verdicts
  - <<: *reproduced
    id: strong_control
    schedule: printed-0.05
    where: Theorem 3.12, proof
    statement: For k > 0.1 log N, a stronger form of that condition holds.
    test: The round from which it holds for good. The claim is that there is one
    remark: It takes log N above ten times this number, so the step is purely asymptotic.
    relation: is finite
    tolerance: 0
    reason: the claim is about N → ∞
    evidence: schedule_verdicts
  - <<: [*exact, *reproduced]
    id: slack_005
    schedule: printed-0.05
    where: Theorem 3.12, proof
    statement: Rounds 1 to 20 spend less than 3.38.
    test: Their slack
    printed: 3.38
    relation: at most
    evidence: schedule_verdicts
  - <<: [*exact, *reproduced]
    id: tail_005
    schedule: printed-0.05
    where: Theorem 3.12, proof
    statement: All later rounds spend less than 0.01.
    test: Their slack
    printed: 0.01
    relation: at most
    evidence: schedule_verdicts
  - <<: &success
      test: The share of all instances solved with the printed κ₀
      remark: >-
        At sizes that can be run, the LP may be infeasible, or its signs alone may succeed. So this
        does not test the walk.
      kind: note
      evidence: schedule_runs
      expected: no verdict
    id: success_005
    schedule: printed-0.05
    where: Theorem 3.12
    statement: With this schedule, at κ = 0 and α ≤ 0.05, the algorithm succeeds with high probability.
  - <<: [*positive_limit, *limit, *reproduced]
    id: positive_limit
    where: Theorem 3.13
    statement: For c < 2/π and κ large enough, the tuned algorithm succeeds at α ≤ c/κ², with high probability.
  - id: positive_share
    where: Theorem 3.13
    statement: In the same limit, κ₀ = κ + 1 serves.
    test: The measured threshold with κ₀ = κ + 1 over Stojnic's bound, at the largest κ
    remark: At a finite κ this is only the LP's own edge, about κ²/(κ + 1)², so it cannot test the limit.
    kind: note
    evidence: credited_thresholds
    expected: no verdict
  - <<: [*limit, *differs]
    id: positive_free
    where: Theorem 3.13, proof
    statement: At α = c/κ² and κ large enough, the LP leaves at most a share c/(2κ²) free.
    test: The free share over c/κ²
    printed: 0.5
    relation: at most
    evidence: lp_asymptotics
  - <<: [*limit, *differs]
    id: positive_aspect
    where: Theorem 3.13, proof
    statement: The second stage has aspect ratio 2.
    test: α over the free share
    printed: 2
    evidence: lp_asymptotics
    repeats: positive_free
  - <<: [*two_sides, *identity, *reproduced]
    id: phi_derivative
    where: Lemma 3.14
    statement: φ′(ρ) = ρ·t(ρ).
  - <<: [*two_sides, *identity, *reproduced]
    id: phi_equivalent
    where: Lemma 3.15
    statement: φ(ρ) is also the infimum of ρ√(E min(|G|, t)²) + E(|G| − t)₊.
  - <<: [*exact, *reproduced]
    id: phi_concave
    where: Lemma 3.15
    statement: φ is concave.
    test: Its largest second difference, on a grid of ρ
    printed: 0
    relation: at most
    evidence: lemma_checks
  - <<: [*exact, *reproduced]
    id: one_maximiser
    where: Lemma 3.16
    statement: The maximin problem has a unique solution.
    test: The most local maxima in ρ, on a grid, at three pairs of α and κ
    printed: 1
    evidence: lemma_checks
  - <<: [*two_sides, *identity, *reproduced]
    id: maximiser
    where: Lemma 3.16
    statement: The maximin problem's ρ solves αΦ(κ/ρ) = φ(ρ)φ′(ρ)/ρ.
  - <<: [*identity, *reproduced]
    id: feasible_negative
    where: Lemma 3.17 (a)
    statement: For κ < 0, the LP's condition holds at every α.
    test: A bound on 1/α where it stops holding, from ρ = 0.001
    printed: 0
    evidence: lemma_checks
  - <<: [*identity, *reproduced]
    id: feasible_zero
    where: Lemma 3.17 (b)
    statement: For κ = 0, it holds at every α < 2.
    test: The supremum in the condition
    printed: 2
    relation: at least
    evidence: lemma_checks
  - <<: [*identity, *reproduced]
    id: feasible_positive
    where: Lemma 3.17 (c)
    statement: For κ > 0, it holds below Stojnic's bound, which is its term at ρ = 1.
    test: φ(1)² from its definition, over 2/π
    printed: 1
    evidence: lemma_checks
  - <<: [&asymptotic {test: The exact value over that formula, printed: 1, evidence: lp_asymptotics}, *limit, *reproduced]
    id: rho_and_t
    where: Lemma 3.18
    statement: As ρ → 1, t/(1 − ρ) tends to 3√(π/2).
  - <<: [*asymptotic, *limit, *reproduced]
    id: negative_rho
    where: Lemma 3.19
    statement: At α = c/(κ²Φ(κ)) and κ → −∞, 1 − ρ is asymptotic to b/κ², where 3b·exp(b) = c.
  - <<: [*asymptotic, *limit, *reproduced]
    id: negative_t
    where: Lemma 3.19
    statement: In that limit, t is asymptotic to 3√(π/2)·b/κ².
  - <<: [*asymptotic, *limit, *reproduced]
    id: positive_rho
    where: Lemma 3.20
    statement: At α = c/κ² with c < 2/π and κ → ∞, 1 − ρ is asymptotic to c/(3κ²).
  - <<: [*asymptotic, *limit, *reproduced]
    id: positive_t
    where: Lemma 3.20
    statement: In that limit, t is asymptotic to √(π/2)·c/κ².
  - {<<: *proof, id: gordon, where: Lemma 3.21, statement: Gordon's comparison theorem (cited).}
  - <<: [*vanishes, *consistent]
    id: uniform_phi
    where: Lemma 3.22
    statement: φ_N tends to φ in probability, uniformly in ρ.
    test: The power of N with which the largest gap falls
    evidence: lemma_trials
  - <<: [*vanishes, *consistent]
    id: uniform_shortfall
    where: Lemma 3.23
    statement: The empirical shortfall tends to its mean in probability, uniformly in ρ.
    test: The power of N with which the largest gap falls, at κ = 1/2
    evidence: lemma_trials
  - <<: [*ogp_constant, *reproduced]
    id: ogp_constant
    where: Theorem 4.1
    statement: For some C₁ and κ negative enough, there is an overlap gap at α > C₁·log²|κ|/(κ²Φ(κ)).
    remark: We take m = ⌊κ²⌋ as in the proof, and b₁ = 9 and b₂ = 1, which it allows.
  - <<: [*exact, *reproduced]
    id: joint_tail
    where: Lemma 4.2
    statement: For A negative enough and q in [0, 1], P(G ≤ A, G′ ≤ A) ≤ 4Φ(A)Φ(A√((1 − q)/2)).
    test: The largest exact probability over the bound, also at every (κ, β) that we use
    printed: 1
    relation: at most
    evidence: joint_tail
  - <<: [*ogp_constant, *corrected]
    id: hardness_constant
    check: hardness_constant
    where: Theorem 4.3, proof
    statement: With β = 1 − 9 log²|κ|/κ² and the C₁ of Theorem 4.1, the overlap gap holds.
    correction: write log|κ| for log²|κ| in β and η
  - <<: [*identity, *reproduced]
    id: good_event
    where: Theorem 4.3, proof
    statement: With the printed p_f and p_st, P[F] ≥ 1/3 − exp(−Θ(N)).
    test: The union bound, without the terms that vanish
    printed: 0.3333333333
    relation: at least
    evidence: lemma_checks
  - <<: [*identity, *reproduced]
    id: overlap_step
    where: Theorem 4.3, proof
    statement: With the printed C and Q, one step changes an overlap by at most η/5.
    test: The bound of Proposition 4.6, over η
    printed: 0.2
    relation: at most
    evidence: lemma_checks
  - id: looks_stable
    where: Ours, beside Definition 4.2
    statement: (Ours. The paper does not say so.) Its algorithm is stable, and so is stopped by the overlap gap.
    test: The overlap of its answers at X(0) and X(0.01), at the lowest κ, with our slack and fixed noise
    remark: >-
      The definition allows an overlap to lose a small constant, and a multiple of τ. Two sizes cannot show
      whether that holds as N → ∞, so this says only how it looks here.
    kind: note
    evidence: stability
    expected: no verdict
  - {<<: *proof, id: derandomisation, where: Lemma 4.4, statement: A stable algorithm may be taken to be deterministic (cited).}
  - <<: [*ogp_constant, *corrected]
    id: chaos_constant
    check: chaos_constant
    where: Lemma 4.5
    statement: For some C₁ and m, independent instances have no m solutions with overlaps just below 1 − 10 log²|κ|/κ².
    correction: write log|κ| for log²|κ| in its overlaps
    repeats: hardness_constant
  - <<: [*exact, *corrected]
    id: chaos_band
    where: Lemma 4.5
    statement: The event that the lemma rules out is exactly that of overlaps in [β − η, β].
    test: The share of that band which the lemma rules out
    printed: 1
    relation: at least
    correction: rule out all overlaps above 1 − 11ℓ
    evidence: ogp_parameters
  - {<<: *proof, id: smooth_paths, where: Proposition 4.6, statement: A stable algorithm's overlaps move smoothly (cited).}
  - {<<: *proof, id: success_on_paths, where: Lemma 4.7, statement: It succeeds along every path (cited).}
  - {<<: *proof, id: band_is_crossed, where: Proposition 4.8, statement: Some pair crosses the forbidden band (cited).}
  - {<<: *proof, id: ramsey_two, where: Theorem 4.9, statement: The two-colour Ramsey bound (cited).}
  - {<<: *proof, id: ramsey_many, where: Theorem 4.10, statement: The multi-colour Ramsey bound (cited).}
  - {<<: *proof, id: clique, where: Proposition 4.11, statement: The graph has a monochromatic clique (cited).}
  - <<: [*interval, *consistent]
    id: improved_p1
    schedule: printed-0.1
    where: Theorem A.1
    statement: With a probability that does not vanish, one walk fixes a share of at least p₁ − ε.
    test: The mean share over p₁, in round 1 of the α = 0.1 schedule
    remark: The mean asks for more than the theorem does.
    target: 1
    relation: at least
    evidence: measured_rounds
  - <<: [*interval, *consistent]
    id: improved_p0
    schedule: printed-0.1
    where: Theorem A.1
    statement: In the same event, the other coordinates have a mean square of at least p₀.
    test: Its mean over p₀, in the same round
    target: 1
    relation: at least
    evidence: measured_rounds
  - id: norm_gap
    kind: gap
    where: Theorem A.1, proof
    statement: Conclusions (ii) and (iii) hold together, with a probability that does not vanish.
    remark: The proof shows each only in expectation. Ours shows both with high probability, and is unrefereed.
    expected: a gap in the proof, which we mend
  - <<: [*six_decimals, *differs]
    id: alpha0
    where: Appendix A
    statement: α₀ ≈ 1.008960.
    test: α over the LP's free share
    printed: 1.00896
    evidence: schedule_verdicts
  - <<: [*six_decimals, *reproduced]
    id: r0
    schedule: printed-0.1
    where: Appendix A
    statement: r₀ ≈ 0.332645.
    test: The mean square of the LP's free coordinates
    printed: 0.332645
    evidence: schedule_verdicts
  - <<: [*proved_010, *exact, *corrected]
    id: proved_010
    schedule: printed-0.1
    where: Theorem A.2
    statement: At κ = 0 and α ≤ 0.1, the algorithm finds a solution with high probability.
  - <<: [*exact, *reproduced]
    id: without_norm
    where: Theorem A.2
    statement: α = 0.1 is within reach of Theorems 3.1, 3.11 and A.1.
    test: The α that our table proves without Theorem A.1 (iii), or 0 if its certificate fails
    printed: 0.1
    relation: at least
    evidence: certificates
  - <<: [*exact, *reproduced]
    id: feasible_010
    schedule: printed-0.1
    where: Theorem A.2, proof
    statement: α = 0.1 lies below Stojnic's bound at κ₀ = 2.31.
    test: That bound
    printed: 0.1
    relation: at least
    evidence: schedule_verdicts
  - <<: [*exact, *reproduced]
    id: tight_010
    schedule: printed-0.1
    where: Theorem A.2, proof
    statement: The LP's tight share 2Φ(−t) exceeds 0.9.
    test: That share
    printed: 0.9
    relation: at least
    evidence: schedule_verdicts
  - <<: [*exact, *corrected]
    id: slack_010
    where: Theorem A.2, proof
    statement: Rounds 1 to 20 spend less than 1.96.
    test: Their slack
    printed: 1.96
    relation: at most
    correction: read p₁ as 1 − p₁
    evidence: schedule_verdicts
  - <<: [*exact, *corrected]
    id: tail_010
    where: Theorem A.2, proof
    statement: All later rounds spend less than 0.01.
    test: Their slack
    printed: 0.01
    relation: at most
    correction: read p₁ as 1 − p₁
    evidence: schedule_verdicts
    repeats: slack_010
  - <<: [*exact, *corrected]
    id: rounds_010
    where: Theorem A.2, proof
    statement: Each of rounds 1 to 20 meets its inequalities on p₀ and p₁.
    test: How many miss, with p₁ read as 1 − p₁
    printed: 0
    correction: mend rounds 5, 9 and 10
    evidence: schedule_checks
  - <<: *success
    id: success_010
    schedule: printed-0.1
    where: Theorem A.2
    statement: With this schedule, at κ = 0 and α ≤ 0.1, the algorithm succeeds with high probability.
  # These rows stand behind our own findings. Their criteria were set with the results in view, so
  # they are no tests of a theory: they say when a sentence of findings.yaml must go.
  - <<:
      - &guard {remark: "We set this criterion after seeing the result, to guard a sentence of ours."}
      - *exact
      - *reproduced
    id: certified_repair
    where: Ours, beside Theorem A.2
    statement: (Ours.) The repaired table is certified in ball arithmetic.
    test: The α that its certificate proves, or 0 if that fails
    target: 0.1
    relation: at least
    evidence: certificates
  - <<: [*guard, *interval, *consistent]
    id: feasible_is_solved
    where: Ours, beside Theorem 1.5
    statement: (Ours.) At our sizes, a printed schedule solves an instance if its LP is feasible.
    test: The share of the feasible instances that a finished walk solves, at the largest N; worse schedule
    target: 0.8
    relation: at least
    evidence: schedule_runs
  - <<: [*guard, *interval, *consistent]
    id: signs_do_as_well
    where: Ours, beside Theorem 1.5
    statement: (Ours.) At those densities and sizes, no walk is needed.
    test: The share of all instances that the signs of an LP's vertex solve, at the largest N; worse density
    target: 0.8
    relation: at least
    evidence: sweep_printed_005
  - <<: [*guard, *exact, *reproduced]
    id: certified_improved
    where: Ours, beside Theorem A.2
    statement: (Ours.) With other parameters, the paper's lemmas prove more than α = 0.1.
    test: The α that our densest certificate proves, or 0 if that fails
    target: 0.11
    relation: at least
    reason: a tenth more than the paper's
    evidence: certificates
  - <<: [*guard, *exact, *reproduced]
    id: certified_margins
    where: Ours, beside Theorem A.2
    statement: (Ours.) The same lemmas give a certificate at other margins.
    test: How many of the schedules that we searched for fail in ball arithmetic
    target: 0
    evidence: certified_thresholds
  - <<: [*exact, *reproduced]
    id: certified_gap
    where: Ours, beside Theorem 4.1
    statement: (Ours.) At each tabulated κ ≤ −2, the overlap gap opens while solutions still exist.
    test: The largest ratio of the gap's density to the satisfiable one, both certified in ball arithmetic
    remark: The gap is by our sharper count, and not the paper's. It takes Theorem 2.2 as stated.
    target: 1
    relation: at most
    evidence: certified_landscape
  - <<: [*guard, *exact, *reproduced]
    id: certified_hardness
    where: Ours, beside Figure 1
    statement: (Ours.) At κ = 0, stable algorithms fail below the capacity.
    test: The density from which a tree is certified to be forbidden, over Krauth and Mézard's capacity
    remark: The step from the tree to the algorithms is our proof, which is unrefereed.
    target: 1
    relation: at most
    evidence: certified_hardness
  - <<: [*guard, *exact, *reproduced]
    id: hard_and_satisfiable
    where: Ours, beside Theorem 1.4
    statement: (Ours.) At each tabulated κ ≤ −2, stable algorithms fail where solutions exist.
    test: The largest ratio of that density to the satisfiable one, both certified in ball arithmetic
    target: 1
    relation: at most
    evidence: certified_hardness
  - <<: [*guard, *interval, *consistent]
    id: beyond_proof
    where: Ours, beside Theorem 1.5
    statement: (Ours.) At κ = 0, the LP and the walk go far beyond α = 0.1.
    test: The α at which the floor walk solves half of the instances, at its largest N
    target: 0.2
    relation: at least
    reason: twice what the paper proves
    evidence: landscape
  - <<: [*guard, *exact, *reproduced]
    id: tree_gain
    where: Ours, beside Theorem 1.4
    statement: (Ours.) A first moment on trees forbids lower densities than the paper's on m-tuples.
    test: The bound on our deepest tree over the paper's, at κ = −100
    target: 1
    relation: at most
    evidence: tree_thresholds
  - <<: [*guard, *exact, *reproduced]
    id: tree_barrier
    where: Ours, beside Theorem 1.4
    statement: (Our prediction, and no theorem.) At κ = 0, the barrier lies below the capacity.
    test: The upper end of its range of extrapolations, over the capacity
    target: 1
    relation: at most
    evidence: tree_limits
  - <<: [*guard, *finite, *consistent]
    id: near_barrier
    where: Ours, beside Theorem 1.4
    statement: (Ours.) At κ = 0, tree-amp comes near that barrier.
    test: The α at which it solves half of the instances, at its largest N, over the barrier
    target: 1
    evidence: landscape
