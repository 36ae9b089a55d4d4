"""Memory, depth, threads and Ctrl-C."""
import gc
import os
import signal
import subprocess
import sys
import threading
import weakref
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import aubade
import pytest
from aubade import Document, Grammar, Parser

JSON = Parser(Grammar.shipped("json"))
# The work is cubic, so a short text goes on for hours unless it is stopped.
ENDLESS = Parser(Grammar('start: start start start | start start | "a"'), limits=aubade.Limits(work=10**15))


def resident_bytes() -> int:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_memory_stays_flat_over_100_000_parses() -> None:
    def parse(times: int) -> None:
        for number in range(times):
            assert JSON.parse(f'{{"é": [{number}]}}').tree.ast[0]["key"].end == 4
            if number % 200 == 0:
                assert JSON.parse('["é" 1').diagnostics and JSON.complete('["é", t').candidates

    parse(2_000)
    before = resident_bytes()
    parse(100_000)
    assert resident_bytes() - before < 1 << 20


def test_a_million_levels_are_walked_printed_and_freed() -> None:
    depth = 1_000_000
    tree = Parser(Grammar('start: "(" start? ")"')).parse("(" * depth + ")" * depth).tree
    assert sum(1 for _ in tree.ast.walk()) == depth
    assert tree.root.sexpr().count("start") == depth
    assert repr(tree.root) == "<Node 'start' 0:2000000>"
    innermost = tree.node_at(depth).parent
    del tree
    assert innermost and innermost.text == "()"


def test_objects_keep_alive_what_they_point_to() -> None:
    def parser() -> Parser:
        return Parser(Grammar.shipped("json"))

    node = Document(parser(), '["é"]').tree.root[0]
    walk = parser().parse("[1]").tree.ast.walk()
    readings = parser().parse("2").readings()
    completion = Document(parser(), '["é"').complete(4)
    tree = parser().parse("3").tree
    gc.collect()
    assert [JSON.parse("[0]" * 100) for _ in range(5)]
    assert (node.name, node.end) == ("value", 5)
    assert [each.name for each in walk] == ["array", "number", "NUMBER"]
    assert next(readings).tree.text == "2" and tree.root.text == "3"
    assert completion.contexts[0][-1].children[-1].text == '"é"'


def test_a_cycle_through_a_provider_is_collected() -> None:
    class Editor:
        def __init__(self) -> None:
            self.document = Document(Parser(JSON.grammar, providers={"STRING": lambda _: [f'"{id(self)}"']}), "[")
            self.completion = self.document.complete(1)

    editor = weakref.ref(Editor())
    gc.collect()
    assert editor() is None


def test_threads_share_a_parser_and_a_document() -> None:
    document = Document(Parser(JSON.grammar, providers={"STRING": lambda inquiry: [f'"{inquiry.offset}"']}), "[0]")

    def work(number: int) -> None:
        assert len(JSON.parse(str([0] * number)).tree.ast) == number
        document.edit(1, 1, '"é",')
        assert '"1"' in [each.text for each in document.complete(1).candidates] and document.result.ok

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(400)))
    assert document.text == "[" + '"é",' * 400 + "0]"


@contextmanager
def ctrl_c(handler: Callable[..., object]) -> Iterator[None]:
    """Another thread sends SIGINT, which it can only do if the body releases the interpreter's lock."""
    old_handler, old_interval = signal.signal(signal.SIGINT, handler), sys.getswitchinterval()
    sys.setswitchinterval(1000)
    timer = threading.Timer(0.02, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    try:
        yield
    finally:
        timer.join()
        signal.signal(signal.SIGINT, old_handler)
        sys.setswitchinterval(old_interval)


@pytest.mark.parametrize("work", [ENDLESS.parse, ENDLESS.complete, lambda text: Document(ENDLESS, text)])
def test_ctrl_c_stops_work(work: Callable[[str], object]) -> None:
    with ctrl_c(signal.default_int_handler), pytest.raises(KeyboardInterrupt):
        work("a" * 20_000)
    assert ENDLESS.parse("aaa").count() == 3


def test_work_goes_on_if_the_handler_returns_and_a_stopped_edit_changes_nothing() -> None:
    calls = []

    def handler(*_: object) -> None:
        calls.append(document.text)
        if len(calls) == 2:
            raise TimeoutError
        threading.Timer(0.02, os.kill, [os.getpid(), signal.SIGINT]).start()

    document = Document(ENDLESS, "a")
    with ctrl_c(handler), pytest.raises(TimeoutError):
        document.edit(0, 0, "a" * 20_000)
    document.edit(0, 0, "a")
    assert calls == ["a", "a"] and document.text == "aa"


def test_python_exits_cleanly_while_daemon_threads_work() -> None:
    program = """if True:
        import aubade, threading, time
        parser = aubade.Parser(aubade.Grammar.shipped("json"), providers={"STRING": lambda _: time.sleep(0) or []})
        def repeat(work):
            while True: work("[")
        for work in parser.parse, parser.complete:
            threading.Thread(target=repeat, args=[work], daemon=True).start()
        time.sleep(0.05)"""
    subprocess.run([sys.executable, "-c", program], check=True)
