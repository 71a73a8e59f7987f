import type { EngineEvent } from '../../engine/events';
import type { MarketView } from '../../engine/exchange';
import type { Instrument } from '../../engine/instrument';
import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/tags';
import type { Session } from '../../session/session';
import { BookFeeds } from './book-feeds';
import { sendSecurityDefinition } from './security-definition';
import { sendSecurityList } from './security-list';
import { StatusFeeds } from './status-feeds';

export interface MarketDataSource {
  readonly view: MarketView;
  /** Lists the instruments and lets the house quote them, before they are first shown. */
  prepare(instruments: Instrument[]): void;
}

/** Everything public about the market, over FIX. Subscriptions last until logout. */
export class MarketData {
  private readonly books: BookFeeds;
  private readonly statuses: StatusFeeds;
  private readonly prepare = (instruments: Instrument[]): void => this.source.prepare(instruments);

  constructor(private readonly source: MarketDataSource) {
    this.books = new BookFeeds(source.view, this.prepare);
    this.statuses = new StatusFeeds(source.view);
  }

  static handles(msgType: string): boolean {
    return (
      msgType === MsgType.MarketDataRequest ||
      msgType === MsgType.SecurityListRequest ||
      msgType === MsgType.SecurityDefinitionRequest ||
      msgType === MsgType.SecurityStatusRequest ||
      msgType === MsgType.TradingSessionStatusRequest
    );
  }

  /** Answers the request, and returns the text of a refusal. */
  receive(session: Session, message: FixMessage): string | undefined {
    switch (message.msgType) {
      case MsgType.MarketDataRequest:
        return this.books.receive(session, message);
      case MsgType.SecurityListRequest:
        return sendSecurityList(session, message, this.source.view);
      case MsgType.SecurityDefinitionRequest:
        return sendSecurityDefinition(session, message, this.source.view, this.prepare);
      default:
        return this.statuses.receive(session, message);
    }
  }

  onEvent(event: EngineEvent): void {
    if (event.type === 'trade') this.books.onTrade(event);
    else if (event.type === 'status') this.statuses.onStatus(event);
  }

  /** Sends what has changed since the last call. */
  publish(): void {
    this.books.publish();
  }

  onLogout(session: Session): void {
    this.books.drop(session);
    this.statuses.drop(session);
  }
}
