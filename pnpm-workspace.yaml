packages:
  - packages/*
  - examples/*

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  - "@scarf/scarf"

# `npm start` must not stop at a prompt when node_modules was made by another installer.
confirmModulesPurge: false

overrides:
  # On Node 26, cbor 10 encodes only the first byte, which breaks the authenticator that the passkeys' tests use.
  nid-webauthn-emulator>cbor: 11.0.1
