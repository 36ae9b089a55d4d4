"""A parser for any context-free grammar, which repairs mistakes and completes at a cursor.

    parser = aubade.Parser(aubade.Grammar.shipped("json"))
    parser.parse('[1, 2').repaired()

`aubade.lark` stands in for Lark, and is the only part that needs it.
"""
from ._grammar import Grammar
from ._native import AstNode, Completion, Node, Result, Tree, __version__
from ._parser import Document, Parser, Provider
from ._query import Locals, Query
from ._values import (
    Binding, Candidate, Capture, Child, Diagnostic, Edit, Error, FormatterError, GrammarError, GrammarLimits,
    Indentation, Inquiry, LimitError, Limits, Match, ModelError, OpenRule, ProvidedName, QueryError, Reading,
    Suggestion, Trivia, apply_edits)

__all__ = [
    "AstNode", "Binding", "Candidate", "Capture", "Child", "Completion", "Diagnostic", "Document", "Edit", "Error",
    "FormatterError", "Grammar", "GrammarError", "GrammarLimits", "Indentation", "Inquiry", "LimitError", "Limits",
    "Locals", "Match", "ModelError", "Node", "OpenRule", "Parser", "ProvidedName", "Provider", "Query", "QueryError",
    "Reading", "Result", "Suggestion", "Tree", "Trivia", "__version__", "apply_edits"]

# Tracebacks show these by their public names.
for _type in (Error, *Error.__subclasses__()):
    _type.__module__ = __name__
