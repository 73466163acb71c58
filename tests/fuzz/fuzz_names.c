// Three lines are three names of slices: their order is a total one, and a name is in its own run.
#include "fuzz.h"
#include "io/volume/slice_names.h"

static int order(const char *a, const char *b) {
    int difference = scntex_natural_compare(a, b);
    return (difference > 0) - (difference < 0);
}

void fuzz(scntex_bytes *input) {
    char *rest = (char *)input->data;
    const char *a = strsep(&rest, "\n"), *b = rest ? strsep(&rest, "\n") : "", *c = rest ? rest : "";
    EXPECT(order(a, b) == -order(b, a) && (order(a, b) == 0) == (strcmp(a, b) == 0));
    EXPECT(order(a, b) != order(b, c) || order(a, c) == order(a, b));

    scntex_name_pattern pattern;
    if (scntex_pattern_from_member(a, &pattern))
        EXPECT(scntex_pattern_matches(&pattern, a));
    if (scntex_pattern_from_placeholder(a, &pattern) && scntex_pattern_matches(&pattern, b))
        EXPECT(strncmp(a, b, pattern.prefix_length) == 0);
    int columns = 0, rows = 0;
    if (scntex_grid_from_name(a, &columns, &rows))
        EXPECT(columns > 0 && rows > 0);
}
