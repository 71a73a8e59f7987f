/** Writes to standard output, at its reader's pace. False once the reader has gone, as `head` does. */
export function writeOutput(text: string): Promise<boolean> {
  const { stdout } = process;
  // The callback below gets the error too; without a listener it would also end the process.
  if (!stdout.listeners('error').includes(ignore)) stdout.on('error', ignore);
  return new Promise((resolve, reject) => {
    stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (error && error.code !== 'EPIPE') reject(error);
      else resolve(!error);
    });
  });
}

function ignore(): void {}
