import type { Token } from '../tokens.ts';

const VULKAN_WORDS = new Set(
  `push_constant constant_id local_size_x_id input_attachment_index buffer_reference gl_VertexIndex
  gl_InstanceIndex nonuniformEXT subpassInput accelerationStructureEXT shaderRecordEXT`.split(/\s+/),
);
const VULKAN_EXTENSION =
  /^#extension GL_(KHR_vulkan_glsl|EXT_(ray_|scalar_block|buffer_ref|nonuniform|samplerless))/;

/** Whether a shader has something that only Vulkan's GLSL has. */
export function isForVulkan(tokens: readonly Token[]): boolean {
  return tokens.some(({ kind, text }, index) => {
    if (kind === 'directive') return VULKAN_EXTENSION.test(text);
    if (text !== 'set') return kind === 'word' && VULKAN_WORDS.has(text);
    return /^[(,]$/.test(tokens[index - 1]?.text ?? '') && tokens[index + 1]?.text === '=';
  });
}
