// What holds for every text of every grammar. Each check reads its text from the input.
#pragma once

#include "fuzz/harness.hpp"

namespace aubade::fuzz {

/// A text has a tree that loses nothing, and a repair that is a sentence. Input: the text.
void check_parse(const Grammar& grammar, const ParserOptions& options, Input input);

/// Candidates go at the cursor, and a finished text is a sentence. Input: one byte for how far the
/// cursor is from the end, and the text.
void check_completion(const Grammar& grammar, const ParserOptions& options, Input input);

/// After edits, a document's result is that of a fresh parse; one that fails leaves no trace.
/// Input: a text; then, each after a form feed, edits. An edit is one byte for its place, one for
/// how much it removes, and the text that it inserts.
void check_edits(const Grammar& grammar, const ParserOptions& options, Input input);

}  // namespace aubade::fuzz
