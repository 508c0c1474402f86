/* The problems' rates, for deSolve's compiled interface. In space, the two
   species lie side by side at each midpoint, so that a Jacobian is banded. */
#include <R.h>
#include <R_ext/Rdynload.h>

enum { MOST = 1 << 13 };

/* What run.R passes as rpar. An order of 0 means cosine collocation. The rest is
   the history, which is constant in time, and then collocation's matrix by rows. */
typedef struct {
  double order, spacing, rest[];
} Grid;

static int mirrored(int j, int n) { return j < 0 ? -1 - j : j >= n ? 2 * n - 1 - j : j; }

static inline void difference(const double *far_left, const double *left, const double *here, const double *right,
                              const double *far_right, const double *weights, double *out) {
  for (int i = 0; i < 2; i++)
    out[i] = weights[0] * here[i] + weights[1] * (left[i] + right[i]) + weights[2] * (far_left[i] + far_right[i]);
}

/* bend writes the second derivatives in x. */
static void bend(const Grid *grid, int n, const double *y, double *out) {
  if (grid->order == 0) {
    const double *row = grid->rest + 2 * n;
    for (int k = 0; k < n; k++, row += n) {
      double u = 0, v = 0;
      for (int j = 0; j < n; j++) u += row[j] * y[2 * j], v += row[j] * y[2 * j + 1];
      out[2 * k] = u, out[2 * k + 1] = v;
    }
    return;
  }
  const double unit = 1 / (grid->spacing * grid->spacing);
  const double second[] = {-2 * unit, unit, 0}, fourth[] = {-2.5 * unit, unit * 4 / 3, -unit / 12};
  const double *weights = grid->order == 2 ? second : fourth;
  for (int k = 0; k < n; k++) {
    const double *here = y + 2 * k;
    if (k >= 2 && k < n - 2)
      difference(here - 4, here - 2, here, here + 2, here + 4, weights, out + 2 * k);
    else
      difference(y + 2 * mirrored(k - 2, n), y + 2 * mirrored(k - 1, n), here, y + 2 * mirrored(k + 1, n),
                 y + 2 * mirrored(k + 2, n), weights, out + 2 * k);
  }
}

typedef void lookup(double time, int *which, int count, double *values);

static double eaten(const double *y) { return y[0] * y[1] * y[1] / (1 + y[0] * y[1]); }

static inline void schooling_rates(int local, double tau, int size, double time, const double *y, double *rate, const Grid *grid) {
  const double alpha = 1.2, beta = 0.5, gamma = 0.25, d1 = 0.1, d2 = 0.3;
  static lookup *lagged;
  static int every[MOST];
  static double recalled[MOST];
  if (!lagged) {
    lagged = (lookup *)R_GetCCallable("deSolve", "lagvalue");
    for (int k = 0; k < MOST; k++) every[k] = k;
  }
  const double *before = grid->rest;
  if (time > tau) {
    lagged(time - tau, every, size, recalled);
    before = recalled;
  }
  double mean = 0;
  for (int k = 0; k < size && !local; k += 2) mean += y[k];
  mean /= size / 2;
  bend(grid, size / 2, y, rate);
  for (int k = 0; k < size; k += 2) {
    rate[k] = d1 * rate[k] + y[k] * (1 - (local ? y[k] : mean)) - alpha * eaten(y + k);
    rate[k + 1] = d2 * rate[k + 1] + beta * (eaten(before + k) - gamma * y[k + 1]);
  }
}

void schooling(int *size, double *time, double *y, double *rate, double *rpar, int *counts) {
  schooling_rates(0, 8, *size, *time, y, rate, (Grid *)(rpar + counts[0]));
}

void habitat(int *size, double *time, double *y, double *rate, double *rpar, int *counts) {
  schooling_rates(1, 21, *size, *time, y, rate, (Grid *)(rpar + counts[0]));
}

void front(int *size, double *time, double *y, double *rate, double *rpar, int *counts) {
  bend((Grid *)(rpar + counts[0]), *size / 2, y, rate);
  for (int k = 0; k < *size; k += 2) {
    const double u = y[k], v = y[k + 1], caught = u * v / (0.4 + u);
    rate[k] += u * (1 - u) - caught;
    rate[k + 1] += 2 * caught - 0.6 * v;
  }
}

void stiff(int *size, double *time, double *y, double *rate, double *rpar, int *counts) {
  rate[0] = y[1];
  rate[1] = 1000 * (1 - y[0] * y[0]) * y[1] - y[0];
}
