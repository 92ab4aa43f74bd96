(* Textbook notions for any Runge-Kutta method (A, b, c) of s stages. Nothing here is about the
   Taylor scheme. Claims.v has a key to the notation. *)
From mathcomp Require Import all_ssreflect all_algebra.
Local Open Scope ring_scope.

(* A rooted tree is a root with a list of trees, its children. *)
Inductive tree := Root (children : seq tree).

Fixpoint nodes (t : tree) : nat :=
  let: Root children := t in (1 + \sum_(k <- map nodes children) k)%N.

(* Butcher's gamma(t). *)
Fixpoint density (t : tree) : nat :=
  let: Root children := t in (nodes t * \prod_(d <- map density children) d)%N.

(* The tree without branches that has k edges, and so k + 1 nodes. *)
Fixpoint tall_tree (k : nat) : tree := if k is l.+1 then Root [:: tall_tree l] else Root [::].

Section Method.
Context {F : fieldType} {s : nat} (A : 'M[F]_s) (b : 'rV[F]_s) (c : 'cV[F]_s).

Definition ones : 'cV[F]_s := const_mx 1.
Definition dot (x : 'rV[F]_s) (y : 'cV[F]_s) : F := \sum_i x 0 i * y i 0.

(* Phi(t) is the entrywise product of A Phi(child) over the children of t. *)
Fixpoint Phi (t : tree) : 'cV[F]_s :=
  let: Root children := t in \col_i \prod_(x <- map Phi children) (A *m x) i 0.

Definition order_condition (t : tree) : Prop := dot b (Phi t) = 1 / (density t)%:R.

(* 1 + z b (I - zA)^-1 1 *)
Definition stability_function (z : F) : F := 1 + z * dot b (invmx (1%:M - z *: A) *m ones).

(* One step of u' = f(t, u), of size h, in which K_i is the value of f at stage i. *)
Context {V : lmodType F} (f : F -> V -> V) (t h : F) (u : V).

Definition stage_equations (K : 'I_s -> V) : Prop :=
  forall i, K i = f (t + c i 0 * h) (u + h *: \sum_j A i j *: K j).

Definition runge_kutta_step (K : 'I_s -> V) : V := u + h *: \sum_i b 0 i *: K i.

End Method.
