-- Raises a brand's mark. PostgreSQL only remembers marks that Redis has returned, so a lower one here means lost data.
-- KEYS: mark. ARGV: the remembered mark. Returns the new mark, and 1 if data was lost.
local held, remembered = tonumber(redis.call('GET', KEYS[1]) or 0), tonumber(ARGV[1])
local raised = math.max(held, remembered) + 1
redis.call('SET', KEYS[1], string.format('%d', raised))
return {raised, held < remembered and 1 or 0}
