-- Stores a connection's state and its places in the queues, unless a higher version is there.
-- A connection with no work ahead is removed. The value is the version in 12 digits, then the sealed state.
-- KEYS: state, parked pair, and the refresh, sync and upkeep queues.
-- ARGV: id, version, sealed state, and a due time for each queue ('' for none).
-- Returns 1 if the state is new to Redis.
local id, version = ARGV[1], tonumber(ARGV[2])
local held = tonumber(redis.call('GETRANGE', KEYS[1], 0, 11))
if held and held > version then
  return 0
end

local parked = redis.call('EXISTS', KEYS[2]) == 1
local hasWork = false
for i = 4, 6 do
  -- A parked pair keeps its place in the upkeep queue until a replica has taken it in.
  if not (parked and i == 6) then
    if ARGV[i] == '' then
      redis.call('ZREM', KEYS[i - 1], id)
    else
      redis.call('ZADD', KEYS[i - 1], ARGV[i], id)
    end
  end
  hasWork = hasWork or ARGV[i] ~= ''
end

if not hasWork then
  redis.call('DEL', KEYS[1])
  return 0
end
redis.call('SET', KEYS[1], string.format('%012d', version) .. ARGV[3])
return held and 0 or 1
