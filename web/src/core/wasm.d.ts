// The loaders that Emscripten writes into build/wasm/bin.
declare module "segscope-wasm/*.js" {
  const factory: import("./module.ts").Factory;
  export default factory;
}
