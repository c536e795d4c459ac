-- Keeps a token pair that PostgreSQL could not take, and makes the connection's upkeep due.
-- KEYS: state, parked pair, and the refresh, sync and upkeep queues. ARGV: id, sealed pair, now.
redis.call('SET', KEYS[2], ARGV[2])
redis.call('ZADD', KEYS[5], ARGV[3], ARGV[1])
return 0
