packages:
  - packages/*
  - examples/*

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  - "@scarf/scarf"

# `npm start` must not stop at a prompt when node_modules was made by another installer.
confirmModulesPurge: false
