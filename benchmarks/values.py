"""From text to an AST and to values: the workloads of values.cpp, beside bison with actions on the same texts."""
from drivers import figures, workloads
from peers.common import BIN, WORK
from tables import Findings, Row, Table

TEXT_BYTES = 1_000_000
LUA = ['if x then f("a", {1}) end\n', "local n = #list + 2 * step\n", "for i = 1, n do t[i] = i .. name end\n",
       "self.items:add(a.b, not c)\n", "function m.f(a, b) return a < b and a or b end\n"]
SUMS = ["1 + ", "20 * ", "(3 + 45) * 6 + ", "789 + "]


def shuffled(pieces: list[str]) -> str:
    """As in values.cpp, with the numbers of `std::minstd_rand`."""
    chosen, size, state = [], 0, 1
    while size < TEXT_BYTES:
        state = state * 48271 % (2**31 - 1)
        chosen.append(pieces[state % len(pieces)])
        size += len(chosen[-1])
    return "".join(chosen)


def values() -> Findings:
    runs = {name.partition("/iterations")[0]: one
            for name, one in workloads("^(parse|walk|ast|count|evaluate)/", 0.1).items()}

    def journey(label: str, step: str, sample: str, program: str, text: str) -> Row:
        file = WORK / "values.txt"
        file.write_text(text)
        bison, ours = figures(BIN / program, file, repeats=20), runs[f"{step}/{sample}"]
        if abs(bison["tokens"] - ours["tokens"]) > 1:  # The end of the text may count as one.
            raise SystemExit(f"values.py and values.cpp make different texts for {sample}")
        nanoseconds = runs[f"parse/{sample}"]["real_time"] + ours["real_time"]
        return [label, nanoseconds / bison["tokens"], 1e9 * bison["seconds"] / bison["tokens"]]

    steps = [("Walking the tree", "walk", "lua"), ("Making and walking the AST", "ast", "lua"),
             ("Counting the trees of an unambiguous text", "count", "lua"), ("Evaluating", "evaluate", "sums")]
    return Findings([
        Table(["From text, ns a token", "Aubade", "bison with actions"],
              [journey("Lua to an AST", "ast", "lua", "re2c_lua", shuffled(LUA)),
               journey("Sums and products to their value", "evaluate", "sums", "bison_sums", shuffled(SUMS) + "0")]),
        Table(["After the parse", "× the parse"],
              [[label, runs[f"{step}/{sample}"]["real_time"] / runs[f"parse/{sample}"]["real_time"]]
               for label, step, sample in steps])])
