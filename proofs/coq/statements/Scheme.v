(* The approximate Taylor scheme of order R and its Butcher array, as defined in "On the stability
   of Approximate Taylor methods for ODE and their relationship with Runge-Kutta schemes", by
   Baeza, Boscarino, Mulet, Russo and Zorio. Claims.v has a key to the notation. *)
From mathcomp Require Import all_ssreflect all_algebra.
Local Open Scope ring_scope.

Section Scheme.
Variables (F : fieldType) (R : nat).

(** The stencils *)

(* Level l differentiates l times, to order 2q with q = ceil((R - l)/2), on the integers -m..m.
   The operator %/ divides and rounds down. *)
Definition q (l : nat) : nat := ((R - l + 1) %/ 2)%N.
Definition m (l : nat) : nat := (if l == 0 then 0 else (l - 1) %/ 2 + q l)%N.
Definition points (l : nat) : seq int := [seq i%:Z - (m l)%:Z | i <- iota 0 (2 * m l + 1)].

(* The weight gamma^l_j is the l-th derivative at 0 of the polynomial that is 1 at j and 0 at the
   other points: the product of (X - i)/(j - i). Level 0 has the one weight gamma^0_0 = 1.
   p^`(l) is the l-th derivative of p, and p.[0] its value at 0. *)
Definition lagrange (l : nat) (j : int) : {poly F} :=
  \prod_(i <- points l | i != j) ((j - i)%:~R^-1 *: ('X - i%:~R%:P)).
Definition gamma (l : nat) (j : int) : F := (lagrange l j)^`(l).[0].

(** One step of u' = f(t, u), of size h. The paper leaves out t. *)

Section Step.
Context {V : lmodType F} (f : F -> V -> V) (t h : F) (u : V).

(* The l-th centred difference of f along the curve P. *)
Definition difference (l : nat) (P : F -> V) : V :=
  h ^- l *: \sum_(j <- points l) gamma l j *: f (t + j%:~R * h) (P (j%:~R * h)).

(* The approximate Taylor polynomial T^k(rho) = sum over l = 0..k of v^(l) rho^l / l!, where
   v^(0) = u and v^(l+1) is the l-th difference of f along T^l. *)
Fixpoint T (k : nat) (rho : F) : V :=
  if k is l.+1 then T l rho + (rho ^+ k / k`!%:R) *: difference l (T l) else u.
Definition v (k : nat) : V := if k is l.+1 then difference l (T l) else u.

Definition taylor_step : V := T R h.
End Step.

(** The Butcher array *)

(* The stages are (0,0), then (l,j) for l = 1..R-1 and j = -m..m other than 0, in that order. *)
Definition stages : seq (nat * int) :=
  (0%N, 0) :: [seq (l, j) | l <- iota 1 (R - 1), j <- [seq j <- points l | j != 0]].
Definition n : nat := size stages.
Definition stage (row : 'I_n) : nat * int := nth (0%N, 0) stages row.
Definition level (row : 'I_n) : nat := (stage row).1.

(* The entry of A in the row of stage (k,j) and the column of stage (l,i). *)
Definition A_entry (row column : nat * int) : F :=
  let: (k, j) := row in
  let: (l, i) := column in
  if l == 0%N then \sum_(0 <= p < k) j%:~R ^+ p.+1 * gamma p 0 / p.+1`!%:R
  else if (l < k)%N then j%:~R ^+ l.+1 * gamma l i / l.+1`!%:R
  else 0.

Definition b_entry (column : nat * int) : F :=
  let: (l, i) := column in
  if l == 0%N then \sum_(0 <= p < R) gamma p 0 / p.+1`!%:R else gamma l i / l.+1`!%:R.

(* Stage (k,j) evaluates f at the time t + jh. *)
Definition c_entry (row : nat * int) : F := let: (k, j) := row in j%:~R.

Definition A : 'M[F]_n := \matrix_(row, column) A_entry (stage row) (stage column).
Definition b : 'rV[F]_n := \row_column b_entry (stage column).
Definition c : 'cV[F]_n := \col_row c_entry (stage row).

End Scheme.
