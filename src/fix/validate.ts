import type { Dictionary } from './dictionary';
import { MessageWalk } from './dictionary/message-walk';
import { RejectReason, type Rejection, Rejections } from './dictionary/rejections';
import type { FixMessage } from './message';

export { RejectReason, type Rejection };

/** QuickFIX's switches. The first four turn a check on; the last turns one off. */
export interface ValidationOptions {
  /** Header, body and trailer must come in that order. */
  readonly fieldsOutOfOrder: boolean;
  readonly fieldsHaveValues: boolean;
  /** Tags from 5000 must be in the dictionary. */
  readonly userDefinedFields: boolean;
  /** The fields of a group's entry must come in the dictionary's order. */
  readonly unorderedGroupFields: boolean;
  /** Tags below 5000 need not be in the dictionary. */
  readonly allowUnknownFields: boolean;
}

/** What QuickFIX C++ checks by default. */
export const STRICT_VALIDATION: ValidationOptions = {
  fieldsOutOfOrder: true,
  fieldsHaveValues: true,
  userDefinedFields: true,
  unorderedGroupFields: false,
  allowUnknownFields: false,
};

/** The first reason to reject the message. A message that passes has its groups marked. */
export function validate(
  message: FixMessage,
  dictionary: Dictionary,
  options = STRICT_VALIDATION,
): Rejection | undefined {
  const layout = dictionary.message(message.msgType)?.layout;
  if (layout === undefined) return new Rejections(message, dictionary).unknownMessage();
  for (const tag of layout.requiredTags)
    if (!message.has(tag)) return new Rejections(message, dictionary).missing(tag);
  return new MessageWalk(message, dictionary, options).run(layout);
}

/** Marks the message's groups as well as they can be told, without judging it. */
export function structure(message: FixMessage, dictionary: Dictionary): void {
  const definition = dictionary.message(message.msgType);
  for (let index = 0; index < message.count; index++) message.markGroup(index, 0);
  if (definition !== undefined) new MessageWalk(message, dictionary, null).run(definition.layout);
}
