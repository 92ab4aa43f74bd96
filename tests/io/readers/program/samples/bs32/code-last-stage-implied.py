class RK23(RungeKutta):
    order = 3
    C = np.array([0, 1/2, 3/4])
    A = np.array([
        [0, 0, 0],
        [1/2, 0, 0],
        [0, 3/4, 0]
    ])
    B = np.array([2/9, 1/3, 4/9])
    E = np.array([-5/72, 1/12, 1/9, -1/8])
    P = np.array([[1, 2], [3, 4]])
