import { Tabs } from 'radix-ui';
import { Component, Suspense, type ReactElement, type ReactNode } from 'react';
import { Button } from '../../controls/basics.tsx';

/** Keeps a fault in one panel from taking the others, or the document, with it. */
export class ErrorBoundary extends Component<
  { name: string; children: ReactNode },
  { fault: string | null }
> {
  override state = { fault: null };

  static getDerivedStateFromError(thrown: unknown): { fault: string } {
    return { fault: thrown instanceof Error ? thrown.message : String(thrown) };
  }

  override render(): ReactNode {
    if (this.state.fault === null) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p>
          The {this.props.name} panel failed: {this.state.fault}
        </p>
        <p>Your graph is unharmed.</p>
        <Button onClick={() => this.setState({ fault: null })}>Try again</Button>
      </div>
    );
  }
}

export function Pane({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <section className="pane" aria-label={name} tabIndex={-1}>
      <ErrorBoundary name={name}>{children}</ErrorBoundary>
    </section>
  );
}

export interface Tab<T> {
  readonly id: T;
  readonly title: string;
  readonly badge?: ReactNode;
  readonly content: ReactNode;
  /** Stand beside the tabs while this one is open. */
  readonly tools?: ReactNode;
}

export function TabbedPane<T extends string>({
  name,
  tabs,
  value,
  onChange,
}: {
  name: string;
  tabs: readonly Tab<T>[];
  value: T;
  onChange: (id: T) => void;
}): ReactElement {
  const open = tabs.find(({ id }) => id === value);
  return (
    <Tabs.Root
      asChild
      value={value}
      onValueChange={(id) => onChange(tabs.find((tab) => tab.id === id)?.id ?? value)}
    >
      <section className="pane" aria-label={name} tabIndex={-1}>
        <div className="bar tab-bar">
          <Tabs.List className="tabs" aria-label={name}>
            {tabs.map(({ id, title, badge }) => (
              <Tabs.Trigger key={id} value={id} className="tab">
                {title}
                {badge}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <ErrorBoundary key={value} name={open?.title ?? name}>
            {open?.tools}
          </ErrorBoundary>
        </div>
        {tabs.map(({ id, title, content }) => (
          <Tabs.Content key={id} value={id} className="tab-content" tabIndex={-1}>
            <ErrorBoundary name={title}>
              <Suspense>{content}</Suspense>
            </ErrorBoundary>
          </Tabs.Content>
        ))}
      </section>
    </Tabs.Root>
  );
}
