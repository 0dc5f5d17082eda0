"""Simulated annealing on the rows' shortfall: a solver to replace with your own."""

import numpy as np


def anneal(X: np.ndarray, kappa: float, seed: int, sweeps: int = 60) -> np.ndarray:
    rng = np.random.default_rng(seed)
    N = X.shape[1]
    columns = np.ascontiguousarray(X.T)
    theta = np.where(X.sum(axis=0) < 0, -1, 1)
    slack = X @ theta - kappa * np.sqrt(N)
    energy = np.maximum(-slack, 0).sum()
    for temperature in np.geomspace(2.0, 0.2, sweeps):
        for i, luck in zip(rng.permutation(N), rng.exponential(temperature, N), strict=True):
            if energy == 0:
                return theta
            flipped = slack - 2 * theta[i] * columns[i]
            new_energy = np.maximum(-flipped, 0).sum()
            if new_energy < energy + luck:
                theta[i] *= -1
                slack, energy = flipped, new_energy
    return theta
