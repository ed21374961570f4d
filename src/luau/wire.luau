-- The Luau half of wire.ts. No script code runs while a message is written or read, so one writer and one reader
-- serve however calls nest. The names in capitals that are not defined here come from chunks.ts.
local port, classOf, callbackId, handleFor = ...

local MAX_DEPTH = 15000
local byte, sub, find, gsub = string.byte, string.sub, string.find, string.gsub

local TO_HEX, FROM_HEX = {}, {}
for code = 0, 255 do
  local character, digits = string.char(code), string.format("%02x", code)
  TO_HEX[character], FROM_HEX[digits] = digits, character
end

local outgoing, outgoingCount, outgoingLength, sentPages = {}, 0, 0, 0
local ancestors = {}

local function put(token)
  if outgoingLength >= PAGE_LENGTH then
    local _ = port[FROM_LUAU.page .. table.concat(outgoing, SEPARATOR, 1, outgoingCount)]
    outgoingCount, outgoingLength = 0, 0
    sentPages += 1
  end
  outgoingCount += 1
  outgoing[outgoingCount] = token
  outgoingLength += #token + 1
end

local function isClean(text)
  return utf8.len(text) and not find(text, "\0", 1, true) and not find(text, SEPARATOR, 1, true)
end

local function readString(text, offset, length)
  return sub(text, offset + 1, offset + length)
end

local function sendPieces(tag, source, length, read)
  put(tag .. length)
  local at = 0
  while at < length do
    local size = math.min(PIECE_LENGTH, length - at)
    -- Ending between characters lets text go as text.
    for _ = 1, 3 do
      if at + size == length or byte(read(source, at + size, 1)) // 64 ~= 2 then break end
      size -= 1
    end
    local piece = read(source, at, size)
    put(if isClean(piece) then "s" .. piece else "x" .. gsub(piece, ".", TO_HEX))
    at += size
  end
end

-- The length of a table that is a list, which may have a few holes.
local function listLength(value)
  local count, last = 0, 0
  for key in next, value do
    if type(key) ~= "number" or key < 1 or key % 1 ~= 0 then return nil end
    count += 1
    last = math.max(last, key)
  end
  return if last <= count * 2 + 8 then last else nil
end

local function sendValue(value, depth)
  local kind = type(value)
  if kind == "string" then
    if #value <= PIECE_LENGTH and isClean(value) then put("s" .. value) else sendPieces("S", value, #value, readString) end
  elseif kind == "table" then
    if classOf[getmetatable(value)] then return put("h" .. rawget(value, 1)) end
    if next(value) == nil then return put("e") end
    if ancestors[value] then return put("?a table that contains itself") end
    if depth > MAX_DEPTH then return put("?a table that is nested too deeply") end
    ancestors[value] = true
    local length = listLength(value)
    put(if length then "[" else "{")
    if length then
      for index = 1, length do sendValue(rawget(value, index), depth + 1) end
    else
      for key, item in next, value do
        sendValue(key, depth + 1)
        sendValue(item, depth + 1)
      end
    end
    put("]")
    ancestors[value] = nil
  elseif kind == "nil" then put("_")
  elseif kind == "number" then put("n" .. value)
  elseif kind == "boolean" then put(if value then "t" else "f")
  elseif kind == "buffer" then sendPieces("B", value, buffer.len(value), buffer.readstring)
  elseif kind == "function" then put("c" .. callbackId(value))
  else put("?a " .. kind)
  end
end

-- Sends all but the last page of a message, and returns that one.
local function send(head, ...)
  outgoing[1], outgoingCount, outgoingLength, sentPages = head, 1, 0, 0
  if next(ancestors) then table.clear(ancestors) end
  local count = select("#", ...)
  if count <= 3 then
    for index = 1, count do sendValue((select(index, ...)), 0) end
  else
    local values = { ... }
    for index = 1, count do sendValue(values[index], 0) end
  end
  return FROM_LUAU.lastPage .. sentPages .. SEPARATOR .. table.concat(outgoing, SEPARATOR, 1, outgoingCount)
end

local incoming, incomingAt = {}, 0

-- Starts on a message, and returns its status.
local function receive(page)
  incoming, incomingAt = string.split(page, SEPARATOR), 1
  return incoming[1]
end

local function take()
  incomingAt += 1
  return incoming[incomingAt] or receive(port[FROM_LUAU.nextPage])
end

local function receivePieces(length)
  local bytes, at = buffer.create(length), 0
  while at < length do
    local token = take()
    local piece = if byte(token) == string.byte("x") then gsub(sub(token, 2), "..", FROM_HEX) else sub(token, 2)
    buffer.writestring(bytes, at, piece)
    at += #piece
  end
  return bytes
end

local function receiveValue(token)
  local tag = byte(token)
  if tag == string.byte("s") then return sub(token, 2)
  elseif tag == string.byte("h") then return handleFor(tonumber(sub(token, 3)), byte(token, 2) - string.byte("0"))
  elseif tag == string.byte("[") then
    -- Made at its full size, because growing takes up to three times the memory.
    local list, length = table.create(tonumber(sub(token, 2))), 0
    while true do
      local item = take()
      if item == "]" then return list end
      length += 1
      list[length] = receiveValue(item)
    end
  elseif tag == string.byte("{") then
    local map = {}
    while true do
      local item = take()
      if item == "]" then return map end
      local key = receiveValue(item)
      map[key] = receiveValue(take())
    end
  elseif tag == string.byte("_") then return nil
  elseif tag == string.byte("n") then return tonumber(sub(token, 2))
  elseif tag == string.byte("c") then return handleFor(tonumber(sub(token, 2)), nil)
  elseif tag == string.byte("S") then return buffer.tostring(receivePieces(tonumber(sub(token, 2))))
  elseif tag == string.byte("B") then return receivePieces(tonumber(sub(token, 2)))
  else return tag == string.byte("t")
  end
end

return send, receive, take, receiveValue
