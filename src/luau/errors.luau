-- Where in a script an error is. The names in capitals come from chunks.ts.
local LONGEST_CHAIN = 40

-- The file and the line of the script's innermost call.
local function caller()
  for level = 2, math.huge do
    local source, line = debug.info(level, "sl")
    if source == nil then break end
    if line > 0 and source ~= RUNTIME_NAME then return source, line end
  end
  return nil
end

local function place()
  local source, line = caller()
  return if source then source .. ":" .. line .. ": " else ""
end

local function fail(message)
  error(place() .. message, 0)
end

local function rethrow(problem)
  error(problem, 0)
end

-- The script's calls at the last error, innermost first.
local chain = {}

-- The handler of each xpcall. It gives the error as it is.
local function trace(problem)
  if debug.info(3, "f") == rethrow then return problem end
  chain = {}
  for level = 2, math.huge do
    local source, line, name = debug.info(level, "sln")
    if source == nil or #chain == LONGEST_CHAIN then break end
    if line > 0 and source ~= RUNTIME_NAME then table.insert(chain, { file = source, line = line, name = name }) end
  end
  return problem
end

local function messageOf(problem)
  if type(problem) == "string" and string.find(problem, "^[^\n]-:%d+: ") then return problem end
  if type(problem) == "table" and getmetatable(problem) == nil and type(problem.message) == "string" then
    problem = problem.message
  end
  local _, text = pcall(tostring, problem)
  return (if chain[1] then chain[1].file .. ":" .. chain[1].line .. ": " else "") .. text
end

-- The message and the chain of an error that nothing caught.
local function report(problem)
  return messageOf(problem), chain
end

return caller, fail, rethrow, trace, report
