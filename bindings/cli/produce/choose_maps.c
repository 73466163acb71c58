// Which maps a run writes.
#include "bake/maps.h"
#include "base/memory.h"
#include "base/spelling.h"
#include "options/usage.h"
#include "platform/print.h"
#include "produce/produce.h"

#include <stdlib.h>
#include <string.h>

#define SEPARATORS ", "

static size_t find_map(const scntex_map *maps, size_t count, const char *name) {
    size_t index = 0;
    while (index < count && !scntex_equal_ignoring_case(maps[index].name, name))
        index++;
    return index;
}

static bool is_among(const char *const *names, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++)
        if (scntex_equal_ignoring_case(names[i], name))
            return true;
    return false;
}

// Whether some material could give a map of this name; if not, the user has slipped.
static bool check_known(const cli_job *job, const char *name, scntex_error *error) {
    const scntex_look *look = job->script.look;
    const cli_target *target = &job->target;
    const char **names = scntex_alloc(scntex_look_slot_count(look) + target->map_count, sizeof *names, error);
    if (!names)
        return false;
    size_t count = 0;
    for (; count < scntex_look_slot_count(look); count++)
        names[count] = scntex_look_slot_at(look, count).name;
    for (size_t i = 0; i < target->map_count; i++)
        if (!is_among(names, count, target->maps[i].name))
            names[count++] = target->maps[i].name;
    bool known = is_among(names, count, name) || scntex_fail_unknown("map", name, names, count, error);
    free(names);
    return known;
}

static void describe_missing(const cli_job *job, const char *name, scntex_error *problem) {
    scntex_text have = {0};
    for (size_t i = 0; i < job->map_count; i++)
        scntex_text_printf(&have, "%s%s", i > 0 ? ", " : "",
                           *job->maps[i].name ? job->maps[i].name : "one image");
    if (scntex_text_check(&have, problem))
        scntex_error_set(problem, SCNTEX_ERROR_SCRIPT, "%s gives no %s map, only %s", job->options->script,
                         name, have.data);
    scntex_text_free(&have);
}

// A map that the material lacks is only a warning while others remain, so one list serves many materials.
// `wanted` has a flag for each map and one more for the missing.
static bool keep_wanted_maps(cli_job *job, bool *wanted, scntex_error *error) {
    scntex_error missing = {SCNTEX_ERROR_ARGUMENT, "--maps names no map"};
    const char *list = job->options->maps;
    for (size_t length; *(list += strspn(list, SEPARATORS)); list += length) {
        length = strcspn(list, SEPARATORS);
        char name[2 * sizeof job->maps->name];
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        if (!check_known(job, name, error))
            return false;
        bool lone = !*job->maps[0].name && scntex_equal_ignoring_case(name, "color");
        size_t index = lone ? 0 : find_map(job->maps, job->map_count, name);
        if (index == job->map_count && wanted[index])
            scntex_warn(&job->observer, "%s", missing.message);
        if (index == job->map_count)
            describe_missing(job, name, &missing);
        wanted[index] = true;
    }
    bool any_missing = wanted[job->map_count];
    size_t kept = 0;
    for (size_t i = 0; i < job->map_count; i++)
        if (wanted[i])
            job->maps[kept++] = job->maps[i];
    job->map_count = kept;
    if (kept == 0)
        return scntex_fail(error, missing.status, "%s", missing.message);
    if (any_missing)
        scntex_warn(&job->observer, "%s", missing.message);
    return true;
}

static bool keep_listed_maps(cli_job *job, scntex_error *error) {
    bool *wanted = scntex_alloc(job->map_count + 1, sizeof *wanted, error);
    bool done = wanted && keep_wanted_maps(job, wanted, error);
    free(wanted);
    return done;
}

// The target's maps come first, and the look has made sure that its own names differ.
static bool check_clashes(const cli_job *job, scntex_error *error) {
    for (size_t i = 0; i < job->map_count; i++)
        if (find_map(job->maps, i, job->maps[i].name) < i)
            return scntex_fail(error, SCNTEX_ERROR_SCRIPT,
                               "%s and --target %s both give a map named '%s': rename one of them",
                               job->options->script, job->options->target, job->maps[i].name);
    return true;
}

static bool check_alpha(const cli_job *job, scntex_error *error) {
    for (size_t i = 0; i < job->map_count; i++) {
        int channels = job->maps[i].channel_count;
        const scntex_file_format *format = cli_job_format_of_map(job, &job->maps[i]);
        if (!format->alpha && channels % 2 == 0)
            return cli_misuse(error, "%s has an alpha channel, which --format %s cannot hold",
                              scntex_map_title(&job->maps[i]).text, format->name);
    }
    return true;
}

bool cli_choose_maps(cli_job *job, scntex_error *error) {
    const cli_options *options = job->options;
    const scntex_packing packing = {job->target.maps, job->target.map_count, job->target.green_down};
    size_t count = 0;
    job->maps = scntex_list_maps(job->script.look, options->target ? &packing : NULL, &count, error);
    job->losses = job->maps ? scntex_alloc(count, sizeof *job->losses, error) : NULL;
    job->all_maps = job->losses ? scntex_alloc(count, sizeof *job->all_maps, error) : NULL;
    if (!job->all_maps)
        return false;
    memcpy(job->all_maps, job->maps, count * sizeof *job->maps);
    job->map_count = job->all_map_count = count;
    if (!check_clashes(job, error))
        return false;
    if (options->volume)
        job->map_count = scntex_drop_normal_maps(job->maps, job->map_count);
    if (job->map_count == 0)
        return scntex_fail(error, SCNTEX_ERROR_SCRIPT, "%s: the material sets no channel %s", options->script,
                           options->volume ? "that a volume can hold" : "to bake");
    if (options->maps && !keep_listed_maps(job, error))
        return false;
    if (options->variations && !options->maps)
        job->map_count = 1;
    return check_alpha(job, error);
}
