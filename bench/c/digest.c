// Reads standard input to its end, and prints the number of bytes.
// Given the SIZE of a record, also prints a sum of the records' hashes, which no reordering changes.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static unsigned char buffer[1 << 20];

int main(int count, char **args) {
    size_t size = count > 1 ? strtoull(args[1], NULL, 10) : 0, held = 0;
    uint64_t bytes = 0, sum = 0;
    for (ssize_t got; (got = read(STDIN_FILENO, buffer + held, sizeof buffer - held)) > 0;) {
        bytes += got;
        if (size == 0) continue;
        size_t at = 0;
        for (held += got; at + size <= held; at += size) {
            uint64_t hash = 1;
            for (size_t byte = at; byte < at + size; byte++) hash = (hash ^ buffer[byte]) * 0x9E3779B97F4A7C15;
            sum += hash ^ hash >> 29;
        }
        memmove(buffer, buffer + at, held -= at);
    }
    printf("%" PRIu64 " %" PRIu64 "\n", bytes, sum);
}
