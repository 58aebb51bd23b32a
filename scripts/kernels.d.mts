/** The WebAssembly compiled from src/kernels/NAME.ts. */
export function kernelBytes(name: string): Uint8Array<ArrayBuffer>;

export function inlineKernels(): import('vite').Plugin;

export function kernelLicence(fileName: string): import('vite').Plugin;
