#include "options/help.h"

#include "options/table.h"

#include "platform/print.h"

#include <string.h>

#define LINE_WIDTH 80
#define HELP_COLUMN 28

// Appends a paragraph whose lines start at `indent`, where the current line is.
static void append_wrapped(scntex_text *text, const char *words, int indent) {
    int column = indent;
    while (*words) {
        int length = (int)strcspn(words, " ");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            scntex_text_printf(text, "\n%*s", indent, "");
            column = indent;
        }
        scntex_text_printf(text, "%s%.*s", column > indent ? " " : "", length, words);
        column += length + (column > indent);
        words += length + (words[length] == ' ');
    }
    scntex_text_append(text, "\n");
}

static void append_option(scntex_text *text, const cli_option *option) {
    if (option->section)
        scntex_text_printf(text, "\n%s:\n", option->section);
    size_t start = text->length;
    scntex_text_append(text, "  ");
    cli_append_option_synopsis(text, option);
    int gap = HELP_COLUMN - (int)(text->length - start);
    scntex_text_printf(text, "%s%*s", gap < 2 ? "\n" : "", gap < 2 ? HELP_COLUMN : gap, "");
    append_wrapped(text, cli_option_help(option).text, HELP_COLUMN);
}

void cli_append_help(scntex_text *text) {
    scntex_text_append(text, "Usage: scntex SCRIPT.lua [options]\n\n");
    append_wrapped(text, CLI_SUMMARY " " CLI_DEFAULTS, 0);
    for (size_t i = 0; i < cli_option_count; i++)
        append_option(text, &cli_option_table[i]);
    scntex_text_append(text, "\n");
    append_wrapped(text, "Exit status: " CLI_STATUSES, 0);
}
