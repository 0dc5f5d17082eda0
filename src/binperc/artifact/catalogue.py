"""Every table and figure of the artifact: what makes it, and from what."""

from typing import Any

from binperc.artifact.batches import HIGHS_COPIES, SEARCHED, SOLVER_COPIES, Batches
from binperc.artifact.files import InputError
from binperc.artifact.graph import Node
from binperc.artifact.printed import paper_values, printed_schedules
from binperc.artifact.schema import Config

_TOPICS = ("thresholds", "schedules", "ogp", "lp", "simulations", "landscape", "claims")
LATEX_TABLES = ("capacity", "certificates", "claims", "measured_thresholds", "ogp_thresholds")
# The location of a smooth optimum is known to about the root of the precision of its value.
OPTIMISED = 1e-4


class Catalogue:
    """`nodes` is the whole graph, with every node after its inputs and the manifest last."""

    def __init__(self, config: Config, stock: bool) -> None:
        """`stock` says that this is the paper preset, unchanged."""
        self.config, self.batches = config, Batches(config)
        self.nodes: list[Node] = []
        self.tables: dict[str, Node] = {}
        self.sweeps: dict[str, list[Node]] = {}
        for self._topic in _TOPICS:
            getattr(self, f"_{self._topic}")()
        self._checks(stock)

    def _add(self, node: Node, arguments: dict[str, Any]) -> Node:
        """Arguments that are nodes become inputs, and the others parameters."""
        for name, value in arguments.items():
            first = value[0] if isinstance(value, list) and value else value
            (node.inputs if isinstance(first, Node) else node.params)[name] = value
        for parent in node.parents:
            if parent not in self.nodes:
                parent.topic = self._topic
                self.nodes.append(parent)
        node.topic = self._topic
        self.nodes.append(node)
        return node

    def table(
        self,
        name: str,
        function: str,
        /,
        files: list[str] | None = None,
        tolerance: float = 1e-8,
        **arguments: Any,
    ) -> Node:
        node = Node(f"table_{name}", "table", f"binperc.{function}", tolerance=tolerance)
        node.files = [f"results/{file}" for file in files or [f"{name}.csv"]]
        self.tables[name] = node
        return self._add(node, arguments)

    def figure(self, name: str, module: str = "", /, **tables: Any) -> None:
        files = [f"figures/{name}.png", f"figures/{name}.pdf"]
        function = f"binperc.plots.{module or name}:draw"
        self._add(Node(f"figure_{name}", "figure", function, files=files), tables)

    def _thresholds(self) -> None:
        own = self.config.thresholds
        capacity = self.table("capacity", "tables.capacity:capacity", kappas=own.kappas)
        psi = self.table("second_moment", "tables.capacity:psi", kappas=own.psi_kappas)
        small = self.table(
            "exhaustive_capacity",
            "tables.averages:averages",
            records=self.batches.exhaustive(),
            by=["kappa", "N"],
            values=["capacity"],
        )
        self.figure("capacity", capacity=capacity, small=small, psi=psi)
        far: dict[str, Any] = {"magnitudes": own.far}
        limits = self.table(
            "lp_asymptotics", "tables.asymptotics:lp_asymptotics", load=own.load, **far
        )
        self.figure("lp_asymptotics", table=limits)
        self.table("weight_lemma", "tables.asymptotics:weight_lemma", tolerance=1e-6, **far)
        self.table("lemma_checks", "tables.lemmas:lemma_checks", tolerance=1e-6)
        proof: dict[str, Any] = {"c0": own.c0, "beta0": paper_values()["beta0"], "load": own.load}
        self.table(
            "negative_proof", "tables.asymptotics:negative_proof", tolerance=1e-6, **far, **proof
        )
        kappas = sorted({*own.kappas, *own.far, *(-size for size in own.far)})
        provable = self.table(
            "provable", "tables.provable:provable", tolerance=OPTIMISED, kappas=kappas
        )
        self.figure("provable", table=provable)

    def _schedules(self) -> None:
        printed = printed_schedules()
        if taken := set(self.config.schedules) & {*printed, *SEARCHED, "repaired-0.1"}:
            raise InputError(f"config key 'schedules.{min(taken)}': that name is built in")
        own = {name: one.model_dump() for name, one in printed.items()}
        given = own | {name: one.model_dump() for name, one in self.config.schedules.items()}
        searched = self.table(
            "searched_schedules",
            "tables.schedules:searched_files",
            files=["schedules/basic.json", "schedules/improved.json"],
            records=[self.batches.search],
        )
        paper = self.table(
            "paper_schedules",
            "tables.schedules:paper_files",
            files=["schedules/printed-0.05.json", "schedules/repaired-0.1.json"],
            schedules=own,
        )
        self.table(
            "certificates", "tables.certificates:certificates", paper=paper, searched=searched
        )
        both: dict[str, Any] = {"schedules": given, "searched": searched}
        self.table("schedule_checks", "tables.schedules:checks", **both)
        rounds = self.table("schedule_rounds", "tables.schedules:rounds", **both)
        verdicts = self.table("schedule_verdicts", "tables.schedules:verdicts", **both)
        self.figure("schedules", rounds=rounds, verdicts=verdicts)

    def _ogp(self) -> None:
        own = self.config.ogp
        best = self.table(
            "ogp_thresholds", "tables.ogp:thresholds", tolerance=OPTIMISED, kappas=own.kappas
        )
        proof = self.table(
            "ogp_parameters", "tables.ogp:proof_parameters", tolerance=1e-6, kappas=own.kappas
        )
        self.figure("ogp_thresholds", best=best, proof=proof)
        self.table("ogp_crossings", "tables.ogp:crossings")
        bands = self.table(
            "ogp_band", "tables.ogp:bands", tolerance=OPTIMISED, kappa=own.band_kappa
        )
        exponents = self.table(
            "ogp_exponent", "tables.ogp:exponents", kappa=own.band_kappa, upper_share=own.band_share
        )
        tails = self.table("joint_tail", "tables.ogp:joint_tails", levels=own.levels)
        self.figure("ogp_band", bands=bands, exponents=exponents, tails=tails)

    def _lp(self) -> None:
        measure = self.batches.measurement
        over_alpha = measure("lp", "vertices:vertex", SOLVER_COPIES)
        behaviour = self.table("lp_behaviour", "tables.vertices:behaviour", records=over_alpha)
        ranges = [
            [one.kappa, 0.8 * one.loads[0], 1.2 * one.loads[-1]] for one in self.config.lp.series
        ]
        limits = self.table("lp_limits", "tables.vertices:limit_curves", ranges=ranges)
        self.figure("lp_behaviour", measured=behaviour, limits=limits)
        over_size = measure("margins", "vertices:vertex", SOLVER_COPIES)
        distances = self.table("lp_convergence", "tables.vertices:behaviour", records=over_size)
        histogram = self.table("lp_margins", "tables.vertices:histogram", records=over_size)
        self.figure("lp_margins", histogram=histogram, distances=distances)
        both = measure("agreement", "vertices:agreement", HIGHS_COPIES)
        self.table("lp_agreement", "tables.vertices:agreement", records=both)

    def _simulations(self) -> None:
        tables = []
        for name, sweep in sorted(self.config.sweeps.items()):
            self._topic = f"sweep_{name}"
            self.sweeps[name] = self.batches.sweep(name, sweep)
            tables.append(
                self.table(f"sweep_{name}", "tables.sweeps:sweep", records=self.sweeps[name])
            )
            one_load = len({(one.kappa, load) for one in sweep.series for load in one.loads}) == 1
            self.figure(f"sweep_{name}", "causes" if one_load else "sweep", table=tables[-1])
        self._topic = "simulations"
        runs = [batch for batches in self.sweeps.values() for batch in batches]
        self.table("measured_thresholds", "tables.sweeps:thresholds", tolerance=1e-2, sweeps=tables)
        self.table("witnesses", "tables.sweeps:witnesses", records=runs)
        self.figure(
            "walk_lemmas",
            measured=self.table("measured_rounds", "tables.walks:measured_rounds", records=runs),
            schedules=self.tables["schedule_rounds"],
            success=self.table("walk_success", "tables.walks:walk_success", records=runs),
            norms=self.table("norm_lemmas", "tables.walks:norm_lemmas", records=runs),
        )
        run, schedule = self.batches.anatomy()
        anatomy = self.table("anatomy", "tables.walks:anatomy", records=run, schedule=schedule)
        self.figure("anatomy", table=anatomy)
        taus = [{"tau": tau} for tau in self.config.stability.taus]
        stability = self.table(
            "stability",
            "tables.averages:averages",
            records=self.batches.measurement(
                "stability", "stability:overlaps", 3 * SOLVER_COPIES, taus
            ),
            by=["kappa", "N", "M", "tau"],
            values=["stage_1", "lp_sign", "stage_2", "majority"],
        )
        self.figure("stability", table=stability)
        timing = self.table(
            "timing",
            "tables.averages:averages",
            records=self.batches.timing(),
            by=["kappa", "N", "M", "arm"],
            values=["seconds"],
        )
        self.figure("timing", table=timing)

    def _landscape(self) -> None:
        tables = self.tables
        landscape = self.table(
            "landscape",
            "tables.landscape:landscape",
            capacity=tables["capacity"],
            provable=tables["provable"],
            ogp=tables["ogp_thresholds"],
            certificates=tables["certificates"],
            measured=tables["measured_thresholds"],
            literature=paper_values()["literature"],
        )
        self.figure("phase_diagram", table=landscape)
        self.figure("landscape", table=landscape)
        self.figure(
            "regimes",
            measured=tables["measured_thresholds"],
            provable=tables["provable"],
            ogp=tables["ogp_thresholds"],
        )
        if "sweep_comparison" in tables:
            self.figure("comparison", table=tables["sweep_comparison"], landscape=landscape)

    def _claims(self) -> None:
        def evidence() -> dict[str, Any]:
            names = [name for name, node in self.tables.items() if node.files[0].endswith(".csv")]
            names.remove("timing")
            return {"names": names, "tables": [self.tables[name] for name in names]}

        files = ["claims.csv", "claims.md"]
        claims = paper_values()["claims"]
        self.table("claims", "claims.ledger:ledger", files, 1e-6, claims=claims, **evidence())
        self.table(
            "numbers", "claims.numbers:numbers", ["numbers.csv", "latex/numbers.tex"], **evidence()
        )
        self.table(
            "latex",
            "tables.latex:booktabs",
            [f"latex/{name}.tex" for name in LATEX_TABLES],
            names=list(LATEX_TABLES),
            tables=[self.tables[name] for name in LATEX_TABLES],
        )

    def _checks(self, stock: bool) -> None:
        verdicts = Node("verdicts", "check", "binperc.artifact.verdicts:require_unchanged")
        self._add(verdicts, {"entries": [self.tables["claims"]], "strict": stock})
        made = [node for node in self.nodes if node.files]
        manifest = Node("manifest", "check", "binperc.artifact.manifest:manifest")
        manifest.files = ["results/manifest.json"]
        sources = {file: node.source for node in made for file in node.files}
        config = self.config.model_dump()
        self._add(manifest, {"entries": [*made, verdicts], "sources": sources, "config": config})
