# The words of results/erratum.md. A name in braces is a number of results/numbers.csv.

source: >-
  We read a LaTeX source of the paper that carries no version or date. Its abstract is that of arXiv's
  second version (23 May 2025), and we have compared no more than that. "Line" is a line of that source.

gap:
  title: Theorem A.1 (iii) is proved only in expectation
  where: Appendix A, the proof of Theorem A.1 (line 2605), and Theorem A.2, which rests on it.
  prints: >-
    With a probability that does not vanish, one walk fixes a share p₁ − ε (ii), and leaves the other
    coordinates a mean square of at least p₀ (iii). The proof reduces (iii) to its claim (b), that
    ‖θ‖² ≥ (u(T₁) − ε)N.
  why: >-
    What the proof shows is that bound on E‖θ‖². Markov's inequality gives (ii) and (iii) a positive
    probability each, but not both at once, and the next round needs both. The first round's r₀ also
    needs ‖θ̂‖²/N → ρ² for the LP's vertex, which Theorem 3.1 does not state. We have no counterexample,
    and our runs meet (ii) and (iii) together.
  should: >-
    Delete conclusion (iii) and claim (b). Apply the theorem with r₀ = 0 in every round, which every
    starting point satisfies. The proof of (ii) is unchanged: it uses the bound on the norm only in
    expectation. Keep κ₀ = 2.31 and the tight share 0.9, and replace the table of Appendix A by
    {short-table}. Here p₁ is the share fixed. In all later rounds use Theorem 3.11, with
    {short-tail}. The total slack is then {short-slack}, below 2.31.
    [This table](schedules/no-norm-0.1.json) is certified in ball arithmetic, so α = 0.1 stands.
  also: >-
    Delete step 4 and r₀ from the paragraph on α₀ (lines 2666 and 2671). In the proof of Theorem A.2,
    delete the inequality on p₀, write 0 for p₀ in the one on p₁, and reverse it (line 2699). At line 2701,
    drop "p₀⁽⁰⁾ = r₀", and take the later rounds from above and not from Theorem 3.12. Let the table's rounds
    replace the 20. End with the new total for "1.96 + 0.01 < 2", and with what it leaves of 2.31 for 0.31. Entries {entry-slack-010} and {entry-rounds-010} then
    fall away with the old table.
  effect: >-
    None on Theorem 1.5, after this repair. Without (iii), the largest α that we can certify at κ = 0 is
    {certified-no-norm}, and with it {certified-improved}. It may be that ‖θ‖² concentrates, by a
    martingale argument, which would save (iii). That is only a suggestion.

