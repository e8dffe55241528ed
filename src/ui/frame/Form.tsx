import type { ReactElement, ReactNode } from 'react';

/** A titled part of the properties panel. */
export function Section({
  title,
  tools,
  children,
}: {
  title?: ReactNode;
  tools?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <div className="section">
      {title && (
        <div className="line section-title">
          <h2 className="heading grow clip">{title}</h2>
          {tools}
        </div>
      )}
      {children}
    </div>
  );
}

/** A caption beside a control. The control carries its own accessible name. */
export function Field({
  label,
  help,
  children,
}: {
  label: string;
  help?: string;
  children: ReactNode;
}): ReactElement {
  return (
    <div className="form-field" title={help}>
      <span className="dim">{label}</span>
      <div className="line">{children}</div>
    </div>
  );
}

export type Gesture = readonly [what: string, how: string];

export function GestureList({ gestures }: { gestures: readonly Gesture[] }): ReactElement {
  return (
    <dl className="gestures">
      {gestures.map(([what, how]) => (
        <div key={what} className="line">
          <dt className="grow">{what}</dt>
          <dd className="dim">{how}</dd>
        </div>
      ))}
    </dl>
  );
}
