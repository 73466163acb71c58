// Plain loops compiled again for AVX2 and AVX-512, and chosen at each call. For work that gives the same
// result with any instruction set; the evaluator's kernels have their own, finer dispatch.
#ifndef SCNTEX_BASE_DISPATCH_H
#define SCNTEX_BASE_DISPATCH_H

#define SCNTEX_INLINE static inline __attribute__((always_inline))

// Defines `static void NAME PARAMETERS` from the SCNTEX_INLINE function NAME_inline. The target_clones
// attribute would do, but its resolvers run before the sanitizers are ready.
#if defined(__x86_64__)
#define SCNTEX_WIDEST_TARGET __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,bmi2")))
// Every processor with these byte shuffles has the rest, and keeps its speed on wide vectors.
#define SCNTEX_HAS_WIDEST_TARGET __builtin_cpu_supports("avx512vbmi")
#define SCNTEX_DISPATCHED(name, parameters, arguments)                             \
    SCNTEX_WIDEST_TARGET static void name##_avx512 parameters {                    \
        name##_inline arguments;                                                   \
    }                                                                              \
    __attribute__((target("avx2,bmi2"))) static void name##_avx2 parameters {      \
        name##_inline arguments;                                                   \
    }                                                                              \
    static void name parameters {                                                  \
        if (SCNTEX_HAS_WIDEST_TARGET)                                              \
            name##_avx512 arguments;                                               \
        else if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) \
            name##_avx2 arguments;                                                 \
        else                                                                       \
            name##_inline arguments;                                               \
    }
#else
#define SCNTEX_DISPATCHED(name, parameters, arguments) \
    static void name parameters {                      \
        name##_inline arguments;                       \
    }
#endif

#endif
