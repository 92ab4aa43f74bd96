submodule(solvers) solver_steps
    implicit none
    interface swap
        module procedure swap_real, swap_integer
    end interface
contains
!>  A pair of orders 3 and 2.
    module procedure pair32
    real(wp),parameter :: a2 = 1.0_wp / 2.0_wp
    real(wp),parameter :: a3 = 3.0_wp / 4.0_wp
    real(wp),parameter :: b21 = 1.0_wp / 2.0_wp
    real(wp),parameter :: b32 = 3.0_wp / 4.0_wp
    real(wp),parameter :: c1 = 2.0_wp / 9.0_wp
    real(wp),parameter :: c2 = 1.0_wp / 3.0_wp
    real(wp),parameter :: c3 = 4.0_wp / &
                               9.0_wp
    real(wp),parameter :: d1 = 7.0_wp / 24.0_wp, d2 = 0.25_wp
    real(wp),parameter :: d3 = 1.0_wp / 3.0_wp, d4 = 0.125_wp
    real(wp),parameter :: e1 = c1 - d1
    real(wp),parameter :: e2 = c2 - d2
    real(wp),parameter :: e3 = c3 - d3
    real(wp),parameter :: e4 =    - d4
    associate (f1 => me%work(:,1), &
               f2 => me%work(:,2))
        if (h == zero) then
            xf = x
            return
        end if
        call me%f(t+a2*h, x + h*b21*f1, f2)
        xf = x + h*(c1*f1 + c2*f2 + c3*f3)
    end associate
    end procedure pair32

    subroutine gill(me, t, x, h, xf)
    real(wp),intent(in) :: t, h
    real(wp),parameter :: s = sqrt(2.0_wp)
    real(wp),parameter :: a1 = 0.5_wp, a2 = 0.5_wp, a3 = 1.0_wp
    real(wp),parameter :: b10 = 0.5_wp
    real(wp),parameter :: b20 = (s - 1) / 2, b21 = 1 - s / 2
    real(wp),parameter :: b31 = -s / 2, b32 = 1 + s / 2
    real(wp),parameter :: c0 = 1 / 6.0_wp, C1 = (2 - s) / 6, c2 = (2 + s) / 6, c3 = c0
    if (h == zero) return
    do i = 1, n
        xf(i) = x(i)
    end do
    end subroutine gill
end submodule solver_steps
