// CTest hides the driver from this test.
#include "check.h"

#include <scntex/gl.h>

int main(void) {
    scntex_error error = {0};
    CHECK(!scntex_gl_create(&error));
    CHECK(error.status == SCNTEX_ERROR_UNAVAILABLE);
    CHECK_CONTAINS(error.message, "driver");
    CHECK_CONTAINS(error.message, "libgl1-mesa-dri");
    return check_summary();
}
