import signal
from pathlib import Path

import pytest

import allroots


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_interrupts():
    """A shell starts a background job with SIGINT ignored, and Python leaves it so."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def checkout() -> Path:
    return Path(__file__).parents[2]


@pytest.fixture
def endless() -> allroots.Solver:
    """A system whose search would take for ever, and finds few roots on the way."""
    names = [f"x{i}" for i in range(40)]
    signs = [f"{name}^2 = 1" for name in names[1:]]
    parity = f"sin(1e3*({' + '.join(f'{i}.1*{x}' for i, x in enumerate(names[1:]))})) + x0 = 0"
    return allroots.Solver([*signs, parity], dict.fromkeys(names, (-2, 2)) | {"x0": (0, 1e-9)})
