// Reading files, and writing them whole or not at all.
#include "platform/posix/file.h"
#include "check.h"
#include "platform/file.h"
#include "platform/folder.h"
#include "platform/output.h"
#include "scratch.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static scntex_error error;

static bool holds(const char *path, const char *text) {
    scntex_bytes bytes;
    bool same = scntex_read_file(path, 100, &bytes, NULL) && bytes.size == strlen(text) &&
                strcmp((char *)bytes.data, text) == 0;
    free(bytes.data);
    return same;
}

static void check_unreadable(const char *path, scntex_status status, const char *cause) {
    scntex_bytes bytes;
    CHECK(!scntex_read_file(path, 4, &bytes, &error) && !bytes.data && error.status == status);
    CHECK_CONTAINS(error.message, path);
    CHECK_CONTAINS(error.message, cause);
}

static void test_reading(void) {
    put_file("100%s \"é\".txt", "hello", 5);
    put_file("empty", "", 0);
    CHECK(holds("100%s \"é\".txt", "hello") && holds("empty", ""));
    REQUIRE(mkfifo("fifo", 0600) == 0 && mkdir("nest", 0700) == 0);
    check_unreadable("100%s \"é\".txt", SCNTEX_ERROR_LIMIT, "limit of 4");
    check_unreadable("absent", SCNTEX_ERROR_IO, "No such file");
    check_unreadable("fifo", SCNTEX_ERROR_IO, "a pipe");
    check_unreadable("nest", SCNTEX_ERROR_IO, "a folder");
    CHECK(!scntex_require_regular("read", "disk", S_IFBLK, &error));
    CHECK_CONTAINS(error.message, "cannot read disk: it is a device");
}

static void test_folders(void) {
    CHECK(scntex_make_parent_folders("a/b//c//d", &error) && scntex_is_folder("a/b/c"));
    CHECK(scntex_make_parent_folders("a/b/c", &error) && scntex_make_parent_folders("bare.png", &error));
    CHECK(scntex_make_parent_folders("a/d/e.png", &error) && count_entries("a/d") == 0);
    put_file("a/file", "", 0);
    CHECK(!scntex_make_parent_folders("a/file/below/a", &error));
    CHECK_CONTAINS(error.message, "a/file: a file has that name");
    REQUIRE(symlink("a/file", "link") == 0);
    CHECK(scntex_same_file("link", "a/b/../file") && !scntex_same_file("link", "a") &&
          !scntex_same_file("x", "x"));
}

static scntex_output *begin(const char *path, const char *text) {
    scntex_output *output = scntex_output_open(path, &error);
    REQUIRE(output && scntex_output_write(output, text, strlen(text), &error));
    return output;
}

static void test_nothing_shows_before_the_commit(void) {
    REQUIRE(scntex_make_parent_folders("out/a", &error) && scntex_write_file("out/a", "old", 3, &error));
    REQUIRE(chmod("out/a", 0640) == 0);
    for (int stage = 0; stage < 3; stage++) {
        scntex_output *outputs[] = {begin("out/a", "new a"), NULL, begin("out/b", "new b")};
        CHECK(scntex_output_patch(outputs[0], 0, "N", 1, &error));
        CHECK(stage < 1 || scntex_output_finish(outputs[0], &error));
        CHECK(holds("out/a", "old") && access("out/b", F_OK) != 0);
        CHECK(stage < 2 || scntex_output_commit(outputs, 3, &error));
        for (int i = 0; i < 3; i++)
            scntex_output_close(outputs[i]);
        CHECK(count_entries("out") == (stage < 2 ? 1 : 2));
    }
    struct stat status;
    CHECK(holds("out/a", "New a") && holds("out/b", "new b"));
    CHECK(stat("out/a", &status) == 0 && (status.st_mode & 0777) == 0640);
}

static void test_targets_that_are_refused(void) {
    CHECK(!scntex_output_open("fifo", &error));
    CHECK_CONTAINS(error.message, "cannot write fifo: it is a pipe");
    CHECK(!scntex_output_open("out", &error) && !scntex_output_open("", &error));
    CHECK(!scntex_output_open("absent/a", &error));
    CHECK_CONTAINS(error.message, "absent/a: No such file");
    char name[257] = {0};
    memset(name, 'n', 255);
    CHECK(scntex_write_file(name, "x", 1, &error) && holds(name, "x"));
    name[255] = 'n';
    CHECK(!scntex_output_open(name, &error));
}

// The limit on a file's size fails a write half-way, as a full disk does.
static void test_a_failed_write_spoils_the_whole_commit(void) {
    struct rlimit usual, small;
    REQUIRE(getrlimit(RLIMIT_FSIZE, &usual) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    small = (struct rlimit){8, usual.rlim_max};
    scntex_output *outputs[] = {begin("out/a", "fits"), begin("out/b", "does")};
    REQUIRE(setrlimit(RLIMIT_FSIZE, &small) == 0);
    bool written = scntex_output_write(outputs[1], " not fit", 8, &error);
    REQUIRE(setrlimit(RLIMIT_FSIZE, &usual) == 0);
    CHECK(!written && error.status == SCNTEX_ERROR_IO);
    CHECK_CONTAINS(error.message, "out/b: File too large");
    CHECK(!scntex_output_commit(outputs, 2, &error));
    scntex_output_close(outputs[0]);
    scntex_output_close(outputs[1]);
    CHECK(holds("out/a", "New a") && holds("out/b", "new b") && count_entries("out") == 2);
}

// Root may write anywhere, so the attempt is made by a child that gives that up.
static void test_read_only_folder(void) {
    enum { NOBODY = 65534 };
    REQUIRE(mkdir("locked", 0555) == 0 && chmod(".", 0755) == 0);
    pid_t child = fork();
    if (child == 0) {
        bool refused =
            (geteuid() != 0 || setuid(NOBODY) == 0) && !scntex_write_file("locked/a", "", 0, &error);
        _exit(!refused || !strstr(error.message, "locked/a: Permission denied"));
    }
    int status = -1;
    CHECK(waitpid(child, &status, 0) == child && status == 0 && count_entries("locked") == 0);
}

static void test_memory(void) {
    scntex_output *output = scntex_output_open_memory(&error);
    REQUIRE(output && scntex_output_write(output, "", 0, &error) &&
            scntex_output_write(output, "abc", 3, &error));
    CHECK(scntex_output_patch(output, 1, "B", 1, &error) && scntex_output_commit(&output, 1, &error));
    CHECK(scntex_output_size(output) == 3 && memcmp(scntex_output_data(output), "aBc", 3) == 0);
    scntex_output_close(output);
}

int main(void) {
    enter_scratch_folder();
    test_reading();
    test_folders();
    test_nothing_shows_before_the_commit();
    test_targets_that_are_refused();
    test_a_failed_write_spoils_the_whole_commit();
    test_read_only_folder();
    test_memory();
    return check_summary();
}
