// Aubade for C99, and for the languages that call C. docs/c.md has a whole program.
//
// Ownership. A pointer that is returned without `const` is yours, to give to its `_free` function.
// Each keeps alive what it needs, so free them in any order; to free NULL does nothing. All else
// (nodes, texts, `const` pointers) is borrowed from the handle that it came from. No function keeps
// a pointer that you pass.
//
// Failure. A function with an `error` parameter fails by returning NULL or false. It then sets
// `*error`, unless `error` is NULL or `*error` is not: the first error stays. Any other function
// answers NULL, no node or an index out of range with a neutral value, in which all is zero, false
// or empty. So it does if it runs out of memory.
//
// Texts are UTF-8, have a length and may hold NUL. Names and paths end at a NUL. Offsets count
// bytes. Any number of threads may use a handle at once where it is passed as `const`.
#ifndef AUBADE_AUBADE_H
#define AUBADE_AUBADE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct AubadeAst AubadeAst;
typedef struct AubadeAstNode AubadeAstNode;
typedef struct AubadeCompletion AubadeCompletion;
typedef struct AubadeDiagnostic AubadeDiagnostic;
typedef struct AubadeDocument AubadeDocument;
typedef struct AubadeError AubadeError;
typedef struct AubadeGrammar AubadeGrammar;
typedef struct AubadeParser AubadeParser;
typedef struct AubadeResult AubadeResult;
typedef struct AubadeStop AubadeStop;

// Texts and places

/// Borrowed bytes, which need not end with a NUL. In what Aubade returns, `data` is never NULL.
typedef struct AubadeText {
  const char* data;
  size_t length;
} AubadeText;

/// The bytes [start, end) of a text.
typedef struct AubadeSpan {
  size_t start;
  size_t end;
} AubadeSpan;

/// Both start at 1, and a column is one code point.
typedef struct AubadePosition {
  size_t line;
  size_t column;
} AubadePosition;

/// Replaces `span` with `text`.
typedef struct AubadeEdit {
  AubadeSpan span;
  AubadeText text;
} AubadeEdit;

/// Frees a `char*` that Aubade returned. Such a string has a NUL added, and the function that makes
/// it stores the length without that in `*length`, unless `length` is NULL.
void aubade_string_free(char* string);

// Errors: why a call failed. A syntax error is no failure, but a diagnostic of a result.

typedef enum AubadeErrorKind {
  AUBADE_ERROR_NONE = 0,       ///< The kind of NULL.
  AUBADE_ERROR_ARGUMENT = 1,   ///< An argument is NULL, out of range or unknown.
  AUBADE_ERROR_GRAMMAR = 2,    ///< The grammar has mistakes, or cannot be read.
  AUBADE_ERROR_LIMIT = 3,      ///< The work, or the grammar, would go past a limit.
  AUBADE_ERROR_CANCELLED = 4,  ///< A stop was requested.
  AUBADE_ERROR_MEMORY = 5,     ///< Memory ran out.
  AUBADE_ERROR_OTHER = 6
} AubadeErrorKind;

AubadeErrorKind aubade_error_kind(const AubadeError* error);
/// Ends with a NUL. For a grammar, it shows every mistake.
const char* aubade_error_message(const AubadeError* error);
/// The mistakes of a grammar, one by one.
size_t aubade_error_diagnostic_count(const AubadeError* error);
const AubadeDiagnostic* aubade_error_diagnostic(const AubadeError* error, size_t index);
void aubade_error_free(AubadeError* error);

// Grammars, in Lark's notation

/// In both structs of options, set `size` to the struct's `sizeof`; that lets later releases add
/// members. Zero is the default of every other member, and NULL stands for all the defaults.
typedef struct AubadeLoadOptions {
  size_t size;
  /// What messages call the grammar. By default, a file goes by its path.
  const char* name;
  /// Read the grammar and its texts as Lark's LALR parser does.
  bool lark_lalr;
  /// Set this for a grammar from a stranger.
  bool no_file_imports;
  /// The rules that a parse may start from. By default `start`, or failing that the first rule.
  const char* const* start_rules;
  size_t start_rule_count;
  /// Where `%import` looks for files, as well as beside the one that imports.
  const char* const* import_paths;
  size_t import_path_count;
} AubadeLoadOptions;

AubadeGrammar* aubade_grammar_from_text(const char* text, size_t length,
                                        const AubadeLoadOptions* options, AubadeError** error);
AubadeGrammar* aubade_grammar_from_file(const char* path, const AubadeLoadOptions* options,
                                        AubadeError** error);
void aubade_grammar_free(AubadeGrammar* grammar);

// Cancelling. Wherever a function takes a `stop`, that may be NULL.

