import type { Objection } from '../refused';
import type { Dialect } from './dialect';

const isOffTick = ({ code, text }: Objection): boolean =>
  code === 'price' && /tick|multiple of|increment|steps of|moves? in/i.test(text);

/** OrdRejReason(103). A cause that a version has no code for is 99 (other), or before 4.4 is 0 (broker option). */
export function orderRejectReason(objection: Objection, dialect: Dialect): string {
  const other = dialect.from44 ? '99' : '0';
  switch (objection.code) {
    case 'unknown-instrument':
      return '1';
    case 'halted':
      return '2';
    case 'limit':
      return '3';
    case 'expired':
    case 'too-late':
      return '4';
    case 'unknown-order':
      return dialect.from41 ? '5' : other;
    case 'duplicate':
      return dialect.from41 ? '6' : other;
    case 'unsupported':
      return dialect.from43 ? '11' : other;
    case 'quantity':
      return dialect.from44 ? '13' : other;
    default:
      return dialect.from50 && isOffTick(objection) ? '18' : other;
  }
}

/** CxlRejReason(102). Empty where FIX 4.0 and 4.1, which have only two, have none that fits. */
export function cancelRejectReason(objection: Objection, dialect: Dialect): string {
  if (objection.code === 'too-late') return '0';
  if (objection.code === 'unknown-order') return '1';
  if (!dialect.from42) return '';
  if (objection.code === 'already-pending') return '3';
  if (objection.code === 'duplicate' && dialect.from43) return '6';
  if (dialect.from50 && isOffTick(objection)) return '18';
  return dialect.from44 ? '99' : '2';
}

/** QuoteRejectReason(300) and QuoteEntryRejectReason(368). */
export function quoteRejectReason({ code }: Objection, dialect: Dialect): string {
  switch (code) {
    case 'unknown-instrument':
    case 'legs':
      return '1';
    case 'halted':
      return '2';
    case 'limit':
    case 'quantity':
      return '3';
    case 'expired':
    case 'too-late':
      return '4';
    case 'unknown-auction':
    case 'unknown-order':
      return '5';
    case 'price':
      return '8';
    case 'not-permitted':
      return '9';
    default:
      return dialect.from44 ? '99' : '';
  }
}
