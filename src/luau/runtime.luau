-- The Luau half of the bridge. The host describes the classes and the modules to it.
-- The names in capitals come from chunks.ts.
local chunks, wait, openWire, openErrors = ...
local host, hostFunction, raised
local caller, fail, rethrow, trace, report = openErrors()

-- The host finds the page by this mark.
local page = buffer.create(PAGE_LENGTH)
for index = 0, MARK_WORDS - 1 do buffer.writeu32(page, AT_TOKENS + 4 * index, MARK + index) end

-- An object of the host is a table with its id, and a function of the host a closure over its id. Luau has no
-- finalizers, so the host learns what was dropped from what is left in this weak table.
local handles = setmetatable({}, { __mode = "v" })
local metatables, classOf, isModule = {}, {}, {}

-- A callback lives on the stack of the call it was given to, or among the arguments that an iterator keeps.
local callbacks, callbackCount = setmetatable({}, { __mode = "v" }), 0
local kept = setmetatable({}, { __mode = "k" })

local function callbackId(callback)
  callbackCount += 1
  callbacks[callbackCount] = callback
  return callbackCount
end

local request, reply, receive = openWire(page, handles, metatables, classOf, isModule, callbackId, function(id, kind)
  return hostFunction(id, kind)
end)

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
  if status == STATUS_COLLECT then collect() end
  local live = buffer.create(table.maxn(handles) + 1)
  for id in handles do buffer.writeu8(live, id, 1) end
  host.sweep(live)
end

-- The result of a call whose status is not a plain value.
local function settle(status)
  if status == STATUS_WAIT then
    wait()
    status = buffer.readu8(page, AT_HEAD)
  end
  local result = receive(AT_TOKENS)
  if status == STATUS_ERROR then fail(result) end
  if status == STATUS_RAISED then rethrow(raised) end
  if status ~= STATUS_VALUE then sweep(status) end
  return result
end

function hostFunction(id, kind)
  local function call(...)
    request(id, ...)
    local status = buffer.readu8(page, AT_HEAD)
    local result = if status == STATUS_VALUE then receive(AT_TOKENS) else settle(status)
    if type(result) == "function" then kept[result] = { ... } end
    return result
  end
  if kind == GIVES_ONE then return call end
  if kind == GIVES_SEVERAL then
    return function(...)
      local results = call(...)
      return unpack(results, 2, results[1] + 1)
    end
  end
  local batch, index = {}, 0
  return function()
    index += 1
    local item = batch[index]
    if item == nil then
      batch, index = call(), 1
      item = batch[1]
    end
    -- What the script has dropped may be freed.
    batch[index] = nil
    return item
  end
end

local function callBack()
  local status = buffer.readu8(page, AT_HEAD)
  local asked = receive(AT_TOKENS)
  if status ~= STATUS_VALUE then sweep(status) end
  local ok, result = xpcall(callbacks[asked[1]], trace, unpack(asked, 3, asked[2] + 2))
  if ok then return reply(STATUS_VALUE, result) end
  raised = result
  reply(STATUS_RAISED)
end

local function defineClass(index, class)
  local methods, getters, setters = class.methods, class.getters, class.setters
  local metatable = { __tostring = methods.toString, __eq = class.equals }
  local children = methods.children
  if index == NODE_CLASS then
    function methods.children(...)
      local self, name = ...
      if name == nil and getmetatable(self) == metatable and self[2][1] then return {} end
      return children(...)
    end
  end
  function metatable.__index(self, key)
    local known = self[2][key] or methods[key]
    if known then return known end
    local getter = getters[key]
    if getter then return getter(self) end
    -- The VM's own message would speak of a table.
    if type(key) == "string" then host.refuseIfCalled(index, key, caller()) end
    return nil
  end
  function metatable.__newindex(self, key, value)
    local setter = setters[key] or fail(class.name .. " has no property " .. tostring(key) .. " to assign")
    setter(self, value)
  end
  metatable.__iter = class.iterate or function() fail("attempt to iterate over a " .. class.name) end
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
  local chunk = chunks.latest

  local function require(name)
    local found = host.resolve(name, file)
    if modules[found] then return modules[found][1] end
    local module = host.builtin(found)
    if module then
      isModule[module] = true
      for _, member in module do
        if type(member) == "table" then isModule[member] = true end
      end
      if found == "os" then setmetatable(module, { __index = os }) end
    else
      if loading[found] then fail("cyclic require of " .. name) end
      local body = compile(found)
      loading[found] = true
      local ok, result = xpcall(body, trace)
      loading[found] = nil
      if not ok then rethrow(result) end
      module = result
    end
    modules[found] = { module }
    return module
  end

  return setfenv(chunk, setmetatable({ require = require }, { __index = globals }))
end

local function main()
  local setup = receive(AT_TOKENS)
  host = setup.host
  for index, class in setup.classes do defineClass(index, class) end

  local function finish(ok, ...)
    if ok then reply(STATUS_VALUE, ...) else reply(STATUS_ERROR, report(...)) end
  end
  finish(xpcall(function()
    loading[setup.file] = true
    return compile(setup.file)(unpack(setup.args))
  end, trace))
end

return callBack, main
