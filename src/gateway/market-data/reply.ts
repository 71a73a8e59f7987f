import type { FixMessage } from '../../fix/message';
import type { MessageWriter } from '../../fix/message-writer';
import { type FixVersion, isAtLeast } from '../../fix/versions';
import type { Session } from '../../session/session';

/** Where the answers to one request go, for as long as it stands. */
export class Reply {
  readonly id: string;
  private readonly route: string;

  constructor(
    readonly session: Session,
    request: FixMessage,
    private readonly idTag: number,
  ) {
    this.id = request.string(idTag) ?? '';
    this.route = session.replyRoute(request);
  }

  since(version: FixVersion): boolean {
    return isAtLeast(this.session.version, version);
  }

  /** Starts a message that carries the request's id. */
  begin(msgType: string): MessageWriter {
    return this.session.begin(msgType, this.route).string(this.idTag, this.id);
  }

  send(): void {
    this.session.send();
  }
}
