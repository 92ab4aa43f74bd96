import numpy as np
A = np.zeros((4, 4))
A[1, 0] = A[2, 1] = 0.5
A[3, :3] = [0, 0, 1]
b = np.array([1, 2, 2, 1]) / 6
c = A.sum(axis=1)
