/* global document, SimpleWebAuthnBrowser */

// For the pages of src/features/mfa/passkey-form.ts, which serves this after the library.
(() => {
  const box = document.querySelector('[data-passkey]');
  const form = box.querySelector('form');
  const optionsJSON = JSON.parse(box.dataset.passkey);
  const { startAuthentication, startRegistration } = SimpleWebAuthnBrowser;
  const ask = optionsJSON.user ? startRegistration : startAuthentication;
  let isBusy = false;

  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    try {
      form.elements.credential.value = JSON.stringify(await ask({ optionsJSON }));
      form.submit();
    } catch (error) {
      showProblem(error.name === 'InvalidStateError' ? box.dataset.known : box.dataset.failed);
      isBusy = false;
    }
  });

  function showProblem(textContent) {
    const problem = { id: 'problem', className: 'problem', role: 'alert', textContent };
    box.querySelector('#problem')?.remove();
    box.prepend(Object.assign(document.createElement('p'), problem));
  }
})();
