-- Takes the ids that are due longest, and moves them to a later time, at which they return if their taker dies.
-- KEYS: queue. ARGV: now, that later time, how many.
local ids = redis.call('ZRANGEBYSCORE', KEYS[1], '-inf', ARGV[1], 'LIMIT', 0, ARGV[3])
for _, id in ipairs(ids) do
  redis.call('ZADD', KEYS[1], ARGV[2], id)
end
return ids
