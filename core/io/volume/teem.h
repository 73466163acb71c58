// The parts of Teem that the NRRD reader uses.
#ifndef SCNTEX_IO_VOLUME_TEEM_H
#define SCNTEX_IO_VOLUME_TEEM_H

#include <scntex/base.h>

#include <teem/nrrd.h>

// Each member points to the symbol of its name, or to the first item of an array.
typedef struct scntex_teem {
    const airEnum *const *nrrdField, *const *nrrdType, *const *nrrdEncodingType, *const *nrrdKind;
    const airEnum *const *airEndian;
    __typeof__(airEnumVal) *airEnumVal;
    __typeof__(airEnumStr) *airEnumStr;
    __typeof__(airMyEndian) *airMyEndian;
    __typeof__(nrrdKindIsDomain) *nrrdKindIsDomain;
    __typeof__(nrrdSwapEndian) *nrrdSwapEndian;
    __typeof__(*nrrdEncodingArray) *nrrdEncodingArray;
    // By type.
    __typeof__(*nrrdTypeSize) *nrrdTypeSize;
    __typeof__(*nrrdTypeIsIntegral) *nrrdTypeIsIntegral;
    __typeof__(*nrrdTypeMin) *nrrdTypeMin, *nrrdTypeMax;
    __typeof__(*nrrdDLookup) *nrrdDLookup;
    __typeof__(*nrrdDInsert) *nrrdDInsert;
} scntex_teem;

bool scntex_teem_open(scntex_teem *teem, scntex_error *error);

#endif
