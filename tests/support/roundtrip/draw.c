/*
 * Draws programs on Mesa as a host that knows only names does: it asks the driver what each program takes, and gives
 * every input the numbers that were filed under its name. Commands come from standard input:
 *   program VERTEX_FILE FRAGMENT_FILE   prints a line of JSON: its interface, or the driver's complaint
 *   value NAME COUNT NUMBERS...         for a uniform, for every vertex of an attribute, or the seed of a sampler's texture
 *   stream NAME COMPONENTS COUNT NUMBERS...
 *   draw MODE VERTICES FILE             the last program, into four colour buffers and a depth buffer
 */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SIDE 64
#define TEXELS 16
#define TARGETS 4

typedef struct Input { char name[256]; int components, count; double *numbers; struct Input *next; } Input;
static Input *inputs;
static GLuint program;

static const char *word(void) {
    static char text[256];
    return scanf("%255s", text) == 1 ? text : "";
}

static void readInput(int isStream) {
    Input *input = calloc(1, sizeof *input);
    strcpy(input->name, word());
    input->components = isStream ? atoi(word()) : 0;
    input->count = atoi(word());
    input->numbers = calloc(input->count + 16, sizeof(double));
    for (int at = 0; at < input->count; at++) input->numbers[at] = atof(word());
    input->next = inputs;
    inputs = input;
}

static const Input *find(const char *name) {
    const Input *input = inputs;
    while (input && strcmp(input->name, name)) input = input->next;
    return input;
}

static const struct Shape { GLenum type; char scalar; int columns, rows; } SHAPES[] = {
    {GL_FLOAT, 'f', 1, 1}, {GL_FLOAT_VEC2, 'f', 1, 2}, {GL_FLOAT_VEC3, 'f', 1, 3}, {GL_FLOAT_VEC4, 'f', 1, 4},
    {GL_INT, 'i', 1, 1}, {GL_INT_VEC2, 'i', 1, 2}, {GL_INT_VEC3, 'i', 1, 3}, {GL_INT_VEC4, 'i', 1, 4},
    {GL_BOOL, 'i', 1, 1}, {GL_BOOL_VEC2, 'i', 1, 2}, {GL_BOOL_VEC3, 'i', 1, 3}, {GL_BOOL_VEC4, 'i', 1, 4},
    {GL_UNSIGNED_INT, 'u', 1, 1}, {GL_UNSIGNED_INT_VEC2, 'u', 1, 2}, {GL_UNSIGNED_INT_VEC3, 'u', 1, 3},
    {GL_UNSIGNED_INT_VEC4, 'u', 1, 4}, {GL_FLOAT_MAT2, 'f', 2, 2}, {GL_FLOAT_MAT2x3, 'f', 2, 3},
    {GL_FLOAT_MAT2x4, 'f', 2, 4}, {GL_FLOAT_MAT3x2, 'f', 3, 2}, {GL_FLOAT_MAT3, 'f', 3, 3}, {GL_FLOAT_MAT3x4, 'f', 3, 4},
    {GL_FLOAT_MAT4x2, 'f', 4, 2}, {GL_FLOAT_MAT4x3, 'f', 4, 3}, {GL_FLOAT_MAT4, 'f', 4, 4}, {0}};

static const struct Sampler { GLenum type, target; char scalar; } SAMPLERS[] = {
    {GL_SAMPLER_2D, GL_TEXTURE_2D, 'f'}, {GL_SAMPLER_3D, GL_TEXTURE_3D, 'f'}, {GL_SAMPLER_CUBE, GL_TEXTURE_CUBE_MAP, 'f'},
    {GL_SAMPLER_2D_ARRAY, GL_TEXTURE_2D_ARRAY, 'f'}, {GL_SAMPLER_2D_SHADOW, GL_TEXTURE_2D, 'd'},
    {GL_SAMPLER_CUBE_SHADOW, GL_TEXTURE_CUBE_MAP, 'd'}, {GL_SAMPLER_2D_ARRAY_SHADOW, GL_TEXTURE_2D_ARRAY, 'd'},
    {GL_INT_SAMPLER_2D, GL_TEXTURE_2D, 'i'}, {GL_UNSIGNED_INT_SAMPLER_2D, GL_TEXTURE_2D, 'u'},
    {GL_INT_SAMPLER_3D, GL_TEXTURE_3D, 'i'}, {GL_UNSIGNED_INT_SAMPLER_3D, GL_TEXTURE_3D, 'u'},
    {GL_INT_SAMPLER_2D_ARRAY, GL_TEXTURE_2D_ARRAY, 'i'}, {GL_UNSIGNED_INT_SAMPLER_2D_ARRAY, GL_TEXTURE_2D_ARRAY, 'u'}, {0}};

