-- `table.remove` moves every item, so a queue in Lua keeps the positions of its ends.
local function main(n)
  local queue, first, last = { 1 }, 1, 1
  local total = 0
  while first <= last do
    local node = queue[first]
    queue[first] = nil
    first = first + 1
    total = total + node % 7
    if 2 * node < n then
      queue[last + 1] = 2 * node
      queue[last + 2] = 2 * node + 1
      last = last + 2
    end
  end
  return total
end
print(main(600000))
