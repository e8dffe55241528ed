import type { LucideIcon } from 'lucide-react';
import type { ButtonHTMLAttributes, ReactElement, Ref } from 'react';

export function Checkbox({
  label,
  value,
  onChange,
}: {
  label: string;
  value: boolean;
  onChange: (value: boolean) => void;
}): ReactElement {
  return (
    <input
      type="checkbox"
      className="checkbox"
      aria-label={label}
      checked={value}
      onChange={(event) => onChange(event.target.checked)}
    />
  );
}

export type Option<T> = T | { readonly value: T; readonly text: string };

interface ChoiceProps<T> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly Option<T>[];
  readonly onChange: (value: T) => void;
  readonly className?: string;
}

function spelled<T extends string>(options: readonly Option<T>[]): { value: T; text: string }[] {
  return options.map((option) => (typeof option === 'string' ? { value: option, text: option } : option));
}

/** A value that is none of the options is still shown, as it is. */
export function Select<T extends string>({
  label,
  value,
  options,
  onChange,
  className = '',
}: ChoiceProps<T>): ReactElement {
  const listed = spelled(options);
  const all = listed.some((option) => option.value === value) ? listed : [{ value, text: value }, ...listed];
  return (
    <select
      className={`select ${className}`}
      aria-label={label}
      value={value}
      onChange={({ target }) => {
        const chosen = all[target.selectedIndex];
        if (chosen) onChange(chosen.value);
      }}
    >
      {all.map((option) => (
        <option key={option.value} value={option.value}>
          {option.text}
        </option>
      ))}
    </select>
  );
}

/** A few options side by side. */
export function Segments<T extends string>({
  label,
  value,
  options,
  onChange,
  className = '',
}: ChoiceProps<T>): ReactElement {
  return (
    <div className={`segments ${className}`} role="group" aria-label={label}>
      {spelled(options).map((option) => (
        <button
          key={option.value}
          type="button"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.text}
        </button>
      ))}
    </div>
  );
}

interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly ref?: Ref<HTMLButtonElement>;
}

export function IconButton({ icon: Icon, label, className = '', ...rest }: IconButtonProps): ReactElement {
  return (
    <button type="button" className={`icon-button ${className}`} aria-label={label} title={label} {...rest}>
      <Icon size={15} aria-hidden />
    </button>
  );
}

export function Button({
  icon: Icon,
  children,
  className = '',
  ...rest
}: Partial<Omit<IconButtonProps, 'label'>>): ReactElement {
  return (
    <button type="button" className={`button ${className}`} {...rest}>
      {Icon && <Icon size={14} aria-hidden />}
      {children}
    </button>
  );
}
