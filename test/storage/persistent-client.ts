import { connect, type Socket } from 'node:net';
import { RecoveringClient } from '../support/recovering-client';

/** A recovering client on a real socket. */
export class PersistentClient extends RecoveringClient {
  private outbox: Buffer[] = [];
  private socket: Socket | undefined;
  private problem: unknown;
  private wake = (): void => {};

  get isConnected() {
    return this.socket?.destroyed === false;
  }

  async logOn(port: number, extra = '') {
    this.outbox = [];
    this.socket = connect(port, '127.0.0.1').setNoDelay();
    this.socket.on('error', () => {}).on('close', () => this.wake());
    this.socket.on('data', (bytes) => {
      try {
        this.receive(bytes);
      } catch (error) {
        this.problem ??= error;
      }
      this.wake();
    });
    this.sendLogon(extra);
    await this.until(() => this.isLoggedOn);
    await this.sync();
  }

  drop() {
    this.socket?.destroy();
  }

  /** Resolves once all that was sent has had its effect, or the connection is gone. */
  async sync() {
    this.ping();
    await this.until(() => this.isInStep);
  }

  protected nowMs() {
    return Date.now();
  }

  protected transmit(bytes: Buffer) {
    const { socket, outbox } = this;
    if (outbox.push(bytes) === 1) process.nextTick(() => socket!.write(Buffer.concat(outbox.splice(0))));
  }

  private async until(isDone: () => boolean) {
    while (!isDone() && !this.problem && this.isConnected)
      await new Promise<void>((wake) => (this.wake = wake));
    if (this.problem) throw this.problem;
  }
}
