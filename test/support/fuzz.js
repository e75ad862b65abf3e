/** Quick and seeded by default. FUZZ_SCALE multiplies the runs, and FUZZ_SEED picks other cases. */
export const runs = (usual) => ({
  numRuns: usual * Number(process.env.FUZZ_SCALE ?? 1),
  seed: Number(process.env.FUZZ_SEED ?? 1),
});

export const FUZZ_TIMEOUT = process.env.FUZZ_SCALE ? 0 : 120_000;
