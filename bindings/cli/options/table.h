// The command's options, declared once for the parser, --help, the manual and the shells.
#ifndef SCNTEX_CLI_OPTIONS_TABLE_H
#define SCNTEX_CLI_OPTIONS_TABLE_H

#include "base/text.h"
#include "io/formats.h"

// How an option's value is read, and the type of its member in cli_options.
typedef enum cli_kind {
    CLI_FLAG,    // bool
    CLI_TEXT,    // const char *
    CLI_FILE,    // const char *
    CLI_FOLDER,  // const char *
    CLI_TOPIC,   // const char *; the value may be left out
    CLI_CHOICE,  // int: the index in `words`
    CLI_FORMAT,  // const scntex_file_format *
    CLI_INTEGER, // int
    CLI_SEED,    // uint32_t
    CLI_NUMBER,  // double
    CLI_CAP,     // double; 0 is read as infinity
    CLI_SIZE,    // cli_size
    CLI_RANGE,   // cli_range
    CLI_CAMERA,  // cli_camera
    CLI_SETTING, // cli_list
} cli_kind;

// What a run is for: one of these, and the window too when --watch opens one.
enum {
    CLI_FOR_MAPS = 1 << 0,      // as images, in sheets or in a .glb
    CLI_FOR_FIRST_MAP = 1 << 1, // --variations without --maps
    CLI_FOR_VOLUME = 1 << 2,
    CLI_FOR_PREVIEW = 1 << 3,
    CLI_FOR_GLSL = 1 << 4,
    CLI_FOR_LIST = 1 << 5,
    CLI_FOR_NEW = 1 << 6,
    CLI_FOR_DOC = 1 << 7,
    CLI_FOR_WINDOW = 1 << 8,
    CLI_FOR_MODEL = 1 << 9, // --list-model
    CLI_FOR_DOCTOR = 1 << 10,
};

#define CLI_FORMATS "{formats}"

typedef struct cli_formats {
    scntex_file_kind kind;
    scntex_format_test *test;
    scntex_format_wording wording;
} cli_formats;

typedef struct cli_option {
    const char *name;
    const char *argument; // as help shows it; NULL for a flag
    cli_kind kind;
    size_t offset;   // in cli_options
    unsigned serves; // each CLI_FOR_ that it has an effect on; in any other run it earns a warning
    const char *help;
    cli_formats formats; // listed where the help has CLI_FORMATS
    char letter;
    double min, max;
    const char *const *words; // a choice's values, or else what a shell offers; ends with NULL
    const char *section;      // the heading that this option starts
    const char *needs;        // options of which one must be given too, separated by spaces
    const char *excludes;     // options that may not be given too, likewise
    const char *wants;        // like `needs`, but only a warning, which names the first
    const char *yields_to;    // like `excludes`, but only a warning
} cli_option;

extern const cli_option cli_option_table[];
extern const size_t cli_option_count;
extern const char *const cli_gl_methods[]; // ends with NULL

#define CLI_MAX_OPTIONS 64
#define CLI_SUMMARY "Bake a procedural material, written in Lua, to texture maps."
#define CLI_DEFAULTS                                                                                         \
    "With no options, write 1024 x 1024 maps and list them: out/NAME_color.png, out/NAME_normal.png and so " \
    "on for a material, or out/NAME.png for a single field."
#define CLI_STATUSES "0 done; 1 the script, an input or an output failed; 2 wrong usage."

// The option named by the first `length` bytes of `name`, or NULL.
const cli_option *cli_find_option(const char *name, size_t length);
// The option's place in a set of options.
uint64_t cli_option_bit(const cli_option *option);
// The first of some names separated by spaces that is in the set; NULL if none is, or `names` is NULL.
const cli_option *cli_first_given(uint64_t given, const char *names);

typedef struct cli_help {
    char text[1024];
} cli_help;

// The option's help, with its formats filled in.
cli_help cli_option_help(const cli_option *option);
// The option's `words`, or those of a CLI_FORMAT, which are put in `room`.
const char *const *cli_option_words(const cli_option *option, const char *room[SCNTEX_MAX_FORMATS + 1]);
// Whether --preview can write it.
scntex_format_test cli_format_suits_preview;

// Appends "-s, --size N|WxH".
void cli_append_option_synopsis(scntex_text *text, const cli_option *option);
// Appends the words of a list that ends with NULL, with `separator` between them.
void cli_append_words(scntex_text *text, const char *const *words, const char *separator);

#endif
