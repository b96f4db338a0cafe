// The baseline for the table sweep: the plain nested loop over every local inequality.
// Usage: submodular N FILE, where FILE holds 2^N 32-bit integers. For each order of the
// loops, prints the violations found and the seconds taken.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

// The set is the outer loop, as in the definition.
static long by_sets(const int32_t *f, int n) {
  long violations = 0;
  for (uint32_t set = 0; set < 1u << n; set++)
    for (int i = 0; i < n; i++) {
      if (set >> i & 1) continue;
      for (int j = i + 1; j < n; j++) {
        if (set >> j & 1) continue;
        uint32_t a = set | 1u << i, b = set | 1u << j;
        violations += f[a] + f[b] < f[a | b] + f[set];
      }
    }
  return violations;
}

// The pair is the outer loop.
static long by_pairs(const int32_t *f, int n) {
  long violations = 0;
  for (int i = 0; i < n; i++)
    for (int j = i + 1; j < n; j++) {
      uint32_t a = 1u << i, b = 1u << j;
      for (uint32_t set = 0; set < 1u << n; set++)
        if (!(set & (a | b))) violations += f[set | a] + f[set | b] < f[set | a | b] + f[set];
    }
  return violations;
}

// The same, over runs of neighbouring sets, which the compiler turns into vector code.
static long by_runs(const int32_t *f, int n) {
  long violations = 0;
  for (int i = 0; i < n; i++)
    for (int j = i + 1; j < n; j++) {
      size_t a = (size_t)1 << i, b = (size_t)1 << j;
      for (size_t high = 0; high < (size_t)1 << n; high += 2 * b)
        for (size_t middle = high; middle < high + b; middle += 2 * a)
          for (size_t set = middle; set < middle + a; set++)
            violations += f[set + a] + f[set + b] < f[set + a + b] + f[set];
    }
  return violations;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int n = atoi(argv[1]);
  size_t count = (size_t)1 << n;
  int32_t *f = malloc(count * sizeof *f);
  FILE *file = fopen(argv[2], "rb");
  if (!f || !file || fread(f, sizeof *f, count, file) != count) return 2;
  long (*loops[])(const int32_t *, int) = {by_sets, by_pairs, by_runs};
  for (int loop = 0; loop < 3; loop++) {
    double start = now();
    long violations = loops[loop](f, n);
    printf("%ld %f\n", violations, now() - start);
  }
  return 0;
}
