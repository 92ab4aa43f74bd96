choose_method <- function(method = NULL, ...) {
  methods <- list(
    euler = list(ID = "euler",
        adaptive = FALSE,
          A      = c(0),
          b1     = c(1),
          c      = c(0),
          stage  = 1
    ),
    ## With weights for dense output.
    pair = list(ID = "bs32",
      A  = matrix(c(rep(0, 3),
                    1/2, 0, 0,
                    0, 3/4, 0,
                    2/9, 1/3, 4/9), 4, 3, byrow = TRUE),
      b1 = c(7/24, 1/4, 1/3, 1/8),
      b2 = c(2/9, 1/3, 4/9, 0),
      c  = c(0, 1/2, 3/4, 1),
      d  = c(1, -1, -1, 1)),
    gauss = list(
      A = matrix(c(1/4, 1/4 + sqrt(3)/6, 1/4 - sqrt(3)/6, 1/4), nrow = 2),
      b1 = c(1/2, 1/2),
      c = c(0.5 - sqrt(3)/6, 0.5 + sqrt(3)/6))
  )
  if (!is.null(method)) out <- methods[[method]]
  else out <- list()
  out
}
