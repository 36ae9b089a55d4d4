// A program in C: it parses a text with a mistake, shows the repair, and lists the settings.
#include <aubade/aubade.h>
#include <stdio.h>
#include <string.h>

static const char settings[] =
    "start: setting*\n"
    "setting: key=NAME \"=\" value=NUMBER \";\"\n"
    "NAME: /[a-z]+/\n"
    "NUMBER: /[0-9]+/\n"
    "%ignore \" \"\n";

static void print_settings(AubadeNode root) {
  for (size_t i = 0; i < aubade_node_child_count(root); ++i) {
    const AubadeNode setting = aubade_node_child(root, i);
    const AubadeText key = aubade_node_text(aubade_node_child_named(setting, "key"));
    const AubadeText value = aubade_node_text(aubade_node_child_named(setting, "value"));
    printf("%.*s is %.*s\n", (int)key.length, key.data, (int)value.length, value.data);
  }
}

int main(int argc, char** argv) {
  const char* text = argc > 1 ? argv[1] : "width = 80 height = 24;";

  // The first error stays, and the calls after it fail in turn, so one check is enough.
  AubadeError* error = NULL;
  AubadeGrammar* grammar = aubade_grammar_from_text(settings, strlen(settings), NULL, &error);
  const AubadeParserOptions options = {.size = sizeof options, .timeout_ms = 10000};
  AubadeParser* parser = aubade_parser_new(grammar, &options, &error);
  AubadeResult* result = aubade_parser_parse(parser, text, strlen(text), "input", NULL, &error);
  aubade_grammar_free(grammar);
  aubade_parser_free(parser);
  if (error != NULL) {
    fprintf(stderr, "%s\n", aubade_error_message(error));
    aubade_error_free(error);
    return 1;
  }

  for (size_t i = 0; i < aubade_result_diagnostic_count(result); ++i) {
    char* shown = aubade_diagnostic_to_string(aubade_result_diagnostic(result, i), NULL, NULL);
    if (shown != NULL) fputs(shown, stdout);
    aubade_string_free(shown);
  }
  print_settings(aubade_result_root(result));
  aubade_result_free(result);
  return 0;
}
