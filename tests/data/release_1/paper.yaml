# The default of every setting: the preset behind the committed results.
# docs/configuration.md describes each key.
version: 1
preset: paper
seed: 240800796
memory_gb: 2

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
  band_kappa: -6
  band_share: 0.8
  levels: [-10, -6, -3, -1, -0.1]

schedules: {}
search: {rounds: 12, digits: 4}

lp:
  trials: 6
  series:
    - {kappa: -2, sizes: [200, 800], loads: [2, 4, 8, 16, 32]}
    - {kappa: 0, sizes: [200, 800], loads: [0.1, 0.2, 0.4, 0.8, 1.5]}
    - {kappa: 2, sizes: [500, 2000], loads: [0.02, 0.035, 0.06, 0.09, 0.11]}
margins:
  trials: 8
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
  proportional: {method: lp-walk, origin: paper, options: {policy: proportional}}
  adaptive: {method: lp-walk}
  iterated-lp: {method: iterated-lp}
  reinforced-amp: {method: reinforced-amp}
  # Each schedule runs with its own κ₀, and with κ₀ backed off from the edge of LP feasibility.
  # Its lp-sign control rounds the backed-off vertex.
  printed-0.05: {method: lp-walk, origin: paper, options: {schedule: printed-0.05}}
  backed-off-0.05: {method: lp-walk, options: {schedule: printed-0.05, kappa0: 3.1}}
  lp-sign-0.05: {method: lp-sign, origin: control, options: {kappa0: 3.1}}
  printed-0.1: {method: lp-walk, origin: paper, options: {schedule: printed-0.1}}
  backed-off-0.1: {method: lp-walk, options: {schedule: printed-0.1, kappa0: 2.1}}
  lp-sign-0.1: {method: lp-sign, origin: control, options: {kappa0: 2.1}}
  searched: {method: lp-walk, options: {schedule: searched-improved}}
  backed-off-searched: {method: lp-walk, options: {schedule: searched-improved, kappa0: 1.85}}
  lp-sign-searched: {method: lp-sign, origin: control, options: {kappa0: 1.85}}

sweeps:
  printed_005:
    arms: [printed-0.05, backed-off-0.05, lp-sign-0.05, majority, random]
    trials: 20
    series: [{kappa: 0, sizes: [1000, 3000, 10000], loads: [0.05]}]
  printed_01:
    arms: [printed-0.1, backed-off-0.1, lp-sign-0.1, majority, random]
    trials: 20
    series: [{kappa: 0, sizes: [1000, 3000, 10000], loads: [0.1]}]
  searched:
    arms: [searched, backed-off-searched, lp-sign-searched, majority, random]
    trials: 20
    batch: 20
    series: [{kappa: 0, sizes: [1000, 4000], loads: [0.1248]}]
  zero:
    arms: [adaptive, lp-sign, majority, random]
    trials: 10
    batch: 5
    series: [{kappa: 0, sizes: [400, 1600], loads: [0.03, 0.1, 0.2, 0.3, 0.36, 0.39, 0.42, 0.46, 0.52]}]
  negative:
    unit: tail
    arms: [proportional, adaptive, lp-sign, majority, random]
    trials: 8
    series:
      - {kappa: -2, sizes: [250, 500], loads: &tail [0.02, 0.06, 0.12, 0.2, 0.3, 0.42, 0.6]}
      - {kappa: -2.5, sizes: [250, 500], loads: *tail}
      - {kappa: -3, sizes: [250, 500], loads: *tail}
      - {kappa: -3.5, sizes: [125, 250], loads: &wider [0.02, 0.06, 0.12, 0.2, 0.3, 0.42, 0.6, 0.8]}
      - {kappa: -4, sizes: [125, 250], loads: *wider}
  positive:
    unit: stojnic
    arms: [proportional, adaptive, lp-sign, majority, random]
    trials: 8
    series:
      - {kappa: 1, sizes: [600, 1200], loads: [0.28, 0.35, 0.42, 0.5, 0.58, 0.66, 0.75]}
      - {kappa: 2, sizes: [1000, 2000], loads: [0.4, 0.48, 0.56, 0.66, 0.75, 0.85]}
      - {kappa: 3, sizes: [1600, 3200], loads: [0.5, 0.56, 0.64, 0.73, 0.82, 0.92]}
      - {kappa: 5, sizes: [3500, 7000], loads: [0.6, 0.67, 0.75, 0.83, 0.91, 1.0]}
      - {kappa: 8, sizes: [7500, 15000], loads: [0.7, 0.76, 0.84, 0.9, 0.96, 1.04]}
      - {kappa: 12, sizes: [15000, 30000], loads: [0.76, 0.82, 0.88, 0.94, 0.99, 1.05]}
  comparison:
    arms: &methods [adaptive, iterated-lp, reinforced-amp, lp-sign, majority, random]
    trials: 8
    batch: 4
    series:
      - {kappa: 0, sizes: [400, 1000], loads: [0.03, 0.1, 0.2, 0.33, 0.38, 0.43, 0.5, 0.6, 0.65, 0.69, 0.73, 0.78]}
  comparison_negative:
    unit: tail
    arms: *methods
    trials: 6
    series: [{kappa: -2, sizes: [100, 200], loads: [0.1, 0.25, 0.5, 0.9, 1.3, 1.7, 2.1, 2.6]}]
  comparison_positive:
    unit: stojnic
    arms: *methods
    trials: 6
    series: [{kappa: 2, sizes: [750, 1500], loads: [0.15, 0.3, 0.5, 0.66, 0.76, 0.86, 0.96]}]

anatomy: {arm: backed-off-0.1, size: 8000}

stability:
  trials: 5
  taus: [0.001, 0.01, 0.03, 0.1, 0.25, 0.6, 1.0, 1.5707]
  series:
    - {kappa: -2.5, sizes: [200, 400], loads: [4]}
    - {kappa: 0, sizes: [400, 1000], loads: [0.25]}

timing:
  arms: [adaptive, iterated-lp, reinforced-amp, lp-sign, majority]
  trials: 3
  series: [{kappa: 0, sizes: [375, 750, 1500, 3000], loads: [0.3]}]
