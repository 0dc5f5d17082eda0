import pytest

from binperc.trials import arithmetic

AVX2 = {"avx2", "fma"}


@pytest.mark.parametrize(
    ("flags", "environment", "portable", "asked"),
    [
        (AVX2, {}, True, {"OPENBLAS_CORETYPE"}),
        (AVX2 | {"avx512f"}, {}, True, {"OPENBLAS_CORETYPE", "NPY_DISABLE_CPU_FEATURES"}),
        (AVX2, {}, False, set()),
        ({"avx"}, {}, True, set()),
        (AVX2, {"OPENBLAS_CORETYPE": "Zen"}, True, set()),
        (AVX2, {"OPENBLAS_L2_SIZE": "512"}, True, set()),
    ],
)
def test_kernels_are_asked_for_only_where_they_run_and_nobody_has_chosen(
    monkeypatch, flags, environment, portable, asked
):
    monkeypatch.setattr(arithmetic, "_cpu_flags", lambda: flags)
    monkeypatch.setattr(arithmetic.platform, "machine", lambda: "x86_64")
    settings = arithmetic.request(environment, portable)
    assert settings.keys() == asked | arithmetic.ONE_THREAD.keys()


def test_one_last_bit_changes_the_signature(monkeypatch):
    from scipy import special

    exact = special.log_ndtr
    before = arithmetic.signature.__wrapped__()
    assert before == arithmetic.signature.__wrapped__()
    monkeypatch.setattr(special, "log_ndtr", lambda x: exact(x) * (1 + 2.0**-52))
    assert arithmetic.signature.__wrapped__() != before
