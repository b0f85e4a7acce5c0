// The build puts busboy's code in this module. As CommonJS, it would need a `require` in an app's ESM bundle.
export { default } from "busboy";
