"""Ask for the same arithmetic on every machine, and find out whether we got it.

OpenBLAS and NumPy pick their kernels by the CPU, and the walk amplifies a last bit into another
outcome. Both read their settings as they load, so this module imports them only when it must.
"""

import hashlib
import math
import platform
import zlib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

# Sums are split differently among several threads.
ONE_THREAD = dict.fromkeys(
    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1"
)
# Some machines need their own values of these, so if either is set, both are left alone.
OPENBLAS_SETTINGS = {"OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"}
NUMPY_SETTINGS = {"NPY_DISABLE_CPU_FEATURES", "NPY_ENABLE_CPU_FEATURES"}
# The names that the locked NumPy has for its AVX-512 loops.
NUMPY_AVX512 = "X86_V4 AVX512_ICL AVX512_SPR"
SEED = 240800796
# Larger than OpenBLAS's blocks, and no multiple of its tiles.
SIZE = 403
# For each special function. All together get about 10⁵.
ARGUMENTS = 4000
DIGITS = 8


def _cpu_flags() -> set[str]:
    try:
        return set(Path("/proc/cpuinfo").read_text("utf-8").split())
    except OSError:
        return set()


def request(environment: Mapping[str, str], portable: bool) -> dict[str, str]:
    """What to add to this environment: one thread and, if `portable`, the AVX2 kernels."""
    flags = _cpu_flags() if portable and platform.machine() == "x86_64" else set()
    settings = dict(ONE_THREAD)
    if {"avx2", "fma"} <= flags and OPENBLAS_SETTINGS.isdisjoint(environment):
        settings["OPENBLAS_CORETYPE"] = "Haswell"
    if "avx512f" in flags and NUMPY_SETTINGS.isdisjoint(environment):
        settings["NPY_DISABLE_CPU_FEATURES"] = NUMPY_AVX512
    return settings


def _probes() -> Iterator[Any]:
    """A little of every kind of arithmetic that the results rest on."""
    import numpy as np
    from scipy import linalg, special

    rng = np.random.Generator(np.random.SFC64(SEED))
    yield np.random.default_rng(SEED).standard_normal(100), rng.poisson(50, 100), rng.random(100)
    matrix = rng.standard_normal((SIZE, SIZE))
    for A in (matrix, matrix.astype(np.float32)):
        gram = A @ A.T + np.eye(SIZE, dtype=A.dtype)
        yield gram, A @ A[0], A[0] @ A, A[0] @ A[1], np.einsum("ij,ij->i", A, A), A.sum(axis=1)
        yield linalg.cholesky(gram), linalg.lu_factor(A)[0], linalg.qr(A[:, :64], mode="r")[0]
        yield (np.argpartition(np.round(A[0]), 100),)
    wide = 8 * rng.standard_normal(ARGUMENTS)
    unit = rng.random(ARGUMENTS)
    for x in (wide, wide.astype(np.float32)):
        yield np.exp(x), np.expm1(x), np.tanh(x), np.sinh(x), np.sin(x), np.logaddexp(x, 1)
    yield np.log(unit), np.log1p(unit), unit**1.7, special.ndtri(unit), special.ndtri_exp(-unit)
    yield special.ndtr(wide), special.log_ndtr(wide), special.erfcx(wide), special.expit(wide)
    yield special.wofz(wide + 1j * unit), special.gammainc(1.5, unit), special.erf(wide)
    yield tuple([function(x) for x in unit] for function in (math.exp, math.log, math.erfc))


@cache
def signature() -> str:
    """Equal signatures mean equal bits, as far as a small fixed computation can show."""
    import numpy as np

    sha = hashlib.sha256()
    for library in ("numpy", "scipy", "highspy", "pandas", "python-flint"):
        sha.update(version(library).encode())
    for results in _probes():
        for result in results:
            sha.update(np.ascontiguousarray(result).tobytes())
    return sha.hexdigest()[:DIGITS]


def signature_for(file: str) -> str:
    """A figure's bytes also depend on how it is drawn and compressed."""
    if not file.endswith((".png", ".pdf")):
        return signature()
    drawing = " ".join(map(version, ("matplotlib", "pillow", "fonttools", "kiwisolver"))).encode()
    compressed = zlib.compress(str([n * n for n in range(ARGUMENTS)]).encode())
    return f"{signature()}/{hashlib.sha256(drawing + compressed).hexdigest()[:DIGITS]}"
