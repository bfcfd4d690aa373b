"""SymPy's trees as `.eqs` text. This is imported only once a SymPy object has been seen."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, TypeAlias

import sympy
from sympy.codegen import cfunctions
from sympy.matrices.expressions.matexpr import MatrixElement

from ._errors import InputError
from ._formulas import SYMPY
from ._names import name_of

Tree: TypeAlias = Any

#: A longer subexpression is written once, under a name, so that a tree which shares its branches
#: does not grow into text of exponential length.
_MAX_INLINE = 200

_CONSTANTS = {
    sympy.pi: "pi",
    sympy.E: "exp(1)",
    sympy.I: "1j",
    sympy.GoldenRatio: "((1 + sqrt(5))/2)",
}

_INFINITIES = {sympy.oo: "inf", -sympy.oo: "-inf"}

_FUNCTIONS = {
    getattr(sympy, name, None) or getattr(cfunctions, name): function.formula
    for name, function in SYMPY.items()
}

_RELATIONS = {sympy.Eq: "=", sympy.Le: "<=", sympy.Ge: ">=", sympy.Lt: "<", sympy.Gt: ">"}


def constant_text(constant: Tree, owner: str) -> str:
    """A bound or a value that belongs to the name `owner`."""
    if constant.free_symbols:
        raise InputError(f"`{constant}` is not constant: give `{owner}` a number")
    return _INFINITIES.get(constant) or Writer((), max_inline=None).expression(constant)


class Writer:
    """Writes the statements of one system, whose variables and parameters are `declared`."""

    def __init__(
        self, declared: Collection[str], max_inline: int | None = _MAX_INLINE, is_real: bool = False
    ) -> None:
        """`is_real` says that the symbols are known to stand for real numbers."""
        #: The `let` statements that the others need.
        self.definitions: list[str] = []
        self._declared = frozenset(declared)
        self._max_inline = max_inline
        self._is_real = is_real
        self._texts: dict[Tree, str] = {}
        self._symbols: dict[str, Tree] = {}

    def statement(self, tree: Tree) -> str:
        """An equation or a side condition. An expression is to be zero."""
        if isinstance(tree, sympy.logic.boolalg.BooleanAtom):
            raise InputError(
                f"SymPy has already reduced an equation to {tree}: remove it, or write it as "
                "Eq(lhs, rhs, evaluate=False)"
            )
        if type(tree) not in _RELATIONS:
            return f"{self.expression(tree)} = 0"
        return f"{self.expression(tree.lhs)} {_RELATIONS[type(tree)]} {self.expression(tree.rhs)}"

    def expression(self, tree: Tree) -> str:
        """Text that can stand as the operand of any operator."""
        if tree not in self._texts:
            self._texts[tree] = self._named(self._write(tree))
        return self._texts[tree]

    def _named(self, text: str) -> str:
        """`text`, or a name for it if it is long."""
        if self._max_inline is None or len(text) <= self._max_inline:
            return text
        name = f"_part{len(self.definitions) + 1}"
        self.definitions.append(f"let {name} = {text}")
        return name

    def _write(self, tree: Tree) -> str:
        if isinstance(tree, sympy.Symbol | sympy.Indexed | MatrixElement):
            return self._symbol(tree)
        if isinstance(tree, sympy.Rational | sympy.Float):
            return _number(tree)
        if tree in _CONSTANTS:
            return _CONSTANTS[tree]
        if isinstance(tree, sympy.atan2) and tree.has(sympy.im):
            # As in `real_root(sqrt(x), 3)`, which has a value at 0 though this angle has none.
            raise _unknown(next(iter(tree.atoms(sympy.im))))
        # SymPy writes `real_root` with these.
        if self._is_real and isinstance(tree, sympy.re | sympy.im) and tree.args[0].is_symbol:
            name = self.expression(tree.args[0])
            return name if isinstance(tree, sympy.re) else "0"
        if isinstance(tree, sympy.Poly):
            return self.expression(tree.as_expr())
        if isinstance(tree, sympy.UnevaluatedExpr):
            return self.expression(tree.args[0])
        if isinstance(tree, sympy.Add | sympy.Mul):
            operator = " + " if isinstance(tree, sympy.Add) else "*"
            return f"({operator.join(map(self.expression, tree.args))})"
        if isinstance(tree, sympy.Pow):
            return self._power(*tree.args)
        if isinstance(tree, sympy.log) and len(tree.args) == 2:
            return "(log({})/log({}))".format(*map(self.expression, tree.args))
        if isinstance(tree, sympy.Piecewise):
            return self._pieces(tree)
        if isinstance(tree, sympy.Heaviside):
            return self._pieces(tree.rewrite(sympy.Piecewise))
        if isinstance(tree, sympy.Min | sympy.Max):
            return f"{type(tree).__name__.lower()}({', '.join(map(self.expression, tree.args))})"
        if isinstance(tree, sympy.LambertW) and len(tree.args) == 1:
            return f"lambertw({self.expression(tree.args[0])})"
        # With one more argument, `elliptic_e` is another function.
        if f"{{{len(tree.args) - 1}}}" in _FUNCTIONS.get(type(tree), ""):
            return _FUNCTIONS[type(tree)].format(*map(self.expression, tree.args))
        raise _unknown(tree)

    def _pieces(self, tree: Tree) -> str:
        # Where no condition holds there is no value.
        text = undefined = "(1/0)"
        for value, condition in reversed(tree.args):
            piece = undefined if value is sympy.nan else self.expression(value)
            text = self._choice(condition, piece, text)
        return text

    def _choice(self, condition: Tree, then: str, otherwise: str) -> str:
        if condition == sympy.true:
            return then
        if isinstance(condition, sympy.Ne | sympy.Not):
            return self._choice(~condition, otherwise, then)
        if isinstance(condition, sympy.And):
            for part in condition.args:
                then = self._choice(part, then, otherwise)
            return then
        if isinstance(condition, sympy.Or):
            for part in condition.args:
                otherwise = self._choice(part, then, otherwise)
            return otherwise
        if type(condition) not in _RELATIONS:
            raise InputError(f"`{condition}` is not a comparison: write the condition with < or >")
        return self._named(f"if({self.statement(condition)}, {then}, {otherwise})")

    def _power(self, base: Tree, exponent: Tree) -> str:
        if exponent == sympy.S.Half:
            return f"sqrt({self.expression(base)})"
        return f"({self.expression(base)}^{self.expression(exponent)})"

    def _symbol(self, symbol: Tree) -> str:
        name = name_of(symbol)
        # Left to the reader, an undeclared `e` would be Euler's number.
        if name not in self._declared:
            raise InputError(
                f"the symbol `{symbol}` is not declared: give it a range in the domain, or a "
                "value in `params`"
            )
        if self._symbols.setdefault(name, symbol) != symbol:
            raise InputError(
                f"two different symbols have the name `{name}`: rename one, or if they differ "
                "only in their assumptions, use one of them throughout"
            )
        return name


def _number(number: Tree) -> str:
    """A rational exactly, a double as its shortest decimal, and any other float by its digits."""
    is_double = isinstance(number, sympy.Float) and sympy.Float(float(number)) == number
    text = repr(float(number)) if is_double else str(number)
    return f"({text})" if text.startswith("-") or "/" in text else text


def _unknown(tree: Tree) -> InputError:
    if not tree.args:
        return InputError(f"`{tree}` is not a real number that allroots knows: replace it")
    known = ", ".join(function.__name__ for function in _FUNCTIONS)
    return InputError(
        f"unknown function `{type(tree).__name__}`, in `{tree}`: rewrite it with + - * / ** and "
        f"{known}"
    )
