# The conclusions that the report and the Markdown pages draw.
#
# A finding `says` something that `rests_on` some rows of the ledger in paper_values.yaml. It is
# shown only while each of them has its expected verdict, and while every name in double braces is
# a number of results/numbers.csv. Otherwise one sentence says why it is left out.

# The report's opening questions.
answers:
  Do the paper's numbers hold?:
    - says: Yes, for all five main theorems, though four need corrections. None appears to overturn one.
      rests_on: [informal_positive, informal_capacity, informal_negative, informal_ogp, informal_zero]
    - says: >-
        We list [{{findings}} places to correct](erratum.md), and one gap in a proof, which
        [we mend](../docs/proof.md). We check numbers, not proofs.
      rests_on: [norm_gap]
  Do its two schedules for κ = 0 work?:
    - says: Yes, whenever their linear program is feasible, which at the sizes that we ran it often is not.
      rests_on: [feasible_is_solved]
    - says: >-
        But merely rounding a linear program does as well. At α = 0.05 the schedule solves {{low-solved}} of {{low-trials}} instances,
        and a majority vote of the rows solves {{low-majority}}.
      rests_on: [signs_do_as_well]
  How far does the method go?:
    - says: >-
        Much further than is proved. At κ = 0 the paper proves α = 0.1. Our variant of its algorithm
        solves half of the instances at α = {{at-zero-runs}} ({{at-zero-runs-interval}}), for N = {{at-zero-runs-size}}.
      rests_on: [beyond_proof]
  Where do such algorithms stop?:
    - &hard
      says: >-
        At κ = 0 the capacity is {{capacity}}, and we certify that the paper's *stable* algorithms, whose answer moves little when
        the matrix does, fail from α = {{at-zero-hard}}. That rests on [our proof](../docs/hardness.md), which no mathematician has checked.
      rests_on: [capacity_zero, certified_hardness]
    - says: We predict that the true barrier is α = {{tree-zero}}.
      rests_on: [tree_barrier]
    - &near_barrier
      says: >-
        Our solver `tree-amp` comes near the predicted barrier: it solves half of the instances at
        α = {{at-zero-tree}} ({{at-zero-tree-interval}}), for N = {{at-zero-tree-size}}.
      rests_on: [near_barrier]

# Our reading of each main theorem, by its row.
theorems:
  informal_positive:
    - says: With our best parameters, the density that the paper's conditions prove tends to 2/(πκ²).
      rests_on: [positive_limit]
    - says: At κ = 12 they prove {{proved-positive}} of the upper bound.
      rests_on: [positive_limit]
  informal_capacity:
    - says: The paper's upper and lower bounds both tend to that value.
      rests_on: [lower_ratio, upper_ratio]
  informal_negative:
    - says: >-
        The paper leaves the constant unnamed. The best choice within its conditions proves {{c-alg}}, and
        its own slack {{c-alg-printed}}, with our value of its c₀.
      rests_on: [c_alg_settles]
    - says: >-
        At κ = −4 and the *load* α·κ²Φ(κ) = {{control-load}}, the walk is needed and is enough: with N = {{control-size}}κ², our floor walk
        solves {{control-walk}} of {{control-trials}} instances, and merely rounding the LP solves {{control-signs}}. These runs
        draw only the rows that they come near.
      rests_on: [negative_law, negative_control]
    - says: >-
        The paper's own walk finishes {{law-below-finished}} of {{law-below-trials}} instances at the load {{law-below-load}}, for N = {{law-above-size}}.
        No size can show that this lasts as N → ∞.
      rests_on: [law_below]
    - says: >-
        At the load {{law-above-load}}, above the limit that we predict, it leaves {{law-above-free}} coordinates free
        ({{law-above-free-interval}}), where we predict {{law-above-predicted}}.
      rests_on: [law_above]
  informal_ogp:
    - says: >-
        An *overlap gap* is a range of overlaps θ·θ′/N that no group of solutions has. The first moment behind it has the stated order. With our best parameters, the paper's bound enters the
        region where solutions provably exist below κ = {{ogp-crossing-paper}}. We did not check its step from the gap to the
        failure of stable algorithms.
      rests_on: [ogp_constant]
    - &certified_gap
      says: >-
        With a sharper count of ours, we certify that the gap opens while solutions exist, at each margin
        that we tabulate from κ = {{region-nearest}} to {{region-farthest}}. At κ = {{region-kappa}} solutions exist up to α = {{region-satisfiable}}, by the paper's
        Theorem 2.2. Our bound forbids a band of width η = {{region-eta}} from {{region-gap}}, and one of width {{region-wide-eta}} from
        {{region-wide-gap}}. The paper's own bound would need {{region-paper-gap}}.
      rests_on: [certified_gap]
  informal_zero:
    - says: The printed table behind α = 0.1 needs another reading and a small repair, and is then certified in ball arithmetic, which bounds every rounding error.
      rests_on: [proved_010, certified_repair]
    - says: >-
        The paper's table rests on a step of Theorem A.1 whose proof has a gap. We give [a proof](../docs/proof.md) of that
        step, which is unrefereed, and a second table that avoids it.
      rests_on: [norm_gap, without_norm]
    - says: >-
        With the printed κ₀, by extrapolation, 95% of the LPs would be feasible from about
        N = {{n-feasible-low}} (α = 0.05) and {{n-feasible-high}} (α = 0.1).
      rests_on: [feasible_005, feasible_010, success_005, success_010]

