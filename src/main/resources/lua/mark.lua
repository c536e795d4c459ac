-- Raises a brand's mark. PostgreSQL only remembers marks that Redis has returned, so a lower one here means lost data.
-- The caller who is told so rebuilds. The loss stays noted until then, and is told again if that takes too long.
-- KEYS: mark, note of a loss. ARGV: the remembered mark, now, when to tell again.
-- Returns the new mark, and 1 if the caller is to rebuild.
local held, remembered = tonumber(redis.call('GET', KEYS[1]) or 0), tonumber(ARGV[1])
local raised = math.max(held, remembered) + 1
redis.call('SET', KEYS[1], string.format('%d', raised))

local tellAgainAt = tonumber(redis.call('GET', KEYS[2]) or '')
if held < remembered or (tellAgainAt and tellAgainAt < tonumber(ARGV[2])) then
  redis.call('SET', KEYS[2], ARGV[3])
  return {raised, 1}
end
return {raised, 0}
