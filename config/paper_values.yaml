# What the paper prints (Li, Schramm and Zhou, arXiv:2408.00796). No computed number is in here.
# Its two schedules are in src/binperc/printed.py, as `solve` runs them too.

# In the proof of Theorem 3.9.
beta0: 0.1

# Densities at κ = 0 from other work. The last three are from secondary summaries.
literature:
  - {name: kim_roche, alpha: 0.005, source: "Kim and Roche (1998), as cited by the paper"}
  - {name: belief_propagation, alpha: 0.74, source: "Braunstein and Zecchina (2006), as cited by the paper"}
  - {name: online_low, alpha: 0.32747, source: "Jo and Lee, arXiv:2609.02124"}
  - {name: online_high, alpha: 0.36664, source: "Jo and Lee, arXiv:2609.02124"}
  - {name: proposed_algorithmic, alpha: 0.7764, source: "Stojnic, arXiv:2511.01037"}

# The ledger. src/binperc/claims/ has one function for each `check` (by default, the id), and its
# value is compared with `printed` by `relation` (by default, equals) to within `tolerance`.
# A measured claim's tolerance allows for finite size and for the spread between machines.
# `expected` is the verdict on record: the build fails if the computed verdict is another.
claims:
  - id: capacity_zero
    where: Figure 1
    statement: The capacity at κ = 0
    printed: 0.83
    tolerance: 0.005
    evidence: capacity
    expected: reproduced
  - id: belief_propagation
    where: Figure 1
    statement: Belief propagation succeeds up to this α
    printed: 0.74
    tolerance: 0.05
    evidence: measured_thresholds
    kind: measured
    expected: consistent at finite size
  - id: kim_roche
    where: Figure 1
    statement: The Kim–Roche algorithm succeeds for α ≤ 0.005 (cited)
    kind: proof
    expected: proof only
  - id: informal_positive
    where: Theorem 1.1
    statement: Provable threshold over 2/(πκ²), as κ → ∞
    printed: 1
    tolerance: 0.001
    evidence: provable
    check: positive_limit
    expected: reproduced
  - id: informal_capacity
    where: Theorem 1.2
    statement: α_low over log 2/Φ(κ), as κ → −∞
    printed: 1
    tolerance: 1.0e-06
    evidence: capacity
    check: lower_ratio
    expected: reproduced
  - id: informal_negative
    where: Theorem 1.3
    statement: "Provable threshold times κ²Φ(κ) settles: ratio at the last two κ"
    printed: 1
    tolerance: 0.001
    evidence: provable
    check: c_alg_settles
    expected: reproduced
  - id: informal_ogp
    where: Theorem 1.4
    statement: OGP threshold times κ²Φ(κ)/log²|κ| stays below b₁ + b₂
    printed: 10
    relation: at most
    tolerance: 0
    evidence: ogp_parameters
    check: ogp_constant
    expected: reproduced
  - id: informal_zero
    where: Theorem 1.5
    statement: The α that the printed table proves at κ = 0
    printed: 0.1
    relation: at least
    tolerance: 0
    evidence: schedule_verdicts
    check: proved_010
    correction: read p₁ as 1 − p₁ and mend rounds 5 and 9
    expected: reproduced after a stated correction
  - id: first_moment_bound
    where: Theorem 2.1
    statement: Largest mean capacity of small instances with κ < 0, over α_up
    printed: 1
    relation: at most
    tolerance: 0.1
    evidence: exhaustive_capacity
    kind: measured
    expected: consistent at finite size
  - id: second_moment_bound
    where: Theorem 2.2
    statement: Least mean capacity of small instances with κ < 0, over α_low
    printed: 1
    relation: at least
    tolerance: 0.1
    evidence: exhaustive_capacity
    kind: measured
    expected: consistent at finite size
  - id: curvature
    where: Definition 2.1
    statement: Largest Ψ''(0) at α_low
    printed: 0
    relation: at most
    tolerance: 0
    evidence: capacity
    expected: reproduced
  - id: weight_constant
    where: Lemma 2.3 (a)
    statement: c* over the Gaussian density at κ, as κ → −∞
    printed: 1
    tolerance: 1.0e-06
    evidence: weight_lemma
    expected: reproduced
  - id: weight_mass
    where: Lemma 2.3 (b)
    statement: e(0), as κ → −∞
    printed: 1
    tolerance: 1.0e-06
    evidence: weight_lemma
    expected: reproduced
  - id: weight_jump
    where: Lemma 2.3 (b)
    statement: (e(1) − e(0))/Φ(κ), as κ → −∞
    printed: 1
    tolerance: 1.0e-06
    evidence: weight_lemma
    expected: reproduced
  - id: weight_derivative
    where: Lemma 2.3 (c)
    statement: e'(1/2) over its leading term, as κ → −∞
    printed: 1
    tolerance: 1.0e-04
    evidence: weight_lemma
    expected: reproduced
  - id: lower_ratio
    where: Theorem 2.4
    statement: α_low over log 2/Φ(κ), as κ → −∞
    printed: 1
    tolerance: 1.0e-06
    evidence: capacity
    expected: reproduced
  - id: upper_ratio
    where: Theorem 2.4
    statement: α_up over log 2/Φ(κ), as κ → −∞
    printed: 1
    tolerance: 1.0e-06
    evidence: capacity
    expected: reproduced
  - id: bounds_ordered
    where: Theorem 2.4
    statement: Largest α_low/α_up
    printed: 1
    relation: at most
    tolerance: 1.0e-09
    evidence: capacity
    expected: reproduced
  - id: entropy_bound
    where: Theorem 2.4, proof
    statement: Least (log 2 − H((1+q)/2))/q²
    printed: 0.5
    relation: at least
    tolerance: 0
    evidence: lemma_checks
    expected: reproduced
  - id: stojnic_ratio
    where: Section 2.2
    statement: Stojnic's bound over 2/(πκ²), as κ → ∞
    printed: 1
    tolerance: 0.002
    evidence: capacity
    expected: reproduced
  - id: tight_fraction
    where: Theorem 3.1
    statement: Largest gap between the measured tight fraction and 2Φ(−t)
    printed: 0
    tolerance: 0.02
    evidence: lp_behaviour
    kind: measured
    expected: consistent at finite size
  - id: margin_law
    where: Theorem 3.1
    statement: W₂ distance between the margins and max(ρG, κ), at the largest N
    printed: 0
    tolerance: 0.1
    evidence: lp_convergence
    kind: measured
    expected: consistent at finite size
  - id: soft_threshold
    where: Lemma 3.2
    statement: Gap between its two sides
    printed: 0
    tolerance: 1.0e-06
    evidence: lemma_checks
    expected: reproduced
  - id: hyperbola
    where: Lemma 3.3
    statement: Gap between its two sides
    printed: 0
    tolerance: 1.0e-08
    evidence: lemma_checks
    expected: reproduced
  - id: lovett_meka
    where: Theorem 3.4
    statement: Success rate of one walk whose hypothesis holds
    printed: 0.1
    relation: at least
    tolerance: 0
    evidence: walk_success
    kind: measured
    expected: consistent at finite size
  - id: final_rounding
    where: Theorem 3.5
    statement: Share of runs on the printed schedules that the final rounding spoils
    printed: 0
    tolerance: 0.01
    evidence: sweep_printed_01
    kind: measured
    expected: consistent at finite size
  - id: rounding_variance
    where: Theorem 3.5, proof
    statement: Var(Yᵢ)/δ for a coordinate at 1 − δ
    printed: 1
    relation: at most
    tolerance: 0
    evidence: lemma_checks
    expected: differs
  - id: norm_distance
    where: Lemma 3.6
    statement: Largest mean W₂ distance of the row norms over √(2/N_k), for N_k ≥ 16
    printed: 1
    relation: at most
    tolerance: 0.15
    evidence: norm_lemmas
    kind: measured
    expected: consistent at finite size
  - id: norm_maximum
    where: Lemma 3.7
    statement: Largest squared row norm over the bound
    printed: 1
    relation: at most
    tolerance: 0
    evidence: norm_lemmas
    kind: measured
    expected: consistent at finite size
  - id: proportional_slack
    where: Theorem 3.8
    statement: Least measured threshold of the proportional policy, over the provable one
    printed: 1
    relation: at least
    tolerance: 0
    evidence: landscape
    kind: measured
    expected: consistent at finite size
  - id: c_alg_settles
    where: Theorem 3.9
    statement: "Provable threshold times κ²Φ(κ) settles: ratio at the last two κ"
    printed: 1
    tolerance: 0.001
    evidence: provable
    expected: reproduced
  - id: negative_scaling
    where: Theorem 3.9
    statement: Slope of the log measured threshold against log 1/(κ²Φ(κ)), at one N
    printed: 1
    tolerance: 0.2
    evidence: measured_thresholds
    kind: measured
    expected: consistent at finite size
  - id: beta_sum
    where: Theorem 3.9, proof
    statement: Σβ_k for β₀ = 0.1
    printed: 1
    relation: at most
    tolerance: 0
    evidence: negative_proof
    expected: reproduced
  - id: free_share
    where: Theorem 3.9, proof
    statement: R₀ over 3b/κ², as κ → −∞
    printed: 1
    tolerance: 0.001
    evidence: negative_proof
    expected: reproduced
  - id: mu4
    where: Theorem 3.9, proof
    statement: The expectation over μ₄(a)Φ(κ), as κ → −∞
    printed: 1
    tolerance: 0.001
    evidence: negative_proof
    correction: multiply the first term of μ₄ by √(2π), and the second by exp(−b)
    expected: reproduced after a stated correction
  - id: k_p
    where: Theorem 3.9, proof
    statement: The K_p that the third condition needs, over 10 log log|κ|
    printed: 1
    relation: at most
    tolerance: 0
    evidence: negative_proof
    expected: differs
  - id: gaussian_tail
    where: Lemma 3.10
    statement: A Gaussian martingale has at most twice the Gaussian tail
    kind: proof
    expected: proof only
  - id: basic_colouring
    where: Theorem 3.11
    statement: "Success rate of one walk whose hypothesis holds; printed: 0.0008/(1 − 1/K₃)"
    printed: 0.00294
    relation: at least
    tolerance: 0
    evidence: walk_success
    kind: measured
    expected: consistent at finite size
  - id: constants_gap
    where: Theorem 3.11, proof
    statement: 1 − 1/K₁ − 1/K₂ − 1/K₃ for the printed constants
    printed: 0.01
    relation: at least
    tolerance: 0
    evidence: schedule_checks
    expected: differs
  - id: proved_005
    where: Theorem 3.12
    statement: The α that the printed schedule proves
    printed: 0.05
    relation: at least
    tolerance: 0
    evidence: schedule_verdicts
    expected: reproduced
  - id: feasible_005
    where: Theorem 3.12, proof
    statement: Stojnic's bound at κ₀ = 3.42
    printed: 0.05
    relation: at least
    tolerance: 0
    evidence: schedule_verdicts
    expected: reproduced
  - id: tight_005
    where: Theorem 3.12, proof
    statement: The tight fraction
    printed: 0.9498
    relation: at least
    tolerance: 0
    evidence: schedule_verdicts
    expected: reproduced
  - id: constants_005
    where: Theorem 3.12, proof
    statement: 1/K₁ + 1/K₂ + 1/K₃
    printed: 0.999
    relation: at most
    tolerance: 0
    evidence: schedule_checks
    expected: reproduced
  - id: rounds_005
    where: Theorem 3.12, proof
    statement: Least ratio of the two sides of the check on rounds 1 to 20
    printed: 1
    relation: at least
    tolerance: 0
    evidence: schedule_verdicts
    expected: reproduced
  - id: strong_control
    where: Theorem 3.12, proof
    statement: The first round from which the 'stronger control' holds; the tail starts at 21
    printed: 21
    relation: at most
    tolerance: 0
    evidence: schedule_verdicts
    expected: differs
  - id: slack_005
    where: Theorem 3.12, proof
    statement: Slack of rounds 1 to 20
    printed: 3.38
    relation: at most
    tolerance: 0
    evidence: schedule_verdicts
    expected: reproduced
  - id: tail_005
    where: Theorem 3.12, proof
    statement: Slack of all later rounds
    printed: 0.01
    relation: at most
    tolerance: 0
    evidence: schedule_verdicts
    expected: reproduced
  - id: success_005
    where: Theorem 3.12
    statement: Success rate at the largest N, with κ₀ backed off from the edge of feasibility
    printed: 1
    relation: at least
    tolerance: 0.1
    evidence: sweep_printed_005
    kind: measured
    expected: consistent at finite size
  - id: positive_limit
    where: Theorem 3.13
    statement: Provable threshold over 2/(πκ²), as κ → ∞
    printed: 1
    tolerance: 0.001
    evidence: provable
    expected: reproduced
  - id: positive_share
    where: Theorem 3.13
    statement: Measured threshold with κ₀ = κ + 1 over Stojnic's bound, at the largest κ
    printed: 1
    relation: at least
    tolerance: 0.2
    evidence: measured_thresholds
    kind: measured
    expected: consistent at finite size
  - id: positive_free
    where: Theorem 3.13, proof
    statement: The free share over c/κ²
    printed: 0.5
    relation: at most
    tolerance: 0.001
    evidence: lp_asymptotics
    expected: differs
  - id: positive_aspect
    where: Theorem 3.13, proof
    statement: The aspect ratio of the second stage
    printed: 2
    tolerance: 0.001
    evidence: lp_asymptotics
    expected: differs
  - id: phi_derivative
    where: Lemma 3.14
    statement: Largest gap between φ'(ρ) and ρ·t(ρ)
    printed: 0
    tolerance: 1.0e-06
    evidence: lemma_checks
    expected: reproduced
  - id: phi_equivalent
    where: Lemma 3.15
    statement: Largest gap between the two forms of φ
    printed: 0
    tolerance: 1.0e-08
    evidence: lemma_checks
    expected: reproduced
  - id: maximiser
    where: Lemma 3.16
    statement: Largest gap between the max–min ρ and the root of the equation
    printed: 0
    tolerance: 1.0e-06
    evidence: lemma_checks
    expected: reproduced
  - id: feasible_negative
    where: Lemma 3.17 (a)
    statement: Largest 1/α at which the LP stops being feasible, for κ < 0
    printed: 0
    tolerance: 1.0e-12
    evidence: lemma_checks
    expected: reproduced
  - id: feasible_zero
    where: Lemma 3.17 (b)
    statement: The LP threshold at κ = 0
    printed: 2
    tolerance: 1.0e-06
    evidence: lemma_checks
    expected: reproduced
  - id: feasible_positive
    where: Lemma 3.17 (c)
    statement: Least LP threshold over Stojnic's bound, for κ > 0
    printed: 1
    relation: at least
    tolerance: 0
    evidence: capacity
    expected: reproduced
  - id: rho_and_t
    where: Lemma 3.18
    statement: t/(1 − ρ) over 3√(π/2), as ρ → 1
    printed: 1
    tolerance: 1.0e-04
    evidence: lp_asymptotics
    expected: reproduced
  - id: negative_rho
    where: Lemma 3.19
    statement: 1 − ρ over b/κ², as κ → −∞
    printed: 1
    tolerance: 1.0e-04
    evidence: lp_asymptotics
    expected: reproduced
  - id: negative_t
    where: Lemma 3.19
    statement: t over 3√(π/2)·b/κ², as κ → −∞
    printed: 1
    tolerance: 1.0e-04
    evidence: lp_asymptotics
    expected: reproduced
  - id: positive_rho
    where: Lemma 3.20
    statement: 1 − ρ over c/(3κ²), as κ → ∞
    printed: 1
    tolerance: 1.0e-04
    evidence: lp_asymptotics
    expected: reproduced
  - id: positive_t
    where: Lemma 3.20
    statement: t over √(π/2)·c/κ², as κ → ∞
    printed: 1
    tolerance: 1.0e-04
    evidence: lp_asymptotics
    expected: reproduced
  - id: gordon
    where: Lemma 3.21
    statement: Gordon's comparison theorem
    kind: proof
    expected: proof only
  - id: uniform_phi
    where: Lemma 3.22
    statement: φ_N converges to φ uniformly
    kind: proof
    expected: proof only
  - id: uniform_shortfall
    where: Lemma 3.23
    statement: The empirical shortfall converges uniformly
    kind: proof
    expected: proof only
  - id: ogp_constant
    where: Theorem 4.1
    statement: C₁ with m = ⌊κ²⌋, b₁ = 9 and b₂ = 1, against b₁ + b₂
    printed: 10
    relation: at most
    tolerance: 0
    evidence: ogp_parameters
    expected: reproduced
  - id: joint_tail
    where: Lemma 4.2
    statement: Largest exact probability over the bound, also at every (κ, β) that we use
    printed: 1
    relation: at most
    tolerance: 0
    evidence: joint_tail
    expected: reproduced
  - id: hardness_constant
    where: Theorem 4.3
    statement: C₁ with the β and η of its proof, against Theorem 4.1's
    printed: 10
    relation: at most
    tolerance: 0
    evidence: ogp_parameters
    correction: write log|κ| for log²|κ| in β and η
    expected: reproduced after a stated correction
  - id: derandomisation
    where: Lemma 4.4
    statement: A stable algorithm may be taken to be deterministic (cited)
    kind: proof
    expected: proof only
  - id: chaos_constant
    where: Lemma 4.5
    statement: C₁ for the chaos event, against the 10 + 1 of its overlaps
    printed: 11
    relation: at most
    tolerance: 0
    evidence: ogp_parameters
    correction: write log|κ| for log²|κ| in its overlaps
    expected: reproduced after a stated correction
  - id: smooth_paths
    where: Proposition 4.6
    statement: Overlaps of a stable algorithm move smoothly (cited)
    kind: proof
    expected: proof only
  - id: success_on_paths
    where: Lemma 4.7
    statement: It succeeds along every path (cited)
    kind: proof
    expected: proof only
  - id: band_is_crossed
    where: Proposition 4.8
    statement: Some pair crosses the forbidden band (cited)
    kind: proof
    expected: proof only
  - id: ramsey_two
    where: Theorem 4.9
    statement: The two-colour Ramsey bound (cited)
    kind: proof
    expected: proof only
  - id: ramsey_many
    where: Theorem 4.10
    statement: The multi-colour Ramsey bound (cited)
    kind: proof
    expected: proof only
  - id: clique
    where: Proposition 4.11
    statement: The graph has a monochromatic clique (cited)
    kind: proof
    expected: proof only
  - id: improved_p1
    where: Theorem A.1
    statement: Least measured p₁ over the lemma's, in rounds 1 to 3 at the largest N
    printed: 1
    relation: at least
    tolerance: 0
    evidence: measured_rounds
    kind: measured
    expected: consistent at finite size
  - id: improved_p0
    where: Theorem A.1
    statement: Least measured p₀ over the lemma's, in rounds 1 to 3 at the largest N
    printed: 1
    relation: at least
    tolerance: 0
    evidence: measured_rounds
    kind: measured
    expected: consistent at finite size
  - id: alpha0
    where: Appendix A
    statement: α₀
    printed: 1.00896
    tolerance: 5.0e-07
    evidence: schedule_verdicts
    expected: differs
  - id: r0
    where: Appendix A
    statement: r₀
    printed: 0.332645
    tolerance: 5.0e-07
    evidence: schedule_verdicts
    expected: differs
  - id: proved_010
    where: Theorem A.2
    statement: The α that the printed table proves
    printed: 0.1
    relation: at least
    tolerance: 0
    evidence: schedule_verdicts
    correction: read p₁ as 1 − p₁ and mend rounds 5 and 9
    expected: reproduced after a stated correction
  - id: feasible_010
    where: Theorem A.2, proof
    statement: Stojnic's bound at κ₀ = 2.31
    printed: 0.1
    relation: at least
    tolerance: 0
    evidence: schedule_verdicts
    expected: reproduced
  - id: tight_010
    where: Theorem A.2, proof
    statement: The tight fraction
    printed: 0.9
    relation: at least
    tolerance: 0
    evidence: schedule_verdicts
    expected: reproduced
  - id: rounds_010
    where: Theorem A.2, proof
    statement: Inequalities on p₀ and p₁ that miss, with p₁ read as 1 − p₁
    printed: 0
    tolerance: 0
    evidence: schedule_checks
    correction: mend rounds 5 and 9
    expected: reproduced after a stated correction
  - id: slack_010
    where: Theorem A.2, proof
    statement: Slack of rounds 1 to 20
    printed: 1.96
    relation: at most
    tolerance: 0
    evidence: schedule_verdicts
    correction: read p₁ as 1 − p₁
    expected: reproduced after a stated correction
  - id: tail_010
    where: Theorem A.2, proof
    statement: Slack of all later rounds
    printed: 0.01
    relation: at most
    tolerance: 0
    evidence: schedule_verdicts
    correction: read p₁ as 1 − p₁
    expected: reproduced after a stated correction
  - id: success_010
    where: Theorem A.2
    statement: Success rate at the largest N, with κ₀ backed off from the edge of feasibility
    printed: 1
    relation: at least
    tolerance: 0.1
    evidence: sweep_printed_01
    kind: measured
    expected: consistent at finite size
