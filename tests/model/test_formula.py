import math
import random

import numpy as np
import pytest

from gsviz.model.errors import InputError
from gsviz.model.formula import PRESETS, parse_formula
from gsviz.model.formula_tokens import FormulaError
from tests.support.instances import make

AT = {"d": np.array(3.0), "hops": np.array(2.0), "c": np.array(5.0)}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1+2d", 7), ("d^2", 9), ("d**2", 9), ("d²", 9), ("2×d", 6), ("2ᵈ", 8), ("d⁻¹", 1 / 3),
        ("LOG(1+d)", math.log(4)), ("log2(1+d)", 2), ("log(9, 3)", 2), ("√(d+1)", 2),
        ("2(d+1)", 8), ("d(d+1)", 12), ("2 hops c", 20), ("2d^2", 18), ("2^d^2", 512),
        ("-d^2 + 10", 1), ("2^-1", 0.5), ("1/2d", 1.5), ("1e2", 100), ("2e", 2 * math.e),
        ("10 − d", 7), ("7 mod d", 1), ("=1+d", 4), ("c(v, x) = c·d", 15), ("[1+d]÷2", 2),
        ("min(d, 2, c)", 2), ("round(2.5)", 3), ("IF(d>2; 10; 1)", 10), ("d ≥ 3 ? 10 : 1", 10),
        ("10 if d = 3 else 1", 10), ("if d < 3 then 1 else if d < 4 then 2 else 3", 2),
        ("if (d > 2) and not hops > 2 then 4 else 0", 4), ("1 + 9(1 < d <= 3)", 10),
        ("(d < 1 || c <> 5) + 1", 1), ("if(d = 3, 1, 1/0)", 1),
    ],
)  # fmt: skip
def test_reads_what_people_type(text, value):
    assert parse_formula(text).evaluate(AT) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "position", "says"),
    [
        ("1 + sqr(d)", 4, "Did you mean sqrt?"),
        ("1 + distance", 4, "Did you mean d?"),
        ("cd", 0, "Did you mean c*d?"),
        ("1,5", 1, "use a point"),
        ("d2", 1, "operator is missing"),
        ("(1 + d", 0, "never closed"),
        ("1 +", 3, "ends too early"),
        ("log d", 0, "needs brackets"),
        ("pow(d)", 0, "takes 2 values, not 1"),
        ("1 if d", 2, "needs an “else”"),
        ("__import__('os')", 11, "no meaning"),
        ("(" * 5000, 500, "longer than"),
        ("(" * 200 + "d" + ")" * 200, 31, "nests more than"),
        ("-" * 400 + "d", 31, "nests more than"),
    ],
)
def test_points_at_the_fault(text, position, says):
    with pytest.raises(FormulaError) as caught:
        parse_formula(text)
    assert caught.value.position == position
    assert says in str(caught.value)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("1/d", "is infinite for a query to a with the target at a (d = 0)"),
        ("1 - d", "gives -1 for a query to a with the target at c (d = 2)"),
        ("sqrt(1 - d)", "is undefined for a query to a with the target at c"),
        ("if(sqrt(1 - d) > 0, 1, 2)", "is undefined"),
        ("9^9^9^9", "is infinite"),
    ],
)
def test_a_value_that_is_no_cost_names_its_pair(text, says):
    with pytest.raises(InputError) as caught:
        _ = make("a-b b-c", cost_formula=text).costs
    assert says in str(caught.value)


@pytest.mark.parametrize("text", PRESETS.values())
def test_presets_never_fall_with_distance(text):
    assert make("a-b b-c c-d d-e", cost_formula=text).costs.witness is None


def test_fuzz_gives_costs_or_a_message():
    words = "d hops c e 0 1 2.5 1e308 . + - * / ^ ** % ( ( ) ) , < >= = ? : if then else and or not"
    tokens = [*words.split(), "log", "min", "sqrt", "²", "√", " ", "x", "\0", "٣", "K"]
    rng, accepted = random.Random(0), 0
    for _ in range(6000):
        text = rng.choice(["", " "]).join(rng.choices(tokens, k=rng.randint(1, 9)))
        try:
            matrix = make("a-b", cost_formula=text).costs.matrix
        except InputError:
            continue
        accepted += 1
        assert np.isfinite(matrix).all() and (matrix >= 0).all()
    assert accepted > 100


@pytest.mark.parametrize("link", ["+", "*", " ", "<", " or ", " and "])
def test_the_longest_chain_evaluates(link):
    text = link.join(["d"] * (500 // (len(link) + 1)))
    assert parse_formula(text).evaluate({"d": np.array(0.0)}) == 0
