// Moved to platform/. Include these instead; this file is about to go.
#include "platform/parallel.h"
