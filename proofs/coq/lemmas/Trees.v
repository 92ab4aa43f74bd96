(* Induction on trees, and the tall trees, for any Runge-Kutta method. *)
From Taylor Require Import Prelude.
Local Open Scope ring_scope.

(* To prove P of every tree, prove it of a root from P of each child. *)
Lemma tree_induction (P : tree -> Prop) :
  (forall ts, List.Forall P ts -> P (Root ts)) -> forall t, P t.
Proof.
move=> step; fix IH 1 => -[ts]; apply: step.
by elim: ts => [|t ts rest]; constructor; [apply: IH | apply: rest].
Qed.

Lemma nodes_Root ts : nodes (Root ts) = (\sum_(t <- ts) nodes t).+1.
Proof. by rewrite /= big_map. Qed.

Lemma density_Root ts : density (Root ts) = (nodes (Root ts) * \prod_(t <- ts) density t)%N.
Proof. by rewrite -(big_map density xpredT id). Qed.

Lemma nodes_tall k : nodes (tall_tree k) = k.+1.
Proof. by elim: k => [|k IH]; rewrite [tall_tree _]/= nodes_Root ?big_nil // big_seq1 IH. Qed.

Lemma density_tall k : density (tall_tree k) = k.+1`!.
Proof.
elim: k => [|k IH]; first by rewrite /= !big_nil.
by rewrite [tall_tree _]/= density_Root big_seq1 IH (nodes_tall k.+1).
Qed.

Section Method.
Variables (F : fieldType) (s : nat) (A : 'M[F]_s.+1).

Lemma dotE (x : 'rV[F]_s.+1) y : dot x y = (x *m y) 0 0.
Proof. by rewrite mxE. Qed.

Lemma Phi_tall k : Phi A (tall_tree k) = A ^+ k *m ones.
Proof.
elim: k => [|k IH]; apply/colP => i; first by rewrite mul1mx !mxE big_nil.
by rewrite [LHS]mxE big_seq1 -/(Phi A) IH mulmxA exprS.
Qed.

End Method.
