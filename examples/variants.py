"""Algorithm 2 with costs (--costs) and Algorithm 5 (--sampling-constant), on top of correct.py."""
import math
from typing import Any

from correct import Solver, serve


class Variants(Solver):
    def __init__(self, request: dict[str, Any]) -> None:
        super().__init__(request)
        self.eps: float = request["eps"]
        self.costs: list[float] | None = request.get("costs")
        self.constant: float | None = request.get("sampling_constant")

    def log(self) -> list[int]:
        self.cover: list[int] = []
        self.uncovered = [set(members) for members in self.sets]
        if self.costs:
            self.weighted(self.costs)
        elif self.constant:
            self.estimating(self.constant)
        else:
            return super().log()
        return self.cover

    def take(self, chosen: list[int]) -> None:
        self.cover += chosen
        for t in set[int]().union(*(self.uncovered[s] for s in chosen)):
            for owner in self.owners[t]:
                self.uncovered[owner].remove(t)

    def weighted(self, costs: list[float]) -> None:
        dearest = max(costs)
        weights = [dearest / cost if cost else 0 for cost in costs]
        densest = max(1, *(size * weight for size, weight in zip(self.sizes, weights)))
        free = [s for s, cost in enumerate(costs) if cost == 0]
        for batch in self.batches(free, self.given and self.given[-1]):  # a round of their own
            self.take([s for s in batch if self.uncovered[s]])
        live = list(range(len(self.sets)))
        for j in range(math.floor(math.log(densest, 1 + self.eps)), -1, -1):
            least = (1 + self.eps) ** j
            live = [s for s in live if self.uncovered[s]]
            eligible = [s for s in live if len(self.uncovered[s]) * weights[s] >= least]
            for batch in self.batches(eligible, self.given and self.given[j]):
                self.take([s for s in batch if len(self.uncovered[s]) * weights[s] >= least])

    def estimating(self, constant: float) -> None:
        sampled = constant * math.log(len(self.sets) + len(self.owners)) / self.eps**2
        steps = range(len(self.law))
        for j, least in reversed(list(enumerate(self.min_sizes))):
            q = min(sampled / (1 + self.eps) ** j, 1) if j > 0 else 1
            needed = least if q == 1 else sampled
            large = [s for s, members in enumerate(self.uncovered) if len(members) >= needed]
            if q == 1:
                for batch in self.batches(large, None):
                    self.take([s for s in batch if len(self.uncovered[s]) >= least])
                continue
            step = dict(zip(large, self.random.choices(steps, cum_weights=self.law, k=len(large))))
            for i in reversed(steps):  # a set stays large only if every sample so far says so
                members = set[int]().union(*(self.uncovered[s] for s in large))
                sample = {t for t in members if self.random.random() < q}
                large = [s for s in large if len(self.uncovered[s] & sample) >= needed]
                self.take([s for s in large if step[s] == i])


if __name__ == "__main__":
    serve(Variants)
