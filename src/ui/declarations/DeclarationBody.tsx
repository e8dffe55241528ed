import type { ReactElement } from 'react';
import type { Analysis } from '../../compiler/analysis/analyze.ts';
import type { DeclarationRef } from '../../core/diagnostics.ts';
import { entryOf } from '../../editor/commands/declarations.ts';
import { PortListEditor } from '../properties/PortLists.tsx';
import { AttributeEditor } from './AttributeEditor.tsx';
import { BlockEditor } from './BlockEditor.tsx';
import { InterfaceEditor } from './InterfaceEditor.tsx';
import { MemberList } from './MemberList.tsx';
import { TextureEditor } from './TextureEditor.tsx';
import { UniformEditor } from './UniformEditor.tsx';

interface Props {
  readonly analysis: Analysis;
  readonly of: DeclarationRef;
}

/** The fields that a declaration has by its kind. */
export default function DeclarationBody({ analysis, of: { kind, name } }: Props): ReactElement | undefined {
  const {
    document,
    declarations: { lists },
  } = analysis;
  const both = <E, D>(
    entry: E | undefined,
    declared: D | undefined,
    view: (props: { entry: E; declared: D }) => ReactElement,
  ): ReactElement | undefined => (entry && declared ? view({ entry, declared }) : undefined);
  switch (kind) {
    case 'blocks':
      return both(entryOf(document, kind, name), lists[kind].get(name), (props) => (
        <BlockEditor {...props} />
      ));
    case 'interfaces':
      return both(entryOf(document, kind, name), lists[kind].get(name), (props) => (
        <InterfaceEditor {...props} />
      ));
    case 'uniforms':
      return both(entryOf(document, kind, name), lists[kind].get(name), (props) => (
        <UniformEditor {...props} />
      ));
    case 'attributes':
      return both(entryOf(document, kind, name), lists[kind].get(name), (props) => (
        <AttributeEditor {...props} />
      ));
    case 'textures':
      return both(entryOf(document, kind, name), lists[kind].get(name), (props) => (
        <TextureEditor {...props} />
      ));
    case 'functions':
      return (
        <>
          <PortListEditor of="function" owner={name} list="inputs" />
          <PortListEditor of="function" owner={name} list="outputs" />
        </>
      );
    case 'structs':
      return <MemberList owner={{ kind, name }} members={entryOf(document, kind, name)?.members ?? []} />;
  }
}