static const struct Shape *shapeOf(GLenum type) {
    const struct Shape *shape = SHAPES;
    while (shape->type && shape->type != type) shape++;
    return shape;
}

static GLint fact(GLenum kind, int index, GLenum property) {
    GLint value;
    glGetProgramResourceiv(program, kind, index, 1, &property, 1, NULL, &value);
    return value;
}

static int amount(GLenum kind) {
    GLint count;
    glGetProgramInterfaceiv(program, kind, GL_ACTIVE_RESOURCES, &count);
    return count;
}

static char *nameOf(GLenum kind, int index) {
    static char name[256];
    glGetProgramResourceName(program, kind, index, sizeof name - 16, NULL, name);
    return name;
}

static void complain(char *log) {
    for (char *at = log; *at; at++) if (*at < ' ' || *at == '"' || *at == '\\') *at = ' ';
    printf("{\"error\":\"%s\"}\n", log);
    program = 0;
}

static void reflect(void) {
    printf("{\"interface\":[");
    for (int at = 0; at < amount(GL_UNIFORM); at++) {
        GLint binding[16] = {0}, isSampler = !shapeOf(fact(GL_UNIFORM, at, GL_TYPE))->type, block = fact(GL_UNIFORM, at, GL_BLOCK_INDEX);
        if (isSampler) glGetUniformiv(program, fact(GL_UNIFORM, at, GL_LOCATION), binding);
        if (block >= 0) binding[0] = fact(GL_UNIFORM_BLOCK, block, GL_BUFFER_BINDING);
        printf("{\"kind\":\"uniform\",\"name\":\"%s\",\"type\":%d,\"offset\":%d,\"binding\":%d,", nameOf(GL_UNIFORM, at),
               fact(GL_UNIFORM, at, GL_TYPE), fact(GL_UNIFORM, at, GL_OFFSET), binding[0]);
        printf("\"block\":\"%s\"},", block < 0 ? "" : nameOf(GL_UNIFORM_BLOCK, block));
    }
    for (GLenum kind = GL_PROGRAM_INPUT; kind <= GL_PROGRAM_OUTPUT; kind++)
        for (int at = 0; at < amount(kind); at++)
            printf("{\"kind\":\"%s\",\"name\":\"%s\",\"type\":%d,\"location\":%d},", kind == GL_PROGRAM_INPUT ? "attribute" : "output",
                   nameOf(kind, at), fact(kind, at, GL_TYPE), fact(kind, at, GL_LOCATION));
    printf("null]}\n");
}

static void load(void) {
    static char text[1 << 22];
    char log[2048], paths[2][256];
    GLint good;
    for (int stage = 0; stage < 2; stage++) strcpy(paths[stage], word());
    program = glCreateProgram();
    for (int stage = 0; stage < 2; stage++) {
        FILE *file = fopen(paths[stage], "rb");
        GLint size = fread(text, 1, sizeof text, file);
        fclose(file);
        GLuint shader = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &(const char *){text}, &size);
        glCompileShader(shader);
        glGetShaderiv(shader, GL_COMPILE_STATUS, &good);
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        if (!good) return complain(log);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &good);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    good ? reflect() : complain(log);
}

