// A real OpenID provider on loopback, with new signing keys at each start.
// Arguments: its port, and the admin's address. Whoever signs in as "editor:acme" has just that role.
// The ID token of "admin" lists 150 groups.
import { generateKeyPairSync, randomUUID } from "node:crypto";
import Provider from "oidc-provider";

const [port, admin] = process.argv.slice(2);
const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });

const provider = new Provider(`http://127.0.0.1:${port}`, {
  clients: [
    {
      client_id: "sitegate",
      client_secret: "a secret: with + odd % signs",
      redirect_uris: [`${admin}/sign-in/callback`],
      post_logout_redirect_uris: [`${admin}/sign-in`],
    },
  ],
  jwks: { keys: [{ ...key, kid: randomUUID() }] },
  cookies: { keys: [randomUUID()] },
  pkce: { required: () => true },
  claims: { openid: ["sub", "groups"], profile: ["preferred_username", "access"] },
  findAccount: (context, id) => ({
    accountId: id,
    claims: () => ({
      sub: id,
      preferred_username: `the ${id}`,
      access: { roles: [`sitegate-${id}`] },
      groups: Array.from({ length: id === "admin" ? 150 : 1 }, () => randomUUID()),
    }),
  }),
});
provider.listen(port, "127.0.0.1", () => console.log("Listening"));
