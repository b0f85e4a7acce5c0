// A form with `data-passkey` asks the server for options, hands them to the browser, and submits the credential.
const ask = {
  create: (options) =>
    navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options) }),
  get: (options) => navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options) }),
};

const EXPLANATIONS = {
  NotAllowedError: "No passkey was used.",
  InvalidStateError: "This device already has a passkey for your account.",
};

async function credentialFor(form) {
  const { passkey, options, origin } = form.dataset;
  if (location.origin !== origin) throw new Error(`Passkeys work only at ${origin}. Open the site there.`);
  if (!globalThis.PublicKeyCredential?.parseRequestOptionsFromJSON) throw new Error("This browser has no passkeys.");
  const response = await fetch(options, { method: "POST", body: new URLSearchParams(new FormData(form)) });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.messages?.form?.password?.[0] ?? answer.detail);
  return ask[passkey](answer);
}

for (const form of document.querySelectorAll("form[data-passkey]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      form.elements.credential.value = JSON.stringify(await credentialFor(form));
      form.submit();
    } catch (error) {
      const problem = document.querySelector("#passkey-problem");
      problem.textContent = EXPLANATIONS[error.name] ?? error.message;
      problem.hidden = false;
    }
  });
}
