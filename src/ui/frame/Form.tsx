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
