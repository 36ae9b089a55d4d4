#!/usr/bin/env lua
--[==[ A first-in, first-out queue.
       Items sit at items[first] to items[last]. ]==]
local Queue <const> = {}
Queue.__index = Queue

function Queue.new(...)
  return setmetatable({ first = 1, last = select("#", ...); items = { ... } }, Queue)
end

function Queue:push(item)
  self.last = self.last + 1
  self.items[self.last] = item
end

function Queue:pop()
  if self.first > self.last then return nil end
  local item = self.items[self.first]
  self.items[self.first], self.first = nil, self.first + 1
  return item
end

local queue = Queue.new(0x10, 2 ^ -3)
for n = 1, 5, 2 do queue:push(n << 1 | 1) end
for item in Queue.pop, queue do
  if item == 7 then goto continue end -- Skip one.
  io.write("\u{2022} " .. item, '\n')
  ::continue::
end
print [[done]]