/* Waves that differ from seed to seed, from channel to channel and from layer to layer. */
static void bindTexture(double seed, GLenum type, GLint location, int unit) {
    const struct Sampler *sampler = SAMPLERS;
    while (sampler->type && sampler->type != type) sampler++;
    if (!sampler->type) return;
    static unsigned char bytes[6 * TEXELS * TEXELS * 4];
    for (int at = 0; at < (int)sizeof bytes; at++)
        bytes[at] = 128 + 120 * sin(seed + at % 4 * 2.1 + at / 4 % TEXELS * (0.39 + at % 4 * 0.39) + at / 4 / TEXELS * (0.79 - at % 4 * 0.2));
    char scalar = sampler->scalar;
    GLenum target = sampler->target, component = scalar == 'i' ? GL_BYTE : GL_UNSIGNED_BYTE;
    GLenum format = scalar == 'f' ? GL_RGBA : scalar == 'd' ? GL_DEPTH_COMPONENT : GL_RGBA_INTEGER;
    GLenum stored = scalar == 'f' ? GL_RGBA8 : scalar == 'd' ? GL_DEPTH_COMPONENT16 : scalar == 'i' ? GL_RGBA8I : GL_RGBA8UI;
    GLuint made;
    glGenTextures(1, &made);
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, made);
    if (target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY) glTexImage3D(target, 0, stored, TEXELS, TEXELS, 6, 0, format, component, bytes);
    else if (target == GL_TEXTURE_2D) glTexImage2D(target, 0, stored, TEXELS, TEXELS, 0, format, component, bytes);
    else for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, stored, TEXELS, TEXELS, 0, format, component, bytes + face * TEXELS * TEXELS * 4);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, scalar == 'f' ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, scalar == 'f' ? GL_LINEAR : GL_NEAREST);
    if (scalar == 'd') glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    if (scalar == 'f') glGenerateMipmap(target);
    glUniform1i(location, unit);
}

typedef union Word { GLfloat f; GLuint u; } Word;

static Word wordOf(double number, char scalar) { return scalar == 'f' ? (Word){.f = number} : (Word){.u = (long long)number}; }

