real(wp), parameter :: a(4,4) = reshape([ real(wp) :: &
   0.0_wp, 0.5_wp, 0.0_wp, 0.0_wp, &  ! first column
   0.0_wp, 0.0_wp, 0.5_wp, 0.0_wp, &
 & 0.0_wp, 0.0_wp, 0.0_wp, 1.0_wp, &
   0.0_wp, 0.0_wp, 0.0_wp, 0.0_wp], [4,4])
real(wp), dimension(4), parameter :: b = (/ 1.0d0/6.0d0, 1.0d0/3.0d0, 1.0d0/3.0d0, 1.0d0/6.0d0 /)
