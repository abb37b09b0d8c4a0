(** Finite distributions over the rationals. Everything here computes. *)
From Coq Require Export List Bool QArith.
Export ListNotations.
Open Scope Q_scope.

Definition sum {A} (f : A -> Q) (l : list A) : Q := fold_right (fun a s => f a + s) 0 l.
Definition product {A} (f : A -> Q) (l : list A) : Q := fold_right (fun a s => f a * s) 1 l.
Definition of_nat (n : nat) : Q := inject_Z (Z.of_nat n).
Definition count {A} (test : A -> bool) (l : list A) : nat := length (filter test l).

(** A list of outcomes, each with its probability. An outcome may occur more than once. *)
Definition dist (A : Type) := list (Q * A).

Definition ret {A} (a : A) : dist A := [(1, a)].
Definition bind {A B} (d : dist A) (f : A -> dist B) : dist B :=
  flat_map (fun x => map (fun y => (fst x * fst y, snd y)) (f (snd x))) d.
Notation "x <- d ;; k" := (bind d (fun x => k)) (at level 61, d at next level, right associativity).

Definition expect {A} (d : dist A) (f : A -> Q) : Q := sum (fun x => fst x * f (snd x)) d.
Definition chance {A} (d : dist A) (event : A -> bool) : Q := expect d (fun a => if event a then 1 else 0).
Definition always {A} (d : dist A) (P : A -> Prop) : Prop := forall x, In x d -> P (snd x).
Definition is_distribution {A} (d : dist A) : Prop :=
  (forall x, In x d -> 0 <= fst x) /\ expect d (fun _ => 1) == 1.

(** Every function of the outcome has the same mean, so every outcome has the same probability. *)
Definition same_law {A} (d e : dist A) : Prop := forall f, expect d f == expect e f.

(** One draw from each distribution, all independent. *)
Fixpoint independently {A} (ds : list (dist A)) : dist (list A) :=
  match ds with
  | [] => ret []
  | d :: rest => a <- d ;; others <- independently rest ;; ret (a :: others)
  end.

(** A certain coin has no second outcome, so that [always] need not mention probabilities. *)
Definition coin (p : Q) : dist bool := if Qeq_bool p 1 then ret true else [(p, true); (1 - p, false)].

(** The paper's Sample(X, p): a coin for each item. *)
Fixpoint sample {A} (p : Q) (items : list A) : dist (list A) :=
  match items with
  | [] => ret []
  | a :: rest => heads <- coin p ;; others <- sample p rest ;; ret (if heads then a :: others else others)
  end.

(** The loop that all the algorithms share. For i = steps - 1 down to 0 it samples, with
    probability [p i], from the candidates that are left by all that was taken so far. *)
Fixpoint sweep {A} (p : nat -> Q) (candidates : list A -> list A) (steps : nat) (taken : list A) : dist (list A) :=
  match steps with
  | O => ret taken
  | S i => D <- sample (p i) (candidates taken) ;; sweep p candidates i (taken ++ D)
  end.

(** All that the proofs need of probabilities p k, ..., p 0 for up to n competing items. *)
Definition rises_slowly (eps : Q) (p : nat -> Q) : Prop :=
  (forall i, 0 <= p i <= 1) /\ (forall i, p i <= (1 + eps) * p (S i)).
Definition starts_low (eps : Q) (p : nat -> Q) (k n : nat) : Prop := p k * of_nat n <= eps.
