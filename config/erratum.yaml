# The words of results/erratum.md, with formulas in TeX. A name in double braces is a number of
# results/numbers.csv. An entry keeps its number for good, and is shown only while the ledger's row
# of its id has the expected verdict. A part that `rests_on` other rows is as in findings.yaml.

source: >-
  We read a LaTeX source of the paper that carries no version or date. Its abstract is that of arXiv's
  second version (23 May 2025), and we have compared no more than that. "Line" is a line of that source.

gap:
  id: norm_gap
  title: Theorem A.1 (iii) is proved only in expectation
  where: Appendix A, the proof of Theorem A.1 (line 2605), and Theorem A.2, which rests on it.
  prints: >-
    With a probability that does not vanish, one walk fixes a share $p_1 - \varepsilon$ (ii), and leaves the
    other coordinates a mean square of at least $p_0$ (iii). The proof reduces (iii) to its claim (b), that
    $\lVert \theta \rVert^2 \ge (u(T_1) - \varepsilon) N$.
  why: >-
    What the proof shows is that bound on $\mathbb{E} \lVert \theta \rVert^2$. Markov's inequality gives (ii) and
    (iii) a positive probability each, but not both at once, and the next round needs both. The first
    round's $r_0$ also needs $\lVert \hat\theta \rVert^2 / N \to \rho^2$ for the LP's vertex, which Theorem 3.1
    does not state.
  should: >-
    Add the hypothesis that the matrix $A$ of the unit rows has the operator norm
    $\lVert A \rVert = o(\sqrt{N})$. Then (i) to (iii) hold together with high probability, by
    [our proof](../docs/proof.md), which replaces lines 2602 to 2652. It is unrefereed: language models
    have checked it, and no mathematician has.
  also: >-
    In Theorem 3.1, state that $\lVert \hat\theta \rVert / \sqrt{N} \to \rho_\ast$. In the proof of Theorem A.2, read
    $I_{k-1}$ (line 2691) as padded with frozen columns, as at line 1810, and note that its submatrices meet
    the new hypothesis. Our proof has all three. Apply entries [4](#rounds_010), [5](#slack_010) and
    [8](#step_size) too.
  effect:
    says: None. The paper's table, once corrected, gives $\alpha = 0.1$.
    rests_on: [certified_repair]
  second:
    rests_on: [without_norm]
    says: >-
      Whoever would rather not rely on our proof can do without (iii). Apply the theorem with $r_0 = 0$ in
      every round, which every starting point satisfies. The proof of (ii) stands, as it uses the bound on the
      norm only in expectation. Keep $\kappa_0 = 2.31$ and the tight share 0.9, and take {{short-table}}. Here
      $p_1$ is the share fixed. Later rounds use Theorem 3.11, with {{short-tail}}. The total slack is then
      {{short-slack}}, below 2.31. This table, [no-norm-0.1.json](schedules/no-norm-0.1.json), is certified in ball arithmetic, so
      $\alpha = 0.1$ stands. Entries 4 and 5 then fall away with the old table.
  second_lines:
    - ["2594 to 2597, 2605", "Delete conclusion (iii) and claim (b)."]
    - ["2628, 2630, 2634", "Only $g_N(T_1) \\ge u(T_2) - \\varepsilon$ is to be shown. Delete the alternative on $f(T_1)$, and the mentions of claim (b)."]
    - ["2655, 2666", "Delete $r_0$ from the heading and the sentence, and delete step 4."]
    - ["2671 to 2680", "Put the new table for the old, without $r_0$ and $p_0$."]
    - ["2689, 2693", "Write the new table's number of rounds for 20, and delete $p_0^{(k)}$."]
    - ["2699", "Delete the inequality on $p_0$. In the one on $p_1$ write 0 for $p_0$, and reverse it."]
    - ["2701", "Delete $p_0^{(0)} = r_0$. Write the new number of rounds for 20, and take the later rounds from above and not from Theorem 3.12."]
    - ["2705", "Write the new number of rounds for 20, and one more than it for 21."]
    - ["2706, 2708", "Write {{short-slack}} for \"1.96 + 0.01 < 2\" and for \"at most 2\", and what that leaves of 2.31 for 0.31."]

# One entry for each row on which the paper needs a change. `argument` marks more than a slip.
entries:
  - id: hardness_constant
    number: 1
    argument: true
    title: The overlaps of Theorem 4.3 have log²|κ| for log|κ|
    where: The proof of Theorem 4.3, "Parameter Choice" (line 2409).
    prints: >-
      $\beta = 1 - 9 \log^2 \lvert\kappa\rvert / \kappa^2$ and
      $\beta - \eta > 1 - 10 \log^2 \lvert\kappa\rvert / \kappa^2$, with the $C_1$ of Theorem 4.1.
    why: >-
      Theorem 4.1 is proved for overlaps at a distance of order $\log \lvert\kappa\rvert / \kappa^2$ from 1. With the
      square, its first moment needs $\alpha$ of order $\log^3 \lvert\kappa\rvert / (\kappa^2 \Phi(\kappa))$, so that this
      proof yields no constant $C_1$. At $\kappa = -1000$ it implies a $C_1$ of {{c-one-squared}} with the
      square, and of {{c-one}} without.
    should: With $\ell = \log \lvert\kappa\rvert / \kappa^2$, take $\beta = 1 - 9\ell$ and $\beta - \eta > 1 - 10\ell$.
    also: Drop the square in Lemma 4.5 and the sentence after it too, as entry [2](#chaos_band) does.
    effect: None on the theorem, once the square is dropped.
  - id: chaos_band
    number: 2
    argument: true
    title: Lemma 4.5 rules out other overlaps than the proof needs
    where: Lemma 4.5 (line 2425), the sentence after it (line 2431), and the event $\mathcal{E}_A$ (line 2459).
    prints: >-
      The lemma rules out $m$ solutions whose overlaps all lie between
      $1 - 11 \log^2 \lvert\kappa\rvert / \kappa^2$ and $1 - 10 \log^2 \lvert\kappa\rvert / \kappa^2$. The event has overlaps in
      $[\beta - \eta, \beta]$, and is called "exactly" the lemma's.
    why: >-
      Those two bands do not meet. And the proof needs more than either: among any $m$ solutions of
      independent instances, some pair must overlap by at most $\beta - \eta$.
    should: >-
      With $\ell = \log \lvert\kappa\rvert / \kappa^2$, state the lemma so: "With probability $1 - \exp(-\Theta(N))$, there
      are no $\theta^{(1)}, \dots, \theta^{(m)}$ with $X_i \theta^{(i)} \ge \kappa \sqrt{N}$ whose overlaps all exceed
      $1 - 11\ell$." In the sentence after it, write $1 - 10\ell$. In the event, ask for overlaps above
      $\beta - \eta$, with no upper bound.
    also: >-
      The band $11\ell$ needs $C_1 > 11$, but line 2407 takes the $C_1$ of Theorem 4.1, which may be about 10.
      Take the larger of the two there. At line 2461, the event "is contained in" the lemma's, and its
      probability must be $\le \exp(-\Theta(N))$, where $\ge$ is printed. Entry [1](#hardness_constant) must be
      applied as well.
    effect: Only on the constant. The same count covers the larger set, and our tables compute it.
  - id: k_p
    number: 3
    argument: true
    title: The number of early rounds must grow like log|κ|
    where: The proof of Theorem 3.9 (lines 1707 to 1714).
    prints: >-
      $K_p = 10 \log \log \lvert\kappa\rvert$, after showing that the right side of Theorem 3.8's third condition
      exceeds 1.
    why: >-
      That side must exceed $\alpha$, which is of order $\exp(\kappa^2 / 2)$. From $\kappa = -10$ to $-1000$, the
      $K_p$ needed rises from {{k-p-near}} to {{k-p-needed}}. Against 1 it would reach only
      {{k-p-against-one}}. Other constants shift these counts, and leave their growth.
    should: >-
      $K_p = 10 \log \lvert\kappa\rvert$. In the display at line 1712, write $> \alpha$ for $> 1$, and
      $6b / (2^k \kappa^2 K_2)$ for its last factor. Write $66b$ for the $6b$ that multiplies $K_1$, as
      $\hat R_k$ has a factor 11. The display then holds for $k > 10 \log \lvert\kappa\rvert$ and $\kappa$ negative
      enough, as $2^{k/2} > \lvert\kappa\rvert^3$.
    also: >-
      Write $10 \log \lvert\kappa\rvert$ at lines 1707 and 1714 too. The bound before line 1707 holds all the more.
      The expectation at line 1669 is then needed for $a$ up to a power of $\lvert\kappa\rvert$, where $\mu_4$ is
      derived for a constant $a$. So use it at a constant $a_1$ only. As $Y - \kappa \ge c_0 / \lvert\kappa\rvert$, the
      expectation at any $a \ge a_1$ is at most $\exp(-(a - a_1) c_0^2)$ times that at $a_1$, which is all that
      line 1694 needs.
    effect: None on the theorem. $K_p$ need only be independent of $N$.
  - id: rounds_010
    number: 4
    argument: true
    title: Two rounds of the α = 0.1 table miss their inequalities
    where: Appendix A, the table before Theorem A.2 (from line 2671).
    prints: $c^{(5)} = 3.20$, $p_0^{(9)} = 0.61$ and $c^{(10)} = 4.80$.
    why: >-
      With $p_1$ read as in entry [5](#slack_010), round 5 fixes {{round-five}} where 0.60 is needed, and
      round 9 leaves a mean square of {{round-nine}} where 0.61 is claimed. Once that claim is lowered,
      round 10 starts from less, and needs more slack. So three numbers change.
    should: $c^{(5)} = {{repair-five}}$, $p_0^{(9)} = {{repair-nine}}$ and $c^{(10)} = {{repair-ten}}$.
    also: Nothing. Rounds 1 to 20 then spend {{repaired-slack}}, still below the printed 1.96.
    effect:
      says: >-
        None. The table below has this entry and entry 5 applied, and is certified in ball arithmetic.
        Its LaTeX, in [repaired_schedule.tex](latex/repaired_schedule.tex), can replace lines 2670 to 2681.
      rests_on: [certified_repair]
  - id: slack_010
    number: 5
    title: The α = 0.1 table lists the share left free for the share fixed
    where: Appendix A, the table before Theorem A.2 (from line 2675), and the proof (line 2699).
    prints: $p_1^{(1)} = 0.34$, $p_1^{(2)} = 0.31$, and so on; and that each $p_1^{(k)} > p_1(\dots)$.
    why: >-
      Definition A.1 and the proof's products make $p_1$ the share fixed, but the table lists $1 - p_1$.
      Taken as defined, it spends {{literal-slack}}, more than $\kappa_0 = 2.31$. As meant, it spends
      {{meant-slack}}, which is the paper's "< 1.96".
    should: All twenty values by their complements, as in the table of entry [4](#rounds_010).
    also: >-
      Reverse the inequality at line 2699: $p_1^{(k)} < p_1(\dots)$. The products of $1 - p_1^{(i)}$ stay as
      they are.
    effect: None.
  - id: mu4
    number: 6
    title: μ₄ lacks two factors
    where: The proof of Theorem 3.9 (line 1685).
    prints: >-
      $\mu_4(a)$ as the sum of $\Phi(1/\sqrt{2a} - c_0 \sqrt{2a}) e^{-b + 1/(4a)} / \sqrt{2a}$ and
      $\exp(c_0 - a c_0^2)$.
    why: >-
      The first term lacks the $\sqrt{2\pi}$ of Mills' ratio. The second lacks $e^{-b}$, as the atom has the
      mass $\Phi(\kappa_0 / \rho)$. At our test point the true value is {{mu-ratio}} times the printed one.
    should: >-
      The sum of $\sqrt{\pi / a} \Phi(1/\sqrt{2a} - c_0 \sqrt{2a}) e^{-b + 1/(4a)}$ and
      $\exp(c_0 - b - a c_0^2)$.
    also: >-
      In the two displays before it, write $\Phi(\kappa_0 / \rho)$ for $\Phi(\kappa_0)$ (line 1670) and for
      $\Phi(\kappa + c_0 / \lvert\kappa\rvert)$ (lines 1671 and 1680).
    effect: Only on the unnamed constant.
  - id: positive_free
    number: 7
    title: The LP leaves c/κ² free, not c/(2κ²)
    where: The proof of Theorem 3.13 (line 1844).
    prints: The tight share is at least $1 - c / (2\kappa^2)$, so the second stage has aspect ratio 2.
    why: Lemma 3.20 has $t \sim \sqrt{\pi / 2} c / \kappa^2$, so the share left free is $(c + o(1)) / \kappa^2$.
    should: The tight share is at least $1 - 2c / \kappa^2$.
    also: >-
      Write $2c / \kappa^2$ for $c / (2\kappa^2)$ in the size of $J_0$ (lines 1847 and 1854), $1/2$ for the aspect
      ratio 2, and $\sqrt{2c}$ for $\sqrt{c/2}$ at line 1859. At line 1842, cite Lemma 3.20 in place of
      Lemma 3.19.
    effect: None. Any constant serves.
  - id: step_size
    number: 8
    title: The step γ lacks a constant
    where: Algorithm 2 (line 1445), and the condition on $\delta$ in Theorem 3.4 (line 1417).
    prints: $\gamma = \delta / \sqrt{\log N}$, and $\delta = O(\gamma \sqrt{\log(MN / \gamma)})$.
    why: >-
      A coordinate is frozen within $\delta$ of a face, so one step longer than $\delta$ can leave the cube.
      With this $\gamma$ that has a chance of $N^{-1/2}$, up to logarithms, and about $\sqrt{N}$ coordinates
      leave: {{cube-exits}} at $N = 10^5$. The condition bounds $\delta$ from above, where a bound from below
      is needed.
    should: >-
      $\gamma = \delta / (C \sqrt{\log N})$ in Algorithm 2. $C = \sqrt{6}$ suffices if $\delta$ is at least a power of
      $1 / \log N$.
    also: >-
      In Theorem 3.4, ask that $\delta = o(1 / \log N)$, and $\delta \ge C' \gamma \sqrt{\log(MN / \gamma)}$ for a
      suitable constant $C'$.
    effect: Only on the constant in the running time.
  - id: sup_norm
    number: 9
    title: The bound on a row's largest entry is too low
    where: The proof of Theorem 3.5 (line 1481).
    prints: With probability above $1 - N^{-2}$, no entry of a given row exceeds $2 \sqrt{\log N}$.
    why: >-
      One does with probability of order $1 / (N \sqrt{\log N})$. At $N = 1000$ that is {{sup-norm}} times
      $N^{-2}$.
    should: No entry exceeds $\sqrt{6 \log N}$.
    also: Nothing.
    effect: None. The proof needs only the order $\sqrt{\log N}$.
  - id: rounding_variance
    number: 10
    title: The last rounding has variance 2δ
    where: The proof of Theorem 3.5 (line 1480).
    prints: $\mathrm{Var}(Y_i) \le \delta$.
    why: A coordinate at $1 - \delta$ has the variance $1 - (1 - \delta)^2$, which is nearly $2\delta$.
    should: $\mathrm{Var}(Y_i) \le 2\delta$.
    also: Nothing. The Chernoff bound that follows has the constant that $2\delta$ gives.
    effect: None.
  - id: constants_gap
    number: 11
    title: Two constants lack a zero
    where: The proof of Theorem 3.11 (line 1776).
    prints: $(1/K_3 + 0.01 - o(1)) N \ge (1/K_3 + 0.009) N$.
    why: >-
      The first step needs $1 - 1/K_1 - 1/K_2 - 1/K_3 \ge 0.01$, but the hypothesis gives only 0.001. Nor do the
      constants of Theorem 3.12 meet it: they leave {{constants-gap}}.
    should: $(1/K_3 + 0.001 - o(1)) N \ge (1/K_3 + 0.0009) N$.
    also: Nothing. The next sentence already has 0.0009.
    effect: None.
  - id: alpha0
    number: 12
    title: α₀ is off in the fourth decimal
    where: Appendix A, the first line of the table (line 2671).
    prints: $\alpha_0 \approx 1.008960$.
    why: $\alpha$ over the LP's free share is {{alpha-zero}}.
    should: $\alpha_0 \approx {{alpha-zero}}$.
    also: Nothing.
    effect: None. The proof works with the bound 0.1 on the free share, which holds.
  - id: late_rounds
    number: 13
    argument: true
    title: An error term of Theorem 3.11 is too large in late rounds
    where: The proof of Theorem 3.11 (line 1771).
    prints: Putting $c_j$ for $c_j - \delta$ costs $O(\delta M)$, which is $o(N)$.
    why: >-
      There $N$ counts the free columns. In late rounds they are far fewer than $\delta M$, as $M$ stays
      what it was.
    should: >-
      Ask for $\delta \sqrt{\log M} \to 0$, as the $\delta$ of Algorithm 2 gives. The rows with
      $c_j - \delta \ge 2 \sqrt{K_1 \log M}$ add $O(1/M)$ in all. For each other row, the term changes by a factor
      $\exp(O(\delta \sqrt{\log M}))$. So the sum is at most $(1 + o(1)) N / K_2 + o(1)$.
    also: Add that condition to the statement of Theorem 3.11 (line 1750).
    effect: None.

# Found by reading, and by no computation: where, what is printed, and what it should be.
typos:
  - ["Algorithm 1, inputs (line 1394)", "$\\theta_0$ in the cube, with $X\\theta_0 \\ge c$", "$\\theta_0$ in the cube. $c$ holds the slacks, and is no bound on $X\\theta_0$"]
  - ["Proof of Theorem 3.5 (line 1471)", "$\\ge \\kappa + 4\\sqrt{\\delta N \\log M}$", "$\\ge \\kappa\\sqrt{N} + 4\\sqrt{\\delta N \\log M}$"]
  - ["Lemma 3.6 (line 1496)", "the right hand size", "the right hand side"]
  - ["Proof of Theorem 3.8 (line 1609)", "$\\hat R_k$ on the right", "$R_k$, as in the second condition, which the next display uses"]
  - ["Proof of Theorem 3.9 (line 1658)", "$R_0 = -2\\Phi(\\dots)$", "$R_0 = 1 - 2\\Phi(\\dots)$"]
  - ["Proposition 4.6 (line 2437)", "the change of the inner products", "that change over $N$, as at line 2475"]
  - ["Proof of Theorem 4.3 (line 2471)", "$\\Theta(n^2)$", "$\\Theta(N^2)$"]
  - ["Proof of Theorem A.2 (line 2701)", "we can apply Theorem A.2", "we can apply Theorem A.1"]
