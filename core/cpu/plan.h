// A plan is a program, or part of one, with memory: a list of steps over reused buffers.
//
// Generators work on a whole batch of samples. The arithmetic between two generators is a *run*, which goes
// through the batch a block of vectors at a time, so that its values stay in registers and the nearest cache.
#ifndef SCNTEX_CPU_PLAN_H
#define SCNTEX_CPU_PLAN_H

#include "compiler/program.h"

// Samples come in leaves; a batch is whole leaves. A kernel's body runs on a chunk at a time, which stays
// in the first-level cache.
enum { SCNTEX_LEAF = 64, SCNTEX_CHUNK = 512, SCNTEX_TILE = 4096, SCNTEX_WIDEST_VECTOR = 16 };

// Arithmetic takes this many vectors at a time, and may run on to the end of the last such block.
enum { SCNTEX_BLOCK_VECTORS = 8 };

// What an import has a float for. A plan has no memory for columns or rows: see scntex_plan_connect.
typedef enum scntex_extent { SCNTEX_EACH_SAMPLE, SCNTEX_EACH_COLUMN, SCNTEX_EACH_ROW } scntex_extent;

// The arithmetic that is cheap enough to run in registers, by its number of inputs. The rest goes through
// memory.
// clang-format off
#define SCNTEX_LIGHT_OPS(UNARY, BINARY, TERNARY) \
    UNARY(NEG) UNARY(ABS) UNARY(FLOOR) UNARY(FRACT) \
    BINARY(ADD) BINARY(SUB) BINARY(MUL) BINARY(MIN) BINARY(MAX) BINARY(STEP) \
    TERNARY(MUL_ADD) TERNARY(MIX) TERNARY(CLAMP) TERNARY(SELECT)
// clang-format on

// A step that is no primitive: it spreads each row's float of an import over a vector.
#define SCNTEX_OP_SPREAD SCNTEX_OP_COUNT

// Sample i is data[i & mask]: a whole batch, or the blocks in hand. With a mask of 0, one vector serves a
// whole block: that at data[column & column_mask].
typedef struct scntex_operand {
    float *data;
    uint32_t mask, column_mask;
} scntex_operand;

typedef struct scntex_generator_step {
    const scntex_generator *generator;
    const float *inputs[3];
    float *outputs[SCNTEX_MAX_OUTPUTS]; // NULL where nothing reads it
    bool on_axes;                       // the inputs are x, y, and z or 0
    bool reads_z;
    struct scntex_machine *body; // splats; owned by the machine that owns this plan
} scntex_generator_step;

// Which inputs of a step are the result of the step before, and so are in registers already. The third can be
// chained only alone, which leaves five cases to compile for each primitive.
enum { SCNTEX_CHAINED_A = 1, SCNTEX_CHAINED_B = 2, SCNTEX_CHAINED_C = 4, SCNTEX_CHAININGS = 5 };

typedef struct scntex_step {
    scntex_op op;
    uint32_t instruction;
    uint32_t run;    // arithmetic: the steps from this one to the next generator
    uint8_t chained; // SCNTEX_CHAINED_ flags
    // Only one operand changes along a block: the chained one, or else the first. The others are the same for
    // all its samples, as constants are, so each is loaded once.
    bool steady;
    bool transient; // only the next step reads the result, from registers, so it is never stored
    scntex_operand inputs[3], output;
    scntex_generator_step *generator;
} scntex_step;

// A buffer that the plan's caller fills (an import) or reads (an export).
typedef struct scntex_port {
    uint32_t instruction;
    float *data;
    scntex_extent extent;
} scntex_port;

typedef struct scntex_plan {
    scntex_step *steps;
    size_t step_count;
    scntex_generator_step *generators;
    size_t generator_count;
    scntex_port *imports, *exports;
    size_t import_count, export_count;
    // The steps that give the early exports, and the buffers that are in use when they end.
    size_t early_steps, carried_count;
    float **carried;
    bool ends_held; // the last export is left in registers, and not stored
    float *memory;
    size_t memory_floats;
} scntex_plan;

typedef struct scntex_plan_desc {
    const scntex_program *program;
    // Optional, a flag for each instruction: which to compute. Others that these read are imports.
    const bool *computed;
    // Optional, likewise, and only for plans of arithmetic alone: the extents of imports.
    const scntex_extent *extents;
    const uint32_t *exports;
    size_t export_count;
    size_t early_exports; // a run of arithmetic ends where the first so many are done
    uint32_t batch;       // the most samples at once
} scntex_plan_desc;

// `plan` is zeros, or an old plan, whose memory is used again. Free it whatever the result.
bool scntex_plan_build(scntex_plan *plan, const scntex_plan_desc *desc, scntex_error *error);
// Makes the plan read each import of columns or rows from `data`, which has an entry for each instruction.
void scntex_plan_connect(scntex_plan *plan, const scntex_program *program, float *const *data);
// Sets `ends_held` if the last step allows it.
void scntex_plan_hold_last_export(scntex_plan *plan);
void scntex_plan_free(scntex_plan *plan);

#endif
