/** What Blockwire refuses to go past. Each is far above real use. */
export const LIMITS = {
  /** Bytes of a graph file, images included. */
  graphFileBytes: 64 * 1024 * 1024,
  /** Brackets inside brackets in a graph file. */
  jsonNesting: 64,
  /** Numbers, texts, lists and objects in a graph file. */
  jsonValues: 2_000_000,
  /** Characters of the graph in a shared link, and the bytes that it unpacks to. */
  linkLength: 64_000,
  linkBytes: 16 * 1024 * 1024,
  nodes: 100_000,
  /** Ports of all nodes together, where an array or struct that is typed in counts each of its parts. */
  ports: 500_000,
  /** Structs, blocks, interface blocks, uniforms, textures or functions: of each kind. */
  declarations: 2000,
  /** Members and ports of all declarations together. */
  declaredMembers: 50_000,
  draws: 10_000,
  programs: 1000,
  /** Values that all programs but the largest compute or declare, where one that several share counts for each. */
  otherValues: 500_000,
  /** Characters of GLSL for all programs together. */
  generatedLength: 16_000_000,
  /** Bytes of all blocks, and of the uniforms of all programs and draws, which the layout JSON spells out. */
  valueBytes: 8 * 1024 * 1024,
  /** Loops, branches and calls inside one another. */
  graphNesting: 64,
  /** Characters of a Code node. */
  codeLength: 1_000_000,
  /** Elements and members of the variables that a Code node may read before it sets them, each of which gets a zero. */
  zeroedElements: 500_000,
  /** Characters of all Code nodes together. */
  allCodeLength: 2_000_000,
  /** Iterations of all loops together for one pixel or vertex, in the preview only. */
  previewRounds: 10_000,
  /** The highest binding point or descriptor set. */
  binding: 65_535,
  /** Structs inside structs. */
  structNesting: 16,
  /** Bytes of one block or uniform in a graph, where the preview has to fill it. */
  graphBlockBytes: 1024 * 1024,
  /** Characters of a GLSL name. WebGL2 takes no more. */
  nameLength: 1024,
  /** Vertices, and vertices times instances, of a draw with no mesh. */
  drawVertices: 10_000_000,
  /** Vertices times instances of a mesh in the preview. Far more would make the browser take the context away. */
  meshVertices: 100_000_000,
  meshSegments: 256,
  /** Pixels along one side of a texture or of the preview. */
  imageSide: 4096,
  /** Bytes of a GLSL file with all that it includes. */
  glslBytes: 8 * 1024 * 1024,
  /** Tokens of GLSL, where a file counts each time it is included. */
  glslTokens: 2_000_000,
  /** Depth of an expression, of macro calls inside arguments, and of `#if` inside `#if`. */
  glslNesting: 200,
  /** Tokens that the macros of one GLSL file take in and give out. */
  macroTokens: 1_000_000,
  includeDepth: 64,
  /** Variables, block members, functions and structs at the top level of an imported shader. */
  importedGlobals: 5000,
  /** Elements of an array in an imported shader. */
  importedElements: 65_536,
  /** Expressions that importing one stage works through, where a loop that is written out counts each time. */
  importedSteps: 1_000_000,
  /** Elements of a Make Array node. */
  madeElements: 256,
  /** `#include` lines followed for one GLSL file. */
  includes: 10_000,
  arrayDimensions: 16,
  /** Bytes of a block that is read from GLSL. */
  blockBytes: 1024 * 1024 * 1024,
  /** Members of the blocks in one GLSL file, where a struct's count each time it is used. */
  blockMembers: 100_000,
  /** Bytes that a pasted hex dump stands for. */
  dumpBytes: 1024 * 1024,
} as const;

/** What every WebGL2 device offers. A graph may use more, with a warning. */
export const WEBGL2_GUARANTEES = {
  blockBytes: 16_384,
  bindingPoints: 24,
  blocksPerStage: 12,
  varyingVectors: 15,
  vertexUniformVectors: 256,
  fragmentUniformVectors: 224,
  texturesPerStage: 16,
  textureUnits: 32,
  attributeLocations: 16,
  drawBuffers: 4,
  /** Structs inside structs. WebGL2 refuses more. */
  structNesting: 4,
} as const;

/** What every Vulkan device offers of what WebGL2 lacks. OpenGL 4.2 guarantees as many varying locations. */
export const VULKAN_GUARANTEES = { descriptorSets: 4, varyingLocations: 16 } as const;

/** The largest alignment that any device asks of a range's offset, so that exported offsets work on all. */
export const RANGE_ALIGNMENT = 256;
