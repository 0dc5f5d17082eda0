# Changes to paper.yaml for CI and a first look. Every rule runs, on sizes too small to trust.
preset: quick
thresholds:
  kappas: [-30, -10, -8, -6, {from: -4, to: 3, step: 1}, 6, 12, 30]
  far: [5, 20, 100, 1000]
exhaustive: {sizes: [8, 12], trials: 10}
ogp:
  kappas: [-1000, -100, -10, -8, -6, -4, -3, -2, -1]
  certified: [-10, -4, -3]
tree: {kappas: [-30, -10, -3, 0, 2], certified: [-3, 0], annealed_levels: 3, quenched_levels: 4}
search: {rounds: 6, digits: 3, kappas: [-4, 3]}
prediction: {kappas: [-10, 0, 3], points: 4}
lemmas: {sizes: [25, 100], trials: 10}
lp:
  trials: 3
  series: [{kappa: 0, sizes: [100, 200], loads: [0.1, 0.4, 1.2]}]
margins:
  trials: 3
  series: [{kappa: 0, sizes: [100, 200, 400], loads: [0.5]}]
agreement:
  trials: 2
  series: [{kappa: 0.3, sizes: [150], loads: [0.5]}]
sweeps:
  printed_005: {trials: 4, series: [{kappa: 0, sizes: [500, 1000], loads: [0.05]}]}
  printed_01: {trials: 4, series: [{kappa: 0, sizes: [500, 1000], loads: [0.1]}]}
  searched: {trials: 3, series: [{kappa: 0, sizes: [400, 800], loads: [0.12]}]}
  practical: {trials: 3, series: [{kappa: 0, sizes: [400, 800], loads: [0.11]}]}
  zero: {trials: 3, series: [{kappa: 0, sizes: [100, 200], loads: [0.05, 0.2, 0.4, 0.7]}]}
  negative: {trials: 3, series: [{kappa: -3, sizes: [60, 120], loads: [0.05, 0.3, 1]}]}
  negative_sampled: {trials: 3, series: [{kappa: -6, sizes: [72, 180], loads: [0.005, 0.1, 1.5]}, {kappa: -20, sizes: [800], loads: [0.005, 0.1, 1.5]}]}
  law: {trials: 3, series: [{kappa: -4, sizes: [160, 640], loads: [0.001, 0.02, 0.5]}]}
  control: {trials: 2, series: [{kappa: -4, sizes: [80, 160], loads: [0.35]}]}
  reach: {trials: 2, series: [{kappa: -4, sizes: [64], loads: [0.3]}]}
  greedy: {trials: 3, series: [{kappa: -3, sizes: [90], loads: [1, 5]}, {kappa: -6, sizes: [360], loads: [2, 7]}]}
  positive: {trials: 3, series: [{kappa: 3, sizes: [400, 800], loads: [0.4, 0.7, 1.1]}]}
  comparison: {trials: 2, series: [{kappa: 0, sizes: [60, 120], loads: [0.2, 0.55, 1]}]}
  comparison_negative: {trials: 2, series: [{kappa: -2, sizes: [40], loads: [0.2, 1, 3]}]}
  comparison_positive: {trials: 2, series: [{kappa: 2, sizes: [200], loads: [0.3, 1.2]}]}
anatomy: {size: 1500}
sampling: {trials: 10, series: [{kappa: -3, sizes: [54], loads: [0.55]}]}
literal:
  trials: 3
  timed: 2
  cases:
    - {arm: printed-0.1, kappa: 0, alpha: 0.1, size: 300}
    - {arm: proportional, kappa: -3, alpha: 1, size: 400}
stability:
  trials: 2
  taus: [0.000001, 0.01, 1.5707]
  series: [{kappa: 0, sizes: [100, 200], loads: [0.25]}]
timing:
  trials: 2
  series: [{kappa: 0, sizes: [100, 200], loads: [0.3]}]
