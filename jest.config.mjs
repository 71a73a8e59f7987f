const common = {
  transform: {
    '\\.tsx?$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }],
  },
  setupFilesAfterEnv: ['<rootDir>/test/support/audit-output.ts'],
  modulePathIgnorePatterns: ['<rootDir>/dist/types'],
};

export default {
  testTimeout: 60_000,
  // Jest would leave one processor idle, which on a machine with two is half of it.
  maxWorkers: '100%',
  projects: [
    {
      ...common,
      displayName: 'core',
      testMatch: ['<rootDir>/test/**/*.test.ts', '<rootDir>/examples/**/*.test.{js,ts}'],
      testPathIgnorePatterns: ['<rootDir>/test/(interop|browser|package)/'],
    },
    // These two need Debian packages (QuickFIX, Chromium), which .ci/run installs.
    { ...common, displayName: 'interop', testMatch: ['<rootDir>/test/interop/**/*.test.ts'] },
    { ...common, displayName: 'browser', testMatch: ['<rootDir>/test/browser/**/*.test.ts'] },
    // This one rebuilds dist as it packs, so it cannot run beside the others.
    { ...common, displayName: 'package', testMatch: ['<rootDir>/test/package/**/*.test.ts'] },
  ],
};
