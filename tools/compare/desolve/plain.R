# Solves the problem "schooling" as a course would: by central differences in plain R.
suppressPackageStartupMessages(library(deSolve))

n <- 96
l <- 0.8
tau <- 8
angles <- pi * (seq_len(n) - 0.5) / n
prey_star <- min(Filter(function(u) u > 0, Re(polyroot(c(0.1, 0, -1, 1)))))
start <- c(prey_star + 0.05 * cos(angles), rep(1 / (3 * prey_star), n))

bend <- function(w) diff(c(w[1], w, w[n]), differences = 2) / (l * pi / n)^2
eaten <- function(state) state[1:n] * state[-(1:n)]^2 / (1 + state[1:n] * state[-(1:n)])
rates <- function(time, state, unused) {
  u <- state[1:n]
  v <- state[-(1:n)]
  before <- if (time > tau) lagvalue(time - tau) else start
  list(c(0.1 * bend(u) + u * (1 - mean(u)) - 1.2 * eaten(state), 0.3 * bend(v) + 0.5 * (eaten(before) - 0.25 * v)))
}
spent <- system.time(path <- dede(start, 0:1000, rates, NULL, rtol = 1e-6, atol = 1e-6))[["user.self"]]
series <- solve(cos(angles %o% (seq_len(n) - 1)), path[nrow(path), 1 + seq_len(n)])
cat(sprintf("u at the ends is %.8f and %.8f, after %.1f s\n", sum(series), sum(series * (-1)^(seq_len(n) - 1)), spent))
