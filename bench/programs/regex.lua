local function main(n)
  local lines = {}
  for i = 0, n - 1 do
    lines[i + 1] = "2024-03-" .. (10 + i % 19) .. " user" .. (i % 977) .. "@example.org GET /items/" .. i .. " took " .. (i % 350) .. "ms"
  end
  local log = table.concat(lines, "\n")
  local total = 0
  for user in log:gmatch("([%w_]+)@([%w_]+)%.org") do total = total + #user end
  for time in log:gmatch("took (%d+)ms") do total = total + tonumber(time) end
  for _, line in ipairs(lines) do
    if line:find("^%d+%-%d+%-1%d ") then total = total + 1 end
  end
  return total + #(log:gsub("%d+", "#"))
end
print(main(16000))
