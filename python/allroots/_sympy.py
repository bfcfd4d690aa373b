"""SymPy's trees as `.eqs` text. This is imported only once a SymPy object has been seen."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, TypeAlias

import sympy

from ._errors import InputError
from ._names import name_of

Tree: TypeAlias = Any

#: A longer subexpression is written once, under a name, so that a tree which shares its branches
#: does not grow into text of exponential length.
_MAX_INLINE = 200

_CONSTANTS = {
    sympy.pi: "pi",
    sympy.E: "exp(1)",
    sympy.GoldenRatio: "((1 + sqrt(5))/2)",
}

_INFINITIES = {sympy.oo: "inf", -sympy.oo: "-inf"}

#: Each function's text, with `{}` for its arguments.
_FUNCTIONS = {
    sympy.sin: "sin({})",
    sympy.cos: "cos({})",
    sympy.tan: "tan({})",
    sympy.sec: "(1/cos({}))",
    sympy.csc: "(1/sin({}))",
    sympy.cot: "(cos({0})/sin({0}))",
    sympy.asin: "asin({})",
    sympy.acos: "acos({})",
    sympy.atan: "atan({})",
    sympy.atan2: "atan2({})",
    sympy.sinh: "sinh({})",
    sympy.cosh: "cosh({})",
    sympy.tanh: "tanh({})",
    sympy.sech: "(1/cosh({}))",
    sympy.csch: "(1/sinh({}))",
    sympy.coth: "(1/tanh({}))",
    sympy.asinh: "asinh({})",
    sympy.acosh: "acosh({})",
    sympy.atanh: "atanh({})",
    sympy.exp: "exp({})",
    sympy.log: "log({})",
    sympy.Abs: "abs({})",
    sympy.sign: "sign({})",
    sympy.Min: "min({})",
    sympy.Max: "max({})",
}

_RELATIONS = {sympy.Eq: "=", sympy.Le: "<=", sympy.Ge: ">=", sympy.Lt: "<", sympy.Gt: ">"}


def constant_text(constant: Tree, owner: str) -> str:
    """A bound or a value that belongs to the name `owner`."""
    if constant.free_symbols:
        raise InputError(f"`{constant}` is not constant: give `{owner}` a number")
    return _INFINITIES.get(constant) or Writer((), max_inline=None).expression(constant)


class Writer:
    """Writes the statements of one system, whose variables and parameters are `declared`."""

    def __init__(self, declared: Collection[str], max_inline: int | None = _MAX_INLINE) -> None:
        #: The `let` statements that the others need.
        self.definitions: list[str] = []
        self._declared = frozenset(declared)
        self._max_inline = max_inline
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
            text = self._write(tree)
            if self._max_inline is not None and len(text) > self._max_inline:
                name = f"_part{len(self.definitions) + 1}"
                self.definitions.append(f"let {name} = {text}")
                text = name
            self._texts[tree] = text
        return self._texts[tree]

    def _write(self, tree: Tree) -> str:
        if isinstance(tree, sympy.Symbol | sympy.Indexed):
            return self._symbol(tree)
        if isinstance(tree, sympy.Rational | sympy.Float):
            return _number(tree)
        if tree in _CONSTANTS:
            return _CONSTANTS[tree]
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
        if type(tree) in _FUNCTIONS:
            return _FUNCTIONS[type(tree)].format(", ".join(map(self.expression, tree.args)))
        raise _unknown(tree)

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
