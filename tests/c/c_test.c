// aubade.h as a C99 compiler sees it. tests/allocation has what happens when memory runs out.
#include <aubade/aubade.h>
#include <stdio.h>
#include <string.h>
#ifndef _WIN32
#include <pthread.h>
#endif

#define CHECK(condition) check(condition, #condition, __func__, __LINE__)
/// A literal as the two arguments `text` and `length`.
#define BYTES(literal) literal, sizeof(literal) - 1

static int failures = 0;
static AubadeError* error = NULL;

static void check(bool holds, const char* condition, const char* test, int line) {
  if (holds) return;
  ++failures;
  fprintf(stderr, "%s:%d: %s: %s\n", __FILE__, line, test, condition);
  if (error != NULL) fprintf(stderr, "  the error is: %s\n", aubade_error_message(error));
}

static bool is(AubadeText text, const char* expected) {
  return text.data != NULL && text.length == strlen(expected) &&
         memcmp(text.data, expected, text.length) == 0;
}

static bool spans(AubadeSpan span, size_t start, size_t end) {
  return span.start == start && span.end == end;
}

static bool is_at(AubadePosition position, size_t line, size_t column) {
  return position.line == line && position.column == column;
}

/// Whether a string starts as expected. Frees it.
static bool starts(char* string, const char* expected) {
  const bool does = string != NULL && strncmp(string, expected, strlen(expected)) == 0;
  if (string != NULL && !does) fprintf(stderr, "got: %s\n", string);
  aubade_string_free(string);
  return does;
}

/// Whether there is an error of this kind that has these words. If so, clears it.
static bool failed(AubadeErrorKind kind, const char* words) {
  if (aubade_error_kind(error) != kind || !strstr(aubade_error_message(error), words)) return false;
  aubade_error_free(error);
  error = NULL;
  return true;
}

static const char statements[] =
    "start: statement*\n"
    "statement: \"let\" key=NAME [\"=\" value] \";\"\n"
    "?value: NUMBER -> number | STRING | \"(\" value \")\"\n"
    "NAME: /[a-z]+/\n"
    "NUMBER: /[0-9]+/\n"
    "STRING: /'[^']*'/\n"
    "%ignore /[ \\n]+/\n";

/// In these two, what was needed is freed before what needs it is used.
static AubadeParser* parser_of(const char* source, const AubadeParserOptions* options) {
  AubadeGrammar* grammar = aubade_grammar_from_text(source, strlen(source), NULL, &error);
  AubadeParser* parser = aubade_parser_new(grammar, options, &error);
  aubade_grammar_free(grammar);
  return parser;
}

static AubadeResult* parse(const char* text, size_t length, const AubadeParserOptions* options) {
  AubadeParser* parser = parser_of(statements, options);
  AubadeResult* result = aubade_parser_parse(parser, text, length, "in", NULL, &error);
  aubade_parser_free(parser);
  return result;
}

static void nodes_tell_their_names_places_and_kin(void) {
  AubadeResult* result = parse(BYTES("let a = '\xc3\xa9';\nlet b = 12;"), NULL);
  const AubadeNode root = aubade_result_root(result);
  const AubadeNode second = aubade_node_child(root, 1);
  const AubadeNode key = aubade_node_child_named(second, "key");
  const AubadeNode value = aubade_node_child_named(second, "number");
  CHECK(aubade_result_ok(result) && aubade_node_child_count(root) == 2);
  CHECK(is(aubade_node_name(key), "NAME") && is(aubade_node_label(key), "key"));
  CHECK(aubade_node_is_token(key) && is(aubade_node_text(key), "b"));
  CHECK(!aubade_node_is_token(value) && is(aubade_node_alias(value), "number"));
  CHECK(spans(aubade_node_span(value), 22, 24) && is_at(aubade_node_position(value), 2, 9));
  CHECK(is_at(aubade_node_end_position(aubade_node_child(root, 0)), 1, 13));
  CHECK(is_at(aubade_result_position(result, SIZE_MAX), 2, 12));
  CHECK(aubade_node_equals(aubade_node_parent(key), second) && !aubade_node_equals(key, second));
  CHECK(aubade_node_equals(aubade_result_node_at(result, 18), key));
  CHECK(aubade_node_equals(aubade_result_node_at(result, SIZE_MAX), root));
  CHECK(aubade_node_exists(root) && !aubade_node_exists(aubade_node_parent(root)));
  CHECK(!aubade_node_exists(aubade_node_child(root, 2)));
  CHECK(!aubade_node_exists(aubade_node_child_named(root, "nothing")));
  CHECK(!aubade_node_exists(aubade_node_child_named(root, NULL)));
  CHECK(starts(aubade_node_to_string(value, AUBADE_FORMAT_SEXPR, NULL, &error), "(value \"12\")"));
  CHECK(starts(aubade_node_to_string(value, AUBADE_FORMAT_OUTLINE, NULL, &error), "value -> "));
  CHECK(starts(aubade_node_to_string(value, AUBADE_FORMAT_JSON, NULL, &error), "{\"rule\""));
  CHECK(starts(aubade_node_to_string(value, AUBADE_FORMAT_DOT, NULL, &error), "digraph"));
  CHECK(!aubade_node_to_string(value, 9, NULL, &error) && failed(AUBADE_ERROR_ARGUMENT, "format"));
  aubade_result_free(result);
}

