// A site that goes through every grant with openid-client. Its first line of input is its settings.
// It prints `visit URL` when it needs its user, and `passed` at the end.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { createInterface } from "node:readline";
import * as oidc from "openid-client";

const [line] = await once(createInterface(process.stdin), "line");
const { issuer, confidential, native, email } = JSON.parse(line);
const options = { execute: [oidc.allowInsecureRequests, oidc.enableNonRepudiationChecks] };
const configure = ({ clientId }, authentication) =>
  oidc.discovery(new URL(issuer), clientId, undefined, authentication, options);
const site = await configure(confidential, oidc.ClientSecretBasic(confidential.clientSecret));
const job = await configure(confidential, oidc.ClientSecretPost(confidential.clientSecret));
const app = await configure(native, oidc.None());

const server = createServer((request, response) => {
  if (request.url.startsWith("/back")) server.emit("back", new URL(request.url, home));
  response.end("Back at the site");
}).listen(0, "127.0.0.1");
await once(server, "listening");
const home = `http://127.0.0.1:${server.address().port}/back`;

async function visit(url) {
  console.log(`visit ${url}`);
  return (await once(server, "back"))[0];
}

async function signIn(client, more) {
  const checks = {
    pkceCodeVerifier: oidc.randomPKCECodeVerifier(),
    expectedState: oidc.randomState(),
    expectedNonce: oidc.randomNonce(),
    maxAge: 600,
  };
  const request = oidc.buildAuthorizationUrl(client, {
    redirect_uri: home,
    scope: "openid profile email",
    code_challenge: await oidc.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
    code_challenge_method: "S256",
    state: checks.expectedState,
    nonce: checks.expectedNonce,
    max_age: checks.maxAge,
    ...more,
  });
  return oidc.authorizationCodeGrant(client, await visit(request), checks);
}

const first = await signIn(site);
const { sub } = first.claims();
assert.equal((await oidc.fetchUserInfo(site, first.access_token, sub)).email, email);
const renewed = await oidc.refreshTokenGrant(site, first.refresh_token);
assert.equal(renewed.claims().sub, sub);
assert.equal((await oidc.tokenIntrospection(site, renewed.access_token)).sub, sub);
await oidc.tokenRevocation(site, renewed.refresh_token);
await assert.rejects(oidc.refreshTokenGrant(site, renewed.refresh_token), {
  error: "invalid_grant",
});
const silent = await signIn(site, { prompt: "none" });

const ofApp = await signIn(app);
assert.notEqual(ofApp.claims().sub, sub);
assert.equal(ofApp.claims().email, undefined, "the user unticked it");

const own = await oidc.clientCredentialsGrant(job, { scope: "orders" });
assert.equal((await oidc.tokenIntrospection(job, own.access_token)).scope, "orders");

const codes = await oidc.initiateDeviceAuthorization(app, { scope: "openid" });
console.log(`visit ${codes.verification_uri} ${codes.user_code}`);
assert.equal(
  (await oidc.pollDeviceAuthorizationGrant(app, codes)).claims().sub,
  ofApp.claims().sub,
);

await visit(
  oidc.buildEndSessionUrl(site, { id_token_hint: silent.id_token, post_logout_redirect_uri: home }),
);
await assert.rejects(signIn(site, { prompt: "none" }), { error: "login_required" });
console.log("passed");
process.exit();
