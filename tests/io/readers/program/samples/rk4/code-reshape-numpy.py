A = np.array([0,0,0,0, .5,0,0,0, 0,.5,0,0, 0,0,1,0], dtype=float).reshape(4, 4)
b = np.array([1/6, 1/3, 1/3, 1/6], dtype=np.float64)
