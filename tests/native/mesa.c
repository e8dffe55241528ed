/*
 * A desktop OpenGL host with no window, on OSMesa. It obeys one command a line from standard input, and knows nothing
 * of Blockwire: mesa-host.ts writes the commands. Programs and buffers are numbered from 0 as they are made.
 * Usage: mesa MAJOR MINOR WIDTH HEIGHT
 */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST 4096

static GLuint programs[MOST], buffers[MOST], current;
static int programCount, bufferCount;

static void fail(const char *what, const char *detail) {
    fprintf(stderr, "%s: %s\n", what, detail);
    exit(1);
}

static const char *word(void) {
    static char text[1024];
    return scanf("%1023s", text) == 1 ? text : "";
}

static double number(void) { return atof(word()); }
static int whole(void) { return atoi(word()); }

/* The contents of the file that the next word names. They last until the next call. */
static const char *contents(GLint *size) {
    static char *data;
    const char *name = word();
    FILE *file = fopen(name, "rb");
    if (!file) fail("cannot open", name);
    fseek(file, 0, SEEK_END);
    *size = ftell(file);
    rewind(file);
    data = realloc(data, *size + 1);
    if (fread(data, 1, *size, file) != (size_t)*size) fail("cannot read", name);
    fclose(file);
    return data;
}

static GLint uniformFact(GLuint program, GLuint index, GLenum name) {
    GLint value;
    glGetActiveUniformsiv(program, 1, &index, name, &value);
    return value;
}

/* One line of JSON: the size of each block, and the place of each of their uniforms. */
static void reflect(GLuint program) {
    GLint count, size;
    char name[1024];
    printf("{\"sizes\":{");
    glGetProgramiv(program, GL_ACTIVE_UNIFORM_BLOCKS, &count);
    for (int at = 0; at < count; at++) {
        glGetActiveUniformBlockName(program, at, sizeof name, NULL, name);
        glGetActiveUniformBlockiv(program, at, GL_UNIFORM_BLOCK_DATA_SIZE, &size);
        printf("%s\"%s\":%d", at ? "," : "", name, size);
    }
    printf("},\"places\":{");
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    for (int at = 0; at < count; at++) {
        glGetActiveUniformName(program, at, sizeof name, NULL, name);
        printf("%s\"%s\":[%d,%d,%d,%d]", at ? "," : "", name, uniformFact(program, at, GL_UNIFORM_OFFSET),
               uniformFact(program, at, GL_UNIFORM_ARRAY_STRIDE), uniformFact(program, at, GL_UNIFORM_MATRIX_STRIDE),
               uniformFact(program, at, GL_UNIFORM_IS_ROW_MAJOR));
    }
    printf("}}\n");
}

/* program VERTEX_FILE FRAGMENT_FILE */
static void program(void) {
    GLuint made = programs[programCount++] = glCreateProgram();
    GLint size, good;
    char log[4096];
    for (int stage = 0; stage < 2; stage++) {
        GLuint shader = glCreateShader(stage ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        const char *text = contents(&size);
        glShaderSource(shader, 1, &text, &size);
        glCompileShader(shader);
        glGetShaderiv(shader, GL_COMPILE_STATUS, &good);
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        if (!good) fail("cannot compile", log);
        glAttachShader(made, shader);
    }
    glLinkProgram(made);
    glGetProgramiv(made, GL_LINK_STATUS, &good);
    glGetProgramInfoLog(made, sizeof log, NULL, log);
    if (!good) fail("cannot link", log);
    reflect(made);
}

/* uniform NAME f|i|u COLUMNS ROWS COUNT NUMBERS..., where a vector has one column */
static void uniform(void) {
    static const PFNGLUNIFORM1FVPROC floats[] = {glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
    static const PFNGLUNIFORM1IVPROC ints[] = {glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv};
    static const PFNGLUNIFORM1UIVPROC uints[] = {glUniform1uiv, glUniform2uiv, glUniform3uiv, glUniform4uiv};
    static const PFNGLUNIFORMMATRIX2FVPROC matrices[3][3] = {
        {glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv},
        {glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv},
        {glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv}};
    static GLfloat asFloats[MOST];
    static GLuint asBits[MOST];
    GLint location = glGetUniformLocation(current, word());
    char kind = word()[0];
    int columns = whole(), rows = whole(), count = whole();
    for (int at = 0; at < columns * rows * count; at++) {
        double value = number();
        asFloats[at] = value;
        asBits[at] = (long long)value;
    }
    if (columns > 1) matrices[columns - 2][rows - 2](location, count, GL_FALSE, asFloats);
    else if (kind == 'f') floats[rows - 1](location, count, asFloats);
    else if (kind == 'u') uints[rows - 1](location, count, asBits);
    else ints[rows - 1](location, count, (GLint *)asBits);
}

/* texture UNIT TARGET WRAP MIN MAG INTERNAL_FORMAT FORMAT TYPE WIDTH HEIGHT LAYERS FILE, where the file is repeated on each face or layer */
static void texture(void) {
    GLint unit = whole(), target = whole(), wrap = whole(), min = whole(), mag = whole();
    GLint internal = whole(), format = whole(), type = whole();
    GLint width = whole(), height = whole(), layers = whole(), size;
    const char *pixels = contents(&size);
    GLuint made;
    glGenTextures(1, &made);
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, made);
    if (target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY) {
        glTexImage3D(target, 0, internal, width, height, layers, 0, format, type, NULL);
        for (int at = 0; at < layers; at++)
            glTexSubImage3D(target, 0, 0, 0, at, width, height, 1, format, type, pixels);
    } else {
        int cube = target == GL_TEXTURE_CUBE_MAP;
        for (int at = 0; at < (cube ? 6 : 1); at++)
            glTexImage2D(cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + at : target, 0, internal, width, height, 0, format,
                         type, pixels);
    }
    glTexParameteri(target, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_R, wrap);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, min);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, mag);
    if (format == GL_DEPTH_COMPONENT) glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    if (min == GL_LINEAR_MIPMAP_LINEAR) glGenerateMipmap(target);
}

