# The default of every setting: the preset behind the committed results.
# docs/configuration.md describes each key.
version: 1
preset: paper
seed: 240800796
memory_gb: 2
portable_arithmetic: true

thresholds:
  kappas: [-30, -20, -15, -12, {from: -10, to: -6.5, step: 0.5}, {from: -6, to: 4, step: 0.25},
           -0.1, {from: 4.5, to: 12, step: 0.5}, 15, 20, 30]
  far: [3, 5, 10, 20, 30, 50, 100, 300, 1000]
  psi_kappas: [-4, -2, -1]
  load: 0.3
  c0: 2

exhaustive: {kappas: [-2, -1, 0, 1], sizes: [10, 20], trials: 40}

ogp:
  kappas: [-1000, -300, -100, -50, -30, -20, -15, -12, {from: -10, to: -5, step: 1},
           {from: -4.5, to: -0.5, step: 0.5}, -3.25, -1.75]
  certified: [-20, {from: -10, to: -2, step: 1}]
  band_kappa: -6
  band_share: 0.8
  levels: [-10, -6, -3, -1, -0.1]

tree:
  kappas: [-300, -100, -50, -30, -20, -10, -8, -7, {from: -6, to: 2, step: 0.5}, 3, 4, 5, 6]
  annealed_levels: 10
  quenched_levels: 6

schedules: {}
search:
  rounds: 12
  digits: 4
  back_off: 0.07
  kappas: [{from: -6, to: 2, step: 0.5}, 3, 4, 5, 6, 8, 10, 12]

prediction:
  kappas: [-20, -14, -10, -8, -6, -5, -4, {from: -3, to: 1, step: 0.5}, 2, 3, 4, 5, 6, 8, 12]
  negative: -3
  positive: 3
  points: 30

lemmas: {sizes: [25, 400], trials: 100}

lp:
  trials: 6
  series:
    - {kappa: -2, sizes: [200, 800], loads: [2, 4, 8, 16, 32]}
    - {kappa: 0, sizes: [200, 800], loads: [0.1, 0.2, 0.4, 0.8, 1.5]}
    - {kappa: 2, sizes: [500, 2000], loads: [0.02, 0.035, 0.06, 0.09, 0.11]}
margins:
  trials: 24
  series: [{kappa: 0, sizes: [125, 250, 500, 1000, 2000], loads: [0.5]}]
agreement:
  trials: 4
  series:
    - {kappa: -2.4, sizes: [150], loads: [25]}
    - {kappa: 0.3, sizes: [500], loads: [0.5]}
    - {kappa: 2.31, sizes: [1500], loads: [0.1]}

arms:
  random: {method: random, origin: control}
  majority: {method: majority, origin: control}
  lp-sign: {method: lp-sign, origin: control}
  floor-sign: {method: lp-sign, origin: control, options: {policy: floor}}
  multiscale-majority: {method: multiscale-majority}
  floor: {method: lp-walk, options: {policy: floor}}
  proportional: {method: lp-walk, origin: paper, options: {policy: proportional}}
  adaptive: {method: lp-walk}
  iterated-lp: {method: iterated-lp}
  reinforced-amp: {method: reinforced-amp}
  tree-amp: {method: tree-amp}
  greedy-flips: {method: greedy-flips}
  greedy-long: {method: greedy-flips, options: {horizon: 60}}
  # For large N/κ² at κ = −4, these watch fewer rows. The floor starts from the vertex of lp-sign.
  proportional-near: {method: lp-walk, origin: paper, options: {policy: proportional, reach: 2}}
  floor-near: {method: lp-walk, options: {policy: floor, kappa0: -3.325, reach: 2}}
  floor-far: {method: lp-walk, options: {policy: floor, kappa0: -3.325, reach: 4}}
  lp-sign-near: {method: lp-sign, origin: control, options: {reach: 0}}
  # Each schedule runs with its own κ₀, and with κ₀ backed off from the edge of LP feasibility
  # as far as its slack allows. Its lp-sign control rounds the backed-off vertex.
  printed-0.05: {method: lp-walk, origin: paper, options: {schedule: printed-0.05}}
  backed-off-0.05: {method: lp-walk, options: {schedule: printed-0.05, kappa0: 3.38}}
  lp-sign-0.05: {method: lp-sign, origin: control, options: {kappa0: 3.38}}
  printed-0.1: {method: lp-walk, origin: paper, options: {schedule: printed-0.1}}
  backed-off-0.1: {method: lp-walk, options: {schedule: printed-0.1, kappa0: 2.1}}
  lp-sign-0.1: {method: lp-sign, origin: control, options: {kappa0: 2.1}}
  searched: {method: lp-walk, options: {schedule: searched-improved}}
  practical: {method: lp-walk, options: {schedule: searched-practical}}
  # The searched schedule has no slack to spare, so these two run outside its budget.
  backed-off-searched: {method: lp-walk, options: {schedule: searched-improved, kappa0: 1.85}}
  lp-sign-searched: {method: lp-sign, origin: control, options: {kappa0: 1.85}}

