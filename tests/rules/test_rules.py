"""A user's own rule, from Python and from the command line."""

import json
import sys
import threading
import time
from dataclasses import replace
from functools import partial

import networkx as nx
import pytest

import gsviz
from gsviz.algorithms.registry import ALGORITHMS, from_command_line
from gsviz.algorithms.rule.part import MAX_REMARKS
from gsviz.algorithms.rule.watchdog import guarded
from gsviz.cli import main
from gsviz.formats.link import Work, pack, unpack
from gsviz.trace.text import Formula, Name, pieces, unmarked
from tests.support.instances import awkward_path, make, random_instance
from tests.support.runs import solved

PATH = make("a-b b-c c-d d-e", weights=[1, 2, 3, 4, 5], costs=[5, 4, 1, 2, 3])


def cheapest(part):
    v = min(part.vertices, key=part.cost)
    part.say(f"{v} is the cheapest query.", mark=[v])
    part.check("it costs at most 3", part.cost(v) <= 3)
    if len(part.vertices) == 2:
        return v
    return [v]


def line_of(trace, step):
    return trace.pseudocode[step.line].split(maxsplit=1)[1]


@pytest.fixture
def rule_file(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))

    def write(text, encoding="utf-8"):
        (tmp_path / "mine.py").write_text(text, encoding)
        return str(tmp_path / "mine.py")

    return write


def test_a_rule_is_told_line_by_line_and_its_claims_go_green_or_red():
    result = gsviz.play(PATH, cheapest).result
    assert result.parent == {"c": None, "b": "c", "a": "b", "d": "c", "e": "d"}
    trace = result.trace
    told = [(line_of(trace, step), unmarked(step.text)) for step in trace.steps if step.line]
    assert [line.split("(")[0] for line, _ in told[:4]] == [
        "def cheapest",
        "part.say",
        "part.check",
        "return [v]",
    ]
    assert told[1][1] == "c is the cheapest query."
    assert ("return v", "The rule returns b, so that query goes below c.") in told
    assert [check.holds for step in trace.steps[:-1] for check in step.checks] == [
        True,
        False,
        True,
    ]
    assert gsviz.solve(PATH, cheapest).notes == ["1 claim fails: “it costs at most 3”."]


@pytest.mark.parametrize("seed", range(12))
def test_any_separator_in_any_form_makes_a_valid_tree(seed):
    instance = random_instance(seed, "graph", ["vertex", "matrix"][seed % 2], n=7)
    kind = [list, tuple, set, iter][seed % 4]
    rule = from_rule(lambda part: kind(part.vertices[::-2]))
    result = solved(instance, rule, objective=["average", "worst"][seed % 3 == 0])
    assert result.tree.root == (0 if kind is set else 6)


def from_rule(choose):
    return gsviz.algorithms.registry.from_python(choose)


def test_what_a_part_offers():
    seen = []
    gsviz.solve(PATH.with_formula("d"), lambda part: seen.append(part) or part.vertices[1])
    whole, rest = seen
    assert (rest.vertices, len(rest), list(rest.graph.edges)) == (
        list("cde"),
        3,
        [("c", "d"), ("d", "e")],
    )
    assert whole.components("c") == whole.components(["c"]) == [["a", "b"], ["d", "e"]]
    assert (rest.weight("d"), rest.weight(rest.vertices), rest.graph.nodes["e"]["weight"]) == (
        4,
        12,
        5,
    )
    assert (rest.cost("c", "e"), rest.cost("c")) == (2, (4 * 1 + 5 * 2) / 12)
    assert gsviz.solve(nx.grid_2d_graph(1, 2), lambda part: (0, 1)).parent["(0, 1)"] is None


