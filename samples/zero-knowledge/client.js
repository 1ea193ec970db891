import * as keys from "./keys.js";

/** The Zero-knowledge API. Tokens and decrypted keys live in this object only. */
export class Client {
  #server;
  #session;

  constructor(server) {
    this.#server = server;
  }

  async register({ email, name, password, inviteToken }) {
    const kdf = keys.newKdf();
    const { authHash, stretched } = await keys.derive(password, kdf);
    const { privateKeys, publicKeys } = await keys.createKeys();
    await this.#call("POST", "/auth/register", {
      email, name, authHash, inviteToken, ...kdfFields(kdf), ...publicKeys, ...(await keys.sealPrivateKeys(privateKeys, stretched)),
    });
  }

  /** `askForCode` is called if the account has a second factor. */
  async signIn({ email, password }, askForCode) {
    const { authHash, stretched } = await this.#derive(email, password);
    let login = await this.#call("POST", "/auth/login", { email, authHash, deviceName: "Sample page" });
    if (login.totp_required) login = await this.#call("POST", "/auth/2fa/verify", { totp_token: login.totp_token, code: await askForCode() });

    const privateKeys = await keys.unsealPrivateKeys(login, stretched);
    const personal = login.vaults.filter((vault) => vault.vaultType === "personal");
    const vaultKeys = await Promise.all(personal.map((vault) => keys.unwrapVaultKey(vault, stretched)));
    if (vaultKeys.length === 0) {
      vaultKeys.push(await keys.createVaultKey());
      const wrapped = await keys.wrapVaultKey(vaultKeys[0], stretched, privateKeys);
      await this.#call("POST", "/vaults", { name: "Personal", type: "personal", ...wrapped }, login.accessToken);
    }

    this.#session = { email, privateKeys, refreshToken: login.refreshToken };
    return { email, fingerprint: await keys.fingerprint(privateKeys), vaultKeys };
  }

  /** The keys stay the same. They are encrypted anew, under a new salt, and all sent in one request. */
  async changePassword({ oldPassword, newPassword }) {
    const { email, privateKeys } = this.#session;
    const kdf = keys.newKdf();
    const [old, next] = [await this.#derive(email, oldPassword), await keys.derive(newPassword, kdf)];
    const { accessToken } = await this.#call("POST", "/auth/step-up", { authHash: old.authHash }, await this.#freshAccessToken());

    const personal = (await this.#call("GET", "/vaults", undefined, accessToken)).filter((vault) => vault.type === "personal");
    const vaultKeys = await Promise.all(personal.map(async (vault) => ({
      vaultId: vault.id,
      ...(await keys.wrapVaultKey(await keys.unwrapVaultKey(vault, old.stretched), next.stretched, privateKeys)),
    })));
    const changed = await this.#call("POST", "/auth/password/change", {
      oldAuthHash: old.authHash, newAuthHash: next.authHash, vaultKeys, ...kdfFields(kdf), ...(await keys.sealPrivateKeys(privateKeys, next.stretched)),
    }, accessToken);
    this.#session.refreshToken = changed.refreshToken;
  }

  async signOut() {
    const { refreshToken } = this.#session;
    this.#session = undefined;
    await this.#call("POST", "/auth/logout", { refreshToken });
  }

  async #derive(email, password) {
    return keys.derive(password, await this.#call("GET", `/auth/prelogin?${new URLSearchParams({ email })}`));
  }

  async #freshAccessToken() {
    const pair = await this.#call("POST", "/auth/refresh", { refreshToken: this.#session.refreshToken });
    this.#session.refreshToken = pair.refreshToken;
    return pair.accessToken;
  }

  async #call(method, path, body, token) {
    const response = await fetch(`${this.#server}/api/v1${path}`, {
      method,
      headers: { ...(body && { "Content-Type": "application/json" }), ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify(body),
    });
    const reply = response.status === 204 ? null : await response.json();
    if (!response.ok) throw new Error(reply.error.message ?? reply.message);
    return reply;
  }
}

const kdfFields = ({ salt, iterations, memoryKB, parallelism }) => ({ salt, kdfIterations: iterations, kdfMemoryKB: memoryKB, kdfParallelism: parallelism });
