(* What is claimed of the scheme of order R. Theorems.v proves each claim for every R >= 1, over
   every field F of characteristic 0: the rationals, the reals and the complex numbers among them.

   Key to the notation:
     f x y         f(x, y)                 'M[F]_n       the n by n matrices
     k.+1, k`!     k + 1, k!               'rV, 'cV      rows and columns; x 0 i, y i 0 are entries
     x ^+ k        x to the power k        'I_n          the indices 0..n-1
     x ^- k        x to the power -k       A *m B        the matrix product
     k%:R, j%:~R   an integer, put in F    x *: v        a scalar times a vector or matrix
     (...)%N       in natural numbers      1%:M          the identity matrix
     P -> Q        P implies Q             iota a k      the list a, a + 1, ... of k numbers
     P /\ Q        P and Q                 j <- list     j runs through the list
     == and =      equal                   lmodType F    a vector space over F
     != and <>     unequal                 #|S|          the size of the set S
     ~ P           not P                   [seq g i | i <- list]   the list of the g i
   "if k is l.+1 then X else Y" is Y for k = 0, and otherwise X with l = k - 1. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Taylor Require Import RungeKutta Scheme.
Local Open Scope ring_scope.

(* "[char F] =i pred0" says that F has characteristic 0. *)
Definition for_every_order (claim : fieldType -> nat -> Prop) : Prop :=
  forall (F : fieldType) (R : nat), [char F] =i pred0 -> (1 <= R)%N -> claim F R.

Section Claims.
Variables (F : fieldType) (R : nat).

(* From here on, the names of Scheme.v are taken at this F and R. *)
Local Notation q := (q R).
Local Notation m := (m R).
Local Notation points := (points R).
Local Notation gamma := (gamma F R).
Local Notation v := (v F R).
Local Notation taylor_step := (taylor_step F R).
Local Notation n := (n R).
Local Notation level := (level R).
Local Notation A := (A F R).
Local Notation b := (b F R).
Local Notation c := (c F R).

(* The weights w on -m..m give the l-th derivative to order 2q. *)
Let moment_conditions (l : nat) (w : int -> F) :=
  forall k, (k < l + 2 * q l)%N ->
    \sum_(j <- points l) w j * j%:~R ^+ k = if k == l then l`!%:R else 0.

(* The weights meet their moment conditions and are symmetric. No others meet them, so these are
   the paper's weights. *)
Definition stencils : Prop :=
  forall l, (1 <= l < R)%N ->
    moment_conditions l (gamma l) /\
    (forall j, j \in points l -> gamma l (- j) = (-1) ^+ l * gamma l j) /\
    (forall w, moment_conditions l w -> forall j, j \in points l -> w j = gamma l j).

(* There are n_R stages, and the nodes are the row sums. *)
Definition stages_and_nodes : Prop :=
  n = (if odd R then 1 + (R - 1) ^ 2 else 2 + (R - 1) ^ 2)%N /\
  forall i, c i 0 = \sum_j A i j.

(* A is strictly lower triangular by blocks, one for each level 0..R-1, of sizes 1 and 2m. *)
Definition block_structure : Prop :=
  (forall i, (level i < R)%N) /\
  (forall i j : 'I_n, (i <= j)%N -> (level i <= level j)%N) /\
  (forall l, (l < R)%N -> #|[set i | level i == l]| = if l == 0%N then 1%N else (2 * m l)%N) /\
  (forall i j, (level i <= level j)%N -> A i j = 0).

(* The scheme is the Runge-Kutta method (A, b, c), for every f: the stage equations have a
   solution, and every solution gives the scheme's step. *)
Definition butcher_array : Prop :=
  forall (V : lmodType F) (f : F -> V -> V) (t h : F) (u : V), h != 0 ->
    (exists K, stage_equations A c f t h u K) /\
    (forall K, stage_equations A c f t h u K -> runge_kutta_step b h u K = taylor_step f t h u).

(* On u' = Mu, for a square matrix M of any size d + 1, v^(k) = M^k u and a step is Q(hM) u. *)
Definition linear_step : Prop :=
  forall (d : nat) (M : 'M[F]_d.+1) (t h : F) (u : 'cV[F]_d.+1), h != 0 ->
    let f (time : F) (y : 'cV[F]_d.+1) := M *m y in
    (forall k, (k <= R)%N -> v f t h u k = M ^+ k *m u) /\
    taylor_step f t h u = (\sum_(0 <= k < R.+1) k`!%:R^-1 *: (h *: M) ^+ k) *m u.

(* For every z, I - zA is invertible and the array's stability function is Q(z). *)
Definition stability_polynomial : Prop :=
  forall z : F,
    1%:M - z *: A \in unitmx /\
    stability_function A b z = \sum_(0 <= k < R.+1) z ^+ k / k`!%:R.

(* The nilpotency index is exactly R. *)
Definition nilpotency : Prop :=
  A ^+ R = 0 /\ A ^+ (R - 1) <> 0.

(* col_mx A b is A with the row b beneath it. *)
Definition rank : Prop :=
  \rank A = (R - 1)%N /\ \rank (col_mx A b) = R.

Definition published_rank_is_false : Prop :=
  \rank A <> R.

(* By Butcher's theorem, which is not proved here, this says that the order is exactly R. *)
Definition order : Prop :=
  (forall t, (nodes t <= R)%N -> order_condition A b t) /\
  nodes (tall_tree R) = R.+1 /\ ~ order_condition A b (tall_tree R).

End Claims.
