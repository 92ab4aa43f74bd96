self.A = np.array([[1/4, 1/4 -np.sqrt(3)/6], [1/4 + 3**0.5/6, 1/4]])
self.b = np.array([0.5, 0.5])
