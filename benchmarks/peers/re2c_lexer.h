/* Flex's entry points for a re2c lexer, so that one driver serves both. */
#pragma once
#include <string.h>

char* yytext;
static const unsigned char *cursor, *limit;

void* yy_scan_buffer(char* base, size_t size) {
  cursor = (void*)base;
  limit = cursor + size - 2;
  return base;
}

int yylex_destroy(void) { return 0; }

/* Returns a leaf from `start` to `p`. */
#define TOKEN(kind)                                              \
  do {                                                           \
    cursor = p;                                                  \
    yytext = (char*)start;                                       \
    yylval = alloc(kind, 0, yytext - source, (char*)p - source); \
    return kind;                                                 \
  } while (0)
