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
  # These two serve the proof, the predictions and every arm with the policy `proportional`.
  c0: 2
  beta0: 0.1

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
  certified: [-20, {from: -10, to: 3, step: 1}]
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
  # The adaptive walk with its noise fixed for each coordinate, as Definition 4.2 needs.
  coupled: {method: lp-walk, options: {walk: coupled}}
  iterated-lp: {method: iterated-lp}
  reinforced-amp: {method: reinforced-amp}
  tree-amp: {method: tree-amp}
  greedy-flips: {method: greedy-flips}
  greedy-long: {method: greedy-flips, options: {horizon: 60}}
  # For large N/κ² at κ = −4, these watch fewer rows. The floor starts from the vertex of lp-sign.
  proportional-near: {method: lp-walk, origin: paper, options: {policy: proportional, reach: 2}}
  floor-near: {method: lp-walk, options: {policy: floor, kappa0: &near -3.325, reach: 2}}
  floor-far: {method: lp-walk, options: {policy: floor, kappa0: *near, reach: 4}}
  lp-sign-near: {method: lp-sign, origin: control, options: {reach: 0}}
  # Each schedule runs with its own κ₀, and with κ₀ backed off from the edge of LP feasibility
  # as far as its slack allows. Its lp-sign control rounds the backed-off vertex.
  printed-0.05: {method: lp-walk, origin: paper, options: {schedule: printed-0.05}}
  backed-off-0.05: {method: lp-walk, options: {schedule: printed-0.05, kappa0: &low 3.38}}
  lp-sign-0.05: {method: lp-sign, origin: control, options: {kappa0: *low}}
  printed-0.1: {method: lp-walk, origin: paper, options: {schedule: printed-0.1}}
  backed-off-0.1: {method: lp-walk, options: {schedule: printed-0.1, kappa0: &high 2.1}}
  lp-sign-0.1: {method: lp-sign, origin: control, options: {kappa0: *high}}
  searched: {method: lp-walk, options: {schedule: searched-improved}}
  practical: {method: lp-walk, options: {schedule: searched-practical}}
  # The searched schedule has no slack to spare, so these two run outside its budget.
  backed-off-searched: {method: lp-walk, options: {schedule: searched-improved, kappa0: &searched 1.85}}
  lp-sign-searched: {method: lp-sign, origin: control, options: {kappa0: *searched}}

