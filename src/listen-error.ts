import { UserError } from './user-error';

/** Why a port cannot be opened, and which flag cures it. */
export function listenError(
  error: NodeJS.ErrnoException,
  kind: 'FIX' | 'HTTP',
  host: string,
  port: number,
): UserError {
  const flag = kind === 'FIX' ? '--port' : '--http-port';
  switch (error.code) {
    case 'EADDRINUSE':
      return new UserError(
        `${kind} port ${port} on ${host} is already in use, perhaps by another venue. Stop that, or choose another port with ${flag} (0 picks a free one).${kind === 'FIX' ? ' A second venue needs its own --http-port too.' : ''}`,
      );
    case 'EACCES':
      return new UserError(
        `This user may not listen on ${kind} port ${port}. Choose one above 1023 with ${flag}.`,
      );
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new UserError(
        `${host} is not an address of this machine. Use --host 127.0.0.1, or 0.0.0.0 for every interface.`,
      );
    default:
      return new UserError(`Cannot listen for ${kind} on ${host}:${port}: ${error.message}`);
  }
}
