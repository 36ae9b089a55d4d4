; Lua's local variables and labels (reference manual, sections 3.3.4 and 3.5).
; Any other name is a global, and a block may declare a name again: neither is a mistake.

; The condition after `until` is in the scope of the block before it.
[(funcbody) (repeat)] @local.scope
(do (block) @local.scope)
(while (block) @local.scope)
(if (block) @local.scope)
(elseif (block) @local.scope)

; In `local x = x`, the second x is an older one. To rename _ENV would change what globals mean.
((local (attnamelist (NAME) @local.definition.variable)) @local.definition-value
 (#not-eq? @local.definition.variable "_ENV")
 (#set! local.duplicate allow))

((local_function name: (NAME) @local.definition.function)
 (#not-eq? @local.definition.function "_ENV")
 (#set! local.duplicate allow))

((parlist (NAME) @local.definition.parameter)
 (#not-eq? @local.definition.parameter "_ENV")
 (#set! local.duplicate allow))

([(numeric_for (NAME) @local.definition.variable (block) @local.body)
  (generic_for (namelist (NAME) @local.definition.variable) (block) @local.body)]
 (#not-eq? @local.definition.variable "_ENV")
 (#set! local.duplicate allow))

((function (funcname method: (NAME) @local.definition.parameter) (funcbody) @local.body)
 (#set! local.name self))

([(var . (NAME) @local.reference) (funcname . (NAME) @local.reference)]
 (#set! local.undefined allow))

((label (NAME) @local.definition.label) (#set! local.hoist))
(goto (NAME) @local.reference.label)
