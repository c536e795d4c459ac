-- A part of a brand's connection ids. Each connection in Redis has upkeep ahead, if only its consent's end.
-- KEYS: the upkeep queue. ARGV: cursor. Returns the next cursor, and the ids.
local page = redis.call('ZSCAN', KEYS[1], ARGV[1], 'COUNT', 500)
local ids = {}
for i = 1, #page[2], 2 do
  ids[#ids + 1] = page[2][i]
end
return {page[1], ids}
