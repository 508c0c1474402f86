/* FFTW's time for what BenchmarkRoundTrip does: a cosine transform, and its inverse. */
#include <fftw3.h>
#include <stdio.h>
#include <time.h>

enum { BATCHES = 50, POINTS_PER_BATCH = 200000 };

int main(void) {
  const int sizes[] = {16, 32, 256, 2000};
  for (int i = 0; i < 4; i++) {
    const int n = sizes[i], repeats = POINTS_PER_BATCH / n;
    double *modes = fftw_alloc_real(n), *values = fftw_alloc_real(n), best = 1;
    fftw_plan there = fftw_plan_r2r_1d(n, modes, values, FFTW_REDFT01, FFTW_PATIENT);
    fftw_plan back = fftw_plan_r2r_1d(n, values, modes, FFTW_REDFT10, FFTW_PATIENT);
    for (int k = 0; k < n; k++) modes[k] = 0; /* FFTW does not rescale, so anything else would overflow */
    for (int batch = 0; batch < BATCHES; batch++) {
      const clock_t start = clock();
      for (int k = 0; k < repeats; k++) fftw_execute(there), fftw_execute(back);
      const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC / repeats;
      if (seconds < best) best = seconds;
    }
    printf("%d points: %.2f µs\n", n, best * 1e6);
  }
}
