// All of the sample's cryptography. The server gets the auth hash, public keys and blobs from here, and nothing else.
const { subtle } = crypto;

// A blob is a version byte, an algorithm byte and a body.
const VERSION = 1;
const AES_GCM = 1;
const AES_KW = 3;
const NONCE_BYTES = 12;

const RSA = { name: "RSA-OAEP", hash: "SHA-256" };
const ED25519 = "Ed25519";
const DEFAULT_KDF = { iterations: 3, memoryKB: 65536, parallelism: 4 };

export const toBase64 = (bytes) => btoa(String.fromCharCode(...new Uint8Array(bytes)));
const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
const utf8 = (text) => new TextEncoder().encode(text);
const random = (length) => crypto.getRandomValues(new Uint8Array(length));
const toBlob = (algorithm, ...parts) => Uint8Array.of(VERSION, algorithm, ...parts.flatMap((part) => [...new Uint8Array(part)]));

function bodyOf(blob, algorithm) {
  if (blob[0] !== VERSION || blob[1] !== algorithm) throw new Error("The server sent a blob in an unknown format.");
  return blob.subarray(2);
}

export const newKdf = () => ({ salt: toBase64(random(16)), ...DEFAULT_KDF });

/** Stretches the password into two unrelated secrets: one to sign in with, and one that decrypts. */
export async function derive(password, { salt, iterations, memoryKB, parallelism }) {
  // The parameters come from the server, which could ask for weak ones to get an auth hash that is cheap to crack.
  if (!(iterations >= 2 && memoryKB >= 19456)) throw new Error("The server asked for key derivation that is too weak.");

  const master = await hashwasm.argon2id({
    password: utf8(password), salt: fromBase64(salt), iterations, memorySize: memoryKB, parallelism, hashLength: 32, outputType: "binary",
  });
  const key = await subtle.importKey("raw", master, "HKDF", false, ["deriveBits"]);
  const expand = (info) => subtle.deriveBits({ name: "HKDF", hash: "SHA-256", salt: new Uint8Array(), info: utf8(info) }, key, 256);
  return { authHash: toBase64(await expand("auth")), stretched: await expand("enc") };
}

async function seal(privateKey, stretched) {
  const [key, iv] = [await subtle.importKey("raw", stretched, "AES-GCM", false, ["wrapKey"]), random(NONCE_BYTES)];
  return toBase64(toBlob(AES_GCM, iv, await subtle.wrapKey("pkcs8", privateKey, key, { name: "AES-GCM", iv })));
}

async function unseal(text, stretched, algorithm, usage) {
  const [key, body] = [await subtle.importKey("raw", stretched, "AES-GCM", false, ["unwrapKey"]), bodyOf(fromBase64(text), AES_GCM)];
  const sealing = { name: "AES-GCM", iv: body.subarray(0, NONCE_BYTES) };
  return subtle.unwrapKey("pkcs8", body.subarray(NONCE_BYTES), key, sealing, algorithm, true, [usage]);
}

export async function createKeys() {
  const rsa = await subtle.generateKey({ ...RSA, modulusLength: 2048, publicExponent: Uint8Array.of(1, 0, 1) }, true, ["encrypt", "decrypt"]);
  const identity = await subtle.generateKey(ED25519, true, ["sign", "verify"]);
  const spki = await subtle.exportKey("spki", rsa.publicKey);
  return {
    privateKeys: { rsa: rsa.privateKey, identity: identity.privateKey },
    publicKeys: {
      publicKey: toBase64(spki),
      publicKeySignature: toBase64(await subtle.sign(ED25519, identity.privateKey, spki)),
      identityPublicKey: toBase64(await subtle.exportKey("raw", identity.publicKey)),
    },
  };
}

export const sealPrivateKeys = async ({ rsa, identity }, stretched) => ({
  encryptedPrivateKey: await seal(rsa, stretched),
  encryptedIdentityPrivateKey: await seal(identity, stretched),
});

export const unsealPrivateKeys = async (login, stretched) => ({
  rsa: await unseal(login.encryptedPrivateKey, stretched, RSA, "decrypt"),
  identity: await unseal(login.encryptedIdentityPrivateKey, stretched, ED25519, "sign"),
});

/** SHA-256 of the public half of the decrypted key, and so not of what the server says that it is. The Studio shows the same. */
export async function fingerprint({ rsa }) {
  const { kty, n, e } = await subtle.exportKey("jwk", rsa);
  const spki = await subtle.exportKey("spki", await subtle.importKey("jwk", { kty, n, e }, RSA, true, ["encrypt"]));
  return [...new Uint8Array(await subtle.digest("SHA-256", spki))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

export const createVaultKey = () => subtle.generateKey({ name: "AES-GCM", length: 256 }, true, ["encrypt", "decrypt"]);

export async function wrapVaultKey(vaultKey, stretched, { identity }) {
  const key = await subtle.importKey("raw", stretched, "AES-KW", false, ["wrapKey"]);
  const blob = toBlob(AES_KW, await subtle.wrapKey("raw", vaultKey, key, "AES-KW"));
  return { encryptedVaultKey: toBase64(blob), wrapSignature: toBase64(await subtle.sign(ED25519, identity, blob)) };
}

/** AES-KW authenticates, so a personal vault's key that unwraps was wrapped by someone who knew the password. */
export async function unwrapVaultKey({ encryptedVaultKey }, stretched) {
  const key = await subtle.importKey("raw", stretched, "AES-KW", false, ["unwrapKey"]);
  return subtle.unwrapKey("raw", bodyOf(fromBase64(encryptedVaultKey), AES_KW), key, "AES-KW", "AES-GCM", true, ["encrypt", "decrypt"]);
}
