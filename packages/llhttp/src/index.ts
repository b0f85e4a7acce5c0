export { llhttp } from "./engine.ts";
