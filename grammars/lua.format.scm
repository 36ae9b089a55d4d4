; A statement to a line, indented blocks, and tables and arguments that break when they are too long.

; Statements and blocks

(block [(assignment) (call) (label) (break) (goto) (do) (while) (repeat) (if) (numeric_for)
        (generic_for) (function) (local_function) (local) (retstat)]
       @prepend_hardline @allow_blank_line_before)
(_ (block) @indent)
(_ (block (_)) @append_hardline)
(elseif) @append_space

; Words

["and" "or" "in" "then" "do" "else" "elseif" "until"] @prepend_space @append_space
["if" "while" "for" "repeat" "goto" "local" "not"] @append_space
"end" @prepend_space
(stat "function" @append_space)
(retstat "return" @append_space (explist))

; Marks

"=" @prepend_space @append_space
"," @append_space
(attrib) @prepend_space
(exp (exp) . ["<" ">" "<=" ">=" "~=" "==" "|" "~" "&" "<<" ">>" ".." "+" "-" "*" "/" "//" "%" "^"]
     @prepend_space @append_space)
(args . [(tableconstructor) (STRING) (LONG_STRING)] @prepend_space)

; Lists that break at the width

(tableconstructor "{" @append_indent_start "}" @prepend_indent_end) @group
(tableconstructor "{" @append_spaced_softline (field) "}" @prepend_spaced_softline)
(tableconstructor ["," ";"] @append_spaced_softline)
(field) @allow_blank_line_before

; A function or a table at the end of a call breaks by itself, and leaves the brackets where they are.
(args "(" @append_empty_softline @append_indent_start
      (explist (exp) @_last .)
      ")" @prepend_empty_softline @prepend_indent_end
      (#not-match? @_last "^(function\b|\{)")) @group
(args (explist "," @append_spaced_softline (exp) @_last .)
      (#not-match? @_last "^(function\b|\{)"))