AubadeStop* aubade_stop_new(AubadeError** error);
/// Makes all work that is given `stop` fail, now and later. Any thread may call it at any time.
void aubade_stop_request(AubadeStop* stop);
void aubade_stop_free(AubadeStop* stop);

// Parsing

typedef struct AubadeParserOptions {
  size_t size;
  /// One of the grammar's start rules. By default, the first.
  const char* start;
  /// Stop at the first syntax error, and repair nothing.
  bool no_recovery;
  /// The limits of each parse, edit or completion. docs/guarantees.md has their defaults.
  size_t input_bytes;
  size_t memory_bytes;
  size_t work;
  size_t timeout_ms;
} AubadeParserOptions;

AubadeParser* aubade_parser_new(const AubadeGrammar* grammar, const AubadeParserOptions* options,
                                AubadeError** error);
/// `name` is what diagnostics call the text, or NULL.
AubadeResult* aubade_parser_parse(AubadeParser* parser, const char* text, size_t length,
                                  const char* name, const AubadeStop* stop, AubadeError** error);
void aubade_parser_free(AubadeParser* parser);

/// Whether the text is a sentence of the grammar.
bool aubade_result_ok(const AubadeResult* result);
AubadeText aubade_result_text(const AubadeResult* result);
/// An offset past the end means the end.
AubadePosition aubade_result_position(const AubadeResult* result, size_t offset);
size_t aubade_result_diagnostic_count(const AubadeResult* result);
const AubadeDiagnostic* aubade_result_diagnostic(const AubadeResult* result, size_t index);
/// The text with the fixes of all diagnostics applied.
char* aubade_result_repaired(const AubadeResult* result, size_t* length, AubadeError** error);
void aubade_result_free(AubadeResult* result);

// Diagnostics

AubadeText aubade_diagnostic_message(const AubadeDiagnostic* diagnostic);
/// What to do about it; for a repaired error, what its fixes do.
AubadeText aubade_diagnostic_help(const AubadeDiagnostic* diagnostic);
AubadeSpan aubade_diagnostic_span(const AubadeDiagnostic* diagnostic);
AubadePosition aubade_diagnostic_position(const AubadeDiagnostic* diagnostic);
/// The names of the terminals that could have come here.
size_t aubade_diagnostic_expected_count(const AubadeDiagnostic* diagnostic);
AubadeText aubade_diagnostic_expected(const AubadeDiagnostic* diagnostic, size_t index);
/// The edits that together repair it, in text order. Offsets refer to the unrepaired text.
size_t aubade_diagnostic_fix_count(const AubadeDiagnostic* diagnostic);
AubadeEdit aubade_diagnostic_fix(const AubadeDiagnostic* diagnostic, size_t index);
/// As a compiler would print it, with the line and a caret. It ends with a newline.
char* aubade_diagnostic_to_string(const AubadeDiagnostic* diagnostic, size_t* length,
                                  AubadeError** error);
/// One line, which also has the other repairs that would do as well.
char* aubade_diagnostic_to_json(const AubadeDiagnostic* diagnostic, size_t* length,
                                AubadeError** error);

// The concrete tree: a node for every rule that matched, and a leaf for every token

/// A value to copy freely, valid for as long as its result. One that is all zeros is no node.
typedef struct AubadeNode {
  uint64_t opaque[4];
} AubadeNode;

/// The values of `format`.
enum {
  AUBADE_FORMAT_OUTLINE = 0,  ///< A line for each node, indented.
  AUBADE_FORMAT_SEXPR = 1,
  AUBADE_FORMAT_JSON = 2,
  AUBADE_FORMAT_DOT = 3
};

/// There is always a tree, with every token of the text.
AubadeNode aubade_result_root(const AubadeResult* result);
/// The smallest node that holds the byte at `offset`; the root if none does.
AubadeNode aubade_result_node_at(const AubadeResult* result, size_t offset);

bool aubade_node_exists(AubadeNode node);
/// Whether both are the same node of the same tree, or both are no node.
bool aubade_node_equals(AubadeNode node, AubadeNode other);
bool aubade_node_is_token(AubadeNode node);
/// Whether it is a rule `ERROR`, which holds tokens that fit nowhere.
bool aubade_node_is_error(AubadeNode node);
/// Whether it is a token that a repair inserted. It has no text.
bool aubade_node_is_missing(AubadeNode node);
/// Of its rule or terminal. An anonymous literal goes by its text.
AubadeText aubade_node_name(AubadeNode node);
/// Of the alternative that matched, if that has one.
AubadeText aubade_node_alias(AubadeNode node);
/// What the parent's rule calls this child, if anything.
AubadeText aubade_node_label(AubadeNode node);
AubadeText aubade_node_text(AubadeNode node);
AubadeSpan aubade_node_span(AubadeNode node);
AubadePosition aubade_node_position(AubadeNode node);
AubadePosition aubade_node_end_position(AubadeNode node);
size_t aubade_node_child_count(AubadeNode node);
AubadeNode aubade_node_child(AubadeNode node, size_t index);
/// The first child with this label or, failing that, with this name or alias.
AubadeNode aubade_node_child_named(AubadeNode node, const char* name);
/// Costs the distance from the last node whose parent was asked for.
AubadeNode aubade_node_parent(AubadeNode node);
/// Prints the node and all below it.
char* aubade_node_to_string(AubadeNode node, int format, size_t* length, AubadeError** error);

