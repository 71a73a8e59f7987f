import { resolveTag } from '../../fix/field-names';
import { isPasswordTag, MASK } from '../../fix/passwords';
import { MsgType } from '../../fix/msg-types';
import { isMapping } from '../../venue/steps/written-fields';

const isSecret = (field: string): boolean => isPasswordTag(resolveTag(field) ?? 0, MsgType.Logon);

/** A step as it may be shown or saved. It can carry any FIX field, by name, by tag or as raw text. */
export function withoutPasswords(written: unknown): unknown {
  if (typeof written === 'string')
    return written.replace(/(?<=^|[|\x01])(\s*(\d+)=)[^|\x01]*/g, (field, head: string, tag: string) =>
      isSecret(tag) ? head + MASK : field,
    );
  if (Array.isArray(written)) return written.map(withoutPasswords);
  if (!isMapping(written)) return written;
  return Object.fromEntries(
    Object.entries(written).map(([key, value]) => [key, isSecret(key) ? MASK : withoutPasswords(value)]),
  );
}