static void a_shaped_tree_outlives_its_result(void) {
  AubadeResult* result = parse(BYTES("let a = ((1)); let b;"), NULL);
  AubadeAst* ast = aubade_ast_new(result, &error);
  aubade_result_free(result);
  const AubadeAstNode* first = aubade_ast_node_child(aubade_ast_root(ast), 0);
  const AubadeAstNode* number = aubade_ast_node_child(first, 1);
  const AubadeAstNode* absent =
      aubade_ast_node_child(aubade_ast_node_child(aubade_ast_root(ast), 1), 1);
  CHECK(aubade_ast_node_child_count(first) == 2 && aubade_ast_node_child(first, 2) == NULL);
  CHECK(is(aubade_ast_node_label(aubade_ast_node_child(first, 0)), "key"));
  CHECK(is(aubade_ast_node_name(number), "number"));
  CHECK(spans(aubade_node_span(aubade_ast_node_concrete(number)), 10, 11));
  CHECK(absent != NULL && !aubade_node_exists(aubade_ast_node_concrete(absent)));
  CHECK(starts(aubade_ast_node_to_string(first, AUBADE_FORMAT_SEXPR, NULL, &error),
               "(statement \"a\" (number \"1\"))"));
  aubade_ast_free(ast);
}

static void a_repair_keeps_a_nul_in_the_text(void) {
  AubadeResult* result = parse(BYTES("let a = ('\0';"), NULL);
  const AubadeDiagnostic* diagnostic = aubade_result_diagnostic(result, 0);
  const AubadeEdit fix = aubade_diagnostic_fix(diagnostic, 0);
  const AubadeNode value = aubade_node_child(aubade_node_child(aubade_result_root(result), 0), 3);
  CHECK(!aubade_result_ok(result) && aubade_result_diagnostic_count(result) == 1);
  CHECK(aubade_result_text(result).length == 13 && aubade_result_diagnostic(result, 1) == NULL);
  CHECK(is(aubade_diagnostic_message(diagnostic), "missing ')' to close '(' at 1:9"));
  CHECK(is(aubade_diagnostic_help(diagnostic), "insert ')'"));
  CHECK(aubade_diagnostic_span(diagnostic).start == 12);
  CHECK(is_at(aubade_diagnostic_position(diagnostic), 1, 13));
  CHECK(aubade_diagnostic_expected_count(diagnostic) == 1);
  CHECK(is(aubade_diagnostic_expected(diagnostic, 0), ")"));
  CHECK(aubade_diagnostic_fix_count(diagnostic) == 1 && spans(fix.span, 12, 12));
  CHECK(is(fix.text, ")") && is(aubade_diagnostic_fix(diagnostic, 1).text, ""));
  CHECK(aubade_node_is_missing(aubade_node_child(value, 2)) && !aubade_node_is_missing(value));
  CHECK(starts(aubade_diagnostic_to_string(diagnostic, NULL, &error), "in:1:13: error: missing"));
  CHECK(starts(aubade_diagnostic_to_json(diagnostic, NULL, &error), "{\"message\""));

  size_t length = 0;
  char* repaired = aubade_result_repaired(result, &length, &error);
  aubade_result_free(result);
  CHECK(length == 14 && memcmp(repaired, "let a = ('\0');", length + 1) == 0);
  aubade_string_free(repaired);
}

static void recovery_can_be_turned_off(void) {
  const AubadeParserOptions options = {.size = sizeof options, .no_recovery = true};
  AubadeResult* result = parse(BYTES("let a let b let c;"), &options);
  CHECK(aubade_result_diagnostic_count(result) == 1);
  CHECK(aubade_node_is_error(aubade_result_root(result)));
  aubade_result_free(result);
}

