import { Popover } from 'radix-ui';
import {
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type InputHTMLAttributes,
  type ReactElement,
} from 'react';
import { useDraft } from './drafts.ts';

export interface TextFieldProps extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value' | 'onChange'> {
  readonly label: string;
  readonly value: string;
  /** Stands in for the value while the field has no focus. */
  readonly display?: string;
  /** Takes the typed text. A string that it returns says why the text is refused. */
  readonly onCommit: (text: string) => string | undefined;
  /** The field sets something that is not saved, such as the preview's time. */
  readonly transient?: boolean;
}

const REFUSAL_SHOWN_MS = 5000;

/** Commits on Enter and on leaving, and goes back on Escape. Refused text stays, with the reason, until it is left. */
export function TextField({
  label,
  value,
  display = value,
  onCommit,
  transient,
  className = '',
  onKeyDown,
  ...rest
}: TextFieldProps): ReactElement {
  const [draft, setDraft] = useState<string | null>(null);
  const [focused, setFocused] = useState(false);
  const [problem, setProblem] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  // Enter and Escape settle the draft and then leave the field, and leaving must not settle it again.
  const settled = useRef(false);

  useDraft(transient || draft === value ? null : draft, onCommit);

  useLayoutEffect(() => {
    if (focused) input.current?.select();
  }, [focused]);

  useEffect(() => {
    if (!problem || focused) return;
    const timer = setTimeout(() => setProblem(undefined), REFUSAL_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [problem, focused]);

  const commit = (): boolean => {
    const refusal = draft === null || draft === value ? undefined : onCommit(draft);
    setProblem(refusal);
    return refusal === undefined;
  };

  return (
    <span className={`field-holder ${className}`}>
      <input
        ref={input}
        className="field"
        aria-label={label}
        aria-invalid={problem !== undefined && focused}
        spellCheck={false}
        autoComplete="off"
        value={draft ?? (focused ? value : display)}
        onChange={(event) => {
          setDraft(event.target.value);
          setProblem(undefined);
        }}
        onFocus={() => {
          settled.current = false;
          setFocused(true);
        }}
        onBlur={() => {
          if (!settled.current) commit();
          setDraft(null);
          setFocused(false);
        }}
        onKeyDown={(event) => {
          onKeyDown?.(event);
          // An open refusal has marked Escape as handled, but the field still has to go back.
          if (event.defaultPrevented && event.key !== 'Escape') return setDraft(null);
          if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
          if (event.key === 'Escape') setProblem(undefined);
          else if (!commit()) return;
          event.stopPropagation();
          settled.current = true;
          event.currentTarget.blur();
        }}
        {...rest}
      />
      {problem && (
        <Popover.Root open>
          <Popover.Anchor className="field-anchor" />
          <Popover.Portal>
            <Popover.Content
              className="refusal"
              role="alert"
              align="start"
              sideOffset={4}
              collisionPadding={8}
              onOpenAutoFocus={(event) => event.preventDefault()}
              onCloseAutoFocus={(event) => event.preventDefault()}
              onPointerDownOutside={() => focused || setProblem(undefined)}
            >
              {problem}
            </Popover.Content>
          </Popover.Portal>
        </Popover.Root>
      )}
    </span>
  );
}
