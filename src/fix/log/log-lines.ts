import { SCREEN_HEADING, isEvent } from './log-context';
import { type LoggedStep, stepOfLine } from './logged-step';
import type { LogTally } from './log-tally';

const MAX_PREFIX_CHARS = 64 * 1024;
const LINE_BREAK = /\r{0,2}\n|\r/;
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** Signs of a message in text where none was found, and what each means. */
const SIGNS: [RegExp, string][] = [
  [
    /8=FIXT?\.\d\.\d(?:9|35)=/,
    'the separators between fields have been lost; copy the log file itself, or put | for each SOH',
  ],
  [/(?<!\d)8=FIX[T.]/i, 'the message is cut short, or does not begin as 8=FIX.4.4|9= does'],
  [/(?<!\w)35=\w{1,2}\W{1,3}\d+=|[\x01|]10=\d{3}/, 'part of a message, with no BeginString(8) before it'],
];

/** Follows the text around the messages: counts its lines, and keeps what stands before the next message. */
export class LogLines {
  line = 1;
  /** The text of this line since its last message. */
  prefix = '';
  /** Since the last message, which takes them. */
  readonly steps: LoggedStep[] = [];
  private lineAbove = '';
  private hasMessage = false;
  private isUnread = false;
  private endsInReturn = false;

  constructor(private readonly tally: LogTally) {}

  /** The prefix, with the line above where a screen log has put the time and direction there. */
  get heading(): string {
    return this.lineAbove !== '' && /^\s+\(/.test(this.prefix) ? this.lineAbove + this.prefix : this.prefix;
  }

  get mayBeJson(): boolean {
    return !this.hasMessage && this.prefix.startsWith('{');
  }

  /** Takes text that is in no message. */
  pass(text: string): void {
    if (text === '') return;
    // The two halves of CRLF may come in different pieces.
    const isRestOfBreak = this.endsInReturn && /^\r?\n/.test(text);
    this.endsInReturn = text.endsWith('\r');
    const parts = (isRestOfBreak ? text.slice(text.indexOf('\n') + 1) : text).split(LINE_BREAK);
    for (let index = 0; index < parts.length; index++) {
      if (index > 0) this.endLine();
      this.prefix += parts[index];
      if (this.prefix.startsWith(BYTE_ORDER_MARK)) this.prefix = this.prefix.slice(BYTE_ORDER_MARK.length);
      if (this.prefix.length > MAX_PREFIX_CHARS) this.dropPrefix();
    }
  }

  /** Takes text that was read as a message, or reported as a broken one. */
  passMessage(text: string): void {
    if (!this.mayBeJson) this.reportSigns(SIGNS.slice(0, 2));
    this.hasMessage = true;
    this.prefix = '';
    this.endsInReturn = false;
    if (text.includes('\n') || text.includes('\r')) this.line += text.split(LINE_BREAK).length - 1;
  }

  private dropPrefix(): void {
    this.reportSigns(SIGNS);
    this.prefix = '...';
  }

  private endLine(): void {
    const { prefix, hasMessage } = this;
    // What follows a message may be a note that quotes fields.
    this.reportSigns(hasMessage ? SIGNS.slice(0, 2) : SIGNS);
    const isOther = !hasMessage && !this.isUnread && /[^\s\x1a]/.test(prefix) && !SCREEN_HEADING.test(prefix);
    const step = isOther ? stepOfLine(prefix) : undefined;
    if (step) this.steps.push(step);
    else if (isOther) this.tally.addOtherLine(this.line);
    if (hasMessage || prefix !== '') this.lineAbove = !hasMessage && prefix.startsWith('<') ? prefix : '';
    this.line++;
    this.prefix = '';
    this.hasMessage = this.isUnread = false;
  }

  private reportSigns(signs: [RegExp, string][]): void {
    if (!this.prefix.includes('=')) return;
    const sign = signs.find(([pattern]) => pattern.test(this.prefix));
    if (!sign || isEvent(this.heading)) return;
    this.tally.addUnread(this.line, sign[1], this.prefix);
    this.isUnread = true;
  }
}
