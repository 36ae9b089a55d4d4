; An object or an array stays on one line if it fits, and otherwise has a line for each element.

":" @append_space
"," @append_spaced_softline

(object "{" @append_spaced_softline @append_indent_start
        (member)
        "}" @prepend_spaced_softline @prepend_indent_end)
(array "[" @append_empty_softline @append_indent_start
       (value)
       "]" @prepend_empty_softline @prepend_indent_end)
