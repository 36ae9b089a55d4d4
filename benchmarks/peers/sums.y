/* bison_sums FILE: sums and products, from text to their value by actions, with no tree. */
%code {
#include "common.h"

static const char *cursor;
static uint64_t value;
static size_t tokens;

static void yyerror(const char *message) { die("cannot parse", message); }

static int is_digit(char c) { return c >= '0' && c <= '9'; }

static int yylex(void) {
  while (*cursor == ' ') cursor++;
  if (!*cursor) return 0;
  tokens++;
  if (!is_digit(*cursor)) return *cursor++;
  for (yylval = 0; is_digit(*cursor); cursor++) yylval = 10 * yylval + (*cursor - '0');
  return NUMBER;
}
}
%code requires {
#include <stdint.h>
}
%define api.value.type {uint64_t}
%expect 0
%token NUMBER
%%
text    : sum { value = $1; } ;
sum     : product | sum '+' product { $$ = $1 + $3; } ;
product : atom | product '*' atom { $$ = $1 * $3; } ;
atom    : NUMBER | '(' sum ')' { $$ = $2; } ;
%%
int main(int argc, char **argv) {
  if (argc != 2) die("usage", "bison_sums FILE");
  size_t size;
  const char *text = load(argv[1], &size);
  double best = 1e9;
  for (int i = repetitions(20); i--;) {
    double start = now();
    cursor = text, tokens = 0;
    yyparse();
    double t = now() - start;
    if (t < best) best = t;
  }
  printf("{\"seconds\":%.6f,\"tokens\":%zu,\"value\":%llu}\n", best, tokens, (unsigned long long)value);
}
