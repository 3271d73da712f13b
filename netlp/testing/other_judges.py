"""Judge pairs, start times and cliques."""

import numpy as np

from netlp.certificates import assignment, clique, critical_path
from netlp.certificates.flows import carrying, value_matches
from netlp.core.arrays import first_true, mask_of
from netlp.core.scalars import Number, number_text
from netlp.formats.answer_reading import TIMES
from netlp.graph.search import residual_reach
from netlp.problems.assignment import Assignment
from netlp.problems.clique import MaxClique
from netlp.problems.critical_path import CriticalPath
from netlp.testing.columns import Stated
from netlp.testing.judge import Judge, largest, sizes, unit_of
from netlp.testing.verdict import Wrong, require


class AssignmentJudge(Judge[Assignment]):
    worth = "the pairs are worth"

    @property
    def objective_grid(self) -> int:
        return self.problem.weight.denominator

    @property
    def objective_size(self) -> float:
        return float(sizes(self.problem.weight)[self.best.chosen].sum())

    def feasible_value(self, main: Stated) -> Number:
        flow, tolerance = main.numbers, self.tolerance_for(main, 1) or 0
        if (arc := first_true(flow.differs(0, tolerance) & flow.differs(1, tolerance))) is not None:
            raise Wrong("bound", f"{carrying(self.problem.network, flow, arc)}, but a pair is either 0 or 1")
        require("balance", assignment.is_feasible(self.problem, np.flatnonzero(flow > 0.5)))
        return self.problem.weight[flow > 0.5].sum()

    def improvement(self, main: Stated) -> str:
        """Two matchings differ by alternating paths and cycles, and at least one of those is a gain."""
        network, weight, given = self.problem.network, self.problem.weight, main.numbers > 0.5
        differing = given ^ mask_of(self.best.chosen, network.arc_count)
        while (arc := first_true(differing)) is not None:
            nodes = residual_reach(
                network.node_count, network.tail, network.head, differing, differing, [network.tail[arc]]
            )
            piece = differing & nodes[network.tail]
            gain = (weight[piece & ~given].sum() - weight[piece & given].sum()) * (-1 if self.problem.minimizes else 1)
            if gain > self.objective_slack(self.tolerance) / network.node_count:
                taken, dropped = (network.arcs_text(np.flatnonzero(piece & side)) for side in (~given, given))
                change = f"Taking {taken} in place of {dropped}" if taken and dropped else f"Adding {taken}"
                return f"{change if taken else f'Dropping {dropped}'} is better by {number_text(gain)}."
            differing &= ~piece
        return ""

    def check_rest(self, main: Stated | None) -> None:
        if (price := self.claim.parts.get("price")) is not None:
            self.require_duals("prices do", self._price_fault(price))
        if (cover := self.claim.parts.get("cover")) is not None:
            self.require_duals("cover does", self._price_fault(cover))

    def _price_fault(self, stated: Stated) -> str | None:
        problem, price = self.problem, stated.numbers
        tolerance = self.tolerance_for(stated, problem.weight.denominator)
        size = max(min(largest(price), float(sizes(problem.weight).sum())), unit_of([problem.weight]))
        slack = tolerance * size + self.rounding_of("cost") if tolerance else 0
        return (
            assignment.prices_cover_arcs(problem, price, slack)
            or assignment.optional_prices_have_their_sign(problem, price, slack)
            or value_matches(self.optimum, price.sum(), "the prices sum to", slack * len(price))
        )


class ScheduleJudge(Judge[CriticalPath]):
    """Any schedule that is as short as possible is right. A column that says "earliest" must be so."""

    worth = "the last task ends at"

    def main_part(self) -> Stated | None:
        return super().main_part() or self.claim.parts.get("earliest_start")

    def _slack(self, times: Stated) -> float:
        return self.objective_slack(self.tolerance_for(times, self.objective_grid))

    def feasible_value(self, main: Stated) -> Number:
        length = (main.numbers + self.problem.numbers.duration).max()
        require("precedence", critical_path.is_feasible(self.problem, main.numbers, length, self._slack(main)))
        return length

    def improvement(self, main: Stated) -> str:
        """Go back from the last task to end, through those that hold each other up, to one that waits for nothing."""
        network, start = self.problem.network, main.numbers
        end = start + self.problem.numbers.duration
        tight = ~end[network.tail].differs(start[network.head], self._slack(main))
        holding = dict(zip(network.head[tight].tolist(), network.tail[tight].tolist(), strict=True))
        task = int(end.values.argmax())
        while task in holding:
            task = holding[task]
        ready = number_text(end[network.tail[network.head == task]].max())
        return f"Task {network.node_text(task)} starts at {number_text(start[task])}, but could start at {ready}."

    def check_rest(self, main: Stated | None) -> None:
        for name in (name for name in TIMES if name in self.claim.parts):
            given, right = self.claim.parts[name], self.best.node_table().columns[name]
            if (task := first_true(given.numbers.differs(right, self._slack(given)))) is not None:
                what = f"the {name.replace('_', ' ')} of task {self.problem.network.node_text(task)}"
                raise Wrong("duals", f"{what} is {number_text(right[task])}, not {number_text(given.numbers[task])}")


class CliqueJudge(Judge[MaxClique]):
    worth = "the clique weighs"

    def feasible_value(self, main: Stated) -> Number:
        self.tolerance_for(main, 1)
        chosen = np.flatnonzero(main.numbers > 0)
        require("edge", clique.is_clique(self.problem, chosen))
        return self.problem.numbers.weight[chosen].sum()

    def improvement(self, main: Stated) -> str:
        return f"The clique {{{self.problem.network.nodes_text(self.best.chosen)}}} is heavier."
