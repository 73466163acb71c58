// Moved to platform/. Include these instead; this file is about to go.
#include "platform/file.h"
#include "platform/path.h"
#include "platform/print.h"
