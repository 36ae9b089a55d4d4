"""Tree queries beside tree-sitter's. The grammars differ, so each query is written twice, to capture the same spans."""
from drivers import PROGRAMS, figures, peer
from peers.common import CORPUS
from tables import Findings, Row, Table, duration

KEYWORDS = '["if" "then" "elseif" "else" "end" "for" "in" "while" "do" "local" "function" "return"] @keyword'
QUERIES = {
    "Method calls": ("(methodcall method: (NAME) @method)",
                     "(function_call name: (method_index_expression method: (identifier) @method))"),
    "Every name": ("(NAME) @name", "(identifier) @name"),
    "Keywords, literals and parameters": (
        KEYWORDS + " (NUMBER) @number [(STRING) (LONG_STRING)] @string (parlist (NAME) @parameter)",
        KEYWORDS + " (number) @number (string) @string (parameters (identifier) @parameter)"),
}


def search() -> Findings:
    file = CORPUS / "lua-1m.lua"

    def row(label: str, our_query: str, their_query: str) -> Row:
        ours = figures(PROGRAMS / "aubade_search", file, our_query)
        theirs = peer("ts", file, "--query", their_query, repeats=20)
        if any(ours[key] != theirs[key] for key in ("captures", "offsets")):
            raise SystemExit(f"the queries for '{label}' capture different spans: {ours} and {theirs}")
        return [label, ours["captures"], duration(ours["seconds"]), duration(theirs["seconds"]),
                theirs["seconds"] / ours["seconds"]]

    return Findings([Table(["A query on 1 MB of Lua", "Captures", "Aubade", "tree-sitter", "× Aubade"],
                           [row(label, *queries) for label, queries in QUERIES.items()])])
