import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { OrderSummary, StoryFill } from '../../../venue/http/order-routes';
import { kindOf } from '../act/subject';
import { StepButton } from '../parts/basics';
import { type Field, type FormSpec, StepForm, type Values } from '../parts/step-form';
import { toast } from '../state/perform';
import { subjectText } from './order-words';

interface ActionsProps {
  /** By the label of the button that opens each. */
  readonly forms: Readonly<Record<string, FormSpec | false>>;
  readonly initial?: Values;
  readonly children: ComponentChildren;
}

function Actions({ forms, initial, children }: ActionsProps): JSX.Element {
  const [open, setOpen] = useState<string>();
  const spec = open && forms[open];
  return (
    <>
      <div class="buttons small">
        {Object.keys(forms)
          .filter((label) => forms[label])
          .map((label) => (
            <button
              key={label}
              aria-expanded={label === open}
              onClick={() => setOpen(label === open ? undefined : label)}
            >
              {label}…
            </button>
          ))}
        {children}
      </div>
      {spec && (
        <StepForm
          key={open}
          spec={spec}
          initial={initial}
          onDone={(outcome) => (toast.set(outcome), setOpen(undefined))}
        />
      )}
    </>
  );
}

/** By ClOrdID where that can be written back exactly, since a saved scenario then reads better. */
function reference({ id, party, clOrdId }: OrderSummary): object {
  return /^[\w.:@/-]+$/.test(clOrdId) && /^[\w.:@/-]+$/.test(party)
    ? { party, id: clOrdId }
    : { orderId: id };
}

const figures = (qty: number | null, price: string | null): Field[] => [
  { key: 'qty', label: 'Quantity', hint: String(qty) },
  { key: 'price', label: 'Price', hint: price ?? undefined },
];

const VOICE: readonly Field[] = [
  { key: 'party', label: 'Who', hint: 'CROWD', span: 2 },
  { key: 'size', label: 'Size', isRequired: true, span: 2 },
  { key: 'price', label: 'Price', isRequired: true, span: 2 },
];

export function OrderActions({ order }: { order: OrderSummary }): JSX.Element {
  const { party, clOrdId, place, qty, cumQty, leavesQty, price, legs } = order;
  const named = reference(order);
  const floor = (action: string, more?: object): { floor: object } => ({
    floor: { ...named, action, ...more },
  });
  const isOnPar = place === 'par';
  const forms: ActionsProps['forms'] = {
    Fill: {
      verb: 'Fill',
      about: 'Fills the order against nobody.',
      fields: () => figures(leavesQty, price),
      step: (values) => ({ fill: { ...named, ...values } }),
    },
    Reject: cumQty === 0 && {
      verb: 'Reject',
      fields: () => [{ key: 'text', label: 'Text', hint: 'Rejected by the tester', span: 6 }],
      step: (values) => ({ reject: { ...named, ...values } }),
    },
    Replace: clOrdId !== '' && {
      verb: 'Replace',
      about: "Sends a replace request on its owner's behalf.",
      fields: () => figures(qty, price),
      step: (values) => ({ replace: { ...named, ...values } }),
    },
    'Trade in the crowd': isOnPar && {
      verb: 'Trade',
      about: 'Someone in the crowd calls out a price opposite the order.',
      fields: () => VOICE,
      step: (voice) => floor('trade', { crowd: [voice] }),
    },
    Cross: isOnPar && {
      verb: 'Cross',
      fields: () => [...VOICE, { key: 'paragraph', label: 'Paragraph of Rule 6.74', options: [...'abcdf'] }],
      step: ({ paragraph, ...contra }) => floor('cross', { paragraph, contra }),
    },
  };
  return (
    <div class="actions" role="group" aria-label="Act on the order">
      <Actions forms={forms} initial={{ size: String(leavesQty) }}>
        {clOrdId && (
          <StepButton step={{ fault: { party, kind: 'cancel', id: clOrdId } }}>Cancel unasked</StepButton>
        )}
        {['held', 'pending'].includes(place) && <StepButton step={{ release: named }}>Release</StepButton>}
        {place === 'book' && kindOf(subjectText(order)) !== 'stock' && (
          <StepButton step={floor('take')}>Take to PAR</StepButton>
        )}
        {isOnPar && <StepButton step={floor('book')}>Book it</StepButton>}
        {isOnPar && legs && <StepButton step={floor('auction')}>Auction it</StepButton>}
      </Actions>
    </div>
  );
}

/** `children` tell the fill, on the line of its buttons. */
export function FillActions({
  fill,
  children,
}: {
  fill: StoryFill;
  children: ComponentChildren;
}): JSX.Element {
  const { execId: exec, amended, qty, price } = fill;
  const correct: FormSpec = {
    verb: 'Correct',
    about: 'Changes the trade for everyone in it.',
    fields: () => figures(qty, price),
    step: (values) => ({ correct: { exec, ...values } }),
  };
  return (
    <div class="actions fill-actions">
      {children}
      {exec && amended !== 'busted' && (
        <Actions forms={{ Correct: correct }}>
          <StepButton step={{ bust: { exec } }}>Bust</StepButton>
        </Actions>
      )}
    </div>
  );
}
