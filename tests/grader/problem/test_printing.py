import pytest

from grader.problem import printing


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (95.625, "95.63"),
        (-123.74999999999997, "−123.8"),
        (123.7499, "123.7"),
        (9999.5, "10000"),
        (1.2345e-7, "1.235×10⁻⁷"),
    ],
)
def test_halves_are_rounded_up_as_on_paper(value, text):
    assert printing.number(value) == text
