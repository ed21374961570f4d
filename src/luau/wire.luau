-- The Luau half of wire.ts. No script code runs while a message is written or read, so one writer and one reader
-- serve however calls nest. The names in capitals that are not defined here come from chunks.ts.
local page, handles, metatables, classOf, modules, callbackId, hostFunction = ...

local MAX_DEPTH = 15000
local readu8, readu32, readstring = buffer.readu8, buffer.readu32, buffer.readstring
local writeu8, writeu32, writestring = buffer.writeu8, buffer.writeu32, buffer.writestring
-- Luau calls the host through a hook on the clock, because luau-web has no faster callback: see Vm.onClockCall.
local signalHost = os.time

local at, hasTurned, metPath = 0, false, false
local ancestors = {}
-- The keys of each table that came as an ordered map. Tables with the same keys share one list.
local keyOrders = setmetatable({}, { __mode = "k" })
local sharedOrders = setmetatable({}, { __mode = "v" })

local function turn()
  writeu32(page, AT_END, at)
  writeu8(page, AT_BELL, if hasTurned then BELL_MIDDLE else BELL_FIRST)
  signalHost()
  at, hasTurned = AT_TOKENS, true
end

-- Gives the place of the `extra` bytes after the token.
local function put(tag, word, extra)
  if at + extra > PAGE_LENGTH - 5 then turn() end
  local start = at
  writeu8(page, start, tag)
  writeu32(page, start + 1, word)
  at = start + 5 + extra
  return start + 5
end

local function putPieces(tag, source, length)
  put(tag, length, 0)
  for offset = 0, length - 1, PIECE_LENGTH do
    local size = math.min(PIECE_LENGTH, length - offset)
    local start = put(TAG_STRING, size, size)
    if tag == TAG_BUFFER then
      buffer.copy(page, start, source, offset, size)
    else
      writestring(page, start, string.sub(source, offset + 1, offset + size))
    end
  end
end

