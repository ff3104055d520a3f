# Times one workload in spatstat: Rscript spatstat.R FOLDER KIND GRID SIGMA REPEATS
suppressMessages(library(spatstat))
args <- commandArgs(TRUE)
file <- function(name) file.path(args[1], name)
column <- function(name) readBin(file(name), "double", file.size(file(name)) / 8)
side <- as.numeric(args[3])
sigma <- as.numeric(args[4])
ring <- matrix(column("ring"), ncol = 2, byrow = TRUE)
window <- if (nrow(ring) == 4) owin() else owin(poly = list(x = ring[, 1], y = ring[, 2]))
points <- ppp(column("x"), column("y"), window = window, check = FALSE)

run <- switch(args[2],
  map = function() density(points, sigma, dimyx = side),
  adaptive = function() densityAdaptiveKernel(points, bw = bw.abram(points, h0 = sigma), dimyx = side),
  points = function() density(points, sigma, at = "points"),
  select = function() bw.ppl(points, srange = c(0.002, 0.1)),
  gibbs = function() coef(ppm(points ~ x + y, Strauss(0.005), nd = side))
)
best <- Inf
for (attempt in seq_len(as.numeric(args[5]))) {
  start <- Sys.time()
  result <- run()
  best <- min(best, as.numeric(Sys.time() - start, units = "secs"))
}
writeBin(as.numeric(if (is.im(result)) t(result$v) else result), file("result"))
status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status") else "VmHWM: NaN kB"
cat(best, as.numeric(strsplit(grep("VmHWM", status, value = TRUE), "[ \t]+")[[1]][2]), "\n")
