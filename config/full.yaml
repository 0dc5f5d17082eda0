# Changes to paper.yaml for a cluster: larger N, more trials, more extreme κ.
preset: full
memory_gb: 32
exhaustive: {sizes: [12, 18, 24], trials: 200}
search: {rounds: 14, digits: 5}
lp:
  trials: 30
  series:
    - {kappa: -2, sizes: [500, 2000], loads: [2, 4, 8, 16, 32]}
    - {kappa: 0, sizes: [1000, 4000], loads: [0.1, 0.2, 0.4, 0.8, 1.5]}
    - {kappa: 2, sizes: [4000, 16000], loads: [0.02, 0.035, 0.06, 0.09, 0.11]}
margins:
  trials: 20
  series: [{kappa: 0, sizes: [250, 1000, 4000, 16000], loads: [0.5]}]
agreement: {trials: 30}
sweeps:
  printed_005: {trials: 50, series: [{kappa: 0, sizes: [3000, 10000, 30000, 80000], loads: [0.05]}]}
  printed_01: {trials: 50, series: [{kappa: 0, sizes: [3000, 10000, 30000, 60000], loads: [0.1]}]}
  searched: {trials: 50, batch: 10, series: [{kappa: 0, sizes: [4000, 30000], loads: [0.1248]}]}
  zero:
    trials: 30
    series: [{kappa: 0, sizes: [1600, 8000], loads: [0.03, 0.1, 0.2, {from: 0.3, to: 0.46, step: 0.02}]}]
  negative:
    trials: 24
    batch: 4
    series:
      - {kappa: -2, sizes: [1000, 4000], loads: &tail [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.36, 0.45, 0.6]}
      - {kappa: -2.5, sizes: [1000, 4000], loads: *tail}
      - {kappa: -3, sizes: [1000, 2000], loads: *tail}
      - {kappa: -3.5, sizes: [800, 1600], loads: *tail}
      - {kappa: -4, sizes: [600, 1200], loads: *tail}
      - {kappa: -4.5, sizes: [400, 800], loads: *tail}
      - {kappa: -5, sizes: [300, 600], loads: *tail}
  positive:
    trials: 24
    batch: 4
    series:
      - {kappa: 1, sizes: [2000, 8000], loads: [{from: 0.25, to: 0.75, step: 0.05}]}
      - {kappa: 2, sizes: [4000, 16000], loads: [{from: 0.4, to: 0.85, step: 0.05}]}
      - {kappa: 3, sizes: [6000, 24000], loads: [{from: 0.5, to: 0.9, step: 0.04}]}
      - {kappa: 5, sizes: [10000, 40000], loads: [{from: 0.64, to: 1, step: 0.04}]}
      - {kappa: 8, sizes: [20000, 80000], loads: [{from: 0.73, to: 1.03, step: 0.03}]}
      - {kappa: 12, sizes: [30000, 120000], loads: [{from: 0.79, to: 1.03, step: 0.03}]}
      - {kappa: 20, sizes: [60000, 240000], loads: [{from: 0.85, to: 1.03, step: 0.02}]}
  comparison:
    trials: 24
    series: [{kappa: 0, sizes: [1000, 4000], loads: [0.03, 0.1, 0.2, {from: 0.3, to: 0.81, step: 0.03}]}]
  comparison_negative:
    trials: 24
    batch: 4
    series: [{kappa: -2, sizes: [500, 1500], loads: [0.1, 0.25, {from: 0.4, to: 2.6, step: 0.2}]}]
  comparison_positive:
    trials: 24
    batch: 4
    series: [{kappa: 2, sizes: [3000, 10000], loads: [0.15, 0.3, {from: 0.5, to: 1, step: 0.05}]}]
anatomy: {size: 40000}
stability:
  trials: 20
  series:
    - {kappa: -2.5, sizes: [500, 2000], loads: [4]}
    - {kappa: 0, sizes: [1000, 4000], loads: [0.25]}
timing:
  series: [{kappa: 0, sizes: [1000, 2000, 4000, 8000, 16000], loads: [0.3]}]
