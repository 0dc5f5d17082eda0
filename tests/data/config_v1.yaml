# A user's config in format 1. Every later release must read it unchanged.
version: 1
preset: quick
schedules:
  mine: &mine {alpha: 0.02, kappa0: 5, tight: 0.979, k1: 4.2, k2: 30, k3: 1.3745, c: [5, 6, 7], tail: 0.5}
  greedy: {<<: *mine, c: [2, 6, 7]}
arms:
  mine: {method: lp-walk, options: {schedule: mine}}
sweeps:
  mine:
    arms: [mine, majority]
    trials: 4
    series: [{kappa: 0, sizes: [500, 1000], loads: [0.02]}]
