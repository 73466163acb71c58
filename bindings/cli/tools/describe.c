// Writes the option table in the forms that others read: scntex_describe FORM FILE.
#include "base/memory.h"
#include "options/table.h"
#include "platform/folder.h"
#include "platform/output.h"
#include "platform/print.h"

#include <stdlib.h>
#include <string.h>

// Appends `plain` with a backslash before each of the `special` characters.
static void append_escaped(scntex_text *text, const char *plain, const char *special) {
    for (; *plain; plain++)
        scntex_text_printf(text, "%s%c", strchr(special, *plain) ? "\\" : "", *plain);
}

static void append_escaped_synopsis(scntex_text *text, const cli_option *option, const char *special) {
    scntex_text synopsis = {0};
    cli_append_option_synopsis(&synopsis, option);
    if (scntex_text_check(&synopsis, NULL))
        append_escaped(text, synopsis.data, special);
    else
        text->failed = true;
    scntex_text_free(&synopsis);
}

static void write_markdown(scntex_text *text) {
    for (const cli_option *option = cli_option_table; option < cli_option_table + cli_option_count;
         option++) {
        if (option->section)
            scntex_text_printf(text, "\n### %s\n\n| Option | Meaning |\n|---|---|\n", option->section);
        scntex_text_append(text, "| `");
        append_escaped_synopsis(text, option, "|");
        scntex_text_printf(text, "` | %s |\n", cli_option_help(option).text);
    }
}

static void write_man(scntex_text *text) {
    scntex_text_printf(text, ".TH SCNTEX 1 \"\" \"scntex %s\" \"User Commands\"\n", scntex_version());
    scntex_text_append(text, ".SH NAME\nscntex \\- procedural texturing toolkit\n"
                             ".SH SYNOPSIS\n.B scntex\n.I SCRIPT.lua\n.RI [ options ]\n"
                             ".SH DESCRIPTION\n" CLI_SUMMARY "\n" CLI_DEFAULTS "\n.SH OPTIONS\n");
    for (const cli_option *option = cli_option_table; option < cli_option_table + cli_option_count;
         option++) {
        if (option->section)
            scntex_text_printf(text, ".SS %s\n", option->section);
        scntex_text_append(text, ".TP\n\\fB");
        append_escaped_synopsis(text, option, "-");
        scntex_text_append(text, "\\fR\n");
        append_escaped(text, cli_option_help(option).text, "-");
        scntex_text_append(text, "\n");
    }
    scntex_text_append(text, ".SH ENVIRONMENT\n.TP\n.B SCNTEX_SIMD\n"
                             "Caps the instruction set: baseline, avx2 or avx512.\n"
                             ".TP\n.BR SCNTEX_GL_DEVICE \", \" SCNTEX_GL_METHOD\n"
                             "The defaults of \\-\\-gl\\-device and \\-\\-gl\\-method.\n"
                             ".TP\n.B LIBGL_ALWAYS_SOFTWARE\n"
                             "Chooses Mesa's software renderer, unless a device is named.\n"
                             ".SH \"EXIT STATUS\"\n" CLI_STATUSES "\n"
                             ".SH EXAMPLES\n.nf\n"
                             "scntex \\-\\-new stone \\-\\-from marble\n"
                             "scntex stone.lua \\-\\-watch\n"
                             "scntex stone.lua \\-\\-size 2048 \\-\\-tile \\-\\-target unreal\n"
                             "scntex stone.lua \\-\\-mesh statue.obj \\-\\-target gltf\n.fi\n");
}

static void append_bash_case(scntex_text *text, const cli_option *option) {
    scntex_text_printf(text, "        --%s", option->name);
    if (option->letter)
        scntex_text_printf(text, " | -%c", option->letter);
    scntex_text_append(text, ") offer=(-W '");
    const char *room[SCNTEX_MAX_FORMATS + 1], *const *words = cli_option_words(option, room);
    if (words)
        cli_append_words(text, words, " ");
    scntex_text_printf(text, "'%s) ;;\n",
                       option->kind == CLI_FILE     ? " -f"
                       : option->kind == CLI_FOLDER ? " -d"
                                                    : "");
}

static void write_bash(scntex_text *text) {
    scntex_text_append(text, "# shellcheck shell=bash\n_scntex() {\n"
                             "    local offer=(-f -X '!*.[lL][uU][aA]' -o plusdirs)\n"
                             "    [[ $2 == -* ]] && offer=(-W '");
    for (size_t i = 0; i < cli_option_count; i++)
        scntex_text_printf(text, "%s--%s", i > 0 ? " " : "", cli_option_table[i].name);
    scntex_text_append(text, "')\n    case $3 in\n");
    for (size_t i = 0; i < cli_option_count; i++)
        if (cli_option_table[i].argument)
            append_bash_case(text, &cli_option_table[i]);
    scntex_text_append(text, "    esac\n    mapfile -t COMPREPLY < <(compgen \"${offer[@]}\" -- \"$2\")\n}\n"
                             "complete -o filenames -F _scntex scntex\n");
}

static void append_zsh_action(scntex_text *text, const cli_option *option) {
    bool file = option->kind == CLI_FILE;
    const char *room[SCNTEX_MAX_FORMATS + 1], *const *words = cli_option_words(option, room);
    if (words) {
        scntex_text_append(text, file ? "_alternative 'names:name:(" : "(");
        cli_append_words(text, words, " ");
        scntex_text_append(text, file ? ")' files:file:_files" : ")");
    } else {
        scntex_text_append(text, file ? "_files" : option->kind == CLI_FOLDER ? "_files -/" : " ");
    }
}

static void append_zsh_spec(scntex_text *text, const cli_option *option) {
    const char *repeats = option->kind == CLI_SETTING ? "\\*" : "";
    if (option->letter)
        scntex_text_printf(text, "    %s{-%c,--%s}\"[", repeats, option->letter, option->name);
    else
        scntex_text_printf(text, "    %s--%s\"[", repeats, option->name);
    append_escaped(text, cli_option_help(option).text, "[]:\"$`");
    scntex_text_append(text, "]");
    if (option->argument) {
        scntex_text_printf(text, "%s%s:", option->kind == CLI_TOPIC ? "::" : ":", option->name);
        append_zsh_action(text, option);
    }
    scntex_text_append(text, "\" \\\n");
}

static void write_zsh(scntex_text *text) {
    scntex_text_append(text, "#compdef scntex\n_arguments -S \\\n");
    for (size_t i = 0; i < cli_option_count; i++)
        append_zsh_spec(text, &cli_option_table[i]);
    scntex_text_append(text, "    ':script:_files -g \"*.(#i)lua\"'\n");
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*write)(scntex_text *text);
    } forms[] = {{"man", write_man}, {"bash", write_bash}, {"zsh", write_zsh}, {"markdown", write_markdown}};

    scntex_error error = {.message = "usage: scntex_describe man|bash|zsh|markdown FILE"};
    scntex_text text = {0};
    bool done = false;
    for (size_t i = 0; argc == 3 && i < SCNTEX_COUNT_OF(forms); i++)
        if (strcmp(argv[1], forms[i].name) == 0) {
            forms[i].write(&text);
            done = scntex_text_check(&text, &error) && scntex_make_parent_folders(argv[2], &error) &&
                   scntex_write_file(argv[2], text.data, text.length, &error);
        }
    scntex_text_free(&text);
    if (!done)
        fprintf(stderr, "%s\n", error.message);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
