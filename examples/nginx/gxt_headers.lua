-- The headers that gxt_gateway.lua changes, on the way to the backend and back.
local headers = {}

local EXPOSED = "Date, Vary, WWW-Authenticate, x-gxt-sealed"
local is_allowed = {}

local function joined(value) return type(value) == "table" and table.concat(value, ", ") or value or "" end

--- Adds `part` to a response header that is a list, unless the gateway's other server has done so.
local function append(name, part)
  local value = joined(ngx.header[name])
  if not (", " .. value .. ","):find(", " .. part .. ",", 1, true) then
    ngx.header[name] = value == "" and part or value .. ", " .. part
  end
end

--- Removes every header that the backend could take for the gateway's word, and gives the values of x-gxt-token.
function headers.strip_own()
  local tokens = {}
  for name, value in pairs(ngx.req.get_headers(0, true)) do
    if name:lower() == "x-gxt-token" then
      for _, token in ipairs(type(value) == "table" and value or { value }) do tokens[#tokens + 1] = token end
    end
    if name:lower():find("^x[-_]gxt[-_]") then ngx.req.clear_header(name) end
  end
  return tokens
end

--- In a sealed request these describe the token, or would make the backend's answer something other than its whole text.
function headers.drop_unsealed()
  for _, name in ipairs({ "Accept-Encoding", "Content-Encoding", "Transfer-Encoding", "Range" }) do
    ngx.req.clear_header(name)
  end
end

--- Changes the backend's response so that no cache gives it to another caller.
function headers.keep_from_others()
  local kept = { "private" }
  for part in ngx.re.gmatch(joined(ngx.header["Cache-Control"]), [[(?:[^\s,"]|"[^"]*")+]], "jo") do
    if not ngx.re.find(part[0], [[^(public|private|s-maxage)\b]], "ijo") then kept[#kept + 1] = part[0] end
  end
  ngx.header["Cache-Control"] = table.concat(kept, ", ")
  append("Vary", "x-gxt-token")
  -- A shared cache heeds these before Cache-Control.
  for name in pairs(ngx.resp.get_headers(0)) do
    if name == "surrogate-control" or name:find("cdn%-cache%-control$") then ngx.header[name] = nil end
  end
end

function headers.allow_origins(origins)
  for place, origin in ipairs(origins) do
    local problem = ("origins[%d] must look like https://game.example, with no path"):format(place)
    is_allowed[assert(origin:match("^%l[%l%d+.-]*://[%l%d.:%[%]_-]+$"), problem)] = true
  end
end

--- An allowed origin may send any method and header, since the request itself is then checked.
function headers.allow_preflight()
  if not is_allowed[ngx.var.http_origin] then return false end
  ngx.header["Access-Control-Allow-Methods"] = ngx.var.http_access_control_request_method
  ngx.header["Access-Control-Allow-Headers"] = ngx.var.http_access_control_request_headers
  ngx.header["Access-Control-Max-Age"] = 600
  return true
end

--- With no origins in the config, the backend's own CORS headers stay.
function headers.add_cors()
  if not next(is_allowed) then return end
  local origin = is_allowed[ngx.var.http_origin] and ngx.var.http_origin or nil
  ngx.header["Access-Control-Allow-Origin"] = origin
  ngx.header["Access-Control-Allow-Credentials"] = origin and "true"
  if origin then append("Access-Control-Expose-Headers", EXPOSED) end
  append("Vary", "Origin")
end

return headers
