-- The Luau half of the bridge. It knows nothing of the API: the host describes classes and modules to it.
-- It takes the port, a function that waits, and wire.luau. The names in capitals come from chunks.ts.
local port, wait, openWire = ...
local call, host, raised

-- An object of the host is the table { id }, and a function of the host a closure over its id. Luau has no
-- finalizers, so the host learns what was dropped from what is left in this weak table.
local handles = setmetatable({}, { __mode = "v" })
local metatables, classOf = {}, {}

local function handleFor(id, class)
  local handle = handles[id]
  if handle == nil then
    handle = if class then setmetatable({ id }, metatables[class]) else function(...) return call(id, ...) end
    handles[id] = handle
  end
  return handle
end

-- A callback lives on the stack of the call it was given to, or among the arguments that an iterator keeps.
local callbacks, callbackCount = setmetatable({}, { __mode = "v" }), 0
local kept = setmetatable({}, { __mode = "k" })

local function callbackId(callback)
  callbackCount += 1
  callbacks[callbackCount] = callback
  return callbackCount
end

local send, receive, take, receiveValue = openWire(port, classOf, callbackId, handleFor)

-- The innermost "file:line: " of the script.
local function place()
  for level = 2, math.huge do
    local source, line = debug.info(level, "sl")
    if source == nil then break end
    if line > 0 and source ~= RUNTIME_NAME then return source .. ":" .. line .. ": " end
  end
  return ""
end

local function fail(message)
  error(place() .. message, 0)
end

-- Past this much of the heap, making garbage on purpose could be what fills it.
local CROWDED_KILOBYTES = HEAP_MEGABYTES * 1024 * 0.75

-- There is no collectgarbage here, but allocating drives the collector. The first cycle may be half done.
local function collect()
  local witness = setmetatable({}, { __mode = "v" })
  local function plant() witness[1] = {} end
  for _ = 1, 2 do
    plant()
    for _ = 1, HEAP_MEGABYTES * 256 do
      if witness[1] == nil or gcinfo() > CROWDED_KILOBYTES then break end
      buffer.create(4096)
    end
  end
end

local function sweep(status)
  if status == STATUS.collect then collect() end
  -- One bit for each handle.
  local live = buffer.create(table.maxn(handles) // 8 + 1)
  for id in handles do buffer.writeu8(live, id // 8, buffer.readu8(live, id // 8) + 2 ^ (id % 8)) end
  host.sweep(live)
end

function call(id, ...)
  local status = receive(port[send(id, ...)])
  if status == STATUS.wait then status = receive(wait()) end
  local result = receiveValue(take())
  if status == STATUS.error then fail(result) end
  if status == STATUS.raised then error(raised, 0) end
  if type(result) == "function" then kept[result] = { ... } end
  if status ~= STATUS.value then sweep(status) end
  return result
end

local function callBack(page)
  local status = receive(page)
  local request = receiveValue(take())
  if status ~= STATUS.value then sweep(status) end
  local ok, result = pcall(callbacks[request[1]], unpack(request, 3, request[2] + 2))
  if ok then return send(STATUS.value, result) end
  raised = result
  return send(STATUS.raised)
end

local function defineClass(index, class)
  local methods, getters, setters = class.methods, class.getters, class.setters
  local metatable = { __tostring = methods.toString, __eq = class.equals }
  function metatable.__index(self, key)
    local getter = getters[key]
    if getter then return getter(self) end
    return methods[key]
  end
  function metatable.__newindex(self, key, value)
    local setter = setters[key] or fail(class.name .. " has no property " .. tostring(key) .. " to assign")
    setter(self, value)
  end
  function metatable.__iter() fail("attempt to iterate over a " .. class.name) end
  function metatable.__len() fail("attempt to get length of a " .. class.name) end
  metatables[index], classOf[metatable] = table.freeze(metatable), class
end

-- The VM's own globals are frozen. Scripts share this copy as _G, and each file has its own globals above it.
local globals = table.clone(_G)
globals._G = globals

function globals.print(...)
  local values = table.pack(...)
  for index = 1, values.n do values[index] = tostring(values[index]) end
  host.print(table.concat(values, "\t"))
end

local modules, loading = {}, {}

local function compile(file)
  local problem = host.compile(file)
  if problem then error(problem, 0) end
  local chunk = port[FROM_LUAU.chunk]

  local function require(name)
    local found = host.resolve(name, file)
    if modules[found] then return modules[found][1] end
    local module = host.builtin(found)
    if found == "os" then
      setmetatable(module, { __index = os })
    elseif module == nil then
      if loading[found] then fail("cyclic require of " .. name) end
      local body = compile(found)
      loading[found] = true
      local ok, result = pcall(body)
      loading[found] = nil
      if not ok then error(result, 0) end
      module = result
    end
    modules[found] = { module }
    return module
  end

  return setfenv(chunk, setmetatable({ require = require }, { __index = globals }))
end

local function describeError(problem)
  if type(problem) == "string" and string.find(problem, "^[^\n]-:%d+: ") then return problem end
  if type(problem) == "table" and getmetatable(problem) == nil and type(problem.message) == "string" then
    problem = problem.message
  end
  return place() .. tostring(problem)
end

local function main(page)
  receive(page)
  local setup = receiveValue(take())
  host = setup.host
  for index, class in setup.classes do defineClass(index, class) end

  local function finish(ok, ...)
    return send(if ok then STATUS.value else STATUS.error, ...)
  end
  return finish(xpcall(function()
    loading[setup.file] = true
    return compile(setup.file)(unpack(setup.args))
  end, describeError))
end

return callBack, main
