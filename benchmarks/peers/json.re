/* The re2c lexer for json.y: the same tokens as json.l, behind flex's entry points. */
#include "parser.h"
#include "re2c_lexer.h"

int yylex(void) {
  const unsigned char *p = cursor, *start, *marker;
  for (;;) {
    start = p;
/*!re2c
re2c:yyfill:enable=0;
re2c:define:YYCTYPE="unsigned char";
re2c:define:YYCURSOR=p;
re2c:define:YYMARKER=marker;
"\x00" { cursor = start; return 0; }
[ \t\r\n]+ { continue; }
[{}[\],:] { TOKEN(*start); }
["]([^"\\\x00-\x1f]|"\\"["\\/bfnrt]|"\\u"[0-9a-fA-F]{4})*["] { TOKEN(STRING); }
"-"?("0"|[1-9][0-9]*)("."[0-9]+)?([eE][-+]?[0-9]+)? { TOKEN(NUMBER); }
"true" { TOKEN(TRUE); }
"false" { TOKEN(FALSE); }
"null" { TOKEN(NULL_); }
* { TOKEN(BAD); }
*/
  }
}
