// The whole of the core library.
#pragma once

#include <aubade/ast.hpp>
#include <aubade/builder.hpp>
#include <aubade/check.hpp>
#include <aubade/completion.hpp>
#include <aubade/corpus.hpp>
#include <aubade/diagnostic.hpp>
#include <aubade/diagram.hpp>
#include <aubade/document.hpp>
#include <aubade/encoding.hpp>
#include <aubade/evaluator.hpp>
#include <aubade/forest.hpp>
#include <aubade/generate.hpp>
#include <aubade/grammar.hpp>
#include <aubade/import.hpp>
#include <aubade/lark.hpp>
#include <aubade/limits.hpp>
#include <aubade/model.hpp>
#include <aubade/parser.hpp>
#include <aubade/print.hpp>
#include <aubade/push_parser.hpp>
#include <aubade/recovery.hpp>
#include <aubade/scanner.hpp>
#include <aubade/text.hpp>
#include <aubade/token.hpp>
#include <aubade/tree.hpp>
