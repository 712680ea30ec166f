-- The ids of the requests that gxt_gateway.lua has let through: in nginx's memory, or in a Valkey or Redis server.
local replays = {}

--- Gateways that share a store may disagree about the time by this many seconds.
local CLOCK_MARGIN = 60
local IDLE_MS, POOL_SIZE = 60000, 64

local function in_memory(seen)
  return function(id, seconds)
    -- safe_add is atomic, and never drops a live entry for room.
    local is_new, reason = seen:safe_add(id, true, seconds + 2)
    if reason == "no memory" and seen:flush_expired(1000) > 0 then is_new, reason = seen:safe_add(id, true, seconds + 2) end
    return is_new, not is_new and reason ~= "exists" and "is full" or nil
  end
end

--- Sends one command, and gives the first line of the reply.
local function ask(socket, ...)
  local parts = { "*", select("#", ...), "\r\n" }
  for _, word in ipairs({ ... }) do parts[#parts + 1] = "$" .. #word .. "\r\n" .. word .. "\r\n" end
  local sent, problem = socket:send(parts)
  if not sent then return nil, problem end
  return socket:receive()
end

--- Asks once and never again, since a server that seemed to fail may have stored the id.
local function set_once(socket, server, id, seconds)
  local connected, problem = socket:connect(server.host, server.port or 6379)
  if not connected then return nil, problem end
  if server.password and socket:getreusedtimes() == 0 then
    local reply, failure = ask(socket, "AUTH", server.password)
    if reply ~= "+OK" then return reply, failure end
  end
  return ask(socket, "SET", "gxt:" .. id, "1", "NX", "EX", tostring(seconds + CLOCK_MARGIN))
end

local function in_valkey(server)
  return function(id, seconds)
    local socket = ngx.socket.tcp()
    socket:settimeout(server.timeout_ms or 250)
    local reply, problem = set_once(socket, server, id, seconds)
    if reply == "+OK" or reply == "$-1" then
      socket:setkeepalive(IDLE_MS, POOL_SIZE)
      return reply == "+OK"
    end
    socket:close()
    -- Only the error's name, since its text may repeat the command.
    local name = reply and reply:match("^%-(%u+)")
    if name == "OOM" then return nil, "is full" end
    return nil, problem == "timeout" and "did not answer in time" or name and "is down (" .. name .. ")" or "is down"
  end
end

--- A function of an id and the seconds until it expires. That gives whether the id is new, or nil and the store's fault.
function replays.store(config)
  if not config.valkey then return in_memory(assert(config.seen, "the replay store is missing")) end
  assert(type(config.valkey.host) == "string", "valkey.host is missing")
  return in_valkey(config.valkey)
end

return replays
