"""Lets setcover fuzz test NetworkX: reads a DIMACS graph, and prints one function's answer.

    setcover fuzz --input dimacs --costs --claims ratio=2 -- \\
        python3 examples/networkx_solver.py min_weighted_vertex_cover
"""

import sys
from collections.abc import Iterable
from typing import Any

import networkx as nx  # type: ignore  # it has no annotations

SOLVERS = {
    "min_weighted_vertex_cover": lambda g: nx.approximation.min_weighted_vertex_cover(g, "cost"),
    "min_weighted_dominating_set": (
        lambda g: nx.approximation.min_weighted_dominating_set(g, "cost")
    ),
    "maximal_matching": nx.maximal_matching,
    "max_weight_matching": nx.max_weight_matching,
}


def read_dimacs(lines: Iterable[str]) -> Any:
    graph = nx.Graph()
    for line in lines:
        match line.split():
            case ["p", _, vertices, _]:
                graph.add_nodes_from(range(1, int(vertices) + 1))
            case ["n", vertex, cost]:
                graph.nodes[int(vertex)]["cost"] = int(cost)
            case ["e", u, v]:
                graph.add_edge(int(u), int(v))
    return graph


def main() -> None:
    if len(sys.argv) != 2 or sys.argv[1] not in SOLVERS:
        sys.exit("name one of: " + ", ".join(SOLVERS))
    answer = SOLVERS[sys.argv[1]](read_dimacs(sys.stdin))
    print(len(answer))
    for item in answer:
        print(*item if isinstance(item, tuple) else [item])


if __name__ == "__main__":
    main()
