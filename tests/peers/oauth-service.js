// `oidc-provider` on loopback, with an API behind it. Its one user agrees to everything, and a test
// steers it through /control.

import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import Provider from "oidc-provider";

const server = createServer().listen(0, "127.0.0.1");
await once(server, "listening");
const issuer = `http://127.0.0.1:${server.address().port}`;
// Before the provider, which has notices of its own to print.
console.log(`listening on ${issuer}`);
console.info = console.error;

const settings = { lifetime: "600", api: "up", service: "up", rotation: "on" };
const seen = { calls: 0, refreshes: 0, revocations: 0, scopes: [] };
const accessTokens = [];
const grants = [];

const native = {
  application_type: "native",
  redirect_uris: ["http://127.0.0.1/callback"],
  grant_types: ["authorization_code", "refresh_token"],
};
const provider = new Provider(issuer, {
  clients: [
    { ...native, client_id: "script", token_endpoint_auth_method: "none" },
    { ...native, client_id: "job", client_secret: "s3cret: +&" },
  ],
  scopes: ["openid", "offline_access", "reports", "payroll"],
  pkce: { required: () => true },
  rotateRefreshToken: () => settings.rotation === "on",
  ttl: { AccessToken: () => Number(settings.lifetime) },
  findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  features: { devInteractions: { enabled: false }, revocation: { enabled: true } },
});
provider.on("access_token.saved", (token) => accessTokens.push(token));
provider.on("grant.revoked", () => seen.revocations++);
provider.on("refresh_token.consumed", () => seen.refreshes++);

async function agree(request, response) {
  const { params } = await provider.interactionDetails(request, response);
  const grant = new provider.Grant({ accountId: "ann", clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  seen.scopes.push(params.scope);
  grants.push(grant);
  const result = { login: { accountId: "ann" }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(request, response, result);
}

async function control(query, response) {
  Object.assign(settings, Object.fromEntries(query));
  for (const ending of { tokens: accessTokens, grants }[query.get("end")] ?? [])
    await ending.destroy();
  response.end(JSON.stringify(seen));
}

async function api(request, response) {
  const token = await provider.AccessToken.find(request.headers.authorization?.slice(7) ?? "");
  if (token && settings.api === "up") return response.end(`the report, for ${token.accountId}`);
  response.writeHead(401, { "www-authenticate": "Bearer" }).end();
}

const serve = provider.callback();
server.on("request", async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, issuer);
  if (pathname === "/control") return control(searchParams, response);
  if (pathname.startsWith("/interaction/")) return agree(request, response);
  if (pathname.startsWith("/api")) return api(request, response);
  seen.calls++;
  if (settings.service === "down") return request.socket.destroy();
  if (settings.service === "silent") return;
  // Long enough for two clients that are not taking turns to collide.
  if (settings.service === "slow") await sleep(1000);
  serve(request, response);
});
