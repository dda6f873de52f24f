"""Decision trees as JSON and as drawings. specs/formats.md gives the format."""

from collections.abc import Iterator

from strecon.beyond.optimal_trees import Tree, best_strategy


def export_tree(n: int) -> dict[str, object]:
    worst_case, tree = best_strategy(n)
    return {
        "format": "strecon-tree",
        "version": 1,
        "n": n,
        "worst_case": worst_case,
        "tree": _as_json(tree),
    }


def draw_tree(tree: Tree, label: str = "", indent: str = "") -> Iterator[str]:
    if isinstance(tree, str):
        yield f"{label}! {tree}"
    else:
        yield f"{label}? {tree.query}"
        yield from draw_tree(tree.yes, indent + "+- Yes: ", indent + "|  ")
        yield from draw_tree(tree.no, indent + "`- No:  ", indent + "   ")


def _as_json(tree: Tree) -> object:
    if isinstance(tree, str):
        return tree
    return {"query": tree.query, "yes": _as_json(tree.yes), "no": _as_json(tree.no)}
