#version 300 es
// Every jump, in and around every kind of loop.
precision highp float;
in vec2 vUv;
out vec4 color;
int calls = 0;

bool counted(bool answer) { calls++; return answer; }

int find(int cell, out int tries) {
    tries = 0;
    for (int a = 1; a < 5; a++) {
        int b = 0;
        do {
            tries++;
            if ((a + b) % 3 == 0) continue;
            if (a * b == cell) return a + b;
            if (b > a) break;
        } while (++b < 4);
    }
    return -1;
}

float pick(int cell) {
    float sum = 0.0;
    for (int i = 0; i < 3; i++) {
        switch ((cell + i) % 7) {
            case 0: sum += 0.1;
            case 1:
            case 2: sum += 0.05; break;
            default: { if (cell > 8) break; sum += 0.2; }
            case 4: float half_ = 0.5; sum *= half_; continue;
            case 5: if (i == 2) return 0.9;
        }
        sum += 0.02;
    }
    return sum;
}

int steps(int n) {
    if (n < 1) discard;
    int taken = 0;
    while (true) {
        if (n == 1) return taken;
        n = n % 2 == 0 ? n / 2 : 3 * n + 1;
        taken++;
    }
}

void main() {
    int cell = int(vUv.x * 4.0) + 4 * int(vUv.y * 4.0), tries;
    int found = find(cell, tries);
    if (counted(cell > 3) && counted(cell < 12) || counted(found > 0)) calls += 2;
    cell > 6 ? calls++ : calls--;
    color = vec4(float(found + tries) / 20.0, pick(cell), float(calls) / 8.0, float(steps(cell)) / 20.0);
    if (cell == 9) { if (vUv.x > 0.4) return; color.r = 1.0; }
    color.gb = color.bg;
}