# A sweep's `series` gives every arm a coarse grid. Its `focus` spends trials near the thresholds,
# which a pilot with seed 1, or an earlier grid, located.
sweeps:
  printed_005:
    arms: [printed-0.05, backed-off-0.05, lp-sign-0.05, floor-sign, majority, random]
    trials: 40
    series: [{kappa: 0, sizes: [1000, 3000, 8000], loads: [0.05]}]
  printed_01:
    arms: [printed-0.1, backed-off-0.1, lp-sign-0.1, floor-sign, majority, random]
    trials: 32
    series: [{kappa: 0, sizes: [1000, 3000, 7000], loads: [0.1]}]
  searched:
    arms: [searched, floor-sign, majority, random]
    trials: 20
    series: [{kappa: 0, sizes: [1000, 3000], loads: [0.1248]}]
  practical:
    arms: [practical, floor-sign, majority, random]
    trials: 32
    series: [{kappa: 0, sizes: [1000, 3000], loads: [0.121]}]
  zero:
    arms: [adaptive, floor, multiscale-majority, lp-sign, floor-sign, majority, random]
    trials: 6
    keep_signs: {floor: 2000}
    series: [{kappa: 0, sizes: [500, 2000], loads: [0.02, 0.05, 0.1, 0.15, 0.22, 0.3, 0.42, 0.5, 0.58]}]
    focus:
      - {kappa: 0, sizes: [500], loads: [0.36, 0.38, 0.4, 0.42, 0.44], arms: &pair [adaptive, lp-sign], repeat: 5}
      - {kappa: 0, sizes: [1000], loads: [0.34, 0.365, 0.38, 0.395, 0.41, 0.43], arms: *pair, repeat: 3}
      - {kappa: 0, sizes: [2000], loads: [0.345, 0.36, 0.372, 0.384, 0.396], arms: *pair, repeat: 2}
      - {kappa: 0, sizes: [500], loads: [0.44, 0.465, 0.49, 0.515], arms: [floor], repeat: 4}
      - {kappa: 0, sizes: [1000], loads: [0.44, 0.46, 0.475, 0.495], arms: [floor], repeat: 3}
      - {kappa: 0, sizes: [2000], loads: [0.447, 0.462, 0.477], arms: [floor], repeat: 4}
      - {kappa: 0, sizes: [500, 2000, 8000], loads: [0.195, 0.22, 0.245, 0.28], arms: [multiscale-majority], repeat: 2}
  negative:
    unit: tail
    arms: &walks [proportional, adaptive, floor, multiscale-majority, lp-sign, floor-sign, majority, random]
    trials: 6
    series: [{kappa: -3, sizes: [180, 600], loads: [0.01, 0.03, 0.06, 0.12, 0.2, 0.4, 0.65]}]
    focus:
      # N = 20κ² leaves the LP about equally many free coordinates at each κ.
      - {kappa: -2, sizes: [80], loads: [0.22, 0.28, 0.34, 0.41, 0.52], arms: *pair, repeat: 6}
      - {kappa: -3, sizes: [180], loads: [0.28, 0.34, 0.4, 0.48], arms: *pair, repeat: 5}
      - {kappa: -4, sizes: [320], loads: [0.24, 0.38, 0.6], arms: [adaptive], repeat: 2}
      - {kappa: -4, sizes: [320], loads: [0.03, 0.12, 0.24, 0.38], arms: [proportional]}
      - {kappa: -3, sizes: [600], loads: [0.24, 0.28, 0.32, 0.36], arms: *pair, repeat: 3}
      - {kappa: -3, sizes: [2000], loads: [0.22, 0.255, 0.295, 0.34], arms: [adaptive], repeat: 2}
      - {kappa: -3, sizes: [180], loads: [0.56, 0.64, 0.75, 0.88], arms: [floor], repeat: 2}
      - {kappa: -3, sizes: [600], loads: [0.52, 0.58, 0.65], arms: [floor], repeat: 4}
      - {kappa: -3, sizes: [180, 600], loads: [0.05, 0.08, 0.12, 0.18], arms: [multiscale-majority]}
  # The scale 1/(κ²Φ(κ)), across κ. N = 20κ² leaves the LP about equally many free coordinates at each κ.
  negative_sampled:
    unit: tail
    rows: sampled
    arms: [proportional, adaptive, lp-sign]
    trials: 20
    series:
      - {kappa: -3, sizes: [180], loads: &floor [0.005]}
      - {kappa: -4, sizes: [320], loads: *floor}
      - {kappa: -6, sizes: [720, 1800, 3600], loads: *floor}
      - {kappa: -10, sizes: [2000], loads: *floor}
      - {kappa: -20, sizes: [8000], loads: *floor}
    focus:
      - {kappa: -3, sizes: [180], loads: &low [0.01, 0.018, 0.032, 0.06], arms: [proportional], repeat: 2}
      - {kappa: -4, sizes: [320], loads: *low, arms: [proportional], repeat: 2}
      - {kappa: -6, sizes: [720, 1800, 3600], loads: *low, arms: [proportional], repeat: 2}
      - {kappa: -10, sizes: [2000], loads: *low, arms: [proportional], repeat: 2}
      - {kappa: -20, sizes: [8000], loads: *low, arms: [proportional], repeat: 2}
      - {kappa: -3, sizes: [180], loads: &high [0.26, 0.35, 0.47, 0.63], arms: *pair, repeat: 2}
      - {kappa: -4, sizes: [320], loads: *high, arms: *pair, repeat: 2}
      - {kappa: -6, sizes: [720], loads: *high, arms: *pair, repeat: 2}
      - {kappa: -10, sizes: [2000], loads: *high, arms: *pair}
      - {kappa: -20, sizes: [8000], loads: *high, arms: *pair}
      - {kappa: -6, sizes: [1800], loads: [0.2, 0.26, 0.33, 0.42], arms: *pair}
      - {kappa: -6, sizes: [3600], loads: [0.19, 0.26, 0.35], arms: *pair}
  # Theorem 1.3 is about N → ∞ at one κ. These sizes are n = N/κ² = 20, 100, 400 and 1600.
  law:
    unit: tail
    rows: sampled
    arms: [proportional-near, random]
    trials: 20
    series: [{kappa: -4, sizes: [320], loads: [0.008, 0.014, 0.024, 0.04, 0.07, 0.12]}]
    focus:
      - {kappa: -4, sizes: [1600], loads: [0.011, 0.015, 0.02, 0.027], arms: [proportional-near]}
      - {kappa: -4, sizes: [6400], loads: [0.009, 0.011, 0.0135, 0.0165], arms: [proportional-near]}
      - {kappa: -4, sizes: [25600], loads: [0.008, 0.0092, 0.0105, 0.012], arms: [proportional-near]}
      - {kappa: -4, sizes: [1600], loads: [0.0016, 0.004, 0.01, 0.025], arms: [random], repeat: 2}
      - {kappa: -4, sizes: [6400], loads: [0.0004, 0.001, 0.0025, 0.006], arms: [random], repeat: 2}
      - {kappa: -4, sizes: [25600], loads: [0.0001, 0.00025, 0.0006, 0.0015], arms: [random], repeat: 2}
  # The walk against the signs of its own vertex, at one load, for n = 25 to 400.
  control:
    memory_gb: 2.5
    unit: tail
    rows: sampled
    arms: [floor-near, lp-sign-near, random]
    trials: 20
    series: [{kappa: -4, sizes: [400, 800, 1600, 3200, 6400], loads: [0.35]}]
  # Each walk with the reach 2 and with 4, where about half are solved.
  reach:
    unit: tail
    rows: sampled
    arms: [proportional-near, proportional, floor-near, floor-far]
    trials: 2
    series: [{kappa: -4, sizes: [256], loads: [0.7]}]
    focus:
      - {kappa: -4, sizes: [256], loads: [0.7], arms: [floor-near, floor-far], repeat: 150}
      - {kappa: -4, sizes: [1600], loads: [0.017], arms: [proportional-near, proportional], repeat: 150}
  # n = 20 at each κ, and also 60 and 160 at two. These grids come from a pilot with seed 2.
  greedy:
    memory_gb: 4
    unit: tail
    rows: sampled
    arms: [greedy-flips, greedy-long]
    trials: 2
    series: [{kappa: -3, sizes: [540], loads: [2.3, 2.55, 2.8, 3.05]}]
    focus:
      - {kappa: -3, sizes: [180], loads: [2.35, 2.6, 2.85, 3.1], arms: &short [greedy-flips], repeat: 10}
      - {kappa: -3, sizes: [540], loads: [2.3, 2.55, 2.8, 3.05], arms: &both [greedy-flips, greedy-long], repeat: 10}
      - {kappa: -3, sizes: [1440], loads: [2.25, 2.45, 2.65], arms: *short, repeat: 10}
      - {kappa: -4, sizes: [320], loads: [2.95, 3.25, 3.55, 3.85], arms: *short, repeat: 10}
      - {kappa: -6, sizes: [720], loads: [3.2, 3.65, 4, 4.4], arms: *short, repeat: 10}
      - {kappa: -6, sizes: [2160], loads: [3.35, 3.75, 4.15], arms: *both, repeat: 5}
      - {kappa: -6, sizes: [5760], loads: [3.15, 3.5, 3.85], arms: *short, repeat: 3}
      - {kappa: -10, sizes: [2000], loads: [4, 4.4, 4.8, 5.2], arms: *short, repeat: 10}
      - {kappa: -20, sizes: [8000], loads: [5, 5.6, 6.2], arms: *short, repeat: 5}
  positive:
    unit: stojnic
    arms: *walks
    trials: 6
    series: [{kappa: 3, sizes: [2000, 8000], loads: [0.3, 0.42, 0.52, 0.7, 0.92]}]
    focus:
      - {kappa: 3, sizes: [2000, 4000], loads: [0.77, 0.8, 0.83, 0.865, 0.91], arms: &best [adaptive, floor, lp-sign], repeat: 2}
      - {kappa: 3, sizes: [8000], loads: [0.78, 0.81, 0.835, 0.86, 0.895], arms: *best}
      - {kappa: 3, sizes: [2000, 8000], loads: [0.24, 0.27, 0.34, 0.38], arms: [multiscale-majority], repeat: 2}
      - {kappa: 1, sizes: [1500], loads: [0.5, 0.56, 0.62, 0.68, 0.75], arms: *best}
      - {kappa: 5, sizes: [6000], loads: [0.82, 0.87, 0.91, 0.95, 1], arms: *best}
      - {kappa: 8, sizes: [12000], loads: [0.88, 0.92, 0.96, 1, 1.04], arms: *best}
      - {kappa: 12, sizes: [20000], loads: [0.8, 0.84, 0.88], arms: [proportional]}
      - {kappa: 12, sizes: [20000], loads: [0.955, 0.975, 0.988, 1, 1.02], arms: *best, repeat: 2}
  comparison:
    arms: &methods [adaptive, floor, iterated-lp, reinforced-amp, tree-amp, multiscale-majority, lp-sign, majority, random]
    trials: 8
    # The README's headline thresholds are checked from the matrices: this one, and `floor` above.
    keep_signs: {tree-amp: 8000}
    series: [{kappa: 0, sizes: [500], loads: [0.05, 0.12, 0.2, 0.28, 0.36, 0.42, 0.5, 0.64, 0.79]}]
    focus:
      - {kappa: 0, sizes: [250], loads: [0.66, 0.7, 0.74, 0.78], arms: [iterated-lp], repeat: 4}
      - {kappa: 0, sizes: [500], loads: [0.68, 0.7, 0.72, 0.74], arms: [iterated-lp], repeat: 2}
      - {kappa: 0, sizes: [1000], loads: [0.67, 0.69, 0.71, 0.735], arms: [iterated-lp]}
      - {kappa: 0, sizes: [2000], loads: [0.66, 0.68, 0.7, 0.72], arms: [iterated-lp]}
      - {kappa: 0, sizes: [500], loads: [0.67, 0.71, 0.74, 0.78], arms: &passing [reinforced-amp, tree-amp], repeat: 2}
      - {kappa: 0, sizes: [1000, 2000], loads: [0.7, 0.73, 0.755], arms: *passing, repeat: 2}
      - {kappa: 0, sizes: [500], loads: [0.74, 0.76, 0.78, 0.8], arms: [tree-amp], repeat: 10}
      - {kappa: 0, sizes: [1000], loads: [0.74, 0.755, 0.77, 0.79], arms: [tree-amp], repeat: 6}
      - {kappa: 0, sizes: [2000], loads: [0.74, 0.755, 0.768, 0.78], arms: [tree-amp], repeat: 4}
      - {kappa: 0, sizes: [4000], loads: [0.745, 0.757, 0.769], arms: [tree-amp], repeat: 3}
      - {kappa: 0, sizes: [8000], loads: [0.742, 0.754, 0.766], arms: [tree-amp], repeat: 3}
  comparison_negative:
    unit: tail
    arms: *methods
    trials: 6
    series: [{kappa: -2, sizes: [100], loads: [0.1, 0.25, 0.5, 0.9, 1.3, 1.7, 2.1, 2.6]}]
    focus:
      - {kappa: -2, sizes: [500], loads: [1.85, 2, 2.15, 2.3], arms: [tree-amp]}
      - {kappa: -3, sizes: [250], loads: [3, 3.45, 3.95], arms: [tree-amp], repeat: 4}
  comparison_positive:
    unit: stojnic
    arms: *methods
    trials: 6
    series: [{kappa: 2, sizes: [1000], loads: [0.15, 0.3, 0.5, 0.66, 0.76, 0.86, 0.96]}]
    focus:
      - {kappa: 2, sizes: [6000], loads: [0.84, 0.865, 0.89], arms: [tree-amp], repeat: 4}
      - {kappa: 2, sizes: [1000], loads: [0.7, 0.76, 0.81, 0.86], arms: [floor], repeat: 4}

