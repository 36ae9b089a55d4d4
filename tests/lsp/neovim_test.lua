-- Drives `aubade lsp` from Neovim's own client, set up as docs/editors.md says.
-- An error ends this script before it quits with success.

local function expect(actual, wanted)
  assert(vim.deep_equal(actual, wanted), vim.inspect(actual) .. ' is not ' .. vim.inspect(wanted))
end

local function await(what, condition)
  assert(vim.wait(20000, condition, 5), 'gave up waiting for ' .. what)
end

local function await_diagnostics(count)
  await(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  return vim.diagnostic.get(0)
end

local function read(path) return assert(io.open(path, 'rb')):read('*a') end

local function write(path, text)
  local file = assert(io.open(path, 'wb'))
  file:write(text)
  file:close()
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'ntx', false)
end

local function ask(method, params)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, 20000)))
  return assert(response.result, vim.inspect(response))
end

local function lines() return vim.api.nvim_buf_get_lines(0, 0, -1, false) end

-- Some functions have other names since Neovim 0.7.
local function only_client()
  local _, client = next((vim.lsp.get_clients or vim.lsp.get_active_clients)())
  return client
end
local function format()
  if vim.lsp.buf.format then return vim.lsp.buf.format({ timeout_ms = 20000 }) end
  vim.lsp.buf.formatting_sync(nil, 20000)
end
local function start(config)
  if vim.lsp.start then return vim.lsp.start(config) end
  local id = vim.lsp.start_client(config)
  vim.lsp.buf_attach_client(0, id)
  return id
end

-- Open a file with CR LF and emoji. Its mistake shows when the server has it.
assert(loadstring(read('docs/editors.md'):match('```lua\n(.-)```')))()
local path = vim.fn.tempname() .. '.lua'
write(path, '-- 🌅\r\nlocal function dawn() end\r\nsky = "🌅é" )\r\n')
vim.cmd('edit ' .. path)
expect(vim.bo.fileformat, 'dos')
await_diagnostics(1)
press('G$x')
await_diagnostics(0)

-- Type a mistake, and see it in the right place.
press('Aprint("😀😀", 1;<Esc>')
local diagnostic = await_diagnostics(1)[1]
expect(diagnostic.lnum, 2)
expect(diagnostic.message:match("'%)'"), "')'")
expect(diagnostic.col, #'sky = "🌅é" print("😀😀", 1')

-- Apply the first fix.
vim.ui.select = function(items, _, choose) choose(items[1]) end
vim.lsp.buf.code_action()
await_diagnostics(0)
expect(vim.fn.getline(3), 'sky = "🌅é" print("😀😀", 1);')

-- Complete a word on a new line.
press('oif sky == "🌅" th<Esc>')
await('a diagnostic', function() return #vim.diagnostic.get(0) > 0 end)
local encoding = only_client().offset_encoding
local item = ask('textDocument/completion', vim.lsp.util.make_position_params(0, encoding)).items[1]
expect(item.label, 'then')
vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), encoding)
press('A end<Esc>')
await_diagnostics(0)
vim.cmd('silent write')
expect(read(path), '-- 🌅\r\nlocal function dawn() end\r\nsky = "🌅é" print("😀😀", 1);\r\n'
  .. 'if sky == "🌅" then end\r\n')
local document = { textDocument = vim.lsp.util.make_text_document_params() }
expect(ask('textDocument/documentSymbol', document)[1].name, 'dawn')

-- Go to a definition, rename it, and format.
vim.api.nvim_buf_set_lines(0, 0, -1, false,
  { 'x = "🌅" local sun=1', 'do local sun=2 end', 'if x then print("😀",sun) end' })
vim.api.nvim_win_set_cursor(0, { 3, #'if x then print("😀",' })
vim.lsp.buf.definition()
await('the jump', function() return vim.fn.line('.') == 1 end)
expect(vim.api.nvim_win_get_cursor(0), { 1, #'x = "🌅" local ' })
vim.lsp.buf.rename('star')
await('the renaming', function() return lines()[1]:find('star') end)
expect(lines(), { 'x = "🌅" local star=1', 'do local sun=2 end', 'if x then print("😀",star) end' })
vim.bo.expandtab, vim.bo.shiftwidth, vim.bo.tabstop = true, 3, 3
format()
expect(lines(), { 'x = "🌅"', 'local star = 1', 'do', '   local sun = 2', 'end', 'if x then',
  '   print("😀", star)', 'end' })

-- Items that go on with an operator and items that follow it share one menu.
local function take_item(typed, word)
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { typed })
  local taken
  local complete = vim.fn.complete
  vim.fn.complete = function(column, matches)
    taken = false
    for _, match in ipairs(matches) do
      if match.abbr == word then taken = typed:sub(1, column - 1) .. match.word end
    end
  end
  vim.o.virtualedit = 'onemore'
  vim.api.nvim_win_set_cursor(0, { 1, #typed })
  vim.lsp.omnifunc(1, '')
  await('the menu', function() return taken ~= nil end)
  vim.fn.complete = complete
  return taken
end
-- The menu is for insert mode only.
vim.fn.mode = function() return 'i' end
vim.api.nvim_get_mode = function() return { mode = 'i' } end
expect(take_item('x = a <', '<='), 'x = a <=')
expect(take_item('x = a <', 'nil'), 'x = a <nil')
expect(take_item('if a', 'then'), false)
vim.bo.modified = false

-- Change the grammar under a server, while the client says nothing.
local grammar = vim.fn.tempname() .. '.lark'
write(grammar, 'start: "sun"\n%ignore /\\s+/\n')
write(path .. '.sky', 'moon\n')
vim.cmd('edit ' .. path .. '.sky')
local shown, status
local client = start({
  name = 'sky',
  cmd = { 'aubade', 'lsp', grammar },
  handlers = { ['window/showMessage'] = function(_, params) shown = params.message end },
  on_exit = function(code) status = code end,
})
await_diagnostics(1)
write(grammar, 'start: "moon"\n%ignore /\\s+/\n')
await_diagnostics(0)
write(grammar, 'start: eclipse\n')
await('a message', function() return shown ~= nil end)
expect(shown:match(':1:8: error'), ':1:8: error')
press('A moon<Esc>')
await_diagnostics(1)
press('0dw')
await_diagnostics(0)

if vim.fn.has('nvim-0.11') == 1 then
  vim.lsp.get_client_by_id(client):stop()
else
  vim.lsp.stop_client(client)
end
await('the exit', function() return status ~= nil end)
expect(status, 0)
vim.cmd('qall!')
