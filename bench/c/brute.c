// The tuned loop over all 2^m orientations: writes the cyclic ones as `packed`.
// Standard input is a simple graph on at most 64 vertices, two numbers a line.
//
// A Gray code changes one arc a step. Bit sets peel the sinks, and the test is skipped
// while the changed arc lies outside the vertices that held the last cycle.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static uint64_t heads[64];
static unsigned char buffer[(1 << 16) + 8];

// The vertices from which a directed cycle can be reached.
static uint64_t peel(uint64_t left) {
    for (uint64_t before = 0; left != before;) {
        before = left;
        for (uint64_t rest = left; rest; rest &= rest - 1) {
            int vertex = __builtin_ctzll(rest);
            left &= ~((uint64_t)!(heads[vertex] & left) << vertex);
        }
    }
    return left;
}

int main(void) {
    int first[63], second[63], edges = 0;
    uint64_t vertices = 0;
    for (; edges < 63 && scanf("%d %d", first + edges, second + edges) == 2; edges++) {
        heads[first[edges]] |= 1ull << second[edges];
        vertices |= 1ull << first[edges] | 1ull << second[edges];
    }
    size_t filled = 0, size = (edges + 7) / 8;
    uint64_t bits = 0, core = peel(vertices);
    for (uint64_t step = 1;; step++) {
        memcpy(buffer + filled, &bits, 8);
        filled += core ? size : 0;
        if (filled >= 1 << 16 || step >> edges) {
            if (fwrite(buffer, 1, filled, stdout) != filled) return 1;
            filled = 0;
        }
        if (step >> edges) return 0;
        int edge = __builtin_ctzll(step), u = first[edge], v = second[edge];
        bits ^= 1ull << edge;
        heads[u] ^= 1ull << v;
        heads[v] ^= 1ull << u;
        if (!core || (core >> u & core >> v & 1)) core = peel(vertices);
    }
}
