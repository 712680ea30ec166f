-- Checks GXT requests in nginx, and tells the backend who called. nginx.conf shows how it is set up.
-- An error in here ends the request with 500, so nothing passes unchecked.
local gateway = {}

local MAX_HEADER_TOKEN = 8192
local gxt, key, config

--- In init_by_lua, where the master process can still read a key that the workers cannot.
function gateway.configure(options)
  local file = assert(io.open(options.key_file, "rb"))
  key, config = file:read("*a"), options
  file:close()
  gxt = assert(require("gxt").load())

  -- A bad key or list stops nginx now, and does not give every caller a 401.
  local card = assert(gxt.make_id_card(key, gxt.null))
  local probe = { key = key, audience = config.audience, method = "GET", target = "/", id_card = card }
  probe.token, probe.id_card = assert(gxt.make_request(probe)), nil
  probe.callers, probe.max_age = config.callers, config.max_age
  local _, problem = gxt.check_request(probe)
  assert(not problem or problem:find("^wrong sender") or problem:find("^expired"), problem)
  assert(config.seen, "the replay store is missing")
  gxt.shutdown()
end

--- In init_worker_by_lua. Each worker has a plugin instance of its own.
function gateway.start_worker() assert(gxt.make_id_card(key, gxt.null)) end

local function respond(status, text)
  ngx.status = status
  ngx.header["Cache-Control"] = "no-store"
  if status == ngx.HTTP_UNAUTHORIZED then ngx.header["WWW-Authenticate"] = "GXT" end
  if text then
    ngx.header["Content-Type"] = "text/plain; charset=utf-8"
    ngx.header["Content-Length"] = #text
    ngx.print(text)
  else
    ngx.send_headers()
  end
  return ngx.exit(ngx.HTTP_OK)
end

local function refuse(status, cause) return respond(status, cause .. "\n") end

local function read_body()
  ngx.req.read_body()
  assert(not ngx.req.get_body_file(), "client_body_buffer_size must be above client_max_body_size")
  return ngx.req.get_body_data() or ""
end

--- Removes every header that the backend could take for the gateway's word, and gives the values of x-gxt-token.
local function strip_own_headers()
  local tokens = {}
  for name, value in pairs(ngx.req.get_headers(0, true)) do
    if name:lower() == "x-gxt-token" then
      for _, token in ipairs(type(value) == "table" and value or { value }) do tokens[#tokens + 1] = token end
    end
    if name:lower():find("^x[-_]gxt[-_]") then ngx.req.clear_header(name) end
  end
  return tokens
end

--- What check_request gives, or nil, a status and the cause.
local function admit()
  local tokens, body = strip_own_headers(), read_body()
  local is_sealed = #tokens == 0
  if is_sealed and body:sub(1, 4) ~= "gxm:" then return nil, 401, "invalid request: the header x-gxt-token is missing" end
  if #tokens > 1 then return nil, 401, "invalid request: the header x-gxt-token is given twice" end
  if not is_sealed and #tokens[1] > MAX_HEADER_TOKEN then return nil, 401, "too large: the header x-gxt-token is over 8 kB" end

  local now = ngx.time()
  local request, problem = gxt.check_request({
    key = key,
    callers = config.callers,
    audience = config.audience,
    max_age = config.max_age,
    now = now,
    method = ngx.req.get_method(),
    target = ngx.var.request_uri,
    token = tokens[1] or body,
    body_base64 = not is_sealed and ngx.encode_base64(body) or nil,
  })
  if not request then
    return nil, problem:find("^host error") and 500 or is_sealed and problem:find("^too large") and 413 or 401, problem
  end
  if is_sealed ~= (request.body ~= nil) then return nil, 401, "wrong request: only a sealed token goes in the body" end

  -- Last, so that no forgery takes a real request's place. safe_add is atomic, and never drops a live entry for room.
  local function remember() return config.seen:safe_add(request.id, true, request.expires - now + 2) end
  local is_new, reason = remember()
  if reason == "no memory" and config.seen:flush_expired(1000) > 0 then is_new, reason = remember() end
  if is_new then return request end
  if reason == "exists" then return nil, 401, "replayed: this request was sent before; make a new token" end
  return nil, 503, "the replay store is full; try again later"
end

--- Sends the real body to the backend, and seals what comes back. None of the backend's headers goes on.
local function relay_sealed(request)
  local name = ngx.req.get_method()
  local method = ngx["HTTP_" .. name]
  if not method then return refuse(501, "a sealed request cannot have this method") end
  for _, header in ipairs({ "Accept-Encoding", "Content-Encoding", "Transfer-Encoding" }) do ngx.req.clear_header(header) end
  ngx.req.set_body_data(request.body)
  local response = ngx.location.capture(config.sealed_location, { method = method, always_forward_body = true })
  if name == "HEAD" or response.status == 204 or response.status == 304 then return respond(response.status) end

  local token = not response.truncated and gxt.seal_response({
    key = key, caller = request.caller, id = request.id, status = response.status, body = response.body,
  })
  if not token then return refuse(502, "the response cannot be sealed: it is too large, cut off, or not UTF-8 text") end
  return respond(response.status, token)
end

--- In access_by_lua.
function gateway.check()
  local request, status, cause = admit()
  if not request then return refuse(status, cause) end
  ngx.req.set_header("x-gxt-caller", request.caller)
  if request.body then return relay_sealed(request) end
end

return gateway
