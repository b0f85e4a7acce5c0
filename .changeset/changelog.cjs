// A changelog's entry is its changeset's text. Changesets' own format adds a commit's hash, which a reader on npm cannot follow.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.trim().replaceAll("\n", "\n  ")}`,
  getDependencyReleaseLine: async (_changesets, updated) =>
    updated.length > 0 ? `- Needs ${updated.map(({ name, newVersion }) => `${name} ${newVersion}`).join(", ")}.` : "",
};
