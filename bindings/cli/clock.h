// Moved to platform/. Include this instead; this file is about to go.
#include "platform/clock.h"
#define cli_seconds scntex_seconds
