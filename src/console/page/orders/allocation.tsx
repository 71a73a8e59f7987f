import type { JSX } from 'preact';
import type { StoryFill } from '../../../venue/http/order-routes';
import { classes, count, percent } from '../parts/format';

type Explanation = StoryFill['explanations'][number];

const MOST_SHARES = 12;

/** Priority, entitlement, and the share of everyone else each have a colour. */
function tierOf(rule: string): string {
  if (/customer/i.test(rule)) return 'tier-customer';
  return /preferred|dpm|lmm|turner|entitle/i.test(rule) ? 'tier-entitlement' : 'tier-rest';
}

/** How a quantity was shared out at one price: a bar, each one's part, and the arithmetic. */
export function Allocation({
  explanation,
  orderId,
}: {
  explanation: Explanation;
  orderId: number;
}): JSX.Element {
  const { text, shares } = explanation;
  const shown = shares.filter((share, at) => at < MOST_SHARES || share.orderId === orderId);
  const sum = (some: typeof shares): number => some.reduce((total, { qty }) => total + qty, 0);
  const [total, others] = [sum(shares), sum(shares) - sum(shown)];
  return (
    <figure class="allocation">
      {total > 0 && (
        <div class="bar" aria-hidden>
          {shown.map(({ member, qty, rule, orderId: own }, at) => (
            <span
              key={at}
              class={classes(tierOf(rule), own === orderId && 'own')}
              style={{ width: percent(qty, total) }}
              title={`${member}: ${qty}, ${rule}`}
            >
              {qty / total >= 0.16 && `${member} `}
              {qty / total >= 0.04 && count(qty)}
            </span>
          ))}
          {others > 0 && <span style={{ width: percent(others, total) }} />}
        </div>
      )}
      <figcaption>
        {text.split('; ').map((part, at) => (
          <p key={at}>{part}</p>
        ))}
      </figcaption>
      {shares.length > 1 && (
        <table>
          <tbody>
            {shown.map(({ member, qty, size, rule, orderId: own }, at) => (
              <tr key={at}>
                <th scope="row">
                  <span class={`swatch ${tierOf(rule)}`} /> {member}{' '}
                  {own === orderId && <span class="badge info">this order</span>}
                </th>
                <td>{rule}</td>
                <td class="number">
                  <b>{count(qty)}</b> <span class="muted">of {count(size)}</span>
                </td>
              </tr>
            ))}
            {others > 0 && (
              <tr>
                <th scope="row" colSpan={2}>
                  {count(shares.length - shown.length)} others
                </th>
                <td class="number">{count(others)}</td>
              </tr>
            )}
          </tbody>
        </table>
      )}
    </figure>
  );
}
