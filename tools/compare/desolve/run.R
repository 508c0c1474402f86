# Rscript run.R rates.c PROBLEM ERROR OUTPUTS finds the setting at which deSolve solves
# a problem soonest within an error, giving the state at so many times. It prints the
# reference values on one line, and then a line for each setting that it timed: a
# name, the error, and the CPU seconds.
suppressPackageStartupMessages(library(deSolve))
arguments <- commandArgs(trailingOnly = TRUE)
name <- arguments[2]
allowed <- as.numeric(arguments[3])
outputs <- as.numeric(arguments[4])

folder <- tempfile()
dir.create(folder)
invisible(file.copy(arguments[1], folder))
setwd(folder)
Sys.setenv(MAKEFLAGS = "CFLAGS=-O3")
stopifnot(system2("R", c("CMD", "SHLIB", "rates.c"), stdout = FALSE) == 0)
dyn.load(paste0("rates", .Platform$dynlib.ext))

angles <- function(n) pi * (seq_len(n) - 0.5) / n
cosines <- function(n) cos(angles(n) %o% (seq_len(n) - 1))

# A grid is a number of points, and an order of differences, or 0 for cosine collocation.
grids <- function(order, sizes) lapply(sizes, function(n) list(n = n, order = order))
grid_name <- function(grid) {
  if (grid$n == 1) "" else if (grid$order == 0) sprintf("%d cosines, ", grid$n) else sprintf("%d points of order %d, ", grid$n, grid$order)
}

# The values that are compared, from a matrix with a row for each species.
at_left <- function(w) {
  n <- length(w) # the sum of its cosine series at x = 0
  sum(w * (-1)^(seq_len(n) - 1) / tan(angles(n) / 2)) / n
}
prey_at_ends <- function(y) c(at_left(y[1, ]), at_left(rev(y[1, ])))

prey_star <- min(Filter(function(u) u > 0, Re(polyroot(c(0.1, 0, -1, 1)))))
disturbed <- function(change) rbind(prey_star + change, 1 / (3 * prey_star))
delay_methods <- c("lsoda", "adams", "impAdams", "bdf", "radau")
problem <- switch(name,
  schooling = list(
    l = 0.8, tau = 8, end = 1000, history = function(x) disturbed(0.05 * cos(x / 0.8)), observe = prey_at_ends,
    grids = grids(0, c(6, 7, 8, 10)), methods = delay_methods, reference = list(n = 16, order = 0, method = "lsoda")
  ),
  habitat = list(
    l = 40, tau = 21, end = 600, history = function(x) disturbed(0.1 * exp(-(x / 4)^2)), observe = function(y) c(at_left(y[1, ]), mean(y[1, ])),
    grids = c(grids(4, c(96, 128, 160, 192, 256, 320, 384)), grids(0, c(64, 80, 96, 128)), grids(2, c(256, 512))),
    methods = delay_methods, reference = list(n = 1024, order = 4, method = "bdf")
  ),
  front = list(
    l = 100, end = 60, history = function(x) rbind(1, 0.1 * exp(-x^2)), observe = function(y) c(at_left(y[1, ]), mean(y[2, ])),
    grids = c(grids(4, c(256, 320, 384, 512, 640, 768, 1024)), grids(2, c(512, 1024, 2048))),
    methods = c("ode45", "ode23", "adams", "lsoda", "bdf"), reference = list(n = 4096, order = 4, method = "bdf")
  ),
  stiff = list(
    l = 1, end = 2000, history = function(x) rbind(2, 0), observe = function(y) y[1],
    grids = grids(2, 1), methods = c("lsoda", "bdf", "vode", "radau"), reference = list(n = 1, order = 2, method = "radau")
  )
)

# solver returns a function that does the solve alone.
solver <- function(grid, method, tolerance, outputs, longest_step = problem$tau, remembered = 300) {
  n <- grid$n
  start <- c(problem$history(angles(n) * problem$l))
  rpar <- c(grid$order, pi * problem$l / n, start)
  if (grid$order == 0) rpar <- c(rpar, t(cosines(n) %*% diag(-((seq_len(n) - 1) / problem$l)^2) %*% solve(cosines(n))))
  options <- list(
    y = start, times = seq(0, problem$end, length.out = outputs + 1), func = name, parms = NULL, dllname = "rates", initfunc = NULL, rpar = rpar,
    rtol = tolerance, atol = tolerance, maxsteps = 1e5, method = method
  )
  if (n > 1 && grid$order > 0 && method %in% c("lsoda", "impAdams", "bdf", "radau")) {
    options <- c(options, list(bandup = grid$order, banddown = grid$order))
    if (method %in% c("lsoda", "radau")) {
      options$jactype <- "bandint"
    } else {
      options <- modifyList(options, list(method = lsode, mf = if (method == "bdf") 25 else 15))
    }
  }
  if (is.null(problem$tau)) return(function() do.call(ode, c(options, hmax = problem$end)))
  # The default of 10,000 remembered steps takes as long to allocate as a short run does.
  options <- c(options, list(hmax = longest_step, control = list(mxhist = remembered)))
  function() do.call(dede, options)
}

observed <- function(path) problem$observe(matrix(path[nrow(path), -1], nrow = 2))

cpu_seconds <- function(run, repeats) {
  clock <- proc.time()
  for (i in seq_len(repeats)) run()
  sum((proc.time() - clock)[c("user.self", "sys.self")]) / repeats
}

reference <- observed(solver(problem$reference, problem$reference$method, 1e-11, 1, longest_step = 0.1, remembered = 4000)())
cat(sprintf("%.12g", reference), "\n")

# try_once returns an infinite error for a run that fails.
try_once <- function(run) {
  path <- NULL
  capture.output(seconds <- cpu_seconds(function() path <<- try(suppressWarnings(run()), silent = TRUE), 1))
  finished <- is.matrix(path) && path[nrow(path), 1] == problem$end && !anyNA(path[nrow(path), ])
  list(error = if (finished) max(abs(observed(path) - reference)) else Inf, seconds = seconds)
}

# A grid whose own error is far too large is not worth trying with every method.
suits <- function(grid) try_once(solver(grid, problem$reference$method, 1e-8, 1))$error < 2 * allowed

# candidate returns the loosest tolerance that is within the error, with the next
# three: one alone may be so by luck. It gives up on what is slower than a limit.
candidate <- function(grid, method, limit) {
  within <- list()
  for (tolerance in 10^-seq(2, 9, by = 0.25)) {
    run <- solver(grid, method, tolerance, outputs)
    title <- sprintf("%s%s, tolerance %.1e", grid_name(grid), method, tolerance)
    result <- c(try_once(run), run = run, title = title)
    within <- if (result$error <= allowed) c(within, list(result)) else list()
    if (length(within) == 4) return(within[[1]])
    if (length(within) <= 1 && result$seconds > limit) break
  }
  NULL
}

candidates <- list()
limit <- 0.5 # seconds; a single run is timed only roughly
for (grid in Filter(suits, problem$grids)) for (method in problem$methods) {
  found <- candidate(grid, method, limit)
  if (is.null(found)) next
  candidates <- c(candidates, list(found))
  limit <- min(limit, 1.5 * found$seconds + 0.002)
}

for (each in Filter(function(each) each$seconds <= limit, candidates)) {
  repeats <- ceiling(0.1 / max(each$seconds, 0.001))
  cat(sprintf("%s\t%g %g\n", each$title, each$error, min(replicate(20, cpu_seconds(each$run, repeats)))))
}
