// For a Jest config without our `runtime`.
// We import this package, and Apollo requires it. On Node 24 both get the same ES module, and Jest
// refuses to require one that is still being imported. So it is loaded before any test file.
import 'lru-cache';
