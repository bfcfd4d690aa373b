"""The functions of NumPy, scipy.special and SymPy, each as a formula in the `.eqs` format."""

from __future__ import annotations

from typing import NamedTuple


class Function(NamedTuple):
    #: With `{0}`, `{1}` for the arguments. It can stand as the operand of any operator.
    formula: str
    numpy: str = ""
    scipy: str = ""
    sympy: str = ""
    #: The argument that must be a constant, such as an order.
    fixed: int | None = None


#: Each library's names are separated by spaces. Those of NumPy and SciPy are of ufuncs.
FUNCTIONS = (
    Function("({0} + {1})", "add"),
    Function("({0} - {1})", "subtract"),
    Function("({0}*{1})", "multiply"),
    Function("({0}/{1})", "divide true_divide"),
    Function("({0}^{1})", "power float_power"),
    Function("(-{0})", "negative"),
    Function("{0}", "positive conjugate"),
    Function("({0}^2)", "square"),
    Function("(1/{0})", "reciprocal"),
    Function("sqrt({0})", "sqrt"),
    Function("cbrt({0})", "cbrt", "cbrt"),
    Function("abs({0})", "absolute fabs", sympy="Abs"),
    Function("sign({0})", "sign", sympy="sign"),
    Function("min({0}, {1})", "minimum", sympy="Min"),
    Function("max({0}, {1})", "maximum", sympy="Max"),
    Function("hypot({0}, {1})", "hypot", sympy="hypot"),
    # Steps
    Function("floor({0})", "floor", sympy="floor"),
    Function("ceil({0})", "ceil", sympy="ceiling"),
    Function("(max(floor({0}), 0) + min(ceil({0}), 0))", "trunc"),
    # NumPy takes a tie to the even side, so 1/2, 5/2 and so on go down.
    Function("(floor({0} + 1/2) + min(0, ceil(mod({0} - 1/2, 2)) - 1))", "rint", "round"),
    Function("mod({0}, {1})", "remainder", sympy="Mod"),
    Function("floor({0}/{1})", "floor_divide"),
    # Exponentials and logarithms
    Function("exp({0})", "exp", sympy="exp"),
    Function("(2^{0})", "exp2", "exp2"),
    Function("(10^{0})", scipy="exp10"),
    Function("expm1({0})", "expm1", "expm1", "expm1"),
    Function("log1p({0})", "log1p", "log1p", "log1p"),
    Function("log({0})", "log", sympy="log"),
    Function("log2({0})", "log2"),
    Function("log10({0})", "log10"),
    Function("log(exp({0}) + exp({1}))", "logaddexp"),
    Function("(1/(1 + exp(-{0})))", scipy="expit"),
    Function("log({0}/(1 - {0}))", scipy="logit"),
    # Angles
    Function("({0}*pi/180)", "deg2rad radians"),
    Function("({0}*180/pi)", "rad2deg degrees"),
    Function("sin({0})", "sin", sympy="sin"),
    Function("cos({0})", "cos", sympy="cos"),
    Function("tan({0})", "tan", sympy="tan"),
    Function("sec({0})", sympy="sec"),
    Function("csc({0})", sympy="csc"),
    Function("cot({0})", sympy="cot"),
    Function("sind({0})", scipy="sindg"),
    Function("cosd({0})", scipy="cosdg"),
    Function("tand({0})", scipy="tandg"),
    Function("asin({0})", "arcsin", sympy="asin"),
    Function("acos({0})", "arccos", sympy="acos"),
    Function("atan({0})", "arctan", sympy="atan"),
    Function("atan2({0}, {1})", "arctan2", sympy="atan2"),
    # Hyperbolic functions
    Function("sinh({0})", "sinh", sympy="sinh"),
    Function("cosh({0})", "cosh", sympy="cosh"),
    Function("tanh({0})", "tanh", sympy="tanh"),
    Function("sech({0})", sympy="sech"),
    Function("csch({0})", sympy="csch"),
    Function("coth({0})", sympy="coth"),
    Function("asinh({0})", "arcsinh", sympy="asinh"),
    Function("acosh({0})", "arccosh", sympy="acosh"),
    Function("atanh({0})", "arctanh", sympy="atanh"),
    # Special functions
    Function("sinc({0})", sympy="sinc"),
    Function("erf({0})", scipy="erf", sympy="erf"),
    Function("erfc({0})", scipy="erfc", sympy="erfc"),
    Function("normcdf({0})", scipy="ndtr"),
    Function("log(normcdf({0}))", scipy="log_ndtr"),
    Function("gamma({0})", scipy="gamma", sympy="gamma"),
    Function("lgamma({0})", scipy="gammaln"),
    # These are not real below zero.
    Function("(lgamma({0}) + 0*log({0}))", scipy="loggamma", sympy="loggamma"),
    Function("digamma({0})", scipy="psi", sympy="digamma"),
    Function("polygamma({0}, {1})", sympy="polygamma"),
    Function("besselj({0}, {1})", scipy="jv", sympy="besselj", fixed=0),
    Function("bessely({0}, {1})", scipy="yv", sympy="bessely", fixed=0),
    Function("besseli({0}, {1})", scipy="iv", sympy="besseli", fixed=0),
    Function("besselk({0}, {1})", scipy="kv", sympy="besselk", fixed=0),
    Function("bessely({0}, {1})", scipy="yn", fixed=0),
    Function("besselk({0}, {1})", scipy="kn", fixed=0),
    *(Function(f"bessel{kind}({n}, {{0}})", scipy=f"{kind}{n}") for kind in "jyik" for n in (0, 1)),
    Function("airyai({0})", sympy="airyai"),
    Function("airybi({0})", sympy="airybi"),
    Function("airyaiprime({0})", sympy="airyaiprime"),
    Function("airybiprime({0})", sympy="airybiprime"),
    Function("lambertw({0}, {1})", scipy="_lambertw", sympy="LambertW", fixed=1),
    Function("ellipk({0})", scipy="ellipk", sympy="elliptic_k"),
    Function("ellipe({0})", scipy="ellipe", sympy="elliptic_e"),
)

#: NumPy's `sinc`, which is no ufunc, has a factor of pi.
NORMALISED_SINC = Function("sinc(pi*{0})")

#: The results of SciPy's `airy`.
AIRY = ("airyai(a)", "airyaiprime(a)", "airybi(a)", "airybiprime(a)")

NUMPY = {name: it for it in FUNCTIONS for name in it.numpy.split()}
SCIPY = {name: it for it in FUNCTIONS for name in it.scipy.split()}
SYMPY = {name: it for it in FUNCTIONS for name in it.sympy.split()}
