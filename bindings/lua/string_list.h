// Moved to base/. Include this instead; this file is about to go.
#include "base/string_list.h"