def divides_by_zero(part):
    part.say("so far so good")
    return part.vertices[2 * (len(part) // (len(part) - 2)) - 1 if len(part) == 2 else 2]


def strays(part):
    return "c"


def forgets(part):
    part.vertices.sort()


def never_ends(part):
    while len(part) == 2:
        try:
            part.say("again")
        except Exception:
            continue
    return "c"


@pytest.mark.parametrize(
    ("rule", "lines", "words"),
    [
        (divides_by_zero, [2], "ZeroDivisionError: integer"),
        (strays, [1], "it returned c, which is outside the part"),
        (forgets, [1], "it returned None"),
        (never_ends, [1, 2, 3], "still running after 1 s"),
    ],
)
def test_a_failure_names_its_line_and_keeps_the_steps_before_it(rule, lines, words, tmp_path):
    with pytest.warns(UserWarning, match=words):
        played = gsviz.play(PATH, rule, time_limit=1 if rule is never_ends else None)
    error = played.error
    assert error.file == __file__
    assert error.line - rule.__code__.co_firstlineno in lines
    assert str(error).startswith(f"test_rules.py, line {error.line}, on the part {{")
    steps = error.trace.steps
    assert (steps[-1].line, [check.holds for check in steps[-1].checks]) == (
        str(error.line),
        [False],
    )
    assert 2 <= len(steps) < MAX_REMARKS + 10
    played.save(tmp_path / "run.html")
    assert "The rule stops here" in (tmp_path / "run.html").read_text("utf-8")
    for use in (lambda: played.result, lambda: played.save(tmp_path / "run.tree.json")):
        with pytest.raises(gsviz.RuleError):
            use()


def test_an_endless_loop_is_stopped_in_any_thread_but_a_debugger_may_pause():
    caught = []

    def spin(part):
        while True:
            pass

    def run():
        with pytest.raises(gsviz.RuleError) as error:
            gsviz.solve(PATH, spin, time_limit=0.5)
        caught.append(error.value)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(60)
    assert "endless" in str(caught[0])

    debugger, forgiven = {"__name__": "pdb", "sleep": time.sleep}, []
    exec("def pause(): sleep(1.5)", debugger)
    guarded(debugger["pause"], 1, lambda: forgiven.append(True))
    assert forgiven


def test_a_rules_words_stay_words():
    def rule(part):
        part.say("\ufdd3\\frac\ufdd5 \ufdd099\ufdd1<b>\ufdd2")
        part.check("\ufdd3x\ufdd5", False)
        return part.vertices[0]

    said, claimed = gsviz.play(awkward_path(), rule).result.trace.steps[1:3]
    texts = [said.text, claimed.checks[0].text]
    assert not [each for text in texts for each in pieces(text) if isinstance(each, Formula | Name)]


def test_rules_join_the_comparison_under_names_of_their_own():
    def greedy(part, at):
        return part.vertices[at]

    def names(trees):
        return {entry.name for entry in gsviz.compare(PATH, trees).entries} - set(ALGORITHMS)

    rules = [cheapest, partial(greedy, at=0), lambda p: p.vertices[0], lambda p: p.vertices[1]]
    assert names(rules) == {"cheapest", "your greedy", "rule", "rule 2"}
    assert names({"mine": cheapest}) == {"mine"}
    with pytest.raises(gsviz.InputError, match="not a strategy"):
        names({"a": None})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_solve_and_export_take_a_file(rule_file, tmp_path, capsys, encoding):
    (tmp_path / "beside_the_rule.py").write_text("FIRST = 0")
    file = rule_file(
        "from beside_the_rule import FIRST\n"
        "def choose(part):  # żółw\n    print('noise')\n    return part.vertices[FIRST]\n",
        encoding,
    )
    assert main(["solve", "star", "--algorithm", file, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    expected = gsviz.solve(gsviz.load("star"), lambda part: part.vertices[0])
    assert (answer["algorithm"], answer["parent"]) == ("mine.py", expected.parent)
    for ending, words in [("svg", "<svg"), ("html", "FIRST"), ("csv", "\nmine.py,")][
        : 3 if encoding == "utf-8" else 0
    ]:
        out = tmp_path / f"out.{ending}"
        assert main(["export", "star", "--algorithm", file, "-o", str(out)]) == 0
        assert words in out.read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("def choose(part)\n    pass", "mine.py, line 1: SyntaxError: expected ':'."),
        ("\nimport no_such_module", "mine.py, line 2: ModuleNotFoundError"),
        ("def pick(part): pass", "mine.py: it has no function choose(part)."),
        ("def choose(part):\n    raise SystemExit", "mine.py, line 2, on the part"),
        ("def choose(part):\n    part.cost('nobody')", "“nobody” is not the id of a vertex."),
        ("def choose(part):\n    return 1.5", "it returned “1.5”, which is no vertex."),
        ("def choose():\n    pass", "takes 0 positional arguments"),
    ],
)
def test_a_faulty_file_gets_a_message(rule_file, capsys, text, message):
    assert main(["solve", "star", "--algorithm", rule_file(text)]) == 2
    assert message in capsys.readouterr().err


def test_code_never_comes_from_a_link_a_graph_file_or_a_name(rule_file, tmp_path, monkeypatch):
    witness = tmp_path / "ran"
    file = rule_file(f"open({str(witness)!r}, 'w').close()\nchoose = lambda p: p.vertices[0]")
    monkeypatch.chdir(tmp_path)
    for name in (file, "mine.py"):
        work = unpack(pack(Work(PATH, name)))
        assert (work.instance, work.algorithm) == (PATH, "best")
        with pytest.raises(gsviz.InputError, match="No algorithm is called"):
            gsviz.solve(PATH, name)
    gsviz.save(replace(PATH, name=file, description=file), "saved.json")
    saved = json.loads((tmp_path / "saved.json").read_text("utf-8"))
    (tmp_path / "saved.json").write_text(json.dumps(saved | {"algorithm": file}))
    main(["solve", "saved.json", file])
    rule = from_command_line(file)
    assert not witness.exists()
    solved(PATH, rule)
    assert witness.exists()


@pytest.mark.parametrize("function", [gsviz.solve, gsviz.compare, gsviz.play])
def test_an_unknown_option_is_explained(function):
    with pytest.raises(gsviz.InputError, match=r"from_networkx\(graph, weight=\.\.\.\)"):
        function(gsviz.load("star"), weight="pop")
    with pytest.raises(TypeError, match=r"no option “eps”\. It has objective, epsilon"):
        function(gsviz.load("star"), eps=1)