static void setPlain(GLint location, const struct Shape *shape, const Word *words) {
    static const PFNGLUNIFORM1FVPROC floats[] = {glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
    static const PFNGLUNIFORM1IVPROC ints[] = {glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv};
    static const PFNGLUNIFORM1UIVPROC uints[] = {glUniform1uiv, glUniform2uiv, glUniform3uiv, glUniform4uiv};
    static const PFNGLUNIFORMMATRIX2FVPROC matrices[] = {glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv,
        glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv, glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv};
    if (shape->columns > 1) matrices[shape->columns * 3 + shape->rows - 8](location, 1, GL_FALSE, &words->f);
    else if (shape->scalar == 'f') floats[shape->rows - 1](location, 1, &words->f);
    else if (shape->scalar == 'u') uints[shape->rows - 1](location, 1, &words->u);
    else ints[shape->rows - 1](location, 1, (const GLint *)&words->u);
}

static void setUniforms(void) {
    GLuint buffers[64];
    int blocks = amount(GL_UNIFORM_BLOCK), unit = 0;
    glGenBuffers(blocks, buffers);
    for (int at = 0; at < blocks; at++) {
        int size = fact(GL_UNIFORM_BLOCK, at, GL_BUFFER_DATA_SIZE);
        glUniformBlockBinding(program, at, at);
        glBindBufferBase(GL_UNIFORM_BUFFER, at, buffers[at]);
        glBufferData(GL_UNIFORM_BUFFER, size, calloc(size, 1), GL_STATIC_DRAW);
    }
    for (int at = 0; at < amount(GL_UNIFORM); at++) {
        GLenum type = fact(GL_UNIFORM, at, GL_TYPE);
        const struct Shape *shape = shapeOf(type);
        int block = fact(GL_UNIFORM, at, GL_BLOCK_INDEX), isRowMajor = fact(GL_UNIFORM, at, GL_IS_ROW_MAJOR);
        for (int element = 0; element < fact(GL_UNIFORM, at, GL_ARRAY_SIZE); element++) {
            char *name = nameOf(GL_UNIFORM, at);
            if (element > 0) sprintf(strrchr(name, '['), "[%d]", element);
            const Input *input = find(name);
            if (!shape->type) bindTexture(input ? input->numbers[0] : 0, type, glGetUniformLocation(program, name), unit++);
            if (!shape->type || !input) continue;
            Word words[16];
            for (int part = 0; part < 16; part++) words[part] = wordOf(input->numbers[part], shape->scalar);
            if (block < 0) setPlain(glGetUniformLocation(program, name), shape, words);
            else for (int part = 0; part < shape->columns * shape->rows; part++) {
                int column = part / shape->rows, row = part % shape->rows, stride = fact(GL_UNIFORM, at, GL_MATRIX_STRIDE);
                int offset = fact(GL_UNIFORM, at, GL_OFFSET) + element * fact(GL_UNIFORM, at, GL_ARRAY_STRIDE);
                glBindBuffer(GL_UNIFORM_BUFFER, buffers[block]);
                glBufferSubData(GL_UNIFORM_BUFFER, offset + (isRowMajor ? row * stride + column * 4 : column * stride + row * 4), 4, words + part);
            }
        }
    }
}

static void setAttributes(int vertices) {
    GLuint array, buffer;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    for (int at = 0; at < amount(GL_PROGRAM_INPUT); at++) {
        const Input *input = find(nameOf(GL_PROGRAM_INPUT, at));
        const struct Shape *shape = shapeOf(fact(GL_PROGRAM_INPUT, at, GL_TYPE));
        for (int column = 0; input && column < shape->columns; column++) {
            int location = fact(GL_PROGRAM_INPUT, at, GL_LOCATION) + column, size = input->components ? input->components : shape->rows;
            Word *words = calloc(vertices * size, sizeof *words);
            for (int part = 0; part < vertices * size; part++)
                words[part] = wordOf(input->numbers[input->components ? part : column * size + part % size], shape->scalar);
            glGenBuffers(1, &buffer);
            glBindBuffer(GL_ARRAY_BUFFER, buffer);
            glBufferData(GL_ARRAY_BUFFER, vertices * size * sizeof *words, words, GL_STATIC_DRAW);
            glEnableVertexAttribArray(location);
            if (shape->scalar == 'f') glVertexAttribPointer(location, size, GL_FLOAT, GL_FALSE, 0, NULL);
            else glVertexAttribIPointer(location, size, GL_INT, 0, NULL);
        }
    }
}

static void draw(void) {
    static unsigned char pixels[SIDE * SIDE * 4];
    int mode = atoi(word()), vertices = atoi(word());
    FILE *file = fopen(word(), "wb");
    if (program) {
        glUseProgram(program);
        setUniforms();
        setAttributes(vertices);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glDrawArraysInstanced(mode, 0, vertices, 2);
        for (int at = 0; at < TARGETS; at++) {
            glReadBuffer(GL_COLOR_ATTACHMENT0 + at);
            glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
            fwrite(pixels, 4, SIDE * SIDE, file);
        }
        glReadPixels(0, 0, SIDE, SIDE, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, pixels);
        fwrite(pixels, 1, SIDE * SIDE, file);
    }
    fclose(file);
}

int main(void) {
    static unsigned char window[4];
    const int wishes[] = {OSMESA_PROFILE, OSMESA_COMPAT_PROFILE, OSMESA_CONTEXT_MAJOR_VERSION, 4, OSMESA_CONTEXT_MINOR_VERSION, 3, 0};
    OSMesaContext context = OSMesaCreateContextAttribs(wishes, NULL);
    if (!context || !OSMesaMakeCurrent(context, window, GL_UNSIGNED_BYTE, 1, 1)) return fputs("OSMesa gives no context.\n", stderr), 1;
    GLuint frame, buffers[TARGETS + 1];
    GLenum attachments[TARGETS + 1];
    glGenFramebuffers(1, &frame);
    glBindFramebuffer(GL_FRAMEBUFFER, frame);
    glGenRenderbuffers(TARGETS + 1, buffers);
    for (int at = 0; at <= TARGETS; at++) {
        attachments[at] = at < TARGETS ? GL_COLOR_ATTACHMENT0 + at : GL_DEPTH_ATTACHMENT;
        glBindRenderbuffer(GL_RENDERBUFFER, buffers[at]);
        glRenderbufferStorage(GL_RENDERBUFFER, at < TARGETS ? GL_RGBA8 : GL_DEPTH_COMPONENT24, SIDE, SIDE);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachments[at], GL_RENDERBUFFER, buffers[at]);
    }
    glDrawBuffers(TARGETS, attachments);
    glViewport(0, 0, SIDE, SIDE);
    glClearColor(0.1, 0.2, 0.3, 0.4);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glEnable(GL_PROGRAM_POINT_SIZE);
    glEnable(GL_POINT_SPRITE);

    char command[256];
    while (*strcpy(command, word())) {
        if (!strcmp(command, "program")) load();
        else if (!strcmp(command, "draw")) draw();
        else readInput(!strcmp(command, "stream"));
        if (glGetError() != GL_NO_ERROR) return fprintf(stderr, "GL reports an error in %s.\n", command), 1;
    }
    return 0;
}
