#include "io/volume/teem.h"

#include "base/memory.h"
#include "platform/shared_library.h"

bool scntex_teem_open(scntex_teem *teem, scntex_error *error) {
    const scntex_symbol symbols[] = {
        SCNTEX_SYMBOL(teem, nrrdField),          SCNTEX_SYMBOL(teem, nrrdType),
        SCNTEX_SYMBOL(teem, nrrdEncodingType),   SCNTEX_SYMBOL(teem, nrrdKind),
        SCNTEX_SYMBOL(teem, airEndian),          SCNTEX_SYMBOL(teem, airEnumVal),
        SCNTEX_SYMBOL(teem, airEnumStr),         SCNTEX_SYMBOL(teem, airMyEndian),
        SCNTEX_SYMBOL(teem, nrrdKindIsDomain),   SCNTEX_SYMBOL(teem, nrrdSwapEndian),
        SCNTEX_SYMBOL(teem, nrrdEncodingArray),  SCNTEX_SYMBOL(teem, nrrdTypeSize),
        SCNTEX_SYMBOL(teem, nrrdTypeIsIntegral), SCNTEX_SYMBOL(teem, nrrdTypeMin),
        SCNTEX_SYMBOL(teem, nrrdTypeMax),        SCNTEX_SYMBOL(teem, nrrdDLookup),
        SCNTEX_SYMBOL(teem, nrrdDInsert),
    };
    return scntex_bind_library(SCNTEX_TEEM_SONAME, symbols, SCNTEX_COUNT_OF(symbols), error);
}
