"""Config, fingerprints, the cache, the build graph and the artifact checks."""
