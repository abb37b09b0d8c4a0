"""correct.py with a bug in Algorithm 4, which docs/guides/test-your-implementation.md finds."""
from collections import Counter

from correct import Solver, serve


class Buggy(Solver):
    def matching(self) -> list[int]:
        sampled = self.sample_elements()[0]
        uses = Counter(s for t in sampled for s in self.owners[t])
        # The bug: an edge is taken to have two vertices at most.
        return [t for t in sampled if all(uses[s] == 1 for s in self.owners[t][:2])]


if __name__ == "__main__":
    serve(Buggy)
