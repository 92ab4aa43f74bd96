program trace
  use my_solver, only: my_step
  implicit none
  integer, parameter :: n = 40  ! More components than the step has calls of f.
  character(*), parameter :: line = '(a, *(1x, es24.16e3))'
  double precision :: t, h, u(n)
  integer :: calls, k
  do k = 0, 1
    t = k; h = 0.25d0 / (k + 1); u = 0; u(1) = 1; calls = 0
    print line, 'step', t, h
    call my_step(f, t, h, u)
    print line, 'u', u
  end do
contains
  subroutine f(t, u, dudt)
    double precision, intent(in) :: t, u(:)
    double precision, intent(out) :: dudt(:)
    print line, 'f', t, u
    calls = calls + 1
    dudt = 0
    if (calls < n) dudt(calls + 1) = 1
  end subroutine
end program
