#include "commands/new_script.h"

#include "lua/manual.h"
#include "lua/module/examples.h"
#include "options/usage.h"
#include "platform/file.h"
#include "platform/folder.h"
#include "platform/output.h"
#include "platform/path.h"
#include "platform/print.h"

#include <string.h>

#define STUB_FOLDER ".scntex"

// The disabled check objects to a sum of fields that starts from 0.
static const char luarc[] = "{\n"
                            "  \"runtime.version\": \"Lua 5.4\",\n"
                            "  \"diagnostics.disable\": [\"cast-local-type\"],\n"
                            "  \"workspace.library\": [\"" STUB_FOLDER "\"],\n"
                            "  \"workspace.checkThirdParty\": false\n"
                            "}\n";

static size_t stem_length(const char *name) {
    return strlen(name) - (scntex_has_extension(name, "lua") ? strlen(".lua") : 0);
}

static void fail_unknown_example(const char *typed, scntex_error *error) {
    enum { MAX_EXAMPLES = 64 };
    char stems[MAX_EXAMPLES][48];
    const char *names[MAX_EXAMPLES + 1] = {0};
    for (size_t i = 0; i < MAX_EXAMPLES && scntex_bundled_materials[i].name; i++) {
        const char *name = scntex_bundled_materials[i].name;
        snprintf(stems[i], sizeof stems[i], "%.*s", (int)stem_length(name), name);
        names[i] = stems[i];
    }
    cli_fail_unknown("example", typed, names, error);
}

static const scntex_embedded_file *find_example(const char *typed, scntex_error *error) {
    char name[128];
    snprintf(name, sizeof name, "%.*s.lua", (int)stem_length(typed), typed);
    const scntex_embedded_file *example = scntex_embedded_find(scntex_bundled_materials, name);
    if (!example)
        fail_unknown_example(typed, error);
    return example;
}

static bool write_file(const cli_listener *listener, const char *path, const char *text,
                       scntex_error *error) {
    if (!scntex_make_parent_folders(path, error) || !scntex_write_file(path, text, strlen(text), error))
        return false;
    listener->wrote(listener->observer.user, path);
    return true;
}

// The stubs are ours to bring up to date; the editor's settings may be the user's own.
static bool write_editor_files(const char *script, const cli_listener *listener, scntex_error *error) {
    int folder = (int)(scntex_path_name(script) - script);
    scntex_text settings = {0}, stub_path = {0}, stubs = {0};
    scntex_text_printf(&settings, "%.*s.luarc.json", folder, script);
    scntex_text_printf(&stub_path, "%.*s" STUB_FOLDER "/scntex.lua", folder, script);
    bool done = scntex_text_check(&settings, error) && scntex_text_check(&stub_path, error) &&
                scntex_manual_append_stubs(&stubs, error) && scntex_text_check(&stubs, error) &&
                write_file(listener, stub_path.data, stubs.data, error);
    scntex_text present = {0};
    if (done && !scntex_name_is_taken(settings.data))
        done = write_file(listener, settings.data, luarc, error);
    else if (done && !(scntex_read_text_file(settings.data, 1 << 20, &present, NULL) &&
                       strstr(present.data, STUB_FOLDER)))
        scntex_warn(&listener->observer,
                    "kept %s; for completion, add \"" STUB_FOLDER "\" to its workspace.library",
                    settings.data);
    scntex_text_free(&present);
    scntex_text_free(&stubs);
    scntex_text_free(&stub_path);
    scntex_text_free(&settings);
    return done;
}

bool cli_new_script(const cli_options *options, const cli_listener *listener, scntex_error *error) {
    const char *name = options->new_name;
    const scntex_embedded_file *example = find_example(options->from ? options->from : "marble", error);
    if (!example)
        return false;
    if (!*scntex_path_name(name))
        return cli_misuse(error, "--new takes the name of a script, not the folder '%s'", name);
    scntex_text path = {0};
    scntex_text_printf(&path, "%s%s", name, scntex_has_extension(name, "lua") ? "" : ".lua");
    bool done = scntex_text_check(&path, error) &&
                (!scntex_name_is_taken(path.data) ||
                 scntex_fail(error, SCNTEX_ERROR_IO, "%s already exists", path.data)) &&
                write_file(listener, path.data, example->text, error) &&
                write_editor_files(path.data, listener, error);
    scntex_text_free(&path);
    return done;
}
