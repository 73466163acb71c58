#include "io/nrrd_data.h"

#include <pthread.h>
#include <teem/nrrd.h>

enum { MAX_NUMBER_LENGTH = 400 };

static bool fail_short(scntex_error *error) {
    return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the NRRD data is cut short");
}

// Bytes are skipped here only if they are the file's own: those of compressed data are Teem's to skip.
static bool skip_to_data(FILE *file, const scntex_nrrd_header *header, size_t size) {
    for (long lines = header->line_skip; lines > 0;) {
        int next = getc(file);
        if (next == EOF)
            return false;
        lines -= next == '\n';
    }
    if (nrrdEncodingArray[header->encoding]->isCompression)
        return true;
    return header->byte_skip < 0 ? fseeko(file, -(off_t)size, SEEK_END) == 0
                                 : fseeko(file, header->byte_skip, SEEK_CUR) == 0;
}

static bool is_separator(int character) {
    return character == ' ' || character == ',' || (character >= '\t' && character <= '\r');
}

// Teem's text reader follows the locale, and overruns its buffer on a long word.
static bool read_text(FILE *file, int type, void *values, size_t count, scntex_error *error) {
    for (size_t i = 0; i < count; i++) {
        char word[MAX_NUMBER_LENGTH + 1];
        size_t length = 0;
        int next = getc(file);
        while (is_separator(next))
            next = getc(file);
        for (; next != EOF && !is_separator(next) && length < MAX_NUMBER_LENGTH; next = getc(file))
            word[length++] = (char)next;
        word[length] = '\0';
        if (length == 0)
            return fail_short(error);
        const char *end = NULL;
        double value = scntex_strtod(word, &end);
        bool fits = !nrrdTypeIsIntegral[type] || (value >= nrrdTypeMin[type] && value <= nrrdTypeMax[type]);
        if (end != word + length || length == MAX_NUMBER_LENGTH || !fits)
            return scntex_fail(error, SCNTEX_ERROR_FORMAT,
                               "value %zu of the NRRD, \"%.40s\", is not of type %s", i + 1, word,
                               airEnumStr(nrrdType, type));
        nrrdDInsert[type](values, i, value);
    }
    return true;
}

static bool decode(FILE *file, const scntex_nrrd_header *header, Nrrd *array, NrrdIoState *state,
                   size_t count, scntex_error *error) {
    const NrrdEncoding *encoding = nrrdEncodingArray[header->encoding];
    state->byteSkip = header->byte_skip;
    // Teem's raw reader prints a warning if the file goes on.
    if (encoding == nrrdEncodingRaw) {
        if (fread(array->data, nrrdElementSize(array), count, file) != count)
            return fail_short(error);
    } else if (encoding->read(file, array->data, count, array, state) != 0) {
        return scntex_fail(error, SCNTEX_ERROR_FORMAT, "the NRRD's %s data is damaged or cut short",
                           encoding->name);
    }
    if (header->endian != airMyEndian())
        nrrdSwapEndian(array);
    return true;
}

static bool read_binary(FILE *file, const scntex_nrrd_header *header, void *values, size_t count,
                        scntex_error *error) {
    // Teem keeps its error messages in globals, so its calls take turns and leave none behind.
    static pthread_mutex_t teem_lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&teem_lock);
    Nrrd *array = nrrdNew();
    NrrdIoState *state = nrrdIoStateNew();
    bool done = array && state && nrrdWrap_nva(array, values, header->type, 1, &count) == 0
                    ? decode(file, header, array, state, count, error)
                    : scntex_fail_memory(error);
    if (biffCheck(NRRD) > 0)
        biffDone(NRRD);
    if (state)
        nrrdIoStateNix(state);
    nrrdNix(array);
    pthread_mutex_unlock(&teem_lock);
    return done;
}

bool scntex_read_nrrd_data(FILE *file, const scntex_nrrd_header *header, void *values, size_t count,
                           scntex_error *error) {
    if (!skip_to_data(file, header, count * nrrdTypeSize[header->type]))
        return fail_short(error);
    return header->encoding == nrrdEncodingTypeAscii ? read_text(file, header->type, values, count, error)
                                                     : read_binary(file, header, values, count, error);
}
