"""Random specimens, and the random changes that keep one in its family."""

from dataclasses import replace
from random import Random

from gsviz.hunting.specimen import Family, Specimen

# Numbers are at least this share of the largest of their kind, or are 0: below it a hunt would
# find only the solvers' rounding.
_TINY = 1e-4


def random_specimen(family: Family, n: int, rng: Random) -> Specimen:
    def earlier(v: int) -> int:
        if family.shape in ("path", "star"):
            return v - 1 if family.shape == "path" else 0
        return rng.randrange(v)

    pairs = [(earlier(v), v) for v in range(1, n)]
    if family.shape == "graph":
        density = rng.random() ** 2
        pairs += [(u, v) for v in range(n) for u in range(v) if rng.random() < density]
    spread, zeros = rng.uniform(0.3, 2), rng.choice([0, 0, 0.3])

    def numbers(amount: int, zeros: float) -> tuple[float, ...]:
        drawn = [rng.lognormvariate(0, spread) * (rng.random() >= zeros) for _ in range(amount)]
        if rng.random() < 0.6:
            # Worst cases tend to have a few numbers that nearly tie, and the rest far below them.
            small, share = rng.choice([0.003, 0.03, 0.2]), rng.uniform(0.3, 0.7)
            drawn = [
                rng.lognormvariate(0, 0.1) if rng.random() < share else small * each
                for each in drawn
            ]
        return _levelled(drawn)

    amount = {"uniform": 0, "vertex": n}.get(family.costs, n * n)
    weights = numbers(n, zeros) if family.weighted else (1,) * n
    prices = numbers(amount, rng.choice([0, 0.3, 0.6]) if amount > n else 0)
    order = rng.sample(range(n), n)
    return Specimen(family, (), weights, prices).with_pairs(
        [(order[u], order[v]) for u, v in pairs]
    )


def reshaped(specimen: Specimen, rng: Random) -> Specimen:
    """With other edges or vertices, if its family allows that."""
    for _ in range(20):
        if (other := _reshaped(specimen, rng)) != specimen and other.is_in_family:
            return other
    return specimen


def renumbered(specimen: Specimen, rng: Random) -> Specimen:
    """With other weights or prices. It must have one or the other."""
    weights, prices = specimen.weights, specimen.prices
    if specimen.family.weighted and specimen.family.costs == "vertex" and rng.random() < 0.2:
        # One vertex keeps its cost per weight, and so its turn in most orders of queries.
        v, factor = rng.randrange(specimen.n), _factor(rng)
        weights, prices = (
            _levelled([*each[:v], each[v] * factor, *each[v + 1 :]]) for each in (weights, prices)
        )
    elif specimen.family.weighted and (not prices or rng.random() < 0.5):
        weights = _varied(weights, specimen.n, rng)
    else:
        prices = _varied(prices, specimen.n, rng)
    return Specimen(specimen.family, specimen.pairs, weights, prices)


def onwards(earlier: Specimen, specimen: Specimen, rng: Random) -> Specimen:
    """Further along the way from `earlier`: the quick way up a narrow ridge."""
    reach = rng.choice([0.3, 1, 2])

    def further(old: tuple[float, ...], new: tuple[float, ...]) -> tuple[float, ...]:
        pairs = zip(old, new, strict=True)
        return _levelled([now * (now / was) ** reach if was else now for was, now in pairs])

    weights, prices = earlier.weights, earlier.prices
    return replace(
        specimen,
        weights=further(weights, specimen.weights),
        prices=further(prices, specimen.prices),
    )


def _reshaped(specimen: Specimen, rng: Random) -> Specimen:
    n, pairs, everyone = specimen.n, list(specimen.pairs), list(range(specimen.n))
    (u, v), w, move = rng.sample(rng.choice(pairs), 2), rng.randrange(n), rng.random()
    others = [pair for pair in pairs if set(pair) != {u, v}]
    if move < 0.5:
        is_full = n == specimen.family.size or rng.random() < 0.2
        return _split(specimen.contracted(u, v) if is_full else specimen, rng)
    if move < 0.55:
        return specimen.contracted(u, v) if n > 3 else specimen
    if move < 0.7:  # two vertices swap their numbers, and so their turn in a tie
        everyone[u], everyone[w] = w, u
        return specimen.picked(everyone, pairs)
    if move < 0.85 and specimen.family.shape == "graph":
        return specimen.with_pairs(others if rng.random() < 0.5 or u == w else [*pairs, (u, w)])
    return specimen if u == w else specimen.with_pairs([*others, (u, w)])


def _split(specimen: Specimen, rng: Random) -> Specimen:
    """A vertex becomes two neighbours that share its weight and edges, at nearly its cost.

    Little changes for the optimum, but the algorithm gains a near tie to get wrong.
    """
    n, v, leaving = specimen.n, rng.randrange(specimen.n), rng.choice([0, 0, 0.5])
    pairs = [
        (sum(pair) - v, n) if v in pair and rng.random() < leaving else pair
        for pair in specimen.pairs
    ]
    grown = specimen.picked([*range(n), v], [*pairs, (v, n)])
    if specimen.family.weighted:
        grown = replace(grown, weights=(*specimen.weights, 0))
        grown = grown.with_weight_moved(v, n, 0.5 * rng.random() ** 2)
    row, factor = len(grown.prices) // grown.n, rng.lognormvariate(0, rng.choice([0.03, 0.5]))
    prices = [p * factor if at >= n * row else p for at, p in enumerate(grown.prices)]
    return replace(grown, weights=_levelled(list(grown.weights)), prices=_levelled(prices))


def _varied(numbers: tuple[float, ...], n: int, rng: Random) -> tuple[float, ...]:
    values, at, move = list(numbers), rng.randrange(len(numbers)), rng.random()
    other, factor = rng.randrange(len(values)), _factor(rng)
    if move < 0.03 and 0 in values:
        # An exact 0 leaves to a tie-break what a tiny number lets the climb decide.
        values = [value or _TINY for value in values]
    elif move < 0.07:
        values[at] = 0 if 0 in values or rng.random() < 0.1 else _TINY
    elif move < 0.17:  # two numbers share out their sum anew
        total, share = values[at] + values[other], rng.choice([0, 0.5, rng.random()])
        values[at], values[other] = total * share, total * (1 - share)
    elif move < 0.24 or not values[at]:  # to a tie, or just beside one
        values[at] = (values[other] or 1) * rng.choice([1, factor])
    elif move < 0.64:
        values[at] *= factor
    elif move < 0.73:  # the sum stays
        moved = values[at] * (1 - min(factor, 1 / factor))
        values[at] -= moved
        values[other] += moved
    else:
        # A group moves as one, which keeps the ties within it.
        if len(values) > n and rng.random() < 0.6:
            group = [i for i in range(len(values)) if i % n == at % n]
        elif rng.random() < 0.5:
            group = [i for i, value in enumerate(values) if value >= values[at]]
        else:
            group = [i for i, value in enumerate(values) if value / 1.3 < values[at] < value * 1.3]
        for i in group:
            values[i] *= factor
    return _levelled(values)


def _factor(rng: Random) -> float:
    """Near 1 to within anything from 1% to several times."""
    return rng.lognormvariate(0, 0.01 * 200 ** rng.random())


def _levelled(values: list[float]) -> tuple[float, ...]:
    if not (top := max(values, default=0)):
        return (1.0,) * len(values)
    return tuple(value and max(value / top, _TINY) for value in values)
