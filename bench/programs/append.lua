-- Lua copies a string to append to it, so its programs gather the parts instead.
local function main(n)
  local parts = {}
  for i = 0, n - 1 do parts[i + 1] = "item " .. i .. "\n" end
  return #table.concat(parts)
end
print(main(300000))
