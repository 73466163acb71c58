#include <scntex/base.h>

const char *scntex_version(void) {
    return SCNTEX_VERSION_TEXT;
}
