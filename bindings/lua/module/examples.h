// The example scripts that the program carries.
#ifndef SCNTEX_LUA_EXAMPLES_H
#define SCNTEX_LUA_EXAMPLES_H

#include "base/embedded.h"

// The bundled materials, named "marble.lua" and so on, in order of name.
extern const scntex_embedded_file scntex_bundled_materials[];

#endif