// The shaped tree, as Lark makes it: no punctuation, `_rule`s spliced and `?rule`s collapsed

AubadeAst* aubade_ast_new(const AubadeResult* result, AubadeError** error);
const AubadeAstNode* aubade_ast_root(const AubadeAst* ast);
void aubade_ast_free(AubadeAst* ast);

/// The alias of the alternative, or else the name of the rule or terminal.
AubadeText aubade_ast_node_name(const AubadeAstNode* node);
AubadeText aubade_ast_node_label(const AubadeAstNode* node);
/// Where it came from, which has its text and place, and is valid for as long as the `AubadeAst`.
/// No node for the null that an unmatched `[...]` leaves.
AubadeNode aubade_ast_node_concrete(const AubadeAstNode* node);
size_t aubade_ast_node_child_count(const AubadeAstNode* node);
const AubadeAstNode* aubade_ast_node_child(const AubadeAstNode* node, size_t index);
char* aubade_ast_node_to_string(const AubadeAstNode* node, int format, size_t* length,
                                AubadeError** error);

// Completion

/// How the text before the cursor stands.
typedef enum AubadeStatus {
  AUBADE_STATUS_DEAD = 0,      ///< It has a mistake. All else is said about the text as repaired.
  AUBADE_STATUS_ON_TRACK = 1,  ///< More text can make it a sentence.
  AUBADE_STATUS_FINISHED = 2   ///< It is one.
} AubadeStatus;

typedef enum AubadeCandidateKind {
  AUBADE_CANDIDATE_PLACEHOLDER = 0,  ///< A pattern, such as a number, for the writer to fill in.
  AUBADE_CANDIDATE_KEYWORD = 1,
  AUBADE_CANDIDATE_MARK = 2,  ///< An operator or a piece of punctuation.
  AUBADE_CANDIDATE_NAME = 3
} AubadeCandidateKind;

typedef struct AubadeCandidate {
  AubadeCandidateKind kind;
  /// What a menu shows.
  AubadeText label;
  /// The name of the terminal that it is, or begins with.
  AubadeText terminal;
  /// What accepting it does. A placeholder has no text.
  AubadeEdit edit;
} AubadeCandidate;

/// Says what can come at byte `offset`. An offset past the end means the end.
AubadeCompletion* aubade_parser_complete(const AubadeParser* parser, const char* text,
                                         size_t length, size_t offset, const AubadeStop* stop,
                                         AubadeError** error);
AubadeStatus aubade_completion_status(const AubadeCompletion* completion);
/// Best first.
size_t aubade_completion_candidate_count(const AubadeCompletion* completion);
AubadeCandidate aubade_completion_candidate(const AubadeCompletion* completion, size_t index);
/// One line, which also has the rules that are open at the cursor and a way to finish the text.
char* aubade_completion_to_json(const AubadeCompletion* completion, size_t* length,
                                AubadeError** error);
void aubade_completion_free(AubadeCompletion* completion);

// Documents: texts that are edited and stay parsed. One thread at a time may use each.

AubadeDocument* aubade_document_new(const AubadeGrammar* grammar,
                                    const AubadeParserOptions* options, const char* text,
                                    size_t length, const char* name, const AubadeStop* stop,
                                    AubadeError** error);
/// Each edit's offsets refer to the text after those before it, so give fixes last first. An edit
/// must lie within the text, between characters. After a failure the document is as it was.
bool aubade_document_edit(AubadeDocument* document, const AubadeEdit* edits, size_t count,
                          const AubadeStop* stop, AubadeError** error);
/// The text, tree and diagnostics as they are now. Later edits do not change it.
AubadeResult* aubade_document_result(AubadeDocument* document, AubadeError** error);
AubadeCompletion* aubade_document_complete(AubadeDocument* document, size_t offset,
                                           const AubadeStop* stop, AubadeError** error);
void aubade_document_free(AubadeDocument* document);

#ifdef __cplusplus
}
#endif

#endif
