// Taking one file out of a ZIP archive that is in memory.
#ifndef SCNTEX_IO_MESH_3MF_ZIP_H
#define SCNTEX_IO_MESH_3MF_ZIP_H

#include "platform/file.h"

// Case is ignored in the name. The bytes are freed by the caller in any case, and messages name no file.
bool scntex_zip_extract(const scntex_bytes *archive, const char *name, size_t limit, scntex_bytes *bytes,
                        scntex_error *error);

#endif
