"""Complex roots, as complex arrays."""

import pickle

import numpy as np
import pytest
import sympy as sp

import allroots


def test_roots_are_a_complex_array():
    answer = allroots.solve("z^2 = 2j", z=(-3, 3), complex=True)
    assert answer.variables == ("z",)
    assert answer.points.dtype == complex
    np.testing.assert_allclose(answer.points, [[-1 - 1j], [1 + 1j]])
    assert answer[1]["z"] == pytest.approx(1 + 1j)
    assert answer.boxes.shape == (2, 1, 2)
    assert answer.verify()
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(answer)).points, answer.points)


def test_a_range_with_complex_ends_is_a_rectangle():
    z = sp.Symbol("z")
    for system in (z + 1 - 2 * sp.I, lambda z: z**2 + 2 * z + 5):
        answer = allroots.solve(system, z=(-3, 3 + 3j), complex=True)
        np.testing.assert_allclose(answer.points, [[-1 + 2j]])


def test_a_complex_parameter_can_be_changed_and_swept():
    solver = allroots.Solver("2*z = c", z=(-3, 3), params={"c": 1j}, complex=True)
    np.testing.assert_allclose(solver.solve().points, [[0.5j]], atol=1e-15)
    np.testing.assert_allclose(solver.solve(c=2 - 4j).points, [[1 - 2j]])
    sweep = solver.sweep("c", [2 + 2j, 4 - 2j])
    np.testing.assert_allclose(sweep.points, [[[1 + 1j]], [[2 - 1j]]])
    np.testing.assert_allclose(sweep.values, [2 + 2j, 4 - 2j])


def test_complex_is_still_free_as_the_name_of_a_variable():
    assert allroots.solve("complex = 1", complex=(0, 2)).points.tolist() == [[1]]


def test_a_function_may_have_complex_constants():
    answer = allroots.solve(lambda z: z**2 - 2j, (-3, 3), complex=True)
    np.testing.assert_allclose(answer.points, [[-1 - 1j], [1 + 1j]])
