(* What it means for a table of fractions to be the array of Scheme.v. The tables are made by
   baselines_to_coq.py from proofs/tables, which holds the arrays that the C++ stepper gives. *)
From Coq Require Import QArith_base.
From mathcomp Require Import all_ssreflect all_algebra ssrZ.
From Taylor Require Import Scheme.
Local Open Scope ring_scope.

(* Q is the fractions Qnum / Qden, with a positive denominator. *)
Record table := { table_A : seq (seq Q); table_b : seq Q; table_c : seq Q }.

Definition value (F : fieldType) (x : Q) : F :=
  (int_of_Z (Qnum x))%:~R / (int_of_Z (Zpos (Qden x)))%:~R.

(* The lists are equal, so the table has n_R stages and every entry agrees. *)
Definition is_array_of_order (R : nat) (table : table) : Prop :=
  forall F : fieldType, [char F] =i pred0 ->
    [seq [seq A F R i j | j : 'I_(n R)] | i : 'I_(n R)] = map (map (value F)) (table_A table) /\
    [seq b F R 0 j | j : 'I_(n R)] = map (value F) (table_b table) /\
    [seq c F R i 0 | i : 'I_(n R)] = map (value F) (table_c table).
