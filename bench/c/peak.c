// Runs a command, then prints its peak resident memory in bytes on standard error.
// A child of the Python driver would report the driver's memory as its own.
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int count, char **args) {
    if (count < 2) return fputs("usage: peak COMMAND...\n", stderr), 2;
    if (fork() == 0) {
        execvp(args[1], args + 1);
        _exit(127);
    }
    int status;
    struct rusage usage;
    if (wait3(&status, 0, &usage) < 0) return 1;
    fprintf(stderr, "%ld\n", usage.ru_maxrss * 1024);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
