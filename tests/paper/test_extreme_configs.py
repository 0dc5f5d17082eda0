"""A valid config never crashes a table or a figure. These sit at the ends of every range."""

import pytest

from binperc.pipeline.adapter import load_graph
from binperc.pipeline.run import contents
from binperc.trials.config.yaml_text import parse_yaml

# These rules read none of the settings below.
LEFT_OUT = (
    "lemma_checks",
    "ogp_crossings",
    "search_small_instances",
    "exhaustive_capacity",
    "plot_capacity",
)
CASES = {
    "far": "thresholds: {far: [300], kappas: [35], psi_kappas: [-35], load: 0.599, c0: 8}",
    "near": "thresholds: {far: [3], kappas: [-35, -0.0001], psi_kappas: [-0.01], load: 1e-6}",
    "deep": "ogp: {kappas: [-1000], band_kappa: -35, band_share: 1e6, levels: [-35]}",
    "shallow": "ogp: {kappas: [-0.25], band_kappa: -1, band_share: 1e-9, levels: [-0.01]}",
}


@pytest.mark.parametrize("text", CASES.values(), ids=CASES)
def test_the_rules_of_a_topic_all_run(text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    change = parse_yaml(text, "case")
    jobs = [job for job in load_graph([{"preset": "quick"}, change]).jobs if job.topic in change]
    for job in (job for job in jobs if job.rule not in LEFT_OUT):
        for name, content in contents(job.call).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(content)
            assert content.strip(), name
