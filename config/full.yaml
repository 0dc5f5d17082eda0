# Changes to paper.yaml for a cluster: larger N, more trials, more extreme κ.
preset: full
memory_gb: 32
exhaustive: {sizes: [12, 18, 24], trials: 200}
search: {rounds: 14, digits: 5, kappas: [{from: -7, to: 12, step: 0.5}]}
prediction: {kappas: [{from: -10, to: 12, step: 0.5}], points: 80}
lemmas: {sizes: [25, 400, 1600], trials: 400}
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
  printed_005: {trials: 100, series: [{kappa: 0, sizes: [3000, 10000, 30000, 80000], loads: [0.05]}]}
  printed_01: {trials: 100, series: [{kappa: 0, sizes: [3000, 10000, 30000, 60000], loads: [0.1]}]}
  searched: {trials: 50, series: [{kappa: 0, sizes: [4000, 30000], loads: [0.1248]}]}
  practical: {trials: 100, series: [{kappa: 0, sizes: [1000, 3000, 10000], loads: [0.121]}]}
  zero:
    trials: 24
    series: [{kappa: 0, sizes: [2000, 8000], loads: [0.02, 0.035, 0.05, 0.1, 0.15, 0.22, 0.3, 0.42, 0.5, 0.58]}]
    focus:
      - {kappa: 0, sizes: [2000, 4000, 8000, 16000], loads: [{from: 0.34, to: 0.4, step: 0.01}], arms: &pair [adaptive, lp-sign], repeat: 2}
      - {kappa: 0, sizes: [2000, 4000, 8000], loads: [{from: 0.44, to: 0.48, step: 0.008}], arms: [floor], repeat: 2}
      - {kappa: 0, sizes: [2000, 8000, 32000], loads: [{from: 0.16, to: 0.26, step: 0.02}], arms: [multiscale-majority]}
  negative:
    trials: 24
    series: [{kappa: -3, sizes: [600, 2400], loads: [0.01, 0.03, 0.06, 0.12, 0.2, 0.3, 0.4, 0.5, 0.65]}]
    focus:
      - {kappa: -2, sizes: [80, 240], loads: &near [0.2, 0.24, 0.28, 0.32, 0.37, 0.43, 0.52], arms: *pair, repeat: 2}
      - {kappa: -3, sizes: [180, 540], loads: *near, arms: *pair, repeat: 2}
      - {kappa: -4, sizes: [320, 960], loads: *near, arms: [proportional, adaptive, lp-sign]}
      - {kappa: -4.5, sizes: [405], loads: *near, arms: *pair}
      - {kappa: -5, sizes: [500], loads: *near, arms: [adaptive]}
      - {kappa: -3, sizes: [2400, 6000], loads: [0.2, 0.22, 0.24, 0.26, 0.28, 0.31], arms: *pair}
      - {kappa: -3, sizes: [600, 1200, 2400], loads: [0.43, 0.46, 0.49, 0.52, 0.56], arms: [floor]}
  negative_sampled:
    trials: 48
    series:
      - {kappa: -3, sizes: [900], loads: &law [0.005, 0.01, 0.014, 0.02, 0.028, 0.14, 0.19, 0.25, 0.3, 0.36]}
      - {kappa: -6, sizes: [3600, 7200], loads: *law}
      - {kappa: -10, sizes: [10000], loads: *law}
      - {kappa: -20, sizes: [40000], loads: *law}
      - {kappa: -30, sizes: [18000], loads: *law}
  control: {trials: 100, series: [{kappa: -4, sizes: [400, 800, 1600, 3200, 6400, 12800], loads: [0.35]}]}
  greedy:
    trials: 24
    series:
      - {kappa: -3, sizes: [180, 540, 1440, 3600], loads: [{from: 2.1, to: 3.1, step: 0.2}]}
      - {kappa: -4, sizes: [320, 2560], loads: [{from: 2.6, to: 3.85, step: 0.25}]}
      - {kappa: -6, sizes: [720, 2160, 5760], loads: [{from: 3.1, to: 4.6, step: 0.3}]}
      - {kappa: -10, sizes: [2000, 6000], loads: [{from: 3.9, to: 5.4, step: 0.3}]}
      - {kappa: -20, sizes: [8000], loads: [{from: 4.9, to: 6.5, step: 0.4}]}
      - {kappa: -30, sizes: [18000], loads: [{from: 5.3, to: 7.3, step: 0.4}]}
  positive:
    trials: 24
    series: [{kappa: 3, sizes: [8000, 32000], loads: [0.15, 0.3, 0.42, 0.52, 0.62, 0.72, 0.92]}]
    focus:
      - {kappa: 3, sizes: [8000, 16000, 32000], loads: [{from: 0.78, to: 0.89, step: 0.015}], arms: &best [adaptive, floor, lp-sign]}
      - {kappa: 1, sizes: [8000], loads: [{from: 0.52, to: 0.72, step: 0.025}], arms: *best}
      - {kappa: 5, sizes: [40000], loads: [{from: 0.86, to: 0.98, step: 0.015}], arms: *best}
      - {kappa: 8, sizes: [80000], loads: [{from: 0.92, to: 1.01, step: 0.01}], arms: *best}
      - {kappa: 12, sizes: [120000], loads: [0.8, 0.84, 0.86, 0.9, {from: 0.96, to: 1.02, step: 0.01}], arms: [proportional, adaptive, floor, lp-sign]}
  comparison:
    trials: 24
    series: [{kappa: 0, sizes: [2000], loads: [0.03, 0.1, 0.2, {from: 0.3, to: 0.81, step: 0.03}]}]
    focus:
      - {kappa: 0, sizes: [1000, 2000, 4000, 8000], loads: [{from: 0.65, to: 0.72, step: 0.01}], arms: [iterated-lp]}
      - {kappa: 0, sizes: [1000, 4000, 16000], loads: [{from: 0.69, to: 0.76, step: 0.01}], arms: [reinforced-amp]}
      - {kappa: 0, sizes: [2000, 8000, 16000, 32000], loads: [{from: 0.74, to: 0.77, step: 0.005}], arms: [tree-amp]}
  comparison_negative:
    trials: 24
    series: [{kappa: -2, sizes: [250, 750], loads: [0.1, 0.25, {from: 0.4, to: 2.6, step: 0.2}]}]
    focus:
      - {kappa: -2, sizes: [2000, 4000], loads: [{from: 1.9, to: 2.25, step: 0.05}], arms: [tree-amp]}
      - {kappa: -3, sizes: [500, 1500], loads: [{from: 3, to: 4.2, step: 0.2}], arms: [tree-amp]}
  comparison_positive:
    trials: 24
    series: [{kappa: 2, sizes: [3000, 10000], loads: [0.15, 0.3, {from: 0.5, to: 1, step: 0.05}]}]
    focus:
      - {kappa: 2, sizes: [16000, 48000], loads: [{from: 0.84, to: 0.89, step: 0.01}], arms: [tree-amp]}
anatomy: {size: 40000}
literal: {trials: 400, timed: 20}
stability:
  trials: 20
  series:
    - {kappa: -2.5, sizes: [500, 2000], loads: [4]}
    - {kappa: 0, sizes: [1000, 4000], loads: [0.25]}
timing:
  series: [{kappa: 0, sizes: [1000, 2000, 4000, 8000, 16000], loads: [0.3]}]
