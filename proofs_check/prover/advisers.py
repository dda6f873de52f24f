"""All that the prover reads of an adviser: the types of its methods, and that it is guarded."""

import ast
from dataclasses import dataclass, field

from proofs_check.prover.sources import Definition, Refused, Sources, is_adviser

GUARD = "strecon.beyond.advisers.guard"


@dataclass(frozen=True)
class Adviser:
    declared: Definition
    # The names of the types of each method's parameters, and last that of its result.
    methods: dict[str, list[str]] = field(compare=False)
    is_protocol: bool
    is_guarded: bool

    def fits(self, wanted: "Adviser") -> bool:
        """It is of the wanted class, or has every method of the wanted protocol."""
        offers = all(self.methods.get(name) == types for name, types in wanted.methods.items())
        return self.declared == wanted.declared or (wanted.is_protocol and offers)


def read_adviser(sources: Sources, module: str, name: str) -> Adviser:
    for line in reversed(sources.tree(module).body):
        match line:
            case ast.ImportFrom(str(origin), names) if name in (alias.name for alias in names):
                if is_adviser(origin) and origin != module:
                    return read_adviser(sources, origin, name)
            case ast.ClassDef() if line.name == name:
                bases = [ast.unparse(base) for base in line.bases]
                methods: dict[str, list[str]] = {}
                for base in (base for base in reversed(bases) if base != "Protocol"):
                    methods |= read_adviser(sources, module, base).methods
                methods |= {m.name: _types(m) for m in line.body if isinstance(m, ast.FunctionDef)}
                guarded = [ast.unparse(each) for each in line.decorator_list] == ["guarded"]
                declared = Definition(module, name, None)
                return Adviser(declared, methods, "Protocol" in bases, guarded)
    raise Refused(ast.Name(name), "not the class of an adviser")


def _types(method: ast.FunctionDef) -> list[str]:
    if method.decorator_list or (method.name.startswith("_") and method.name != "__init__"):
        return ["out of reach"]
    notes = [*(arg.annotation for arg in method.args.args[1:]), method.returns]
    return [ast.unparse(note) if note else "unknown" for note in notes]
