import torch

A = [1 / 2, 3 / 4, 1]
B = [[1 / 2], [0, 3 / 4], [2 / 9, 1 / 3, 4 / 9]]
C_sol = [2 / 9, 1 / 3, 4 / 9, 0]
C_err = [2 / 9 - 7 / 24, 1 / 3 - 1 / 4, 4 / 9 - 1 / 3, -1 / 8]
h = 1 / 2
C_mid = [0.0] * 4
C_mid[0] = h**2 / (1 / h)

A = torch.tensor(A, dtype=torch.float64)
B = [torch.tensor(row, dtype=torch.float64) for row in B]
_PAIR = _Table(alpha=A, beta=B, c_sol=torch.tensor(C_sol), c_error=torch.tensor(C_err))

γ = 1 - 0.5 * math.sqrt(2)
a21 = γ
a31 = a32 = (1 - γ) / 2
_trbdf2 = Table(
    a_lower=(np.array([a21]), np.array([a31, a32])),
    a_predictor=(np.array([1.0]), np.array([-1.0, 2.0])),
    a_diagonal=np.array([0, γ, γ]),
    b_sol=np.array([a31, a32, γ]),
    c=np.array([2 * γ, 1.0]),
)


class Pair(Solver):
    order = 3
    table: ClassVar[Table] = _PAIR
