// Takes good files as arguments, and loads each cut short, with each allocation failing, and on many threads
// at once. Then fails each allocation of each writer.
#include "check.h"
#include "failing_alloc.h"
#include "io/image/writer.h"
#include "platform/file.h"
#include "platform/folder.h"
#include "platform/parallel.h"
#include "platform/path.h"
#include "scratch.h"

#include <scntex/volume_file.h>

#include <stdlib.h>
#include <string.h>

// An image loads as an atlas of one slice.
static scntex_texture *load(const char *path, scntex_error *error) {
    return scntex_volume_load(path, &(scntex_volume_load_options){.columns = 1, .rows = 1}, NULL, error);
}

static bool same(const scntex_texture *a, const scntex_texture *b) {
    size_t count = scntex_texture_plane_size(a) * (size_t)a->channels;
    return count == scntex_texture_plane_size(b) * (size_t)b->channels &&
           memcmp((void *)a->texels, (void *)b->texels, count * sizeof(float)) == 0;
}

// A cut that loses only a trailer may load, but never as another picture. Text cannot tell that its last
// number lost a digit.
static void test_cuts(const char *path, const scntex_bytes *file, const scntex_texture *whole) {
    size_t end = file->size - (strstr(path, "ascii") ? 4 : 0), step = 1 + file->size / 100;
    for (size_t size = 0; size < end; size += size < 150 || end - size < 30 + step ? 1 + step / 100 : step) {
        scntex_error error = {0};
        put_file("cut", file->data, size);
        scntex_texture *texture = load("cut", &error);
        if (!CHECK(texture ? same(texture, whole)
                           : error.status == SCNTEX_ERROR_FORMAT && strstr(error.message, "cut: ")))
            fprintf(stderr, "%s cut to %zu bytes: %s\n", path, size, error.message);
        scntex_texture_release(texture);
    }
}

static void test_failing_allocations(const char *path, const scntex_texture *whole) {
    bool failed = true;
    for (long successes = 0; failed; successes++) {
        scntex_error error = {0};
        failing_alloc_arm(successes);
        scntex_texture *texture = load(path, &error);
        failed = failing_alloc_disarm();
        if (!CHECK(texture ? !failed && same(texture, whole) : failed && error.status == SCNTEX_ERROR_MEMORY))
            fprintf(stderr, "%s, allocation %ld: %s\n", path, successes, error.message);
        scntex_texture_release(texture);
    }
}

// Even jobs load the file, and odd ones half of it.
static bool load_on_worker(void *path, size_t index, int worker, scntex_error *error) {
    (void)worker;
    scntex_texture *texture = load(index % 2 ? "half" : path, error);
    bool as_expected = (texture == NULL) == (index % 2 == 1);
    scntex_texture_release(texture);
    return as_expected;
}

static void test_file(char *path) {
    scntex_error error = {0};
    scntex_texture *whole = load(path, &error);
    if (!whole)
        check_abort(error.message, __FILE__, __LINE__);
    test_failing_allocations(path, whole);
    scntex_bytes file = {0};
    if (!scntex_has_extension(path, "nhdr") && scntex_read_file(path, SIZE_MAX / 2, &file, NULL)) {
        test_cuts(path, &file, whole);
        put_file("half", file.data, file.size / 2);
        CHECK(scntex_parallel_for(4, 8, load_on_worker, path, NULL));
    }
    free(file.data);
    scntex_texture_release(whole);
}

static void test_writer(const scntex_texture *image, int format) {
    bool failed = true;
    for (long successes = 0; failed; successes++) {
        scntex_error error = {0};
        scntex_image_save_options options = {.format = format, .threads = 1};
        failing_alloc_arm(successes);
        bool saved = scntex_file_formats[format].encoder ? scntex_image_save(image, &options, "out/a", &error)
                                                         : scntex_volume_save(image, "out/a", &error);
        failed = failing_alloc_disarm();
        CHECK(saved == !failed && (saved || error.status == SCNTEX_ERROR_MEMORY));
        CHECK(count_entries("out") == saved);
    }
    remove("out/a");
}

int main(int count, char **arguments) {
    enter_scratch_folder();
    for (int i = 1; i < count; i++)
        test_file(arguments[i]);
    scntex_texture *image = scntex_texture_create(20, 70, 1, 4, NULL);
    scntex_texture *grey = scntex_texture_create(20, 70, 1, 1, NULL);
    REQUIRE(image && grey && scntex_make_parent_folders("out/a", NULL));
    SCNTEX_FOR_EACH_FORMAT (format) {
        scntex_image_format number = scntex_image_format_of_row(format);
        if (format->encoder || format->volume_writer)
            test_writer(scntex_image_format_for(number, image->channels) == number ? image : grey,
                        (int)number);
    }
    scntex_texture_release(grey);
    scntex_texture_release(image);
    return check_summary();
}
