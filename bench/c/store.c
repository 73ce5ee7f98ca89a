// The store limit: fills a 64 KiB buffer with a counter and writes it, until BYTES are out.
// No listing can be faster, for this decides nothing.
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define CHUNK 65536
static _Alignas(64) uint64_t chunk[CHUNK / 8];

int main(int count, char **args) {
    if (count != 2 && count != 3) return fputs("usage: store BYTES [PIPE_BYTES]\n", stderr), 2;
#ifdef F_SETPIPE_SZ
    if (count == 3 && fcntl(STDOUT_FILENO, F_SETPIPE_SZ, atoi(args[2])) < 0) return perror("store"), 1;
#endif
    uint64_t total = strtoull(args[1], NULL, 10);
    for (uint64_t done = 0; done < total;) {
        size_t offset = done % CHUNK, end = total - (done - offset) < CHUNK ? total % CHUNK : CHUNK;
        if (offset == 0)
            for (size_t word = 0; word < CHUNK / 8; word++) chunk[word] = done + word;
        ssize_t sent = write(STDOUT_FILENO, (char *)chunk + offset, end - offset);
        if (sent < 0) return perror("store"), 1;
        done += sent;
    }
}
