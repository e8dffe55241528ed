import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { needing } from './custom-node.ts';
import { graph, node } from './graphs.ts';

/** Names that a compiler has, or might have, some use of its own for. */
export const DOUBTFUL_NAMES = `
  length main x xy rgba size count index near far diff line define defined version pragma error linux unix VULKAN
  GL_ES __LINE__ gl_x webgl_x _webgl_x _u _ux _ x_ ANGLE_x angle_x dx_x
  sin texture texture2D textureCube shadow2D noise noise1 fma frexp dFdxFine barrier ftransform EmitVertex atomicAdd
  interpolateAtSample textureQueryLod average addSaturate countLeadingZeros controlBarrier debugPrintfEXT
  texture2DLodEXT beginInvocationInterlockARB rgb_2_yuv pixelLocalLoadANGLE pixelLocalANGLE samplerVideoWEBGL
  float16_t f16vec3 int64_t uint8_t i32vec2 f32mat4 f16sampler2D i64image2D fcoopmatNV dvec3 double half hvec2
  sampler sampler2D image2D subpassInput sample filter buffer shared packed precise patch input output common active
  std140 binding location offset set row_major column_major depth_any demote nonuniformEXT terminateInvocation
  coherent devicecoherent nonprivate pervertexEXT rayQueryEXT Owner
  subgroupcoherent perviewNV taskNV dotNV rayPayloadEXT hitAttributeNV accelerationStructureNV spirv_type samplerShadow
`
  .trim()
  .split(/\s+/)
  .concat('n'.repeat(256), 'n'.repeat(257), 'n'.repeat(1021), 'n'.repeat(1024), 'n'.repeat(1025));

const float = (name) => ({ name, type: 'float' });
const uniform = (name) => node('block.uniform', undefined, { uniform: name });
const block = (name) => node('block.uniform-block', undefined, { block: name });
const across = (name) => node('block.interface-block', undefined, { block: name });

/** For each place that a user's name can stand in: the declarations, and a node that puts them to use. */
const ROLES = {
  uniform: (name) => [{ uniforms: [float(name)] }, uniform(name)],
  'array uniform': (name) => [{ uniforms: [{ name, type: 'float[2]' }] }, uniform(name)],
  texture: (name) => [{ textures: [{ name }] }, node('texture.texture', undefined, { texture: name })],
  struct: (name) => [
    { structs: [{ name, members: [float('m')] }] },
    node('data.make-struct', undefined, { struct: name }),
  ],
  'struct member': (name) => [
    { structs: [{ name: 'Owner', members: [float(name)] }], uniforms: [{ name: 'u', type: 'Owner' }] },
    uniform('u'),
  ],
  block: (name) => [{ blocks: [{ name, members: [float('m')] }] }, block(name)],
  'block instance': (name) => [
    { blocks: [{ name: 'Owner', instance: name, members: [float('m')] }] },
    block('Owner'),
  ],
  'bare block member': (name) => [{ blocks: [{ name: 'Owner', members: [float(name)] }] }, block('Owner')],
  'block member': (name) => [
    { blocks: [{ name: 'Owner', instance: 'u', members: [float(name)] }] },
    block('Owner'),
  ],
  interface: (name) => [{ interfaces: [{ name, members: [float('m')] }] }, across(name)],
  'interface instance': (name) => [
    { interfaces: [{ name: 'Owner', vertexInstance: name, fragmentInstance: name, members: [float('m')] }] },
    across('Owner'),
  ],
  'interface member': (name) => [
    { interfaces: [{ name: 'Owner', members: [float(name)] }] },
    across('Owner'),
  ],
  label: (name) => [{}, { ...node('constant.float'), label: name }],
};

/** A graph for each name in each role, leaving out those that the analysis refuses. */
export function graphsNaming(names) {
  return names.flatMap((name) =>
    Object.entries(ROLES).flatMap(([role, make]) => {
      const [declarations, subject] = make(name);
      const { nodes, diagnostics } = analyze(graph({ subject }, declarations));
      if (diagnostics.length > 0) return [];
      const sum = needing(nodes.get('subject').outputs.map((port) => `subject.${port.name}`));
      const document = graph(
        { subject, sum, program: node('output.fragment', { color: 'sum.result' }) },
        declarations,
      );
      return [{ name: `${name.length > 40 ? `${name.length} letters` : name} as ${role}`, document }];
    }),
  );
}
