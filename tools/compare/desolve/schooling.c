/* The schooling model on a collocation grid, for deSolve's compiled interface.
   rpar holds the second-derivative matrix by rows,
   then the history, which is constant in time. */
#include <R.h>
#include <R_ext/Rdynload.h>

enum { MOST = 64 };
static const double ALPHA = 1.2, BETA = 0.5, GAMMA = 0.25, D1 = 0.1, D2 = 0.3, TAU = 8;

typedef void lookup(double time, int *which, int count, double *values);

static double eaten(double prey, double predator) {
  return prey * predator * predator / (1 + prey * predator);
}

void rates(int *size, double *time, double *state, double *rate, double *rpar, int *counts) {
  static lookup *lagged;
  static int every[MOST];
  if (!lagged) {
    lagged = (lookup *)R_GetCCallable("deSolve", "lagvalue");
    for (int k = 0; k < MOST; k++) every[k] = k;
  }
  const int n = *size / 2;
  const double *curvature = rpar + counts[0], *before = curvature + n * n;
  const double *u = state, *v = state + n;
  double recalled[MOST], total = 0;
  if (*time > TAU) {
    lagged(*time - TAU, every, *size, recalled);
    before = recalled;
  }
  for (int k = 0; k < n; k++) total += u[k];
  for (int k = 0; k < n; k++, curvature += n) {
    double bent_u = 0, bent_v = 0;
    for (int j = 0; j < n; j++) {
      bent_u += curvature[j] * u[j];
      bent_v += curvature[j] * v[j];
    }
    rate[k] = D1 * bent_u + u[k] * (1 - total / n) - ALPHA * eaten(u[k], v[k]);
    rate[n + k] = D2 * bent_v + BETA * (eaten(before[k], before[n + k]) - GAMMA * v[k]);
  }
}
