-- Arguments: mode, file, then for "bodies" and "chain" the text that every right reply contains.
--   bearer  GET with each line of the file in turn as the token, or with none if the file is empty
--   bodies  POST with each line in turn as the body
--   chain   POST {"<field>": <token>}, where each reply's new token goes to the back of the queue; the field is argument 3
-- It prints one line: RESULT <replies> <wrong replies> <those of them that were 503> <microseconds>.
local threads = {}
local requests, next_request = {}, 0
queue, head, wrong, busy, file = {}, 1, 0, 0, nil

function setup(thread) table.insert(threads, thread) end

function init(args)
  local mode, expected = args[1], args[3]
  file = args[2]
  wrk.headers["Content-Type"] = "application/json"
  for line in io.lines(file) do
    if mode == "chain" then table.insert(queue, line)
    elseif mode == "bodies" then table.insert(requests, wrk.format("POST", nil, nil, line))
    else table.insert(requests, wrk.format("GET", nil, { Authorization = "Bearer " .. line })) end
  end
  if #requests == 0 then requests[1] = wrk.format("GET") end

  request = function()
    if mode ~= "chain" then
      next_request = next_request % #requests + 1
      return requests[next_request]
    end
    local token = queue[head] or "none-left"
    queue[head], head = false, head + 1
    return wrk.format("POST", nil, nil, '{"' .. expected .. '":"' .. token .. '"}')
  end

  -- Reading replies slows wrk down, so at token-check speed only their status counts here.
  if mode == "bearer" then return end
  response = function(status, _, body)
    local found = mode == "chain" and body:match('"' .. expected .. '":"([^"]+)"') or mode == "bodies" and body:find(expected, 1, true)
    if status < 400 and not found then wrong = wrong + 1 end
    if status == 503 then busy = busy + 1 end
    if mode == "chain" and found then table.insert(queue, found) end
  end
end

function done(summary)
  local thread, errors = threads[1], summary.errors
  local left = thread:get("queue")
  if #left > 0 then
    local out = io.open(thread:get("file"), "w")
    for index = thread:get("head"), #left do out:write(left[index], "\n") end
    out:close()
  end
  local failed = thread:get("wrong") + errors.status + errors.connect + errors.read + errors.write
  print(string.format("RESULT %d %d %d %d", summary.requests, failed, thread:get("busy"), summary.duration))
end