static void a_bad_grammar_gives_its_mistakes(void) {
  const AubadeLoadOptions options = {.size = sizeof options, .name = "g"};
  CHECK(!aubade_grammar_from_text(BYTES("start: one\n  | other"), &options, &error));
  CHECK(!aubade_parser_new(NULL, NULL, &error));  // The first error stays.
  CHECK(aubade_error_diagnostic_count(error) == 2 && aubade_error_diagnostic(error, 2) == NULL);
  CHECK(is_at(aubade_diagnostic_position(aubade_error_diagnostic(error, 1)), 2, 5));
  CHECK(failed(AUBADE_ERROR_GRAMMAR, "g:1:8: error"));
  CHECK(!aubade_grammar_from_file("no such file", NULL, &error));
  CHECK(failed(AUBADE_ERROR_GRAMMAR, "cannot read"));
}

static bool accepts(AubadeGrammar* grammar, const char* start, const char* text) {
  const AubadeParserOptions options = {.size = sizeof options, .start = start};
  AubadeParser* parser = aubade_parser_new(grammar, &options, &error);
  AubadeResult* result = aubade_parser_parse(parser, text, strlen(text), NULL, NULL, &error);
  const bool ok = aubade_result_ok(result);
  aubade_grammar_free(grammar);
  aubade_parser_free(parser);
  aubade_result_free(result);
  return ok;
}

static void options_say_how_a_grammar_is_read(void) {
  const char* const json = AUBADE_SOURCE_DIR "/grammars/json.lark";
  const char* const rules[] = {"start", "member"};
  AubadeLoadOptions options = {.size = sizeof options, .start_rules = rules, .start_rule_count = 2};
  CHECK(accepts(aubade_grammar_from_file(json, &options, &error), NULL, "[1]"));
  CHECK(accepts(aubade_grammar_from_file(json, &options, &error), "member", "\"a\": 1"));
  CHECK(!accepts(aubade_grammar_from_file(json, NULL, &error), "member", "\"a\": 1"));
  CHECK(failed(AUBADE_ERROR_ARGUMENT, "member"));

  const char importer[] = "start: NUMBER\n%import json.NUMBER";
  const char* const paths[] = {AUBADE_SOURCE_DIR "/grammars"};
  options =
      (AubadeLoadOptions){.size = sizeof options, .import_paths = paths, .import_path_count = 1};
  CHECK(accepts(aubade_grammar_from_text(BYTES(importer), &options, &error), NULL, "1e3"));
  options.no_file_imports = true;
  CHECK(!aubade_grammar_from_text(BYTES(importer), &options, &error));
  CHECK(failed(AUBADE_ERROR_GRAMMAR, "json"));

  // An LALR parser shifts the only "b", and then wants another.
  const char conflict[] = "start: x \"b\"\nx: \"a\" | \"a\" \"b\"";
  options = (AubadeLoadOptions){.size = sizeof options, .lark_lalr = true};
  CHECK(accepts(aubade_grammar_from_text(BYTES(conflict), NULL, &error), NULL, "ab"));
  CHECK(!accepts(aubade_grammar_from_text(BYTES(conflict), &options, &error), NULL, "ab"));
}

static void options_of_a_later_release_must_be_unset(void) {
  struct {
    AubadeParserOptions known;
    size_t later;
  } options;
  memset(&options, 0, sizeof options);
  CHECK(!parser_of(statements, &options.known) && failed(AUBADE_ERROR_ARGUMENT, "size"));
  options.known.size = sizeof options;
  AubadeParser* parser = parser_of(statements, &options.known);
  CHECK(parser != NULL);
  aubade_parser_free(parser);
  options.later = 1;
  CHECK(!parser_of(statements, &options.known) && failed(AUBADE_ERROR_ARGUMENT, "later release"));
}

/// Parses a text that would take hours.
static bool finishes_long_work(AubadeParserOptions options, const AubadeStop* stop) {
  static char text[50000];
  memset(text, 'a', sizeof text);
  options.size = sizeof options;
  AubadeParser* parser = parser_of("s: s s | \"a\"", &options);
  AubadeResult* result = aubade_parser_parse(parser, text, sizeof text, NULL, stop, &error);
  const bool finished = result != NULL;
  aubade_result_free(result);
  aubade_parser_free(parser);
  return finished;
}

