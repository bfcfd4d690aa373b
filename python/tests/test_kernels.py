"""The choice between machine code and the interpreter."""

import pickle

import pytest

import allroots


@pytest.mark.parametrize("kernels", ["auto", "jit", "interpreter"])
def test_every_kind_of_kernel_finds_the_root(kernels):
    answer = allroots.solve("x^2 = 2", x=(0, 9), kernels=kernels)
    assert answer.points[0, 0] == pytest.approx(2**0.5)


def test_the_choice_survives_a_pickle():
    solver = allroots.Solver("x^2 = 2", x=(0, 9), kernels="interpreter")
    assert pickle.loads(pickle.dumps(solver))._kernels == "interpreter"


def test_an_unknown_kind_is_refused():
    with pytest.raises(allroots.InputError, match="interpreter"):
        allroots.solve("x^2 = 2", x=(0, 9), kernels="fast")


def test_a_variable_or_a_parameter_may_be_named_kernels():
    assert len(allroots.solve("kernels^2 = 2", kernels=(-9, 9))) == 2
    assert len(allroots.solve("sin(kernels) = 0.5", kernels="angle")) == 2
    solver = allroots.Solver("x^2 = kernels", x=(-9, 9), params={"kernels": 1})
    assert len(solver.solve(kernels=-1)) == 0
