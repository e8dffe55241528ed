import { ArrowDown, ArrowUp, Copy, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { fragmentOutputs, programName } from '../../compiler/compile.ts';
import { Checkbox, IconButton, Select } from '../../controls/basics.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { ValueEditor } from '../../controls/ValueEditor.tsx';
import { LIMITS } from '../../core/limits.ts';
import type { Phase } from '../../core/phase.ts';
import { BLEND_MODES, CULL_MODES, MESHES, PRIMITIVES } from '../../core/scene.ts';
import { SOURCES } from '../../core/sources.ts';
import { fitValue, own, type Value } from '../../core/values.ts';
import type { DrawEntry } from '../../document/schema.ts';
import { moveItem, unlessEmpty, withKey } from '../../editor/commands/records.ts';
import { drawsOf, updateDraw, updateScene } from '../../editor/commands/scene.ts';
import { compiled, problemsOf, settingsOf } from '../../editor/derived.ts';
import { deleteSelection } from '../../editor/selection.ts';
import { edit } from '../../editor/store.ts';
import { Field, Section } from '../frame/Form.tsx';
import { ProblemNotes } from '../frame/Problems.tsx';
import { useEditor } from '../use-editor.ts';
import { TripleField } from './SceneEditor.tsx';

const MESH_OPTIONS = MESHES.map((value) => ({
  value,
  text: value === 'none' ? 'none: a vertex count' : value,
}));

interface PartProps {
  readonly entry: DrawEntry;
  readonly update: (change: Partial<DrawEntry>, phase?: Phase) => void;
}

function Geometry({ entry, update }: PartProps): ReactElement {
  const draw = settingsOf(
    useEditor(({ analysis }) => analysis),
    entry,
  );
  if (draw.fullScreen)
    return (
      <p className="dim">
        This program has no Vertex Output, so it covers the picture with one triangle. Wire one to draw a
        mesh.
      </p>
    );
  return (
    <>
      <Field label="Mesh">
        <Select
          label="Mesh of the draw"
          value={draw.mesh}
          options={MESH_OPTIONS}
          onChange={(mesh) => update({ mesh })}
        />
      </Field>
      {draw.mesh === 'none' ? (
        <Field label="Vertices" help="No attributes are supplied. Make the geometry from gl_VertexID.">
          <NumberField
            label="Vertices"
            scalar="int"
            bounds={[0, LIMITS.drawVertices]}
            value={draw.count}
            onChange={(count, phase) => update({ count }, phase)}
          />
        </Field>
      ) : (
        <>
          <Field label="Segments" help="How finely the mesh is divided. 0 leaves it to the mesh.">
            <NumberField
              label="Segments"
              scalar="int"
              bounds={[0, 256]}
              range={[0, 64]}
              value={draw.segments ?? 0}
              onChange={(segments, phase) => update({ segments: segments || undefined }, phase)}
            />
          </Field>
          <Field
            label="Indexed"
            help="drawElements, where triangles share vertices, or else drawArrays. It changes gl_VertexID."
          >
            <Checkbox label="Indexed" value={draw.indexed} onChange={(indexed) => update({ indexed })} />
          </Field>
        </>
      )}
      <Field label="Primitive">
        <Select
          label="Primitive"
          value={draw.primitive}
          options={PRIMITIVES}
          onChange={(primitive) => update({ primitive })}
        />
      </Field>
      <Field label="Instances" help="Copies in one call. gl_InstanceID tells them apart.">
        <NumberField
          label="Instances"
          scalar="int"
          bounds={[1, LIMITS.drawVertices]}
          value={draw.instances}
          onChange={(instances, phase) => update({ instances }, phase)}
        />
      </Field>
    </>
  );
}

/** The plain uniforms that the draw's program reads, and any other that the draw still sets. */
function Overrides({ entry, update }: PartProps): ReactElement | null {
  const analysis = useEditor((state) => state.analysis);
  const used =
    compiled(analysis, 'preview').programs.find(({ node }) => node === entry.program)?.uniforms ?? [];
  const names = [...new Set([...used.map(({ name }) => name), ...Object.keys(entry.uniforms ?? {})])];
  if (names.length === 0) return null;
  return (
    <Section title="Uniforms for this draw">
      {names.map((name) => {
        const uniform = analysis.declarations.lists.uniforms.get(name);
        const value = own(entry.uniforms, name);
        const set = (next: Value | undefined, phase?: Phase): void =>
          update({ uniforms: unlessEmpty(withKey(entry.uniforms, name, next)) }, phase);
        return (
          <div key={name}>
            <div className="line section-title">
              <label className="line grow">
                <Checkbox
                  label={`Own value for ${name}`}
                  value={value !== undefined}
                  onChange={(on) => set(on && uniform ? fitValue(uniform.type, uniform.value) : undefined)}
                />
                <code className="clip">{name}</code>
              </label>
              {value === undefined && (
                <span className="dim clip">
                  {uniform?.source ? SOURCES[uniform.source].title : 'the shared value'}
                </span>
              )}
            </div>
            {value !== undefined && uniform && (
              <ValueEditor label={name} type={uniform.type} value={value} onChange={set} />
            )}
          </div>
        );
      })}
    </Section>
  );
}

export default function DrawEditor({ index }: { index: number }): ReactElement | null {
  const analysis = useEditor((state) => state.analysis);
  const problems = useEditor(problemsOf).all.filter(({ place }) => place.draw === index);
  const draws = drawsOf(analysis);
  const entry = draws[index];
  if (!entry) return null;
  const draw = settingsOf(analysis, entry);
  const update: PartProps['update'] = (change, phase) =>
    edit((document, current) => updateDraw(document, current, index, change), phase);
  const relist = (list: DrawEntry[], chosen: number): void =>
    edit((document) => updateScene(document, { draws: list }), 'commit', { kind: 'draw', index: chosen });
  const tools = (
    <>
      <IconButton
        icon={ArrowUp}
        label="Draw it earlier"
        disabled={index === 0}
        onClick={() => relist(moveItem(draws, index, index - 1), index - 1)}
      />
      <IconButton
        icon={ArrowDown}
        label="Draw it later"
        disabled={index === draws.length - 1}
        onClick={() => relist(moveItem(draws, index, index + 1), index + 1)}
      />
      <IconButton
        icon={Copy}
        label="Duplicate the draw"
        onClick={() => relist(draws.toSpliced(index, 0, entry), index + 1)}
      />
      <IconButton icon={Trash2} label="Delete the draw" onClick={deleteSelection} />
    </>
  );
  const programs = fragmentOutputs(analysis).map((output) => ({
    value: output.id,
    text: programName(output),
  }));
  return (
    <>
      <Section title={`Draw ${index + 1}`} tools={tools}>
        <ProblemNotes problems={problems} />
        <Field label="Program">
          <Select
            label="Program of the draw"
            value={entry.program}
            options={programs}
            onChange={(program) => update({ program })}
          />
        </Field>
        <Geometry entry={entry} update={update} />
      </Section>
      {!draw.fullScreen && (
        <Section title="Transform, as the model matrix">
          <TripleField
            label="Position"
            value={draw.position}
            onChange={(position, phase) => update({ position }, phase)}
          />
          <TripleField
            label="Rotation"
            help="Degrees about x, then y, then z."
            range={[-360, 360]}
            value={draw.rotation}
            onChange={(rotation, phase) => update({ rotation }, phase)}
          />
          <TripleField
            label="Scale"
            value={draw.scale}
            onChange={(scale, phase) => update({ scale }, phase)}
          />
        </Section>
      )}
      <Section title="State">
        <Field label="Cull" help="Which faces are not drawn.">
          <Select label="Cull" value={draw.cull} options={CULL_MODES} onChange={(cull) => update({ cull })} />
        </Field>
        <Field label="Blend">
          <Select
            label="Blend"
            value={draw.blend}
            options={BLEND_MODES}
            onChange={(blend) => update({ blend })}
          />
        </Field>
        <Field label="Depth test">
          <Checkbox
            label="Depth test"
            value={draw.depthTest}
            onChange={(depthTest) => update({ depthTest })}
          />
        </Field>
        <Field label="Depth write">
          <Checkbox
            label="Depth write"
            value={draw.depthWrite}
            onChange={(depthWrite) => update({ depthWrite })}
          />
        </Field>
      </Section>
      <Overrides entry={entry} update={update} />
    </>
  );
}