local function putUnfit(what)
  put(TAG_UNFIT, 0, 0)
  writestring(page, put(TAG_STRING, #what, #what), what)
end

-- The number of keys, and the length if the table is a list, which may have a few holes.
local function measure(value)
  local count, last = 0, 0
  for key in next, value do
    count += 1
    last = if type(key) == "number" and key >= 1 and key % 1 == 0 then math.max(last, key) else math.huge
  end
  return count, if last <= count * 2 + 8 then last else nil
end

local function pathMaker(value)
  local metatable = getmetatable(value)
  local maker = rawget(value, "__fspath")
  if maker == nil and type(metatable) == "table" then
    local class = rawget(metatable, "__index")
    maker = rawget(metatable, "__fspath") or (type(class) == "table" and rawget(class, "__fspath"))
  end
  return type(maker) == "function" and maker
end

-- Its first keys in their order, and then those that a script added, by name.
local function keysInOrder(map, count)
  local keys, isListed, added = {}, {}, {}
  for _, key in keyOrders[map] do
    isListed[key] = true
    if rawget(map, key) ~= nil then table.insert(keys, key) end
  end
  if #keys == count then return keys end
  for key in next, map do
    if type(key) ~= "string" then table.insert(keys, key) elseif not isListed[key] then table.insert(added, key) end
  end
  table.sort(added)
  return table.move(added, 1, #added, #keys + 1, keys)
end

local function sendValue(value, depth)
  local kind = type(value)
  if kind == "string" then
    local length = #value
    if length > PIECE_LENGTH then return putPieces(TAG_LONG_STRING, value, length) end
    writestring(page, put(TAG_STRING, length, length), value)
  elseif kind == "table" then
    if classOf[getmetatable(value)] then return put(TAG_OBJECT, value[1], 0) end
    if ancestors[value] then return putUnfit("a table that contains itself") end
    if depth > MAX_DEPTH then return putUnfit("a table that is nested too deeply") end
    if depth == 0 and modules[value] then put(TAG_MODULE, 0, 0) end
    if depth == 0 and pathMaker(value) then metPath = true end
    ancestors[value] = true
    local count, length = measure(value)
    if length then
      put(TAG_LIST, length, 0)
      for index = 1, length do sendValue(rawget(value, index), depth + 1) end
    elseif keyOrders[value] then
      put(TAG_ORDERED_MAP, count, 0)
      for _, key in keysInOrder(value, count) do
        sendValue(key, depth + 1)
        sendValue(rawget(value, key), depth + 1)
      end
    else
      put(TAG_MAP, count, 0)
      for key, item in next, value do
        sendValue(key, depth + 1)
        sendValue(item, depth + 1)
      end
    end
    ancestors[value] = nil
  elseif kind == "nil" then put(TAG_NIL, 0, 0)
  elseif kind == "number" then buffer.writef64(page, put(TAG_NUMBER, 0, 8), value)
  elseif kind == "boolean" then put(TAG_BOOLEAN, if value then 1 else 0, 0)
  elseif kind == "buffer" then putPieces(TAG_BUFFER, value, buffer.len(value))
  elseif kind == "function" then put(TAG_FUNCTION, callbackId(value), 0)
  else putUnfit("a " .. kind)
  end
end

local function seal(head)
  writeu32(page, AT_HEAD, head)
  writeu32(page, AT_END, at)
  writeu8(page, AT_BELL, if hasTurned then BELL_LAST else BELL_WHOLE)
end

local function sendValues(...)
  at, hasTurned, metPath = AT_TOKENS, false, false
  if next(ancestors) then table.clear(ancestors) end
  local values = { ... }
  for index = 1, select("#", ...) do sendValue(values[index], 0) end
end

-- Leaves an answer on the page, for the host to read when Luau returns to it.
local function reply(status, ...)
  sendValues(...)
  seal(status)
end

local function withPaths(...)
  local values = table.pack(...)
  for index = 1, values.n do
    local maker = type(values[index]) == "table" and pathMaker(values[index])
    if maker then values[index] = maker(values[index]) end
  end
  return unpack(values, 1, values.n)
end

-- Calls a function of the host, whose answer is then on the page.
local function request(id, ...)
  local count, self, name = select("#", ...), ...
  -- Most calls are those of a method, with no argument or with a name.
  local length = if count == 1 then 0 elseif count == 2 and type(name) == "string" then #name else math.huge
  if length <= PIECE_LENGTH and classOf[getmetatable(self)] then
    writeu8(page, AT_TOKENS, TAG_OBJECT)
    writeu32(page, AT_TOKENS + 1, self[1])
    if count == 2 then
      writeu8(page, AT_TOKENS + 5, TAG_STRING)
      writeu32(page, AT_TOKENS + 6, length)
      writestring(page, AT_TOKENS + 10, name)
    end
    writeu32(page, AT_HEAD, id)
    writeu32(page, AT_END, AT_TOKENS + count * 5 + length)
    writeu8(page, AT_BELL, BELL_WHOLE)
  else
    sendValues(...)
    if metPath then sendValues(withPaths(...)) end
    seal(id)
  end
  signalHost()
end

-- What the host has said of nodes, by property: see shapes.ts. A handle is the table { id, shape }.
local UNKNOWN = table.freeze({})
local shapes = {}

-- Gives the value at `start`, and the place after it.
local function receive(start)
  local tag, word = readu8(page, start), readu32(page, start + 1)
  start += 5
  if tag == TAG_STRING then
    return readstring(page, start, word), start + word
  elseif tag <= TAG_OBJECT then
    local handle = handles[word]
    if handle == nil then
      local kind = readu32(page, start)
      handle = if tag == TAG_NODE
        then setmetatable({ word, shapes[kind] or UNKNOWN }, metatables[NODE_CLASS])
        else setmetatable({ word, UNKNOWN }, metatables[kind])
      handles[word] = handle
    end
    return handle, start + 4
  elseif tag == TAG_LIST then
    -- Made at its full size, because growing takes up to three times the memory.
    local list = table.create(word)
    for index = 1, word do list[index], start = receive(start) end
    return list, start
  elseif tag == TAG_MAP then
    local map = {}
    for _ = 1, word do
      local key, after = receive(start)
      map[key], start = receive(after)
    end
    return map, start
  elseif tag == TAG_NIL then return nil, start
  elseif tag == TAG_BOOLEAN then return word == 1, start
  elseif tag == TAG_NUMBER then return buffer.readf64(page, start), start + 8
  elseif tag == TAG_FUNCTION then
    local handle = handles[word] or hostFunction(word, readu32(page, start))
    handles[word] = handle
    return handle, start + 4
  elseif tag == TAG_ORDERED_MAP then
    local map, keys = {}, table.create(word)
    for index = 1, word do
      keys[index], start = receive(start)
      map[keys[index]], start = receive(start)
    end
    local joined = table.concat(keys, "\0")
    keys = sharedOrders[joined] or keys
    sharedOrders[joined], keyOrders[map] = keys, keys
    return map, start
  elseif tag == TAG_SHAPE then
    shapes[word], start = receive(start)
    return receive(start)
  elseif tag == TAG_FORGET then
    for _, shape in shapes do table.clear(shape) end
    shapes = {}
    return receive(start)
  elseif tag == TAG_TURN then
    writeu8(page, AT_BELL, BELL_NEXT)
    signalHost()
    return receive(AT_TOKENS)
  end
  local bytes, filled, piece = buffer.create(word), 0, nil
  while filled < word do
    piece, start = receive(start)
    writestring(bytes, filled, piece)
    filled += #piece
  end
  return if tag == TAG_BUFFER then bytes else buffer.tostring(bytes), start
end

return request, reply, receive
