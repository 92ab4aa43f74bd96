(* The libraries that every proof uses, and what characteristic 0 gives. *)
From mathcomp Require Export all_ssreflect all_algebra zify.
From Taylor Require Export RungeKutta Scheme.
Export GRing.Theory.
#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
Local Open Scope ring_scope.

Section CharacteristicZero.
Variable F : fieldType.
Hypothesis char0 : [char F] =i pred0.

Lemma nat_neq0 k : (0 < k)%N -> k%:R != 0 :> F.
Proof. by move/charf0P: char0 => ->; rewrite lt0n. Qed.

Lemma factorial_neq0 k : k`!%:R != 0 :> F.
Proof. exact/nat_neq0/fact_gt0. Qed.

Lemma int_neq0 (i : int) : i != 0 -> i%:~R != 0 :> F.
Proof.
case: i => k nonzero; first by apply: nat_neq0; lia.
by rewrite NegzE mulrNz oppr_eq0; apply: nat_neq0.
Qed.

Lemma int_injective : injective (fun i : int => i%:~R : F).
Proof.
move=> i j /eqP; apply: contraTeq.
by rewrite -subr_eq0 -[_%:~R == _]subr_eq0 -rmorphB; apply: int_neq0.
Qed.

End CharacteristicZero.

(* A sum with one term that may be non-zero. *)
Lemma sum_single (V : zmodType) (I : eqType) (r : seq I) (g : I -> V) i :
  uniq r -> (forall j, j \in r -> j != i -> g j = 0) ->
  \sum_(j <- r) g j = if i \in r then g i else 0.
Proof.
move=> distinct zero; case: ifP => member.
  by rewrite (bigD1_seq i) //= big1_seq ?addr0 // => j /andP[? ?]; apply: zero.
by rewrite big1_seq // => j /= jr; apply: zero => //; apply: contraTneq jr => ->; rewrite member.
Qed.

Lemma sum_single_nat (V : zmodType) k (g : nat -> V) i :
  (forall j, (j < k)%N -> j != i -> g j = 0) ->
  \sum_(0 <= j < k) g j = if (i < k)%N then g i else 0.
Proof.
move=> zero; rewrite (@sum_single _ _ _ _ i) ?iota_uniq ?mem_index_iota // => j.
by rewrite mem_index_iota; apply: zero.
Qed.
