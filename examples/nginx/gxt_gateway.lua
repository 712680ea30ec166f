-- Checks GXT requests in nginx, and tells the backend who called. nginx.conf shows how it is set up.
-- An error in here ends the request with 500, so nothing passes unchecked.
local headers = require("gxt_headers")
local replays = require("gxt_replays")

local gateway = {}
local gxt, key, config, remember

local function admit_request(fields)
  fields.key, fields.callers, fields.audience, fields.max_age = key, config.callers, config.audience, config.max_age
  return assert(gxt.admit_request(fields))
end

--- In init_by_lua, where the master process can still read a key that the workers cannot.
function gateway.configure(options)
  local file, problem = io.open(options.key_file, "rb")
  assert(file, ("%s; make the key with: luajit make_key.lua"):format(problem))
  key, config = file:read("*a"), options
  file:close()
  gxt = assert(require("gxt").load())
  -- Bad config stops nginx now, and does not give every caller an error.
  admit_request({ method = "GET", target = "/", tokens = {} })
  headers.allow_origins(config.origins or {})
  remember = replays.store(config)
  gxt.shutdown()
end

--- In init_worker_by_lua. Each worker has a plugin instance of its own.
function gateway.start_worker() assert(gxt.make_id_card(key, gxt.null)) end

--- In rewrite_by_lua of the server, so that not even an open location passes on a client's own x-gxt-caller.
function gateway.strip()
  if not ngx.is_subrequest then ngx.ctx.gxt_tokens = ngx.ctx.gxt_tokens or headers.strip_own() end
end

--- In header_filter_by_lua.
function gateway.finish()
  if ngx.is_subrequest then return end
  if ngx.ctx.gxt_passed_on then headers.keep_from_others() end
  headers.add_cors()
end

local function respond(status, text)
  ngx.status = status
  ngx.header["Cache-Control"] = "no-store"
  if text then
    ngx.header["Content-Type"] = "text/plain; charset=utf-8"
    ngx.header["Content-Length"] = #text
    ngx.print(text)
  else
    ngx.send_headers()
  end
  return ngx.exit(ngx.HTTP_OK)
end

local function refuse(status, cause)
  ngx.log(status < 500 and ngx.WARN or ngx.ERR, "gxt: refused with ", status, ": ", cause)
  if status == ngx.HTTP_UNAUTHORIZED then ngx.header["WWW-Authenticate"] = "GXT" end
  return respond(status, cause .. "\n")
end

--- In the location that error_page names for 502 and 504.
function gateway.no_backend(status) return refuse(status or ngx.status, "the backend is down, or did not answer in time") end

local function read_body()
  ngx.req.read_body()
  assert(not ngx.req.get_body_file(), "client_body_buffer_size must be above client_max_body_size")
  return ngx.req.get_body_data() or ""
end

--- Sends the real body to the backend, and seals what comes back. None of the backend's headers goes on.
local function relay_sealed(request)
  local name = ngx.req.get_method()
  headers.drop_unsealed()
  ngx.req.set_body_data(request.body)
  local response = ngx.location.capture(config.sealed_location, { method = ngx["HTTP_" .. name], always_forward_body = true })
  local status = response.status
  if response.truncated and (status == 502 or status == 504) then return gateway.no_backend(status) end
  local has_no_body = name == "HEAD" or status == 204 or status == 205 or status == 304
  if response.truncated and not has_no_body then return refuse(502, "the backend's response was cut off") end

  local token = gxt.seal_response({
    key = key, caller = request.caller, id = request.id, status = status, body = has_no_body and "" or response.body,
  })
  if not token then return refuse(502, "the response cannot be sealed: it is too large, or not UTF-8 text") end
  if has_no_body then ngx.header["x-gxt-sealed"] = token end
  return respond(status, not has_no_body and token or nil)
end

--- In access_by_lua of each guarded location.
function gateway.check()
  gateway.strip()
  local tokens, method, now = ngx.ctx.gxt_tokens, ngx.req.get_method(), ngx.time()
  if method == "OPTIONS" and #tokens == 0 and ngx.var.http_access_control_request_method then
    if headers.allow_preflight() then return respond(204) end
    return refuse(403, "this origin is not among the gateway's origins")
  end

  local request = admit_request({
    tokens = tokens, method = method, target = ngx.var.request_uri, now = now, body_base64 = ngx.encode_base64(read_body()),
  })
  if request.error then return refuse(request.status, request.error) end
  if request.body and not ngx["HTTP_" .. method] then return refuse(501, "a sealed request cannot have this method") end
  if request.body and ngx.req.http_version() >= 2 then
    return refuse(505, "a sealed request needs HTTP/1 here; put the server of tls.conf in front")
  end

  -- Last, so that no forgery takes a real request's place.
  local is_new, fault = remember(request.id, request.expires - now)
  if fault then return refuse(503, "the replay store " .. fault .. "; try again later") end
  if not is_new then return refuse(401, "replayed: this request was sent before; make a new token") end

  ngx.req.set_header("x-gxt-caller", request.caller)
  if request.body then return relay_sealed(request) end
  ngx.ctx.gxt_passed_on = true
end

return gateway
