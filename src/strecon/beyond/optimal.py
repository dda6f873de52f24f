"""Playing a strategy whose worst case is the least possible."""

from strecon.beyond.optimal_trees import Question, best_strategy
from strecon.core.contracts import ensures
from strecon.core.oracles import Oracle


@ensures(lambda x, result: result == x)
@ensures(lambda n, cost: cost <= best_strategy(n).worst_case)
def optimal(oracle: Oracle) -> str:
    oracle.begin("follow the decision tree")
    node = best_strategy(oracle.n).tree
    while isinstance(node, Question):
        node = node.yes if oracle.query(node.query) else node.no
    return node
