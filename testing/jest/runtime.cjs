// Jest loads every library again for each test file, which takes longer than most files' tests.
// Here Node loads the libraries, once per worker, and only our own modules are new for each file.
// They run beside the libraries, outside Jest's sandbox, so that `instanceof` holds between them.

const { AsyncLocalStorage } = require('node:async_hooks');
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join } = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const vm = require('node:vm');
const { ModernFakeTimers } = require('@jest/fake-timers');
const { default: JestRuntime } = require('jest-runtime');

/** The globals in which libraries collect what our modules declare. Each file starts without. */
const LIBRARY_STATE = [
  'TypeGraphQLMetadataStorage',
  'typeormMetadataArgsStorage',
  Symbol.for('opentelemetry.js.api.1'),
];
const FROM_JEST = `console describe test it expect beforeAll beforeEach afterEach afterAll
  __coverage__`.split(/\s+/);
/** `expect` stays in the sandbox, and must recognize our values. */
const TO_JEST = `Array BigInt Boolean Date Error Function Map Number Object Promise RegExp Set
  String Symbol`.split(/\s+/);

/** Returns a function that runs tasks one after the other. */
function createQueue() {
  let last = Promise.resolve();
  return (task) => (last = last.then(task, task));
}

// Node refuses to require an ES module that another library is still importing.
const inLibraryQueue = createQueue();

function importLibrary(specifier, filename) {
  const importModuleDynamically = vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER;
  const code = `import(${JSON.stringify(specifier)})`;
  return inLibraryQueue(() => vm.runInThisContext(code, { filename, importModuleDynamically }));
}

// Before Node 24, a storage that was ever used slows every promise down until it is disabled.
const usedStorages = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...args) {
  usedStorages.add(this);
  return run.apply(this, args);
};

function refuseMock() {
  throw new Error(
    'To mock a whole module, set `runtime: undefined` in jest.config.js. Spies work as is.',
  );
}

/** Installed in a project, this package is no library: its modules fill `LIBRARY_STATE` too. */
const PACKAGE = pathToFileURL(join(__dirname, '../..')).pathname;

/** Nothing for the name of a library. */
function urlOf(specifier, from) {
  if (/^tenantry(\/|$)/.test(specifier))
    return pathToFileURL(createRequire(from).resolve(specifier));
  return /^(\.|\/|file:)/.test(specifier) && new URL(specifier, pathToFileURL(from));
}

function moduleOf(exported) {
  return new vm.SyntheticModule(Object.keys(exported), function () {
    for (const [name, value] of Object.entries(exported)) this.setExport(name, value);
  });
}

module.exports = class Runtime extends JestRuntime {
  #modules = new Map();
  #inLinkQueue = createQueue();
  #globalsBefore = Object.getOwnPropertyDescriptors(globalThis);
  #envBefore = process.env;
  #sandbox;

  constructor(config, environment, ...rest) {
    super(config, environment, ...rest);
    this.#sandbox = environment.global;
    this.#sandbox.__coverage__ = {};
    for (const name of TO_JEST) this.#sandbox[name] = globalThis[name];
    environment.fakeTimersModern = new ModernFakeTimers({ config, global: globalThis });
    process.env = { ...process.env };
  }

  /** Jest calls this for each setup file, and then for the test file. */
  unstable_importModule(path) {
    for (const name of FROM_JEST) globalThis[name] = this.#sandbox[name];
    return this.#import(pathToFileURL(path).href, path);
  }

  teardown() {
    super.teardown();
    for (const name of [...LIBRARY_STATE, ...FROM_JEST]) delete globalThis[name];
    Object.defineProperties(globalThis, this.#globalsBefore);
    process.env = this.#envBefore;
    this.#modules.clear();
    for (const storage of usedStorages) storage.disable();
    usedStorages.clear();
  }

  async #import(specifier, from) {
    const module = await this.#find(specifier, from);
    await this.#inLinkQueue(async () => {
      if (module.status !== 'unlinked') return;
      await module.link((imported, { identifier }) => this.#find(imported, identifier));
    });
    await module.evaluate();
    return module;
  }

  #find(specifier, from) {
    if (specifier === '@jest/globals') {
      const globals = this.requireModuleOrMock(from, specifier);
      for (const name of ['mock', 'doMock', 'unstable_mockModule']) globals.jest[name] = refuseMock;
      return moduleOf(globals);
    }
    const url = urlOf(specifier, from);
    const isOurs = url && !/\/node_modules\/[^.]|\.cjs$/.test(url.pathname.replace(PACKAGE, ''));
    const key = isOurs ? url.href : `${specifier} in ${dirname(from)}`;
    if (!this.#modules.has(key)) {
      const module = isOurs ? this.#compile(url) : importLibrary(specifier, from).then(moduleOf);
      this.#modules.set(key, module);
    }
    return this.#modules.get(key);
  }

  #compile(url) {
    const filename = fileURLToPath(url);
    if (filename.endsWith('.json')) {
      return moduleOf({ default: JSON.parse(readFileSync(filename, 'utf8')) });
    }
    const options = { supportsStaticESM: true, supportsDynamicImport: true };
    const resolve = (specifier) => this.esmLoader.resolveForImportMeta(filename, specifier);
    return new vm.SourceTextModule(this.transformCache.transform(filename, options), {
      identifier: filename,
      importModuleDynamically: (specifier) => this.#import(specifier, filename),
      initializeImportMeta: (meta) =>
        Object.assign(meta, { url: url.href, filename, dirname: dirname(filename), resolve }),
    });
  }
};