# What we add. A title names the subject, and concludes nothing.
additions:
  - title: A proof for Theorem A.1
    findings:
      - says: >-
          The paper proves a part of Theorem A.1 only in expectation. [We prove it](../docs/proof.md) with high
          probability, under a hypothesis that the paper's uses meet. The proof is unrefereed.
        rests_on: [norm_gap]
  - title: Certificates
    figure: schedules
    findings:
      - says: >-
          With that proof and our parameters, the paper's lemmas give α = {{certified-improved}} at κ = 0, in ball
          arithmetic. That is for N → ∞, with κ₀ at the very edge of the LP. Jo and Lee (arXiv:2609.02124) have
          since proved 0.327 for another algorithm.
        rests_on: [certified_improved]
      - says: Without that proof, the best that we found is {{certified-no-norm}}.
        rests_on: [without_norm]
      - says: At κ = −6, with that proof, the lemmas give α = {{certified-far}}.
        rests_on: [certified_margins]
  - title: A hard phase, and the landscape at a finite κ
    figure: landscape
    findings:
      - *hard
      - says: >-
          We certify such a density at margins from κ = {{hard-lowest}} to {{hard-highest}}. Solutions are known to exist
          above it for κ ≤ −2 by our certificate, and at κ = 0 by Ding and Sun. Elsewhere that is only predicted.
        rests_on: [certified_hardness, hard_and_satisfiable]
      - *certified_gap
  - title: Trees of solutions
    figure: tree_levels
    findings:
      - says: >-
          The paper's first moment extends from m-tuples to trees, as in Huang and Sellke's branching overlap
          gap, and in Stojnic's work on the symmetric perceptron (arXiv:2604.19712). At κ = −100, the paper's
          bound on α·κ²Φ(κ) is {{tuple-far}}. A sharper count alone lowers it to {{level-far}}, and a tree of ten
          levels to {{tree-far}}. These are first-moment bounds, in floating point.
        rests_on: [tree_gain]
      - says: >-
          Ever deeper trees tend to a barrier of α = {{tree-zero}} at κ = 0. That limit is a prediction.
        rests_on: [tree_barrier]
  - title: Solvers at κ = 0
    figure: comparison
    findings:
      - says: >-
          If all rows share one falling floor, the paper's LP and walk reach α = {{at-zero-runs}} at
          N = {{at-zero-runs-size}}. The paper quotes 0.74 for the best known algorithms.
        rests_on: [beyond_proof]
      - *near_barrier
  - title: A solver for very negative margins
    figure: tree_growth
    findings:
      - says: >-
          The load α·κ²Φ(κ) that `greedy-flips` solves grows as κ falls. At equal N/κ², it is {{greedy-growth}}
          ({{greedy-growth-low}} to {{greedy-growth-high}}) times as high at κ = −6 as at −3. A heuristic says that the
          growth is like log|κ|. That is not proved, and we claim no novelty.
        rests_on: [greedy_growth]

# A figure's caption is its rule's docstring, which says what is drawn. These follow it.
figures:
  phase_diagram:
    - says: At κ = 0 the walk goes far beyond what is proved, and tree-amp comes near the predicted barrier.
      rests_on: [beyond_proof, near_barrier]
  ogp_thresholds:
    - says: C₁ stays bounded with the parameters of Theorem 4.1, and grows with those printed for Theorem 4.3.
      rests_on: [ogp_constant, hardness_constant]
  schedules:
    - says: Read literally, the α = 0.1 table overspends.
      rests_on: [slack_010]
  negative_margins:
    - says: >-
        Both walks keep to the scale 1/(κ²Φ(κ)). That shows the scale, and not the law: at a fixed N/κ², random
        signs would keep to it too, and the paper's walk typically has just {{law-free}} coordinates to round.
      rests_on: [negative_margins, negative_scaling]
  literal_walk:
    - says: Both walks solve the same share, to within 5 points.
      rests_on: [literal_walk]
  lp_behaviour:
    - says: The share of coordinates at ±1 is no less than its limit, but for our allowance.
      rests_on: [tight_fraction]
  lp_margins:
    - says: That distance falls with N.
      rests_on: [margin_law]
  lp_asymptotics:
    - says: At the farthest κ, each error is below 1%.
      rests_on: [rho_and_t, negative_rho, negative_t, positive_rho, positive_t]
  provable:
    - says: It settles at a constant as κ → −∞, and tends to 2/(πκ²) as κ → ∞.
      rests_on: [c_alg_settles, positive_limit]
  walk_lemmas:
    - says: In the first round, one walk does at least what Theorem A.1 promises.
      rests_on: [improved_p1, improved_p0]
  ogp_band:
    - says: Lemma 4.2 holds at every point.
      rests_on: [joint_tail]
