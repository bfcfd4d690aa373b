"""Prints Arb's values of the special functions: name, order, argument, digits, power of two."""

import math
import random
from collections.abc import Callable, Iterator

from flint import arb, arb_series, ctx

RIGHT_BITS = 210
random.seed(15)


def elliptic(a: float, n: float, m: arb) -> arb:
    half, k = arb(0.5), int(n)
    factor = arb.pi() / 2 * arb(a).rising(k) * half.rising(k) / arb.fac_ui(k)
    return factor * m.hypgeom_2f1(a + k, half + k, 1 + k, abc=True, ab=True)


def polygamma(n: float, x: arb) -> arb:
    if n == 0:
        return x.digamma()
    steps, s = max(0, math.ceil(-float(x))), int(n) + 1
    total = arb(s).zeta(x + steps) + sum((x + j) ** -s for j in range(steps))
    return (-1) ** s * arb.fac_ui(s - 1) * total


def sinc(n: float, x: arb) -> arb:
    ctx.cap = int(n) + 1
    series = arb_series([x, 1])
    return (series.sin() / series)[int(n)] * arb.fac_ui(int(n))


DERIVATIVES = [0, 0, 0, 1, 2, 3, 9]
ORDERS = [0, 1, 2, -3, 0.3, -0.7, 0.5, -2.5, 1 + 1e-9, 17, 60.25] * 4 + [300.3, 1000, -999.5]

#: Each function, its orders, its domain, and the places where a method or a shape changes.
Case = tuple[Callable[[float, arb], arb], list[float], tuple[float, float], list[float]]
LINE, POSITIVE, POLES = (-1e9, 1e9), (0, 1e5), (-150, 1e6)
GAMMA_EDGES = [-64, -20, -3, -1, -0.504, 0, 1, 1.4616, 2, 25, 45, 172, 256]
BESSEL_EDGES = [0, 1, 3, 46, 80, 88, 156, 800]
AIRY_EDGES = [-23.5, -15.8, -2, 0, 15.8, 23.5, 26, 38, 112]
CASES: dict[str, Case] = {
    "erf": (lambda _, x: x.erf(), [0], (-1e4, 1e4), [-6, 0, 0.5, 6, 7.9, 11.5]),
    "erfc": (lambda _, x: x.erfc(), [0], (-1e4, 1e4), [-6, 0, 7.9, 11.5, 26.5, 28]),
    "gamma": (lambda _, x: x.gamma(), [0], POLES, GAMMA_EDGES),
    "lgamma": (lambda _, x: abs(x.gamma()).log(), [0], POLES, GAMMA_EDGES),
    "polygamma": (polygamma, DERIVATIVES, POLES, GAMMA_EDGES),
    "besselj": (lambda n, x: x.bessel_j(n), ORDERS, POSITIVE, BESSEL_EDGES),
    "bessely": (lambda n, x: x.bessel_y(n), ORDERS, POSITIVE, BESSEL_EDGES),
    "besseli": (lambda n, x: x.bessel_i(n), ORDERS, POSITIVE, BESSEL_EDGES),
    "besselk": (lambda n, x: x.bessel_k(n), ORDERS, POSITIVE, BESSEL_EDGES),
    "airyai": (lambda _, x: x.airy()[0], [0], (-1e6, 1e5), AIRY_EDGES),
    "airyaiprime": (lambda _, x: x.airy()[1], [0], (-1e6, 1e5), AIRY_EDGES),
    "airybi": (lambda _, x: x.airy()[2], [0], (-1e6, 1e5), AIRY_EDGES),
    "airybiprime": (lambda _, x: x.airy()[3], [0], (-1e6, 1e5), AIRY_EDGES),
    "lambertw": (lambda k, x: x.lambertw(int(k)), [0, -1], (-0.37, 1e9), [-1 / math.e, -0.25, 0]),
    "ellipk": (lambda n, x: elliptic(0.5, n, x), DERIVATIVES, (-1e9, 1), [-0.25, 0, 0.25, 1]),
    "ellipe": (lambda n, x: elliptic(-0.5, n, x), DERIVATIVES, (-1e9, 1), [-0.25, 0, 0.25, 1]),
    "sinc": (sinc, DERIVATIVES, LINE, [-7, -1, 0, 1, 7]),
}
COUNT = 1200


def argument(edges: list[float]) -> float:
    sign = random.choice([-1, 1])
    return random.choice(
        [
            random.choice(edges) + sign * 10 ** random.uniform(-15, 0.5),
            random.uniform(-12, 12),
            sign * 10 ** random.uniform(-8, 7),
            random.randint(-64, 64) / 8,
        ]
    )


def lines(name: str, case: Case) -> Iterator[str]:
    function, orders, (lo, hi), edges = case
    while True:
        order = random.choice(orders)
        x = argument([*edges, abs(order), 8 * abs(order)])
        if not lo < x < hi:
            continue
        for ctx.prec in (320, 1200, 5000):
            value = function(order, arb(x)) if x != 0 else arb("nan")
            if value.is_finite() and value.rel_accuracy_bits() >= RIGHT_BITS:
                digits, power = value.mid().man_exp()
                yield f"{name} {order} {x!r} {digits} {power}"
                break


if __name__ == "__main__":
    for name, case in CASES.items():
        for _, line in zip(range(COUNT), lines(name, case), strict=False):
            print(line)