# One entry for each finding of the ledger, the weightiest first. `argument` marks more than a slip.
findings:
  - id: hardness_constant
    argument: true
    title: The overlaps of Theorem 4.3 have log²|κ| for log|κ|
    where: The proof of Theorem 4.3, "Parameter Choice" (line 2409).
    prints: β = 1 − 9 log²|κ|/κ² and β − η > 1 − 10 log²|κ|/κ², with the C₁ of Theorem 4.1.
    why: >-
      Theorem 4.1 is proved for overlaps at a distance of order log|κ|/κ² from 1. With the square, its
      first moment needs α of order log³|κ|/(κ²Φ(κ)), so that this proof yields no constant C₁. At
      κ = −1000 it implies C₁ = {c-one-squared} with the square, and {c-one} without.
    should: With ℓ = log|κ|/κ², β = 1 − 9ℓ and β − η > 1 − 10ℓ.
    also: Drop the square in Lemma 4.5 and the sentence after it too, as entry {entry-chaos-band} does.
    effect: None on the theorem, once the square is dropped.
  - id: chaos_band
    argument: true
    title: Lemma 4.5 rules out other overlaps than the proof needs
    where: Lemma 4.5 (line 2425), the sentence after it (line 2431), and the event ℰ_A (line 2459).
    prints: >-
      The lemma rules out m solutions whose overlaps all lie between 1 − 11 log²|κ|/κ² and
      1 − 10 log²|κ|/κ². The event ℰ_A has overlaps in [β − η, β], and is called "exactly" the lemma's.
    why: >-
      Those two bands do not meet. And the proof needs more than either: among any m solutions of
      independent instances, some pair must overlap by at most β − η.
    should: >-
      With ℓ = log|κ|/κ², state the lemma so: "With probability 1 − exp(−Θ(N)), there are no θ⁽¹⁾, …, θ⁽ᵐ⁾
      with Xᵢθ⁽ⁱ⁾ ≥ κ√N whose overlaps all exceed 1 − 11ℓ." In the sentence after it, write 1 − 10ℓ. In ℰ_A,
      ask for overlaps above β − η, with no upper bound.
    also: >-
      At line 2461, ℰ_A "is contained in" the lemma's event, and P[ℰ_A] ≥ exp(−Θ(N)) must be
      P[ℰ_A] ≤ exp(−Θ(N)). Entry {entry-hardness-constant} must be applied as well.
    effect: None that we see. The same count covers the larger set, and our tables compute it.
  - id: k_p
    argument: true
    title: K_p must grow like log|κ|
    where: The proof of Theorem 3.9 (lines 1707 to 1714).
    prints: K_p = 10 log log|κ|, after showing that the right side of Theorem 3.8's third condition exceeds 1.
    why: >-
      That side must exceed α, which is of order exp(κ²/2). From κ = −10 to −1000, the K_p needed rises
      from {k-p-near} to {k-p-needed}. Against 1 it would reach only {k-p-against-one}. Other constants
      shift these counts, and leave their growth.
    should: >-
      K_p = 10 log|κ|. In the display at line 1712, write "> α" for "> 1", and 6b/(2ᵏκ²K₂) for its last
      factor. It holds for k > 10 log|κ| and κ negative enough, as then 2^(k/2) > |κ|³.
    also: >-
      Write 10 log|κ| at lines 1707 and 1714 too. The bound before line 1707 holds all the more. The estimate of μ₄(a) is then used for a up to a power
      of |κ|, which deserves a word.
    effect: None on the theorem. K_p need only be independent of N.
  - id: rounds_010
    argument: true
    title: Two rounds of the α = 0.1 table miss their inequalities
    where: Appendix A, the table before Theorem A.2 (from line 2671).
    prints: c⁽⁵⁾ = 3.20, p₀⁽⁹⁾ = 0.61 and c⁽¹⁰⁾ = 4.80.
    why: >-
      With p₁ read as in entry {entry-slack-010}, round 5 fixes {round-five} where 0.60 is needed, and
      round 9 gives p₀ = {round-nine} where 0.61 is claimed.
    should: c⁽⁵⁾ = {repair-five}, p₀⁽⁹⁾ = {repair-nine} and c⁽¹⁰⁾ = {repair-ten}.
    also: Nothing. Rounds 1 to 20 then spend {repaired-slack}, still below the printed 1.96.
    effect: None. The mended table is certified, given Theorem A.1 (iii).
  - id: slack_010
    title: That table lists 1 − p₁ for p₁
    where: Appendix A, the table before Theorem A.2 (from line 2675), and the proof (line 2699).
    prints: p₁⁽¹⁾ = 0.34, p₁⁽²⁾ = 0.31, and so on; and that each p₁⁽ᵏ⁾ > p₁(…).
    why: >-
      Definition A.1 and the proof's products make p₁ the share fixed, but the table lists the share
      left free. Taken as defined, it spends {literal-slack}, more than κ₀ = 2.31. As meant, it spends
      {meant-slack}, which is the paper's "< 1.96".
    should: >-
      Replace all twenty values by their complements: 0.66, 0.69, 0.59, 0.65, 0.60, 0.61, 0.60, 0.60,
      0.61, 0.68, 0.66, 0.64, 0.73, 0.70, 0.78, 0.75, 0.81, 0.78, 0.83, 0.81.
    also: "Reverse the inequality at line 2699: p₁⁽ᵏ⁾ < p₁(…). The products of 1 − p₁⁽ⁱ⁾ stay as they are."
    effect: None.
  - id: mu4
    title: μ₄ lacks two factors
    where: The proof of Theorem 3.9 (line 1685).
    prints: μ₄(a) = Φ(1/√(2a) − c₀√(2a))·exp(−b + 1/(4a))/√(2a) + exp(c₀ − ac₀²).
    why: >-
      The first term lacks the √(2π) of Mills' ratio. The second lacks exp(−b), as the atom has mass
      Φ(κ₀/ρ). At our test point the true value is {mu-ratio} times the printed one.
    should: μ₄(a) = √(2π)·Φ(1/√(2a) − c₀√(2a))·exp(−b + 1/(4a))/√(2a) + exp(c₀ − b − ac₀²).
    also: In the two displays before it, write Φ(κ₀/ρ) for Φ(κ₀) (line 1670) and for Φ(κ + c₀/|κ|) (lines 1671 and 1680).
    effect: Only on the unnamed constant.
  - id: positive_free
    title: The LP leaves c/κ² free, not c/(2κ²)
    where: The proof of Theorem 3.13 (line 1844).
    prints: The tight share is at least 1 − c/(2κ²), so the second stage has aspect ratio 2.
    why: Lemma 3.20 has t ∼ √(π/2)·c/κ², so the share left free is (c + o(1))/κ².
    should: The tight share is at least 1 − 2c/κ².
    also: >-
      Write 2c/κ² for c/(2κ²) in the size of J₀ (lines 1847 and 1854), 1/2 for the aspect ratio 2, and
      √(2c) for √(c/2) at line 1859. At
      line 1842, cite Lemma 3.20 in place of Lemma 3.19.
    effect: None. Any constant serves.
  - id: step_size
    title: The step γ lacks a constant
    where: Algorithm 2 (line 1445), and the condition on δ in Theorem 3.4 (line 1417).
    prints: γ = δ/√(log N), and δ = O(γ√log(MN/γ)).
    why: >-
      A coordinate is frozen within δ of a face, so one step longer than δ can leave the cube. With this
      γ that has a chance of N^(−1/2), up to logarithms, and about √N coordinates leave: {cube-exits} at
      N = 10⁵. The condition bounds δ from above, where a bound from below is needed.
    should: γ = δ/(C√(log N)) in Algorithm 2. C = √6 suffices if δ is at least a power of 1/log N.
    also: In Theorem 3.4, ask that δ = o(1/log N), and δ ≥ C′γ√log(MN/γ) for a suitable constant C′.
    effect: Only on the constant in the running time.
  - id: sup_norm
    title: The bound on a row's largest entry is too low
    where: The proof of Theorem 3.5 (line 1481).
    prints: With probability above 1 − N⁻², no entry of a given row exceeds 2√(log N).
    why: One does with probability of order 1/(N√log N). At N = 1000 that is {sup-norm} times N⁻².
    should: No entry exceeds √(6 log N).
    also: Nothing.
    effect: None. The proof needs only the order √(log N).
  - id: rounding_variance
    title: The last rounding has variance 2δ
    where: The proof of Theorem 3.5 (line 1480).
    prints: Var(Yᵢ) ≤ δ.
    why: A coordinate at 1 − δ has variance 1 − (1 − δ)², which is nearly 2δ.
    should: Var(Yᵢ) ≤ 2δ.
    also: Nothing. The Chernoff bound that follows has the constant that 2δ gives.
    effect: None.
  - id: constants_gap
    title: Two constants lack a zero
    where: The proof of Theorem 3.11 (line 1776).
    prints: (1/K₃ + 0.01 − o(1))N ≥ (1/K₃ + 0.009)N.
    why: The hypothesis 1/K₁ + 1/K₂ + 1/K₃ ≤ 0.999 leaves only 0.001. The printed constants leave {constants-gap}.
    should: (1/K₃ + 0.001 − o(1))N ≥ (1/K₃ + 0.0009)N.
    also: Nothing. The next sentence already has 0.0009.
    effect: None.
  - id: alpha0
    title: α₀ is off in the fourth decimal
    where: Appendix A, the first line of the table (line 2671).
    prints: α₀ ≈ 1.008960.
    why: α over the LP's free share is {alpha-zero}.
    should: α₀ ≈ {alpha-zero}.
    also: Nothing.
    effect: None. The proof works with the bound 0.1 on the free share, which holds.

# Found by reading, and by no computation: where, what is printed, and what it should be.
typos:
  - ["Algorithm 1, inputs (line 1394)", "θ₀ ∈ [−1, 1]^N ∩ {θ : Xθ ≥ c}", "θ₀ ∈ [−1, 1]^N. c is the vector of slacks, and no bound on Xθ₀"]
  - ["Proof of Theorem 3.5 (line 1471)", "≥ κ + 4√(δN log M)", "≥ κ√N + 4√(δN log M)"]
  - ["Lemma 3.6 (line 1496)", "the right hand size", "the right hand side"]
  - ["Proof of Theorem 3.8 (line 1609)", "R̂ₖ on the right", "Rₖ, as in the second condition, which the next display uses"]
  - ["Proposition 4.6 (line 2437)", "the change of the inner products", "that change over N, as at line 2475"]
  - ["Proof of Theorem 4.3 (line 2471)", "Θ(n²)", "Θ(N²)"]
  - ["Proof of Theorem A.2 (line 2701)", "we can apply Theorem A.2", "we can apply Theorem A.1"]
