# Solves the benchmark problem with deSolve. For each setting it prints a name,
# u at both ends at t = 1000, and the CPU seconds of the solve alone.
suppressPackageStartupMessages(library(deSolve))

l <- 0.8
tau <- 8
prey_star <- min(Filter(function(u) u > 0, Re(polyroot(c(0.1, 0, -1, 1)))))

angles <- function(n) pi * (seq_len(n) - 0.5) / n
cosines <- function(n) cos(angles(n) %o% (seq_len(n) - 1))
history <- function(n) c(prey_star + 0.05 * cos(angles(n)), rep(1 / (3 * prey_star), n))

report <- function(name, n, batches, repeats, run) {
  spent <- Inf
  for (batch in seq_len(batches)) {
    clock <- proc.time()
    for (i in seq_len(repeats)) path <- run()
    spent <- min(spent, (proc.time() - clock)[["user.self"]] / repeats)
  }
  series <- solve(cosines(n), path[nrow(path), 1 + seq_len(n)])
  cat(sprintf("%s\t%.10f %.10f %g\n", name, sum(series), sum(series * (-1)^(seq_len(n) - 1)), spent))
}

# Compiled: cosine collocation with the rates in C, as an expert would write it.
# The looser settings give deSolve its best time at an error of 1e-5.
folder <- tempfile()
dir.create(folder)
invisible(file.copy(commandArgs(trailingOnly = TRUE)[1], folder))
setwd(folder)
stopifnot(system2("R", c("CMD", "SHLIB", "schooling.c"), stdout = FALSE) == 0)
dyn.load(paste0("schooling", .Platform$dynlib.ext))
for (setting in list(c(10, 1e-7), c(8, 1e-7), c(8, 1e-6))) {
  n <- setting[1]
  curvature <- cosines(n) %*% diag(-((seq_len(n) - 1) / l)^2) %*% solve(cosines(n))
  report(sprintf("deSolve compiled, %d points, tolerance %.0e", n, setting[2]), n, 10, 20, function() {
    dede(history(n), 0:1000, "rates", NULL, dllname = "schooling", initfunc = NULL,
         rpar = c(t(curvature), history(n)), rtol = setting[2], atol = setting[2])
  })
}

# Plain: central differences in R, as a course would write it.
n <- 96
start <- history(n)
bend <- function(w) diff(c(w[1], w, w[n]), differences = 2) / (l * pi / n)^2
eaten <- function(state) state[1:n] * state[-(1:n)]^2 / (1 + state[1:n] * state[-(1:n)])
rates <- function(time, state, unused) {
  u <- state[1:n]
  v <- state[-(1:n)]
  before <- if (time > tau) lagvalue(time - tau) else start
  list(c(0.1 * bend(u) + u * (1 - mean(u)) - 1.2 * eaten(state), 0.3 * bend(v) + 0.5 * (eaten(before) - 0.25 * v)))
}
report("deSolve plain R, 96 points, tolerance 1e-06", n, 1, 1, function() dede(start, 0:1000, rates, NULL, rtol = 1e-6, atol = 1e-6))
