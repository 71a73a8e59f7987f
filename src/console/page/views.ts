import type { JSX } from 'preact';
import { CertificationView } from './certification/certification-view';
import { MarketView } from './market/market-view';
import { MessagesView } from './messages/messages-view';
import { OrdersView } from './orders/orders-view';
import { SessionsView } from './sessions/sessions-view';
import type { ViewName } from './state/route';
import { StepsView } from './steps/steps-view';

export interface View {
  readonly name: ViewName;
  readonly title: string;
  readonly Component: () => JSX.Element;
}

export const VIEWS: readonly View[] = [
  { name: 'sessions', title: 'Sessions', Component: SessionsView },
  { name: 'messages', title: 'Messages', Component: MessagesView },
  { name: 'orders', title: 'Orders', Component: OrdersView },
  { name: 'market', title: 'Market', Component: MarketView },
  { name: 'steps', title: 'Steps', Component: StepsView },
  { name: 'certification', title: 'Certification', Component: CertificationView },
];
