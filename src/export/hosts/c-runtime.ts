// The parts of the C host that are the same for every graph.
import { RANGE_ALIGNMENT } from '../../core/limits.ts';

/** The names that the host's own code declares or needs. */
export const RUNTIME_NAMES = `
  Shaders ShadersRange ShadersMember ShadersPlace shaders shaders_link shaders_assign shaders_range shaders_allocate
  shaders_bind shaders_upload shaders_ask shaders_scatter shaders_create shaders_destroy memset memcpy strlen
`;

export const RANGE = `// Where a block lies in its buffer, and the binding point that it is read through.
typedef struct ShadersRange {
    GLuint buffer, binding;
    GLintptr offset;
    GLsizeiptr size;
} ShadersRange;`;

export const PLACES = `// A uniform of a shared or packed block, as it lies in the block's struct. A matrix has several vectors.
typedef struct ShadersMember {
    const char *name;
    int offset, array_stride, matrix_stride, vectors, vector_bytes;
} ShadersMember;

// Where the driver put that uniform. One that it dropped has a length of 0.
typedef struct ShadersPlace {
    GLint offset, array_stride, matrix_stride, length;
} ShadersPlace;`;

export const FUNCTIONS = `// Each stage is a list of lines that ends with NULL. Gives 0 on failure, with the reason in the log.
static inline GLuint shaders_link(Shaders *shaders, const char *const *vertex, const char *const *fragment) {
    GLuint program = glCreateProgram();
    GLint good = 1;
    for (int stage = 0; stage < 2 && good; stage++) {
        const char *const *lines = stage ? fragment : vertex;
        GLuint shader = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        GLsizei count = 0;
        while (lines[count]) count++;
        glShaderSource(shader, count, lines, NULL);
        glCompileShader(shader);
        glGetShaderiv(shader, GL_COMPILE_STATUS, &good);
        if (!good) glGetShaderInfoLog(shader, sizeof shaders->log, NULL, shaders->log);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    if (good) {
        glLinkProgram(program);
        glGetProgramiv(program, GL_LINK_STATUS, &good);
        if (!good) glGetProgramInfoLog(program, sizeof shaders->log, NULL, shaders->log);
    }
    if (!good) glDeleteProgram(program);
    return good ? program : 0;
}`;

export const BUFFER_FUNCTIONS = `// A driver may drop a block that has no effect on the picture.
static inline void shaders_assign(GLuint program, const char *block, GLuint binding) {
    GLuint index = glGetUniformBlockIndex(program, block);
    if (index != GL_INVALID_INDEX) glUniformBlockBinding(program, index, binding);
}

// Takes the next range of a buffer whose ranges so far reach to *end. A multiple of ${RANGE_ALIGNMENT} suits every device.
static inline ShadersRange shaders_range(GLuint buffer, GLuint binding, GLsizeiptr size, GLsizeiptr *end) {
    ShadersRange range = {buffer, binding, (*end + ${RANGE_ALIGNMENT - 1}) / ${RANGE_ALIGNMENT} * ${RANGE_ALIGNMENT}, size};
    *end = range.offset + size;
    return range;
}

// Gives a buffer new storage. Draws that are under way keep the old, so a write after this need not wait for them.
static inline void shaders_allocate(GLuint buffer, GLsizeiptr size) {
    glBindBuffer(GL_UNIFORM_BUFFER, buffer);
    glBufferData(GL_UNIFORM_BUFFER, size, NULL, GL_DYNAMIC_DRAW);
}

static inline void shaders_bind(const ShadersRange *range) {
    if (range->size) glBindBufferRange(GL_UNIFORM_BUFFER, range->binding, range->buffer, range->offset, range->size);
}

static inline void shaders_upload(const ShadersRange *range, const void *values) {
    glBindBuffer(GL_UNIFORM_BUFFER, range->buffer);
    glBufferSubData(GL_UNIFORM_BUFFER, range->offset, range->size, values);
}`;

export const DRIVER_FUNCTIONS = `// Asks the driver where the members of a block lie, and gives the block's size.
static inline GLint shaders_ask(GLuint program, const char *block, const ShadersMember *members, ShadersPlace *places) {
    GLuint index = glGetUniformBlockIndex(program, block);
    GLint size = 0;
    if (index == GL_INVALID_INDEX) return 0;
    glGetActiveUniformBlockiv(program, index, GL_UNIFORM_BLOCK_DATA_SIZE, &size);
    for (; members->name; members++, places++) {
        glGetUniformIndices(program, 1, &members->name, &index);
        if (index == GL_INVALID_INDEX) continue;
        glGetActiveUniformsiv(program, 1, &index, GL_UNIFORM_OFFSET, &places->offset);
        glGetActiveUniformsiv(program, 1, &index, GL_UNIFORM_ARRAY_STRIDE, &places->array_stride);
        glGetActiveUniformsiv(program, 1, &index, GL_UNIFORM_MATRIX_STRIDE, &places->matrix_stride);
        glGetActiveUniformsiv(program, 1, &index, GL_UNIFORM_SIZE, &places->length);
    }
    return size;
}

// Copies each member from the block's struct to where the driver put it.
static inline void shaders_scatter(const ShadersRange *range, const ShadersMember *members, const ShadersPlace *places,
                                   const void *values) {
    if (!range->size) return;
    glBindBuffer(GL_UNIFORM_BUFFER, range->buffer);
    char *bytes = (char *)glMapBufferRange(GL_UNIFORM_BUFFER, range->offset, range->size,
                                           GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT);
    if (!bytes) return;
    for (; members->name; members++, places++)
        for (int element = 0; element < places->length; element++)
            for (int vector = 0; vector < members->vectors; vector++)
                memcpy(bytes + places->offset + element * places->array_stride + vector * places->matrix_stride,
                       (const char *)values + members->offset + element * members->array_stride +
                           vector * members->matrix_stride,
                       (size_t)members->vector_bytes);
    glUnmapBuffer(GL_UNIFORM_BUFFER);
}`;