static void each_limit_ends_a_parse(void) {
  CHECK(!finishes_long_work((AubadeParserOptions){.input_bytes = 9}, NULL));
  CHECK(failed(AUBADE_ERROR_LIMIT, "input_bytes"));
  CHECK(!finishes_long_work((AubadeParserOptions){.memory_bytes = 10000}, NULL));
  CHECK(failed(AUBADE_ERROR_LIMIT, "memory_bytes"));
  CHECK(!finishes_long_work((AubadeParserOptions){.work = 1000}, NULL));
  CHECK(failed(AUBADE_ERROR_LIMIT, "Limits::work"));
  CHECK(!finishes_long_work((AubadeParserOptions){.timeout_ms = 1}, NULL));
  CHECK(failed(AUBADE_ERROR_LIMIT, "timeout"));
}

static void* request(void* stop) {
  aubade_stop_request(stop);
  return NULL;
}

static void another_thread_can_stop_a_parse(void) {
  AubadeStop* stop = aubade_stop_new(&error);
#ifdef _WIN32
  request(stop);
#else
  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, request, stop) == 0);
#endif
  CHECK(!finishes_long_work((AubadeParserOptions){.work = SIZE_MAX}, stop));
  CHECK(failed(AUBADE_ERROR_CANCELLED, "cancelled"));
#ifndef _WIN32
  pthread_join(thread, NULL);
#endif
  aubade_stop_free(stop);
}

static void a_completion_outlives_its_parser(void) {
  AubadeParser* parser = parser_of(statements, NULL);
  AubadeCompletion* word = aubade_parser_complete(parser, BYTES("let a; l"), 99, NULL, &error);
  AubadeCompletion* name = aubade_parser_complete(parser, BYTES("let "), 4, NULL, &error);
  aubade_parser_free(parser);
  const AubadeCandidate let = aubade_completion_candidate(word, 0);
  CHECK(let.kind == AUBADE_CANDIDATE_KEYWORD && is(let.label, "let"));
  CHECK(spans(let.edit.span, 7, 8) && is(let.edit.text, "let"));
  const AubadeCandidate any = aubade_completion_candidate(name, 0);
  CHECK(aubade_completion_status(name) == AUBADE_STATUS_ON_TRACK);
  CHECK(aubade_completion_candidate_count(name) == 1 && any.kind == AUBADE_CANDIDATE_PLACEHOLDER);
  CHECK(is(any.terminal, "NAME") && is(any.edit.text, ""));
  CHECK(is(aubade_completion_candidate(name, 1).terminal, ""));
  CHECK(starts(aubade_completion_to_json(name, NULL, &error), "{\"status\""));
  aubade_completion_free(word);
  aubade_completion_free(name);
}

static void a_document_takes_its_own_fix_and_refuses_a_bad_edit(void) {
  AubadeGrammar* grammar = aubade_grammar_from_text(BYTES(statements), NULL, &error);
  AubadeDocument* document =
      aubade_document_new(grammar, NULL, BYTES("let a = (1;"), NULL, NULL, &error);
  aubade_grammar_free(grammar);
  AubadeResult* before = aubade_document_result(document, &error);
  const AubadeEdit edits[] = {aubade_diagnostic_fix(aubade_result_diagnostic(before, 0), 0),
                              {{4, 5}, {BYTES("bc")}},
                              {{99, 99}, {NULL, 0}}};
  CHECK(!aubade_document_edit(document, edits, 3, NULL, &error));
  CHECK(failed(AUBADE_ERROR_ARGUMENT, "99"));
  CHECK(!aubade_document_edit(document, NULL, 1, NULL, &error));
  CHECK(failed(AUBADE_ERROR_ARGUMENT, "'edits' is NULL"));
  CHECK(aubade_document_edit(document, NULL, 0, NULL, &error));
  CHECK(aubade_document_edit(document, edits, 2, NULL, &error));
  AubadeResult* after = aubade_document_result(document, &error);
  AubadeCompletion* completion = aubade_document_complete(document, SIZE_MAX, NULL, &error);
  aubade_document_free(document);

  CHECK(!aubade_result_ok(before) && is(aubade_result_text(before), "let a = (1;"));
  CHECK(aubade_result_ok(after) && is(aubade_result_text(after), "let bc = (1);"));
  CHECK(aubade_completion_status(completion) == AUBADE_STATUS_FINISHED);
  aubade_result_free(before);
  aubade_result_free(after);
  aubade_completion_free(completion);
}

#define CHECK_REFUSED(call) CHECK(!(call) && failed(AUBADE_ERROR_ARGUMENT, ""))

