#include "commands/list_model.h"

#include "inputs/load.h"

#include "mesh/contents.h"
#include "platform/print.h"

static void append_names(cli_report *report, const char *kind, const scntex_strings *names,
                         scntex_text *lines) {
    if (!report->options->json) {
        for (size_t i = 0; i < names->count; i++)
            scntex_text_printf(lines, "%-8s%s\n", kind, names->items[i]);
        return;
    }
    scntex_text_printf(&report->extra, ", \"%ss\": [", kind);
    for (size_t i = 0; i < names->count; i++) {
        scntex_text_append(&report->extra, i > 0 ? ", " : "");
        scntex_text_append_json_string(&report->extra, names->items[i]);
    }
    scntex_text_append(&report->extra, "]");
}

static bool print_contents(cli_report *report, const scntex_mesh *mesh, const scntex_strings *slots,
                           const scntex_strings *objects, scntex_error *error) {
    scntex_text lines = {0};
    append_names(report, "slot", slots, &lines);
    append_names(report, "object", objects, &lines);
    bool has_colors = scntex_mesh_has_colors(mesh);
    if (report->options->json) {
        scntex_text_printf(&report->extra, ", \"vertex_colors\": %s", has_colors ? "true" : "false");
        return true;
    }
    scntex_text_printf(&lines, "%-8s%s\n", "color", has_colors ? "yes" : "no");
    return cli_report_text(report, &lines, error);
}

bool cli_list_model(cli_report *report, scntex_error *error) {
    scntex_mesh *mesh = cli_load_mesh(report->options, report->options->mesh, &report->listener, error);
    scntex_strings slots = {0}, objects = {0};
    bool done = mesh && scntex_mesh_list_names(mesh, SCNTEX_GROUP_SLOT, &slots, error) &&
                scntex_mesh_list_names(mesh, SCNTEX_GROUP_OBJECT, &objects, error) &&
                print_contents(report, mesh, &slots, &objects, error);
    scntex_strings_free(&slots);
    scntex_strings_free(&objects);
    scntex_mesh_destroy(mesh);
    return done;
}
