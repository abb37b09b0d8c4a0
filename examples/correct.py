"""Algorithms 2 (log), 1 (f) and 4 (matching), in the protocol of docs/reference/protocol.md."""
import fileinput
import json
import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache
from typing import Any


@cache
def min_sizes(eps: float, largest: int) -> list[int]:
    """The least whole size that reaches (1+eps)^j, for each round j."""
    sizes, power = [], Fraction(1)
    while power <= largest:
        sizes.append(math.ceil(power))
        power *= 1 + Fraction(str(eps))
    return sizes


@cache
def step_law(eps: float, b: int, rivals: int) -> list[float]:
    """For i from 0 to k, the chance that no step before step i samples an item."""
    k = b * math.ceil(math.log(rivals / eps, 1 + eps))
    unsampled = [1.0]
    for i in range(k, 0, -1):
        unsampled.append(unsampled[-1] * (1 - (1 + eps) ** -math.ceil(i / b)))
    return unsampled[::-1]


class Solver:
    def __init__(self, request: dict[str, Any]) -> None:
        self.sets: list[list[int]] = request["sets"]
        self.owners: list[list[int]] = [[] for _ in range(request["elements"])]
        for s, members in enumerate(self.sets):
            for t in members:
                self.owners[t].append(s)
        self.sizes = [len(members) for members in self.sets]
        self.min_sizes = min_sizes(request["eps"], max(self.sizes))
        rivals = self.owners if request["algorithm"] == "log" else self.sets
        self.law = step_law(request["eps"], request["b"], max(map(len, rivals)))
        self.given = request.get("steps")
        self.random = random.Random(request["seed"])

    def batches(self, items: list[int], given: list[int] | None) -> Iterator[list[int]]:
        """Groups the items by the first step that would sample them, from step k down."""
        steps: Iterable[int] = (given[item] for item in items) if given else self.random.choices(
            range(len(self.law)), cum_weights=self.law, k=len(items))
        by_step = defaultdict(list)
        for item, step in zip(items, steps):
            by_step[step].append(item)
        return (by_step[step] for step in sorted(by_step, reverse=True))

    def log(self) -> list[int]:
        cover, sizes, covered = [], self.sizes[:], set[int]()
        for j, least in reversed(list(enumerate(self.min_sizes))):
            if max(sizes) < least:
                continue
            eligible = [s for s, size in enumerate(sizes) if size >= least]
            for batch in self.batches(eligible, self.given and self.given[j]):
                for s in [s for s in batch if sizes[s] >= least]:  # all chosen at once
                    cover.append(s)
                    for t in self.sets[s]:
                        if t not in covered:
                            covered.add(t)
                            for owner in self.owners[t]:
                                sizes[owner] -= 1
        return cover

    def sample_elements(self) -> tuple[list[int], set[int]]:
        sampled, cover = [], set[int]()
        for batch in self.batches(list(range(len(self.owners))), self.given):
            for t in [t for t in batch if cover.isdisjoint(self.owners[t])]:  # all at once
                sampled.append(t)
                cover.update(self.owners[t])
        return sampled, cover

    def f(self) -> list[int]:
        return list(self.sample_elements()[1])

    def matching(self) -> list[int]:
        sampled = self.sample_elements()[0]
        uses = Counter(s for t in sampled for s in self.owners[t])
        return [t for t in sampled if all(uses[s] == 1 for s in self.owners[t])]


def serve(solver: type[Solver]) -> None:
    for line in fileinput.input():  # standard input, or a named file for a debugger
        request = json.loads(line)
        run = getattr(solver(request), request["algorithm"])
        print(json.dumps({"solutions": [run() for _ in range(request["runs"])]}), flush=True)


if __name__ == "__main__":
    serve(Solver)