static void null_is_an_error_where_one_can_be_told(void) {
  const AubadeLoadOptions options = {.size = sizeof options, .import_path_count = 1};
  CHECK_REFUSED(aubade_grammar_from_text(BYTES(statements), &options, &error));
  CHECK_REFUSED(aubade_grammar_from_text(NULL, 1, NULL, &error));
  CHECK_REFUSED(aubade_grammar_from_file(NULL, NULL, &error));
  CHECK_REFUSED(aubade_parser_new(NULL, NULL, &error));
  CHECK_REFUSED(aubade_parser_parse(NULL, "", 0, NULL, NULL, &error));
  CHECK_REFUSED(aubade_parser_complete(NULL, "", 0, 0, NULL, &error));
  CHECK_REFUSED(aubade_result_repaired(NULL, NULL, &error));
  CHECK_REFUSED(aubade_diagnostic_to_string(NULL, NULL, &error));
  CHECK_REFUSED(aubade_diagnostic_to_json(NULL, NULL, &error));
  CHECK_REFUSED(aubade_node_to_string(aubade_result_root(NULL), 0, NULL, &error));
  CHECK_REFUSED(aubade_ast_new(NULL, &error));
  CHECK_REFUSED(aubade_ast_node_to_string(NULL, 0, NULL, &error));
  CHECK_REFUSED(aubade_completion_to_json(NULL, NULL, &error));
  CHECK_REFUSED(aubade_document_new(NULL, NULL, "", 0, NULL, NULL, &error));
  CHECK_REFUSED(aubade_document_edit(NULL, NULL, 0, NULL, &error));
  CHECK_REFUSED(aubade_document_result(NULL, &error));
  CHECK_REFUSED(aubade_document_complete(NULL, 0, NULL, &error));
  CHECK(!aubade_parser_new(NULL, NULL, NULL));

  AubadeResult* empty = parse(NULL, 0, NULL);
  CHECK(aubade_result_ok(empty));
  aubade_result_free(empty);
}

static void elsewhere_null_gives_a_neutral_value(void) {
  const AubadeNode none = {{0}};
  CHECK(aubade_error_kind(NULL) == AUBADE_ERROR_NONE && *aubade_error_message(NULL) == '\0');
  CHECK(aubade_error_diagnostic_count(NULL) == 0 && !aubade_error_diagnostic(NULL, 0));
  CHECK(!aubade_result_ok(NULL) && is(aubade_result_text(NULL), ""));
  CHECK(aubade_result_diagnostic_count(NULL) == 0 && !aubade_result_diagnostic(NULL, 0));
  CHECK(is_at(aubade_result_position(NULL, 0), 0, 0));
  CHECK(aubade_node_equals(aubade_result_node_at(NULL, 0), none));
  CHECK(is(aubade_diagnostic_message(NULL), "") && is_at(aubade_diagnostic_position(NULL), 0, 0));
  CHECK(is(aubade_diagnostic_expected(NULL, 0), "") && aubade_diagnostic_fix_count(NULL) == 0);
  CHECK(is(aubade_node_text(none), "") && spans(aubade_node_span(none), 0, 0));
  CHECK(aubade_node_child_count(none) == 0 && !aubade_node_exists(aubade_node_parent(none)));
  CHECK(!aubade_ast_root(NULL) && !aubade_ast_node_child(NULL, 0));
  CHECK(is(aubade_ast_node_name(NULL), "") && is(aubade_ast_node_label(NULL), ""));
  CHECK(!aubade_node_exists(aubade_ast_node_concrete(NULL)));
  CHECK(aubade_completion_status(NULL) == AUBADE_STATUS_DEAD);
  CHECK(is(aubade_completion_candidate(NULL, 0).label, ""));
  aubade_stop_request(NULL);
  aubade_stop_free(NULL);
  aubade_error_free(NULL);
  aubade_string_free(NULL);
  aubade_ast_free(NULL);
  aubade_completion_free(NULL);
  aubade_document_free(NULL);
}

int main(void) {
  void (*const tests[])(void) = {nodes_tell_their_names_places_and_kin,
                                 a_shaped_tree_outlives_its_result,
                                 a_repair_keeps_a_nul_in_the_text,
                                 recovery_can_be_turned_off,
                                 a_bad_grammar_gives_its_mistakes,
                                 options_say_how_a_grammar_is_read,
                                 options_of_a_later_release_must_be_unset,
                                 each_limit_ends_a_parse,
                                 another_thread_can_stop_a_parse,
                                 a_completion_outlives_its_parser,
                                 a_document_takes_its_own_fix_and_refuses_a_bad_edit,
                                 null_is_an_error_where_one_can_be_told,
                                 elsewhere_null_gives_a_neutral_value};
  for (size_t i = 0; i < sizeof tests / sizeof *tests; ++i) {
    tests[i]();
    CHECK(error == NULL);
    aubade_error_free(error);
    error = NULL;
  }
  return failures == 0 ? 0 : 1;
}
