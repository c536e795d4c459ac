-- Removes a connection. A parked pair stays queued: it may be all that can delete the consent at the bank.
-- KEYS: state, parked pair, and the refresh, sync and upkeep queues. ARGV: id.
redis.call('DEL', KEYS[1])
redis.call('ZREM', KEYS[3], ARGV[1])
redis.call('ZREM', KEYS[4], ARGV[1])
if redis.call('EXISTS', KEYS[2]) == 0 then
  redis.call('ZREM', KEYS[5], ARGV[1])
end
return 0
