-- A part of a brand's connection ids. KEYS: members. ARGV: cursor.
return redis.call('SSCAN', KEYS[1], ARGV[1], 'COUNT', 500)
