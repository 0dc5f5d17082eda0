# The paper preset, cut down to what the workflow tests build.
thresholds: {kappas: [-2, 0, 1], far: [5], psi_kappas: [-1]}
exhaustive: {kappas: [0], sizes: [6], trials: 2}
ogp: {kappas: [-4], band_kappa: -2, levels: [-1]}
sweeps:
  printed_005: null
  printed_01: null
  searched: null
  practical: null
  zero: null
  negative: null
  negative_sampled: null
  law: null
  control: null
  reach: null
  greedy: null
  positive: null
  comparison: null
  comparison_negative: null
  comparison_positive: null
  tiny:
    arms: [adaptive, majority]
    trials: 2
    series: [{kappa: 0, sizes: [60], loads: [0.1, 0.8]}]
