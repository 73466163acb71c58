#include "platform/child.h"

#include "base/error.h"
#include "platform/file.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CHILD_SOCKET = 3 };

// It is laid over a system object, whose declared type differs.
typedef struct __attribute__((may_alias)) posix_child {
    int socket;
    pid_t id;                    // in the parent
    struct rlimit address_space; // as the child inherited it
} posix_child;

_Static_assert(sizeof(posix_child) <= sizeof((scntex_child){0}.system), "an end has room for this");

static posix_child *system_of(const scntex_child *end) {
    return (posix_child *)&end->system;
}

// Signals stay blocked. A fault then kills without running a handler; only abort would get past that.
static _Noreturn void live(int socket, scntex_child_work *work, void *context, pid_t parent) {
    signal(SIGABRT, SIG_DFL);
    prctl(PR_SET_DUMPABLE, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent || dup2(socket, CHILD_SOCKET) < 0)
        _exit(EXIT_FAILURE);
    closefrom(CHILD_SOCKET + 1);
    for (int descriptor = 0; descriptor < CHILD_SOCKET; descriptor++)
        close(descriptor);

    scntex_child self = {.name = "the parent", .patience = INFINITY};
    system_of(&self)->socket = CHILD_SOCKET;
    getrlimit(RLIMIT_AS, &system_of(&self)->address_space);
    work(&self, context);
    // Waiting to be stopped keeps the process id from being reused, in a program that reaps all children.
    scntex_child_receive(&self, &(char){0}, 1, NULL);
    _exit(EXIT_SUCCESS);
}

bool scntex_child_start(scntex_child *child, const scntex_child_job *job, scntex_error *error) {
    if (job->prepare && !job->prepare(job->context, error))
        return false;
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0, sockets) != 0)
        return scntex_fail_system("start a process for", child->name, error);
    sigset_t all, previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    pid_t parent = getpid();
    pid_t id = fork();
    if (id == 0)
        live(sockets[1], job->work, job->context, parent);
    bool started = id > 0 || scntex_fail_system("start a process for", child->name, error);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    *system_of(child) = (posix_child){.socket = sockets[0], .id = id};
    child->seconds_charged = 0;
    close(sockets[1]);
    if (started)
        scntex_team_add_process(&child->task, id);
    else
        close(sockets[0]);
    return started;
}

void scntex_child_stop(scntex_child *child) {
    scntex_team_remove(&child->task);
    pid_t id = system_of(child)->id;
    if (waitpid(id, NULL, WNOHANG) == 0) {
        kill(id, SIGKILL);
        while (waitpid(id, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    close(system_of(child)->socket);
}

static bool wait_for(scntex_child *end, short event, scntex_error *error) {
    while (scntex_proceed(end->observer, end->fraction, error)) {
        if (poll(&(struct pollfd){.fd = system_of(end)->socket, .events = event}, 1,
                 SCNTEX_CHILD_TICK_MILLISECONDS) > 0)
            return true;
        if (!scntex_child_bear_tick(end, error))
            return false;
    }
    return false;
}

static bool transfer(scntex_child *end, short event, char *data, size_t size, scntex_error *error) {
    while (size > 0) {
        if (!wait_for(end, event, error))
            return false;
        ssize_t moved = event == POLLIN ? recv(system_of(end)->socket, data, size, 0)
                                        : send(system_of(end)->socket, data, size, MSG_NOSIGNAL);
        if (moved < 0 && (errno == EAGAIN || errno == EINTR))
            continue;
        if (moved <= 0)
            return scntex_child_fail_crashed(end, error);
        data += moved;
        size -= (size_t)moved;
    }
    return true;
}

bool scntex_child_send(scntex_child *end, const void *data, size_t size, scntex_error *error) {
    return transfer(end, POLLOUT, (char *)data, size, error);
}

bool scntex_child_receive(scntex_child *end, void *data, size_t size, scntex_error *error) {
    return transfer(end, POLLIN, data, size, error);
}

// Infinite if the system does not say.
static double address_space_in_use(void) {
    char pages[32] = {0};
    int descriptor = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return INFINITY;
    bool known = read(descriptor, pages, sizeof pages - 1) > 0;
    close(descriptor);
    return known ? (double)strtoull(pages, NULL, 10) * (double)sysconf(_SC_PAGESIZE) : INFINITY;
}

void scntex_child_limit_growth(const scntex_child *self, double bytes) {
    struct rlimit limit = system_of(self)->address_space;
    double wanted = address_space_in_use() + bytes;
    if (wanted < (double)limit.rlim_cur)
        limit.rlim_cur = (rlim_t)wanted;
    setrlimit(RLIMIT_AS, &limit);
}
