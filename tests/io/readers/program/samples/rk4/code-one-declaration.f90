real(8), parameter :: c(4) = [0d0, .5d0, .5d0, 1d0], b(4) = [1d0, 2d0, 2d0, 1d0]/6d0, &
  a(0:3,0:3) = reshape(source=[0d0,.5d0,0d0,0d0, 0d0,0d0,.5d0,0d0, 0d0,0d0,0d0,1d0, 0d0,0d0,0d0,0d0], shape=[4,4])
