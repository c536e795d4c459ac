-- KEYS: the note of a loss that has been made good.
return redis.call('DEL', KEYS[1])
