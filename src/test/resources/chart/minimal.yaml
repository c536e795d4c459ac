image: {repository: registry.example.com/ais-gateway}
bank:
  url: https://bank.example.com/psd2
  clientId: "0042"
  clientSecret: {name: ais-gateway}
  redirectUri: https://link.example.com/callback
  certificate: {name: eidas}
database:
  url: postgresql://db.example.com:5432/ais
  user: ais
  password: {name: ais-gateway}
  ca: {name: database-ca}
redis:
  urls: ["redis://redis.example.com:6379"]
encryptionKeys: {name: ais-gateway}
clients:
  budget:
    keySha256: [aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa]
    scopes: [read, write]
    returnUrls: [https://budget.example.com/linked]
