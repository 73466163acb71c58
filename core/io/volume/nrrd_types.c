#include "io/volume/nrrd_types.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

// As doubles, the largest 64-bit integers round up past their types.
#define ACCESSORS(type, greatest)                                                         \
    static double load_##type(const void *values, size_t index) {                         \
        return (double)((const type *)values)[index];                                     \
    }                                                                                     \
    static void store_##type(void *values, size_t index, double value) {                  \
        ((type *)values)[index] = value >= (double)(greatest) ? (greatest) : (type)value; \
    }

ACCESSORS(int8_t, INT8_MAX)
ACCESSORS(uint8_t, UINT8_MAX)
ACCESSORS(int16_t, INT16_MAX)
ACCESSORS(uint16_t, UINT16_MAX)
ACCESSORS(int32_t, INT32_MAX)
ACCESSORS(uint32_t, UINT32_MAX)
ACCESSORS(int64_t, INT64_MAX)
ACCESSORS(uint64_t, UINT64_MAX)
ACCESSORS(float, INFINITY)
ACCESSORS(double, INFINITY)

#define INTEGER(type, least, greatest) \
    sizeof(type), true, (double)(least), (double)(greatest), load_##type, store_##type
#define REAL(type) sizeof(type), false, 0, 0, load_##type, store_##type

static const scntex_nrrd_type TYPES[] = {
    {"signed char", ",signed char,int8,int8_t,", INTEGER(int8_t, INT8_MIN, INT8_MAX)},
    {"unsigned char", ",uchar,unsigned char,uint8,uint8_t,", INTEGER(uint8_t, 0, UINT8_MAX)},
    {"short", ",short,short int,signed short,signed short int,int16,int16_t,",
     INTEGER(int16_t, INT16_MIN, INT16_MAX)},
    {"unsigned short", ",ushort,unsigned short,unsigned short int,uint16,uint16_t,",
     INTEGER(uint16_t, 0, UINT16_MAX)},
    {"int", ",int,signed int,int32,int32_t,", INTEGER(int32_t, INT32_MIN, INT32_MAX)},
    {"unsigned int", ",uint,unsigned int,uint32,uint32_t,", INTEGER(uint32_t, 0, UINT32_MAX)},
    {"long long int",
     ",longlong,long long,long long int,signed long long,signed long long int,int64,int64_t,",
     INTEGER(int64_t, INT64_MIN, INT64_MAX)},
    {"unsigned long long int", ",ulonglong,unsigned long long,unsigned long long int,uint64,uint64_t,",
     INTEGER(uint64_t, 0, UINT64_MAX)},
    {"float", ",float,", REAL(float)},
    {"double", ",double,", REAL(double)},
};

bool scntex_nrrd_is_spelled(const char *spellings, const char *word, size_t length) {
    enum { LONGEST = 60 };
    char wanted[LONGEST + sizeof ",,"] = ",";
    if (length > LONGEST || memchr(word, ',', length))
        return false;
    for (size_t i = 0; i < length; i++)
        wanted[i + 1] = (char)scntex_ascii_lower(word[i]);
    wanted[length + 1] = ',';
    return strstr(spellings, wanted) != NULL;
}

const scntex_nrrd_type *scntex_nrrd_type_named(const char *name) {
    for (size_t i = 0; i < SCNTEX_COUNT_OF(TYPES); i++)
        if (scntex_nrrd_is_spelled(TYPES[i].spellings, name, strlen(name)))
            return &TYPES[i];
    return NULL;
}
