/* Vectors of eight floats. */
#ifndef SF_TABLE_AVX2_H
#define SF_TABLE_AVX2_H

#include <immintrin.h>

#define TARGET __attribute__((target("avx2,fma")))
#define KERNEL static inline __attribute__((always_inline)) TARGET

enum { LANES = 8 };
typedef __m256 floats;
typedef int wholes __attribute__((vector_size(32), may_alias));

KERNEL floats all(float x) { return _mm256_set1_ps(x); }
KERNEL floats least(floats a, floats b) { return _mm256_min_ps(a, b); }
KERNEL floats most(floats a, floats b) { return _mm256_max_ps(a, b); }
KERNEL floats root_of(floats x) { return _mm256_sqrt_ps(x); }
KERNEL floats fused(floats a, floats b, floats c) { return _mm256_fmadd_ps(a, b, c); }
KERNEL floats clip(floats x, float low, float high) { return least(most(x, all(low)), all(high)); }
KERNEL floats blend(floats a, floats b, floats fraction) { return fused(fraction, b - a, a); }
KERNEL __m256d doubles_at(const double *values) { return _mm256_loadu_pd(values); }
KERNEL floats narrow(__m256d low, __m256d high) {
    return _mm256_set_m128(_mm256_cvtpd_ps(high), _mm256_cvtpd_ps(low));
}
KERNEL floats load(const double *values) {
    return narrow(doubles_at(values), doubles_at(values + 4));
}

KERNEL void transpose_fours(const floats *row, floats *column) {
    const floats a = _mm256_unpacklo_ps(row[0], row[1]), b = _mm256_unpackhi_ps(row[0], row[1]);
    const floats c = _mm256_unpacklo_ps(row[2], row[3]), d = _mm256_unpackhi_ps(row[2], row[3]);
    column[0] = _mm256_shuffle_ps(a, c, 0x44);
    column[1] = _mm256_shuffle_ps(a, c, 0xee);
    column[2] = _mm256_shuffle_ps(b, d, 0x44);
    column[3] = _mm256_shuffle_ps(b, d, 0xee);
}

/* Four neighbouring floats for each lane. This takes half as long as four gathers. */
KERNEL void fetch_fours(const float *from, const unsigned *at, floats *column) {
    floats row[4];
    for (size_t k = 0; k < 4; ++k) {
        row[k] = _mm256_loadu2_m128(from + at[k + 4], from + at[k]);
    }
    transpose_fours(row, column);
}

#endif