anatomy: {arm: backed-off-0.1, size: 8000}
example: {alpha: 0.3, size: 300}

# 1600 trials on either side show a difference of 5 points at one κ with a chance of 80%. The loads
# put the success rate near a half, where a difference is hardest to hide.
sampling:
  trials: 1600
  series:
    - {kappa: -3, sizes: [54], loads: [0.55]}
    - {kappa: -4, sizes: [64], loads: [0.65]}

literal:
  trials: 40
  timed: 8
  delta: 0.05
  cases:
    - {arm: printed-0.05, kappa: 0, alpha: 0.05, size: 3000}
    - {arm: printed-0.1, kappa: 0, alpha: 0.1, size: 3000}
    - {arm: proportional, kappa: -3, alpha: 1, size: 2000}
    - {arm: proportional, kappa: 3, alpha: 0.019, size: 2000}

stability:
  trials: 6
  taus: [0.000001, 0.00001, 0.0001, 0.001, 0.01, 0.1, 0.4, 1.5707]
  series:
    - {kappa: -2.5, sizes: [200, 400], loads: [4]}
    - {kappa: 0, sizes: [400, 1000], loads: [0.25]}

timing:
  arms: [adaptive, floor, iterated-lp, reinforced-amp, tree-amp, lp-sign, majority]
  trials: 3
  series: [{kappa: 0, sizes: [375, 750, 1500, 3000], loads: [0.3]}]
