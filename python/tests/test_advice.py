"""Messages name Python's functions and keywords."""

import pytest

import allroots
from allroots import InputError

TWO = [(-3, 3)] * 2


@pytest.mark.parametrize(
    ("attempt", "advice"),
    [
        (lambda: allroots.solve(lambda x, y: x - y, TWO), "params={'y': VALUE}.*`allroots.trace`"),
        (lambda: allroots.solve(lambda x: x[0] - x[1], TWO), "a number in place of `x.1.`"),
        (lambda: allroots.solve(lambda x, y: x < y, TWO), "`allroots[.]pave`"),
        (lambda: allroots.solve("x = 1j", x=(0, 1)), "`complex=True`"),
        (lambda: allroots.trace("x = 1", x=(0, 2)), "`over="),
        (lambda: allroots.solve("x = 1", x=(0, None)), "np.inf"),
        (lambda: allroots.solve(lambda x: x, [(None, 0)]), "np.inf"),
    ],
)
def test_an_error_says_what_to_write_in_python(attempt, advice):
    with pytest.raises(InputError, match=advice) as caught:
        attempt()
    assert "`allroots " not in str(caught.value)


def test_a_file_keeps_the_advice_on_its_statements(tmp_path):
    (tmp_path / "line.eqs").write_text("var x, y in [0, 1]; x = y # (--tip)")
    with pytest.raises(InputError, match=r"(?s)# \(--tip\).*`param y = VALUE`.*allroots\.trace"):
        allroots.solve(tmp_path / "line.eqs")


def test_a_stopped_paving_and_an_arm_name_keywords(checkout):
    assert "`timeout`" in repr(allroots.pave("x^2 + y^2 <= 1", width=0.01, timeout=0))
    with pytest.warns(allroots.AnswerWarning, match="degrees=True"):
        allroots.Arm.from_file(checkout / "examples/arm.urdf").fk([90, 0, 0, 0, 0, 0])
