-- Removes a parked pair that PostgreSQL now has, unless another has taken its place.
-- KEYS: parked pair. ARGV: the sealed pair.
if redis.call('GET', KEYS[1]) == ARGV[1] then
  redis.call('DEL', KEYS[1])
end
return 0
