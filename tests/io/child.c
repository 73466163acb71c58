// Whatever a child process does, its parent gets an answer or an error, and is left as it was.

#include "platform/child.h"
#include "check.h"
#include "platform/parallel.h"
#include "platform/shared_library.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LARGE = 1 << 20 }; // more than a socket holds

static void echo(scntex_child *self, void *buffer) {
    if (scntex_child_receive(self, buffer, LARGE, NULL))
        scntex_child_send(self, buffer, LARGE, NULL);
}

static bool converse(void *context, size_t index, int worker, scntex_error *error) {
    (void)context;
    static char buffers[2][2][LARGE];
    char *sent = memset(buffers[worker][0], (int)index + 1, LARGE), *heard = buffers[worker][1];
    scntex_child child = {.name = "echo", .patience = INFINITY};
    if (!scntex_child_start(&child, &(scntex_child_job){.work = echo, heard, 0}, error))
        return false;
    bool done = scntex_child_send(&child, sent, LARGE, error) &&
                scntex_child_receive(&child, heard, LARGE, error) && memcmp(sent, heard, LARGE) == 0;
    scntex_child_stop(&child);
    return done;
}

// Runs work that is to answer with one truth value.
static scntex_status status_of(scntex_child_work *work, scntex_child child) {
    scntex_error error = {0};
    bool answer = false;
    child.name = "the work";
    REQUIRE(scntex_child_start(&child, &(scntex_child_job){.work = work}, &error));
    if (scntex_child_receive(&child, &answer, sizeof answer, &error))
        CHECK(answer);
    scntex_child_stop(&child);
    return error.status;
}

static void crash(scntex_child *self, void *context) {
    (void)self, (void)context;
    abort();
}

static void hang(scntex_child *self, void *context) {
    (void)self, (void)context;
    for (;;)
        pause();
}

static void has_no_files(scntex_child *self, void *context) {
    (void)context;
    int open_files = 0;
    for (int descriptor = 0; descriptor < 100; descriptor++)
        open_files += fcntl(descriptor, F_GETFD) >= 0;
    bool closed = open_files == 1; // its socket
    scntex_child_send(self, &closed, sizeof closed, NULL);
}

static bool can_grow(void) {
    return mmap(NULL, 64 << 20, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED;
}

static void grows_within_its_limit(scntex_child *self, void *context) {
    (void)context;
    scntex_child_limit_growth(self, 100e6);
    bool held = can_grow() && !can_grow();
    scntex_child_limit_growth(self, INFINITY);
    held &= can_grow();
    scntex_child_send(self, &held, sizeof held, NULL);
}

static bool cancel_third_call(void *calls, double fraction) {
    (void)fraction;
    return ++*(int *)calls < 3;
}

static void test_a_missing_library_is_named(void) {
    scntex_error error = {0};
    CHECK(!scntex_bind_library("libabsent.so.7", NULL, 0, &error));
    CHECK(error.status == SCNTEX_ERROR_UNAVAILABLE);
    CHECK_CONTAINS(error.message, "needs the library libabsent.so.7");
    void *address;
    CHECK(!scntex_bind_library("libz.so.1", &(scntex_symbol){"absent", (void *)&address}, 1, &error));
    CHECK_CONTAINS(error.message, "absent");
}

int main(void) {
    const scntex_child patient = {.patience = INFINITY};
    CHECK(scntex_parallel_for(2, 20, converse, NULL, NULL));
    CHECK(status_of(crash, patient) == SCNTEX_ERROR_FORMAT);
    CHECK(status_of(hang, (scntex_child){.patience = 0.1}) == SCNTEX_ERROR_LIMIT);
    scntex_observer observer = {.progress = cancel_third_call, .user = &(int){0}};
    CHECK(status_of(hang, (scntex_child){.observer = &observer, .patience = INFINITY}) ==
          SCNTEX_ERROR_CANCELLED);
    CHECK(dup2(STDERR_FILENO, 50) == 50 && status_of(has_no_files, patient) == SCNTEX_OK);
    CHECK(status_of(grows_within_its_limit, patient) == SCNTEX_OK);
    CHECK(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);

    signal(SIGCHLD, SIG_IGN);
    CHECK(status_of(has_no_files, patient) == SCNTEX_OK);
    CHECK(status_of(crash, patient) == SCNTEX_ERROR_FORMAT);
    test_a_missing_library_is_named();
    return check_summary();
}
