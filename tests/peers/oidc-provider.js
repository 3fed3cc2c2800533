// An independent provider on loopback, with one client that gets ES256 access tokens as JWTs.

import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";

const key = (...kind) => generateKeyPairSync(...kind).privateKey.export({ format: "jwk" });

const server = createServer().listen(0, "127.0.0.1");
await once(server, "listening");
const issuer = `http://127.0.0.1:${server.address().port}`;
// Before the provider, which has notices of its own to print.
console.log(`listening on ${issuer}`);
console.info = console.error;

const provider = new Provider(issuer, {
  jwks: { keys: [key("ec", { namedCurve: "P-256" }), key("rsa", { modulusLength: 2048 })] },
  clients: [
    {
      client_id: "job",
      client_secret: "secret",
      grant_types: ["client_credentials"],
      response_types: [],
    },
  ],
  ttl: { ClientCredentials: 600 },
  features: {
    clientCredentials: { enabled: true },
    resourceIndicators: {
      defaultResource: () => issuer,
      getResourceServerInfo: () => ({
        scope: "api",
        accessTokenFormat: "jwt",
        jwt: { sign: { alg: "ES256" } },
      }),
    },
  },
});
server.on("request", provider.callback());
