// Plain loops compiled a second time for AVX2, and chosen at each call. For work that gives the same result
// with any instruction set; the evaluator's kernels have their own, finer dispatch.
#ifndef SCNTEX_BASE_DISPATCH_H
#define SCNTEX_BASE_DISPATCH_H

#define SCNTEX_INLINE static inline __attribute__((always_inline))

// Defines `static void NAME PARAMETERS` from the SCNTEX_INLINE function NAME_inline. The target_clones
// attribute would do, but its resolvers run before the sanitizers are ready.
#if defined(__x86_64__)
#define SCNTEX_DISPATCHED(name, parameters, arguments)                        \
    __attribute__((target("avx2,bmi2"))) static void name##_avx2 parameters { \
        name##_inline arguments;                                              \
    }                                                                         \
    static void name parameters {                                             \
        if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) \
            name##_avx2 arguments;                                            \
        else                                                                  \
            name##_inline arguments;                                          \
    }
#else
#define SCNTEX_DISPATCHED(name, parameters, arguments) \
    static void name parameters {                      \
        name##_inline arguments;                       \
    }
#endif

#endif
