; Line breaks and indentation are tokens of this language, so the formatter has them already.

["task" "if" "for" "run"] @append_space
["needs" "in" "=" "==" "!=" "+"] @prepend_space @append_space
"," @append_space