# A sweep's `series` gives every arm a coarse grid. Its `focus` spends trials near the thresholds,
# on grids `placed` with the help of scripts/place_loads.py: {N: [lowest load, highest load, count, repeat]}.
# The figures of these sweeps are drawn by topic, so none has one of its own.
sweeps:
  printed_005:
    figure: false
    arms: [printed-0.05, backed-off-0.05, lp-sign-0.05, floor-sign, majority, random]
    trials: 40
    series: [{kappa: 0, sizes: [1000, 3000, 8000], loads: [0.05]}]
  printed_01:
    figure: false
    arms: [printed-0.1, backed-off-0.1, lp-sign-0.1, floor-sign, majority, random]
    trials: 32
    series: [{kappa: 0, sizes: [1000, 3000, 7000], loads: [0.1]}]
  searched:
    figure: false
    arms: [searched, floor-sign, majority, random]
    trials: 20
    series: [{kappa: 0, sizes: [1000, 3000], loads: [0.1248]}]
  practical:
    figure: false
    arms: [practical, floor-sign, majority, random]
    trials: 32
    series: [{kappa: 0, sizes: [1000, 3000], loads: [0.121]}]
  zero:
    figure: false
    arms: [adaptive, floor, multiscale-majority, lp-sign, floor-sign, majority, random]
    trials: 6
    keep_signs: {floor: 2000}
    series: [{kappa: 0, sizes: [500, 2000], loads: [0.02, 0.05, 0.1, 0.15, 0.22, 0.3, 0.42, 0.5, 0.58]}]
    focus:
      - {kappa: 0, arms: [adaptive], placed: {500: [0.3585, 0.4382, 4, 5], 1000: [0.3576, 0.4394, 4, 4], 2000: [0.372, 0.409, 4, 2]}}
      - {kappa: 0, arms: [lp-sign], placed: {500: [0.3441, 0.4325, 4, 5], 1000: [0.3352, 0.4266, 4, 4], 2000: [0.3012, 0.3765, 4, 2]}}
      - {kappa: 0, arms: [floor], placed: {500: [0.4498, 0.5316, 4, 4], 1000: [0.433724, 0.5143, 5, 3], 2000: [0.446, 0.478, 4, 4]}}
      - {kappa: 0, arms: [multiscale-majority], placed: {500: [0.2098, 0.3042, 4, 4], 2000: [0.205, 0.252, 4, 4], 8000: [0.2, 0.227, 4, 2]}}
  negative:
    figure: false
    unit: tail
    arms: &walks [proportional, adaptive, floor, multiscale-majority, lp-sign, floor-sign, majority, random]
    trials: 6
    series: [{kappa: -3, sizes: [180, 600], loads: [0.01, 0.03, 0.06, 0.12, 0.2, 0.4, 0.65]}]
    focus:
      # N = 20κ² leaves the LP about equally many free coordinates at each κ.
      - {kappa: -2, arms: [adaptive, lp-sign], placed: {80: [0.212, 0.5011, 4, 6]}}
      - {kappa: -3, arms: [adaptive, lp-sign], placed: {180: [0.3012, 0.5379, 4, 5], 600: [0.2228, 0.3528, 4, 3]}}
      - {kappa: -3, arms: [adaptive], placed: {2000: [0.242, 0.3, 4, 1.6]}}
      - {kappa: -4, arms: [adaptive], placed: {320: [0.21385, 0.62847, 5, 1]}}
      - {kappa: -3, arms: [floor], placed: {180: [0.5399, 0.8484, 4, 2], 600: [0.4732, 0.61, 4, 4]}}
      - {kappa: -3, arms: [multiscale-majority], placed: {180: [0.07224, 0.258, 4, 4], 600: [0.0375, 0.1406, 4, 4]}}
      - {kappa: -3, arms: [proportional, majority], sizes: [180, 600], loads: [0.005, 0.018], repeat: 3}
  # The scale 1/(κ²Φ(κ)), across κ. N = 20κ² leaves the LP about equally many free coordinates at each κ.
  negative_sampled:
    figure: false
    unit: tail
    rows: sampled
    arms: [proportional, adaptive, lp-sign]
    trials: 20
    series:
      - {kappa: -3, sizes: [180], loads: &floor [0.005]}
      - {kappa: -4, sizes: [320], loads: *floor}
      - {kappa: -6, sizes: [720], loads: *floor}
      - {kappa: -10, sizes: [2000], loads: *floor}
      - {kappa: -20, sizes: [8000], loads: *floor}
    focus:
      - {kappa: -3, arms: [proportional], placed: {180: [0.0128, 0.06401, 4, 1.5]}}
      - {kappa: -4, arms: [proportional], placed: {320: [0.009233, 0.04617, 4, 1.5]}}
      - {kappa: -6, arms: [proportional], placed: {720: [0.00985, 0.04925, 4, 1.5], 1800: [0.0101, 0.0505, 4, 1.5], 3600: [0.007464, 0.03732, 4, 1.5]}}
      - {kappa: -10, arms: [proportional], placed: {2000: [0.01242, 0.06208, 4, 1.5]}}
      - {kappa: -20, arms: [proportional], placed: {8000: [0.01128, 0.05639, 4, 1.5]}}
      - {kappa: -3, arms: [adaptive, lp-sign], placed: {180: [0.2657, 0.6132, 4, 1.5]}}
      - {kappa: -4, arms: [adaptive, lp-sign], placed: {320: [0.2793, 0.6445, 4, 1.5]}}
      - {kappa: -6, arms: [adaptive, lp-sign], placed: {720: [0.279, 0.6439, 4, 1.5], 1800: [0.2103, 0.4301, 4, 0.7], 3600: [0.235, 0.375, 3, 0.55]}}
      - {kappa: -10, arms: [adaptive, lp-sign], placed: {2000: [0.2824, 0.6355, 4, 0.8]}}
      - {kappa: -20, arms: [adaptive, lp-sign], placed: {8000: [0.31, 0.7326, 4, 0.7]}}
      - {kappa: -10, arms: [adaptive, lp-sign], sizes: [2000], loads: [0.85], repeat: 0.8}
  # Theorem 1.3 is about a fixed κ and load, as N → ∞. The `series` tests it at n = N/κ² = 100 to
  # 6400, at one load below our predicted limit of 0.0079, and one above. Those loads, the trials and
  # the rule (`law_below` and `law_above` in paper_values.yaml) were committed before the runs.
  law:
    figure: false
    unit: tail
    rows: sampled
    arms: [proportional-near]
    trials: 40
    series: [{kappa: -4, sizes: [1600, 6400, 25600, 102400], loads: [0.007, 0.012]}]
    focus:
      - {kappa: -4, arms: [proportional-near], sizes: [320], loads: [0.008, 0.014, 0.024, 0.04, 0.07, 0.12], repeat: 0.5}
      - {kappa: -4, arms: [proportional-near], placed: {1600: [0.01017, 0.02497, 4, 0.75], 6400: [0.009457, 0.01734, 4, 0.75], 25600: [0.0088, 0.011, 4, 0.5], 102400: [0.0079, 0.0092, 4, 0.125]}}
  # The walk against the signs of its own vertex, at one load, for n = 25 to 400.
  control:
    figure: false
    unit: tail
    rows: sampled
    arms: [floor-near, lp-sign-near, random]
    trials: 20
    series: [{kappa: -4, sizes: [400, 800, 1600, 3200, 6400], loads: [0.35]}]
  # Each walk with the reach 2 and with 4, where about half are solved.
  reach:
    figure: false
    unit: tail
    rows: sampled
    arms: [proportional-near, proportional, floor-near, floor-far]
    trials: 2
    series: [{kappa: -4, sizes: [256], loads: [0.7]}]
    focus:
      - {kappa: -4, sizes: [256], loads: [0.7], arms: [floor-near, floor-far], repeat: 150}
      - {kappa: -4, sizes: [1600], loads: [0.017], arms: [proportional-near, proportional], repeat: 150}
  # n = 20 at each κ, and also 60 and 160 at two.
  greedy:
    figure: false
    memory_gb: 4
    unit: tail
    rows: sampled
    arms: [greedy-flips, greedy-long]
    trials: 2
    series: [{kappa: -3, sizes: [540], loads: [2.3, 2.55, 2.8, 3.05]}]
    focus:
      - {kappa: -3, arms: [greedy-flips], placed: {180: [2.418, 3.293, 4, 20], 540: [2.288, 2.835, 4, 6], 1440: [2.312, 2.49, 4, 4]}}
      - {kappa: -4, arms: [greedy-flips], placed: {320: [2.892, 3.775, 4, 8]}}
      - {kappa: -6, arms: [greedy-flips], placed: {720: [3.783, 4.729, 4, 8], 2160: [3.519, 3.96, 4, 4.5], 5760: [3.45, 3.7, 3, 3]}}
      - {kappa: -10, arms: [greedy-flips], placed: {2000: [4.271, 5.312, 5, 12]}}
      - {kappa: -20, arms: [greedy-flips], placed: {8000: [5.189, 6.35, 4, 3.5]}}
      # These two give their series a second mixed load.
      - {kappa: -3, arms: [greedy-flips], sizes: [540], loads: [2.51, 2.58], repeat: 6}
      - {kappa: -6, arms: [greedy-flips], sizes: [5760], loads: [3.54], repeat: 2}
      - {kappa: -3, arms: [greedy-long], placed: {540: [2.64, 2.84, 3, 6]}}
      - {kappa: -6, arms: [greedy-long], placed: {2160: [3.81, 4.306, 5, 3]}}
      - {kappa: -6, arms: [greedy-flips], sizes: [720], loads: [3.5], repeat: 8}
  positive:
    figure: false
    unit: stojnic
    arms: *walks
    trials: 6
    series: [{kappa: 3, sizes: [2000, 8000], loads: [0.3, 0.42, 0.52, 0.7, 0.92]}]
    focus:
      - {kappa: 1, arms: [adaptive, lp-sign], placed: {1500: [0.4534, 0.6111, 4, 3]}}
      - {kappa: 1, arms: [floor], placed: {1500: [0.565, 0.63, 4, 1.5]}}
      - {kappa: 3, arms: [adaptive, lp-sign], placed: {2000: [0.7771, 0.8881, 4, 3], 4000: [0.785, 0.85, 4, 3], 8000: [0.78, 0.84, 4, 2]}}
      - {kappa: 3, arms: [floor], placed: {2000: [0.8168, 0.9176, 4, 2], 4000: [0.835, 0.9, 4, 1.5], 8000: [0.844, 0.869, 3, 1.6]}}
      - {kappa: 3, arms: [proportional], placed: {2000: [0.418, 0.5972, 4, 3], 8000: [0.3477, 0.4908, 4, 1.5]}}
      - {kappa: 3, arms: [multiscale-majority], placed: {2000: [0.3237, 0.4248, 4, 4], 8000: [0.3049, 0.3738, 4, 4]}}
      - {kappa: 5, arms: [adaptive, floor, lp-sign], placed: {6000: [0.9, 0.9646, 5, 1.5]}}
      - {kappa: 8, arms: [adaptive, floor, lp-sign], placed: {12000: [0.945, 0.987, 4, 1.5]}}
      - {kappa: 12, arms: [adaptive, floor, lp-sign], placed: {20000: [0.968, 1.002, 4, 2]}}
      - {kappa: 1, arms: [proportional], placed: {1500: [0.05, 0.25, 5, 2]}}
      - {kappa: 5, arms: [proportional], placed: {6000: [0.63, 0.76, 5, 2]}}
      - {kappa: 8, arms: [proportional], placed: {12000: [0.755, 0.83, 5, 2]}}
      - {kappa: 12, arms: [proportional], placed: {20000: [0.831, 0.866, 4, 1.5]}}
      - {kappa: 3, arms: [majority], sizes: [8000], loads: [0.22], repeat: 2}
      - {kappa: 8, arms: [floor], sizes: [12000], loads: [1.005], repeat: 1.5}
  comparison:
    figure: false
    arms: &methods [adaptive, floor, iterated-lp, reinforced-amp, tree-amp, multiscale-majority, lp-sign, majority, random]
    trials: 8
    # The README's headline thresholds are checked from the matrices: this one, and `floor` above.
    keep_signs: {tree-amp: 8000}
    series: [{kappa: 0, sizes: [500], loads: [0.05, 0.12, 0.2, 0.28, 0.36, 0.42, 0.5, 0.64, 0.79]}]
    focus:
      - {kappa: 0, arms: [iterated-lp], placed: {250: [0.6576, 0.7771, 4, 3], 500: [0.6788, 0.7497, 4, 2], 1000: [0.677, 0.717, 4, 1], 2000: [0.678, 0.706, 3, 1]}}
      - {kappa: 0, arms: [iterated-lp], sizes: [1000], loads: [0.655, 0.74]}
      - {kappa: 0, arms: [reinforced-amp], placed: {500: [0.6668, 0.7762, 4, 3], 1000: [0.67628, 0.7692, 5, 2], 2000: [0.6907, 0.7607, 4, 1.5]}}
      - {kappa: 0, arms: [tree-amp], placed: {500: [0.7449, 0.8053, 4, 8], 1000: [0.7357, 0.7854, 4, 5], 2000: [0.741, 0.781, 4, 3], 4000: [0.7455, 0.77114, 4, 1.75], 8000: [0.7525, 0.7645, 3, 2.5]}}
  comparison_negative:
    figure: false
    unit: tail
    arms: *methods
    trials: 6
    series: [{kappa: -2, sizes: [100], loads: [0.1, 0.25, 0.5, 0.9, 1.3, 1.7, 2.1, 2.6]}]
    focus:
      - {kappa: -2, arms: [tree-amp], placed: {500: [2.07, 2.22, 3, 1.5]}}
      - {kappa: -3, arms: [tree-amp], placed: {250: [3.47, 3.94, 4, 3.3]}}
  comparison_positive:
    figure: false
    unit: stojnic
    arms: *methods
    trials: 6
    series: [{kappa: 2, sizes: [1000], loads: [0.15, 0.3, 0.5, 0.66, 0.76, 0.86, 0.96]}]
    focus:
      - {kappa: 2, arms: [tree-amp], placed: {6000: [0.8371, 0.8919, 4, 4]}}
      - {kappa: 2, arms: [floor], placed: {1000: [0.7305, 0.8421, 4, 6]}}
      - {kappa: 2, arms: [tree-amp], sizes: [1000], loads: [0.91, 1.02], repeat: 2}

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
  arms: [coupled, lp-sign, majority, tree-amp]
  trials: 6
  taus: [0.000001, 0.00001, 0.0001, 0.001, 0.01, 0.1, 0.4, 1.5707]
  series:
    - {kappa: -2.5, sizes: [200, 400], loads: [4]}
    - {kappa: 0, sizes: [400, 1000], loads: [0.25]}

timing:
  arms: [adaptive, floor, iterated-lp, reinforced-amp, tree-amp, lp-sign, majority]
  trials: 3
  series: [{kappa: 0, sizes: [375, 750, 1500, 3000], loads: [0.3]}]
