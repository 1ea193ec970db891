import { Client } from "./client.js";

const query = new URLSearchParams(location.search);
const client = new Client(query.get("server") ?? "http://localhost:5080");
const byId = (id) => document.getElementById(id);

function say(text, isProblem = false) {
  byId("status").textContent = text;
  byId("status").classList.toggle("problem", isProblem);
}

function show(account) {
  byId("signed-out").hidden = Boolean(account);
  byId("signed-in").hidden = !account;
  byId("who").textContent = account?.email;
  byId("fingerprint").textContent = account?.fingerprint;
  byId("vaults").textContent = account?.vaultKeys.length;
}

/** `act` gets the form's values and returns what to tell the user. */
function onSubmit(id, act) {
  const form = byId(id);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const values = Object.fromEntries(new FormData(form));
    byId("forms").disabled = true;
    say("Working…");
    try {
      say(await act(values));
      form.reset();
    } catch (error) {
      say(error.message || "The keys could not be decrypted.", true);
    } finally {
      byId("forms").disabled = false;
    }
  });
}

onSubmit("register", async (values) => {
  await client.register(values);
  return "Account created. Sign in, here or in any other browser.";
});

onSubmit("sign-in", async (values) => {
  show(await client.signIn(values, () => prompt("Code from your authenticator app")));
  return "Signed in, and your keys are decrypted.";
});

onSubmit("change", async (values) => {
  await client.changePassword(values);
  return "Password changed. Other devices are signed out.";
});

onSubmit("sign-out", async () => {
  show(null);
  await client.signOut();
  return "Signed out.";
});

byId("register").elements.inviteToken.value = query.get("token") ?? "";
byId("forms").disabled = false;
