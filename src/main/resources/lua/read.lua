-- KEYS: state, parked pair. Returns the version, the sealed state and the sealed pair; '' for what is absent.
local state = redis.call('GET', KEYS[1])
local pair = redis.call('GET', KEYS[2]) or ''
if not state then
  return {0, '', pair}
end
return {tonumber(string.sub(state, 1, 12)), string.sub(state, 13), pair}
