import { PRICE_DECIMALS, type Price } from '../../engine/price';
import type { Field } from '../../fix/message';
import type { MessageWriter } from '../../fix/message-writer';
import type { Session } from '../../session/session';

export function writePrice(writer: MessageWriter, tag: number, price: Price): void {
  writer.scaled(tag, price, PRICE_DECIMALS, 2);
}

/** A field with an empty value is left out. */
export function writeFields(writer: MessageWriter, fields: readonly Field[]): void {
  for (const [tag, value] of fields) writer.string(tag, value);
}

export function sendFields(session: Session, msgType: string, route: string, fields: readonly Field[]): void {
  writeFields(session.begin(msgType, route), fields);
  session.send();
}

/** For building a list of fields, some of which exist only in later versions. */
export function when(condition: boolean, ...fields: Field[]): Field[] {
  return condition ? fields : [];
}
