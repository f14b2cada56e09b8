// On Node 20, oidc-provider warns about the runtime once for every test file.
const { warn } = console;
console.warn = (...parts) => {
  if (!String(parts[0]).includes('Unsupported runtime')) warn(...parts);
};