static void toggle(GLenum capability, int on) { (on ? glEnable : glDisable)(capability); }

static void obey(const char *command) {
    if (!strcmp(command, "program")) program();
    else if (!strcmp(command, "uniform")) uniform();
    else if (!strcmp(command, "texture")) texture();
    else if (!strcmp(command, "use")) glUseProgram(current = programs[whole()]);
    else if (!strcmp(command, "buffer")) { /* FILE */
        GLint size;
        const char *data = contents(&size);
        glGenBuffers(1, &buffers[bufferCount]);
        glBindBuffer(GL_COPY_WRITE_BUFFER, buffers[bufferCount++]);
        glBufferData(GL_COPY_WRITE_BUFFER, size, data, GL_STATIC_DRAW);
    } else if (!strcmp(command, "blockBinding")) { /* BLOCK POINT */
        GLuint index = glGetUniformBlockIndex(current, word());
        glUniformBlockBinding(current, index, whole());
    } else if (!strcmp(command, "range")) { /* POINT BUFFER OFFSET SIZE */
        int point = whole(), buffer = whole(), offset = whole(), size = whole();
        glBindBufferRange(GL_UNIFORM_BUFFER, point, buffers[buffer], offset, size);
    } else if (!strcmp(command, "vertexArray")) {
        GLuint made;
        glGenVertexArrays(1, &made);
        glBindVertexArray(made);
    } else if (!strcmp(command, "attribute")) { /* LOCATION BUFFER COMPONENTS INTEGER */
        int location = whole(), buffer = whole(), components = whole(), integer = whole();
        glBindBuffer(GL_ARRAY_BUFFER, buffers[buffer]);
        glEnableVertexAttribArray(location);
        if (integer) glVertexAttribIPointer(location, components, GL_INT, 0, NULL);
        else glVertexAttribPointer(location, components, GL_FLOAT, GL_FALSE, 0, NULL);
    } else if (!strcmp(command, "state")) { /* CULLED_FACE|0 DEPTH_TEST DEPTH_WRITE DESTINATION_FACTOR|0 */
        int culled = whole(), test = whole(), write = whole(), destination = whole();
        toggle(GL_CULL_FACE, culled);
        glCullFace(culled ? culled : GL_BACK);
        toggle(GL_DEPTH_TEST, test);
        glDepthMask(write);
        toggle(GL_BLEND, destination);
        glBlendFunc(GL_SRC_ALPHA, destination);
    } else if (!strcmp(command, "clear")) { /* RED GREEN BLUE */
        double red = number(), green = number(), blue = number();
        glClearColor(red, green, blue, 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    } else if (!strcmp(command, "draw")) { /* MODE COUNT INSTANCES INDEX_BUFFER|-1 */
        int mode = whole(), count = whole(), instances = whole(), indices = whole();
        if (indices < 0) {
            glDrawArraysInstanced(mode, 0, count, instances);
        } else {
            glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[indices]);
            glDrawElementsInstanced(mode, count, GL_UNSIGNED_INT, NULL, instances);
        }
    } else fail("unknown command", command);
}

/* Obeys commands up to the word `stop`, or to the end. */
void obey_until(const char *stop) {
    char command[1024];
    while (*strcpy(command, word()) && strcmp(command, stop)) {
        obey(command);
        if (glGetError() != GL_NO_ERROR) fail("GL reports an error in", command);
    }
}

/* With -DWITH_APP, other code that is linked in has the context first. */
void app(void);

int main(int argc, char **argv) {
    if (argc != 5) fail("usage", "mesa MAJOR MINOR WIDTH HEIGHT");
    const int attributes[] = {OSMESA_FORMAT, OSMESA_RGBA, OSMESA_DEPTH_BITS, 24, OSMESA_PROFILE, OSMESA_CORE_PROFILE,
                          OSMESA_CONTEXT_MAJOR_VERSION, atoi(argv[1]), OSMESA_CONTEXT_MINOR_VERSION, atoi(argv[2]), 0};
    int width = atoi(argv[3]), height = atoi(argv[4]);
    void *pixels = calloc(width * height, 4);
    OSMesaContext context = OSMesaCreateContextAttribs(attributes, NULL);
    if (!context || !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, width, height)) fail("OSMesa", "no context");
    /* WebGL2 always has these two on. */
    glEnable(GL_PROGRAM_POINT_SIZE);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);

#ifdef WITH_APP
    app();
#endif
    obey_until("");
    glFinish();
    FILE *file = fopen("picture.rgba", "wb");
    return file && fwrite(pixels, 4, width * height, file) == (size_t)(width * height) && !fclose(file) ? 0 : 1;
}
