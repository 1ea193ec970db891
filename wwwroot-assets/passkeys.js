// WebAuthn for the hosted pages and the Studio. The server writes the options into the page, and the answer goes back in a form.

// A passkey belongs to a domain, so browsers refuse them on an IP address.
const isUsable = () => Boolean(window.PublicKeyCredential?.parseRequestOptionsFromJSON) && !/^[\d.]+$|:/.test(location.hostname);

// Gives the credential as JSON, or null if the user gave up or the browser refused.
async function ask(optionsJson) {
  const options = JSON.parse(optionsJson);
  try {
    return JSON.stringify(await (options.user
      ? navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options) })
      : navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options) })));
  } catch {
    return null;
  }
}

// For the Studio's pages that have a circuit.
window.passkeys = { isUsable, ask };

for (const element of document.querySelectorAll("[data-passkeys]")) element.hidden = (element.dataset.passkeys === "usable") !== isUsable();

const button = document.querySelector("[data-passkey-options]");
if (button && isUsable()) {
  const unanswered = button.form.querySelector("[data-passkey-unanswered]");
  const answer = async () => {
    unanswered.hidden = button.disabled = true;
    const credential = await ask(button.dataset.passkeyOptions);
    if (credential === null) {
      unanswered.hidden = button.disabled = false;
      return;
    }
    button.form.elements.credential.value = credential;
    button.form.submit();
  };
  button.addEventListener("click", (event) => {
    event.preventDefault();
    answer();
  });
  // The user asked for this on the page before. The button is for a second try, and for browsers that want a click.
  answer();
}
