;;; emacs_test.el --- Drives `aubade lsp' from Eglot  -*- lexical-binding: t; coding: utf-8 -*-

;; It is set up as docs/editors.md says.  An error ends Emacs with a failure.

(package-initialize)
(unless (require 'eglot nil t)
  (message "Eglot is not installed")
  (kill-emacs 77))

(defun expect (actual wanted)
  (unless (equal actual wanted) (error "%S is not %S" actual wanted)))

(defun await (what condition)
  (let ((deadline (+ (float-time) 20)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.01))))

(with-temp-buffer
  (insert-file-contents "docs/editors.md")
  (re-search-forward "```elisp\n\\([^`]*\\)```")
  (eval-region (match-beginning 1) (match-end 1)))

(let ((folder (make-temp-file "aubade" t))
      (coding-system-for-write 'utf-8-unix))
  (add-hook 'kill-emacs-hook (lambda () (delete-directory folder t)))
  (with-temp-file (expand-file-name "sky.lua" folder)
    (insert "x = \"🌅\" local sun=1\ndo local sun=2 end\nif x then print(\"😀\",sun) end\n"))
  (find-file (expand-file-name "sky.lua" folder)))

;; Eglot connects after the next command, and a batch has none.
(run-hooks 'post-command-hook)
(await "the server" #'eglot-current-server)

(search-forward "\"😀\",")
(xref-find-definitions (xref-backend-identifier-at-point 'eglot))
(expect (buffer-substring-no-properties (point-min) (point)) "x = \"🌅\" local ")

(eglot-rename "star")
(expect (buffer-string)
        "x = \"🌅\" local star=1\ndo local sun=2 end\nif x then print(\"😀\",star) end\n")

(expect (condition-case refusal (eglot-rename "end")
          (jsonrpc-error (alist-get 'jsonrpc-error-code (cddr refusal))))
        -32803)

(setq indent-tabs-mode nil tab-width 3)
(eglot-format-buffer)
(expect (split-string (buffer-string) "\n")
        '("x = \"🌅\"" "local star = 1" "do" "   local sun = 2" "end" "if x then"
          "   print(\"😀\", star)" "end" ""))

(eglot-shutdown (eglot-current-server))
