import type { Instrument, Leg } from '../../engine/instrument';
import { formatPrice } from '../../engine/price';
import type { Field } from '../../fix/message';
import { PreparedText } from '../../fix/prepared-text';
import { Tag } from '../../fix/tags';
import { FIX_VERSIONS, isAtLeast, type FixVersion } from '../../fix/versions';
import type { OrderStatus } from '../order-status';

const MAX_CACHED_INSTRUMENTS = 20_000;

const ORD_STATUS: Readonly<Record<OrderStatus, string>> = {
  new: '0',
  'partially-filled': '1',
  filled: '2',
  'done-for-day': '3',
  cancelled: '4',
  'pending-cancel': '6',
  rejected: '8',
  'pending-new': 'A',
  expired: 'C',
  'pending-replace': 'E',
};

const compactDate = (date: string): string => date.replaceAll('-', '');
const formatStrike = (strike: number): string => formatPrice(strike).replace(/\.?0+$/, '');
const cfiCode = (instrument: Instrument): string =>
  instrument.kind === 'stock' ? 'ESXXXX' : `O${instrument.right}XXXX`;

/** The OSI symbol; the series' own name if OSI cannot spell it. */
function selfContainedSymbol(instrument: Instrument): string {
  if (instrument.kind === 'stock') return instrument.symbol;
  const { symbol, expiry, right, strike } = instrument;
  const thousandths = String(strike / 1000).padStart(8, '0');
  if (!/^[A-Z0-9.]{1,6}$/.test(symbol) || !/^\d{8}$/.test(thousandths)) return instrument.key;
  return `${symbol.padEnd(6)}${compactDate(expiry).slice(2)}${right}${thousandths}`;
}

/** How one version of FIX says things, keeping to its stock dictionary. */
export class Dialect {
  readonly from41: boolean;
  readonly from42: boolean;
  readonly from43: boolean;
  readonly from44: boolean;
  readonly from50: boolean;
  readonly from50Sp1: boolean;
  private readonly encodedDetails = new Map<string, PreparedText>();

  constructor(readonly version: FixVersion) {
    this.from41 = isAtLeast(version, 'FIX.4.1');
    this.from42 = isAtLeast(version, 'FIX.4.2');
    this.from43 = isAtLeast(version, 'FIX.4.3');
    this.from44 = isAtLeast(version, 'FIX.4.4');
    this.from50 = isAtLeast(version, 'FIX.5.0');
    this.from50Sp1 = isAtLeast(version, 'FIX.5.0SP1');
  }

  ordStatus(status: OrderStatus): string {
    return status === 'pending-replace' && !this.from42 ? '6' : ORD_STATUS[status];
  }

  /** FIX 4.0 has no option fields, so there the symbol must say it all. */
  symbol(instrument: Instrument): string {
    return this.from41 ? instrument.symbol : selfContainedSymbol(instrument);
  }

  /** What follows Symbol(55), in the order that a repeating group needs. */
  details(instrument: Instrument): Field[] {
    if (!this.from41) return [];
    if (instrument.kind === 'stock') return [[Tag.SecurityType, 'CS']];
    const date = compactDate(instrument.expiry);
    const strike: Field = [Tag.StrikePrice, formatStrike(instrument.strike)];
    const right: Field = [Tag.PutOrCall, instrument.right === 'C' ? '1' : '0'];
    const type: Field = [Tag.SecurityType, 'OPT'];
    const month: Field = [Tag.MaturityMonthYear, date.slice(0, 6)];
    if (!this.from43) return [type, month, [Tag.MaturityDay, String(Number(date.slice(6)))], right, strike];
    const cfi: Field = [Tag.CFICode, cfiCode(instrument)];
    const day: Field = [Tag.MaturityDate, date];
    // FIX 4.3 withdrew OPT and PutOrCall in favour of the CFI code, and 4.4 brought them back.
    if (!this.from44) return [cfi, month, day, strike];
    const terms = this.from50Sp1 ? [strike, right] : [right, strike];
    return [cfi, type, [Tag.MaturityMonthYear, date], day, ...terms];
  }

  instrument(instrument: Instrument): Field[] {
    return [[Tag.Symbol, this.symbol(instrument)], ...this.details(instrument)];
  }

  /** `details`, ready for the wire. */
  preparedDetails(instrument: Instrument): PreparedText {
    let bytes = this.encodedDetails.get(instrument.key);
    if (bytes === undefined) {
      if (this.encodedDetails.size >= MAX_CACHED_INSTRUMENTS) this.encodedDetails.clear();
      const fields = this.details(instrument).map(([tag, value]) => `${tag}=${value}\x01`);
      bytes = new PreparedText(fields.join(''));
      this.encodedDetails.set(instrument.key, bytes);
    }
    return bytes;
  }

  /** The NoLegs(555) group. */
  legs(legs: readonly Leg[], legRefIds: readonly string[] | null = null): Field[] {
    const fields: Field[] = [[Tag.NoLegs, String(legs.length)]];
    for (const [i, { instrument, ratio, side, short }] of legs.entries()) {
      fields.push([Tag.LegSymbol, instrument.symbol], [Tag.LegCFICode, cfiCode(instrument)]);
      if (instrument.kind === 'stock') fields.push([Tag.LegSecurityType, 'CS']);
      else
        fields.push(
          [Tag.LegMaturityDate, compactDate(instrument.expiry)],
          [Tag.LegStrikePrice, formatStrike(instrument.strike)],
        );
      fields.push([Tag.LegRatioQty, String(ratio)], [Tag.LegSide, side === 'buy' ? '1' : short ? '5' : '2']);
      if (legRefIds?.[i]) fields.push([Tag.LegRefID, legRefIds[i]]);
    }
    return fields;
  }

  /** Marks a drop copy, and names the party whose report it repeats. */
  copyFields(party: string): Field[] {
    if (!this.from43) return [[Tag.ClientID, party]];
    const client: Field[] = [
      [Tag.NoPartyIDs, '1'],
      [Tag.PartyID, party],
      [Tag.PartyIDSource, 'D'],
      [Tag.PartyRole, '3'],
    ];
    return this.from44 ? [...client, [Tag.CopyMsgIndicator, 'Y']] : client;
  }
}

const DIALECTS = new Map(FIX_VERSIONS.map((version) => [version, new Dialect(version)]));

export function dialectFor(version: FixVersion): Dialect {
  return DIALECTS.get(version) as Dialect;
}
