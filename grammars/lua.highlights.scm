; Highlighting for lua.lark. Keywords, operators, strings, numbers and comments need no pattern.
; Of two patterns that capture one token, the later wins.

["." ":" "::"] @punctuation.delimiter
["and" "not" "or"] @keyword.operator
["nil" "true" "false"] @constant.builtin
"..." @variable.parameter.builtin
(attrib ["<" ">"] @punctuation.bracket)
(attrib (NAME) @attribute)

((NAME) @constant
  (#match? @constant "^[A-Z][A-Z0-9_]+$"))
((NAME) @variable.builtin
  (#any-of? @variable.builtin "self" "_ENV" "_G" "_VERSION"))

(parlist (NAME) @variable.parameter)
(label (NAME) @label)
(goto (NAME) @label)
(member key: (NAME) @variable.member)
(named_field key: (NAME) @variable.member)

(funcname (NAME) @function.definition .)
(funcname method: (NAME) @function.method.definition)
(local_function name: (NAME) @function.definition)

(functioncall . (var . (NAME) @function.call .) !method)
(functioncall . (member key: (NAME) @function.call) !method)
(methodcall method: (NAME) @function.method.call)

((COMMENT) @comment.documentation
  (#match? @comment.documentation "^---"))
