/* The re2c lexer for lua.y: the same tokens as lua.l, behind flex's entry points. */
#include "parser.h"
#include "re2c_lexer.h"

int yylex(void) {
  const unsigned char *p = cursor, *start, *marker;
  int level;
  for (;;) {
    start = p;
/*!re2c
re2c:yyfill:enable=0;
re2c:define:YYCTYPE="unsigned char";
re2c:define:YYCURSOR=p;
re2c:define:YYMARKER=marker;
D=[0-9];
H=[0-9a-fA-F];
WS=[ \t\r\n\f\v];
ESC="\\"([abfnrtv\\"']|"\r" "\n"?|"\n" "\r"?|"z" WS*|"x" H{2}|D|"u{" H+ "}");
NUM=(D+ "."? D*|"." D+)([eE][-+]? D+)?|"0"[xX](H+ "."? H*|"." H+)([pP][-+]? D+)?;
"\x00" { cursor = start; return 0; }
WS+ | "--"([^[\r\n\x00][^\r\n\x00]*)? | "--[" "="* ([^[=\r\n\x00][^\r\n\x00]*)? { continue; }
"--[" "="* "[" { level = p - start - 4; goto long_bracket; }
"[" "="* "[" { level = p - start - 2; goto long_bracket; }
"..." { TOKEN(DOTS); }
".." { TOKEN(CONCAT); }
"::" { TOKEN(LABEL); }
"<=" { TOKEN(LE); }
">=" { TOKEN(GE); }
"~=" { TOKEN(NE); }
"==" { TOKEN(EQ); }
"<<" { TOKEN(SHL); }
">>" { TOKEN(SHR); }
"//" { TOKEN(IDIV); }
"and" { TOKEN(AND); }
"break" { TOKEN(BREAK); }
"do" { TOKEN(DO); }
"else" { TOKEN(ELSE); }
"elseif" { TOKEN(ELSEIF); }
"end" { TOKEN(END); }
"false" { TOKEN(FALSE); }
"for" { TOKEN(FOR); }
"function" { TOKEN(FUNCTION); }
"goto" { TOKEN(GOTO); }
"if" { TOKEN(IF); }
"in" { TOKEN(IN); }
"local" { TOKEN(LOCAL); }
"nil" { TOKEN(NIL); }
"not" { TOKEN(NOT); }
"or" { TOKEN(OR); }
"repeat" { TOKEN(REPEAT); }
"return" { TOKEN(RETURN); }
"then" { TOKEN(THEN); }
"true" { TOKEN(TRUE); }
"until" { TOKEN(UNTIL); }
"while" { TOKEN(WHILE); }
[-+*/%^#&~|<>=(){}[\];:,.] { TOKEN(*start); }
[A-Za-z_][A-Za-z0-9_]* { TOKEN(NAME); }
NUM { TOKEN(NUMBER); }
NUM [A-Za-z_.] { TOKEN(BAD); }
["]([^"\\\r\n\x00]|ESC)*["] | [']([^'\\\r\n\x00]|ESC)*['] { TOKEN(STRING); }
* { TOKEN(BAD); }
*/
  long_bracket:
    do {
      p = memchr(p, ']', limit - p);
      if (!p) {
        p = limit;
        TOKEN(BAD);
      }
      marker = ++p;
      while (*p == '=') p++;
    } while (*p != ']' || p - marker != level);
    p++;
    if (*start == '[') TOKEN(STRING);
  }
}
